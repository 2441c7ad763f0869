// Which rows are totals, means and the like, by their labels, their places and their numbers.
import { Kind } from '../cells/cell';
import type { Row } from './table';
import { RunningStatistics, STATISTICS, type Figures } from './statistics';
import { namesCentre, statisticLabel, type StatisticLabel } from './vocabulary';

/** A row that may be a statistic. What follows it decides. */
export interface Suspicion {
  readonly label?: StatisticLabel;
  /** That an ordinary row would agree so well with a statistic of those above. */
  readonly chance: number;
  /** It follows a blank line, or lacks the label that the others have. */
  readonly isApart: boolean;
  /** Its numbers are like any row's, and unlike the statistic that its label names. */
  readonly isOrdinary: boolean;
}

export type Verdict = 'statistics' | 'doubtful' | 'observation';

/** The greatest chance at which numbers count as evidence, by what else speaks for them. */
const CHANCE = { labelled: 0.05, suspect: 1e-2, apart: 1e-3, follower: 1e-4, alone: 1e-6 };
/** Subtotals recur, so a table that has none in this many rows is checked only by its labels. */
const ROWS_WATCHED = 1000;
/** In standard deviations from the mean. A row lies about 1 away, and a median or a weighted mean much nearer. */
const ORDINARY = { nearest: 0.5, usual: 2.5, furthest: 4 };
const MOST_UNCHECKED = 3;
/** More labelled suspects in a row than this are a table of such things. */
const MOST_IN_RUN = 12;

export class SummaryRows {
  /** Lines that proved to be statistics only after they had been used. */
  readonly lateStatistics: number[] = [];
  private readonly running: RunningStatistics;
  private readonly labelColumns: number[];
  /** A label there stands in place of a number, so that its row is no observation. */
  private readonly isFirstNumeric: boolean;
  private readonly start: Float64Array;
  private sinceStatistic: Float64Array;
  private sinceBreak: Float64Array;
  private leader?: { line: number; figures: Figures; isLabelled: boolean; since: Float64Array };
  /** The rows since the latest break, while they are few. */
  private recent?: number[];
  private rows = 0;
  private labelledRows = 0;
  private trials = 0;
  /** Suspects with a label that proved to be observations. */
  private falseLabels = 0;
  private hasFound = false;
  /** A row with the label of a statistic was an observation, so such a label alone proves nothing. */
  private hasNamesakes = false;

  constructor(numericColumns: readonly number[], width: number) {
    this.running = new RunningStatistics(numericColumns);
    this.isFirstNumeric = numericColumns[0] === 0;
    this.start = this.sinceStatistic = this.sinceBreak = this.running.mark();
    this.labelColumns = [0, 1, 2].filter(
      (k) => k < width && (k === 0 || !numericColumns.includes(k)),
    );
  }

  get isWatching(): boolean {
    return this.rows < ROWS_WATCHED || this.hasFound;
  }

  /** Call with each row that is used. */
  add(row: Row, isAfterBreak: boolean): void {
    const { running } = this;
    if (isAfterBreak) {
      this.sinceBreak = running.mark();
      this.recent = [];
    }
    if (this.recent && this.recent.push(row.record.line) > MOST_UNCHECKED) this.recent = undefined;
    running.add(row.values);
    this.rows++;
    if (!this.isWatching) return;
    if (row.record.field(0) !== '') this.labelledRows++;
    if (this.leader) {
      if (this.leads(STATISTICS.sum, CHANCE.alone / this.rows)) this.leader = undefined;
    } else {
      const figures = running.figuresOf(row);
      const isLabelled = this.labelOf(row) !== undefined;
      this.leader = { line: row.record.line, figures, isLabelled, since: running.mark() };
    }
  }

  /** Call after the last row. */
  finish(): void {
    if (this.leader?.isLabelled) this.leads(STATISTICS.central, CHANCE.labelled);
    else this.leads(STATISTICS.sum, CHANCE.alone);
  }

  private labelOf({ record, kinds, values }: Row): StatisticLabel | undefined {
    let isFirst = true;
    for (const k of this.labelColumns) {
      if (kinds[k] === Kind.Missing.valueOf() && record.field(k) === '') continue;
      const label =
        Number.isNaN(values[k]) || record.field(k).endsWith('%')
          ? statisticLabel(record.field(k))
          : undefined;
      // Beside another label, "max" may be a condition.
      if (label) return isFirst || label === 'subtotal' ? label : 'mention';
      isFirst = false;
    }
    return undefined;
  }

  /** @param isInRun the row above is suspected too */
  suspect(row: Row, isAfterBlank: boolean, isInRun: boolean): Suspicion | undefined {
    const label = this.labelOf(row);
    const isApart =
      isAfterBlank ||
      (this.labelledRows > 0.9 * Math.min(this.rows, ROWS_WATCHED) && row.record.field(0) === '');
    const statistics =
      label === 'total'
        ? STATISTICS.central
        : label || isInRun
          ? STATISTICS.all
          : isApart
            ? STATISTICS.usual
            : STATISTICS.central;
    const figures = this.running.figuresOf(row);
    let chance = 1;
    for (const since of new Set([this.start, this.sinceStatistic, this.sinceBreak]))
      chance = Math.min(
        chance,
        this.running.chanceOf(figures, statistics, since, label || isApart ? 2 : 4),
      );
    this.trials++;
    if (this.recent && chance >= CHANCE.suspect && !this.hasFound) {
      // A statistic that leaves out the few rows above it shows them to be statistics too: a median, say.
      const without = this.running.chanceOf(
        figures,
        STATISTICS.usual,
        this.start,
        2 * MOST_UNCHECKED,
        this.sinceBreak,
      );
      if (without < CHANCE.alone) this.lateStatistics.push(...this.recent.splice(0));
    }
    if (!label && chance >= CHANCE.suspect) return undefined;
    const { usual, greatest } = this.running.distanceOf(figures);
    const mayBeCentre = usual < ORDINARY.nearest && namesCentre(row.record.field(0));
    const isOrdinary =
      !isApart &&
      !this.isFirstNumeric &&
      chance >= CHANCE.labelled &&
      usual < ORDINARY.usual &&
      greatest < ORDINARY.furthest &&
      !mayBeCentre;
    return { label, chance, isApart, isOrdinary };
  }

  /** Whether the numbers of these consecutive suspects show that they are statistics. */
  private isProven(run: readonly Suspicion[], isLast: boolean): boolean {
    const tries = this.falseLabels + Math.ceil(run.length / MOST_IN_RUN);
    if (
      run.some(
        ({ label, chance }) =>
          label === 'subtotal' ||
          (label && chance * tries < (label === 'total' ? CHANCE.labelled : CHANCE.follower)),
      )
    )
      return true;
    const chance = run
      .slice(0, MOST_IN_RUN)
      .reduce((product, suspicion) => product * suspicion.chance, isLast ? 1 : this.trials);
    return chance < (run[0].isApart ? CHANCE.apart : CHANCE.alone);
  }

  /** @param isLast no ordinary row follows */
  judge(run: readonly Suspicion[], isLast: boolean): Verdict[] {
    const isProven = this.isProven(run, isLast);
    // Labels are enough at the end; and at the top, if there are several.
    const isEdge =
      isLast || (this.rows === 0 && run.length > 1 && run.some(({ label }) => label === 'total'));
    const isStrong = ({ label }: Suspicion): boolean => label === 'total' || label === 'spread';
    const named = run.slice(Math.max(0, run.findIndex(isStrong)));
    const isClear = named.some(({ label }) => label === 'total') || named.every(isStrong);
    const areNamesakes = this.hasNamesakes || run.every(({ isOrdinary }) => isOrdinary);
    const firstNamed = isEdge && isClear && !areNamesakes ? run.findIndex(isStrong) : -1;
    const verdicts = run.map(({ label, chance }, k): Verdict => {
      const isNamed = label !== undefined && label !== 'mention';
      if (isProven && (isNamed || chance < (label || isLast ? CHANCE.labelled : CHANCE.follower)))
        return 'statistics';
      if (firstNamed >= 0 && k >= firstNamed && (label || k > firstNamed)) return 'statistics';
      const isFinalHint =
        isLast &&
        (label
          ? label !== 'minor' &&
            run.length + this.falseLabels < Math.min(MOST_IN_RUN, this.rows / 3)
          : chance < CHANCE.apart);
      return label === 'total' || isFinalHint ? 'doubtful' : 'observation';
    });
    this.falseLabels += run.filter(({ label }, k) => label && verdicts[k] !== 'statistics').length;
    this.hasNamesakes ||= run.some(
      (suspicion, k) => isStrong(suspicion) && verdicts[k] !== 'statistics',
    );
    if (verdicts.includes('statistics')) {
      this.hasFound = true;
      this.sinceStatistic = this.sinceBreak = this.running.mark();
    }
    return verdicts;
  }

  private leads(statistics: typeof STATISTICS.sum, greatestChance: number): boolean {
    const { leader } = this;
    if (
      !leader ||
      this.running.chanceOf(leader.figures, statistics, leader.since, 3) >= greatestChance
    )
      return false;
    this.lateStatistics.push(leader.line);
    this.hasFound = true;
    return true;
  }
}
