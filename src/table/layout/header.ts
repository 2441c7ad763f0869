import { counted } from '../../core/wording';
import { isNumber, Kind } from '../cells/cell';
import { TableError } from '../notices';
import type { HeadRecord } from '../records/head';
import type { LineSet } from '../records/line-ranges';
import { areDoses, isRepeatedSeries, MOST_ANNOTATIONS, signsOfAnnotation } from './annotations';
import { distinct, isUnitsLine, nameColumns, type Naming } from './header-names';
import { follows, type TableShape } from './shape';

export interface Header {
  line: number;
  names: string[];
  /** The index of its first record, and of the first after it and its units and annotations. */
  start: number;
  next: number;
  isDoubtful: boolean;
}

/** Consecutive lines of words, by their indices. */
interface Run {
  start: number;
  next: number;
}

const MOST_LEVELS_ABOVE = 4;
/** Settings come in a few lines. A table below them has this many times more. */
const OUTNUMBERED = 3;

/** Tells the header from titles, comments, units and data, among the non-blank records at the top. */
export class HeaderFinder {
  private readonly isWorded: boolean[];
  /** Of the worded records. */
  private readonly texts: string[];

  constructor(
    private readonly records: HeadRecord[],
    private readonly shape: TableShape,
    private readonly kept: LineSet,
  ) {
    this.isWorded = records.map((line) => shape.isWorded(line) && !kept.has(line.record.line));
    this.texts = records.map(({ record }, k) => (this.isWorded[k] ? record.fields().join() : ''));
  }

  /** Without a header: the first record that is more than a title, so that a bad row is not skipped. */
  firstRow(): number {
    const { shape } = this;
    const isDimensions = ({ kinds, values }: HeadRecord): boolean =>
      kinds.length < shape.width &&
      kinds.every((kind) => kind === Kind.Integer) &&
      values.includes(shape.width);
    const isData = (candidate: HeadRecord): boolean =>
      shape.isRow(candidate) ||
      (candidate.kinds.length > 1 &&
        !candidate.kinds.includes(Kind.Text) &&
        !isDimensions(candidate));
    return Math.max(0, this.records.findIndex(isData));
  }

  /** One line, as it stands. */
  take(index: number, isDoubtful = false): Header {
    const line = this.records[index];
    const names = this.shape.namesIn(line);
    return { line: line.record.line, names, start: index, next: index + 1, isDoubtful };
  }

  find(isRequired: boolean, isAtTop: boolean): Header | undefined {
    const { records, shape } = this;
    if (shape.numericColumns.length === 0) return this.take(0);
    if (isRequired && isAtTop) return { ...this.take(0), next: this.afterUnits(1) };
    const run = this.findRun();
    if (run) return this.assemble(run);
    const first = this.firstRow();
    const above =
      first > 0 && !shape.isComment(records[first - 1]) ? records[first - 1] : undefined;
    if (above && shape.wordsOverNumbers(above) > 1 && !shape.isAligned) {
      const spanned = this.assemble({ start: first - 1, next: first });
      if (spanned.line === records[first].record.line) return spanned;
    }
    if (this.isNumericHeader(records[first], records.slice(first + 1)))
      return this.take(first, true);
    const isHeaderLike =
      above &&
      above.record.usedCount() > Math.max(1, shape.width / 3) &&
      !/^(?:%|\/\/)/.test(above.record.field(0)) &&
      above.numbers < above.kinds.length;
    if (isHeaderLike && !shape.isAligned) {
      const { line } = above.record;
      throw new TableError(
        `Line ${line} looks like a header of ${counted(above.record.usedCount(), 'name')}, but the rows below it have ` +
          `${counted(shape.width, 'field')}. Mend the header, or use --no-header if it is a title.`,
        line,
        [{ label: 'It is a title', options: { header: false } }],
      );
    }
    return isRequired ? this.take(first) : undefined;
  }

  /** The first run that has more rows below it than above, unless those are only settings. */
  private findRun(): Run | undefined {
    const { records, shape, isWorded } = this;
    const runs: (Run & { above: number; below: number })[] = [];
    let rows = 0;
    let open: typeof runs = [];
    for (let index = 0; index < records.length; index++) {
      const line = records[index];
      if (shape.isRow(line)) {
        rows++;
        for (const run of open) run.below++;
      }
      if (!isWorded[index]) continue;
      const latest = runs.at(-1);
      if (
        latest?.next === index &&
        (follows(records[index - 1], line) || isUnitsLine(line, shape, true))
      ) {
        latest.next++;
        if (!shape.isComment(line)) open = [latest];
      } else if (!open.some((run) => run.below > 0 && this.repeats(index, run))) {
        const run = { start: index, next: index + 1, above: rows, below: 0 };
        runs.push(run);
        open = shape.isComment(line) ? [...open, run] : [run];
      }
    }
    const first = runs.find(({ above, below }) => below > above);
    if (!first || first.below > MOST_ANNOTATIONS) return first;
    const later = runs.find(
      (run) =>
        run.start > first.start && run.below >= OUTNUMBERED * first.below && this.opensTable(run),
    );
    return later ?? first;
  }

  private repeats(index: number, { start, next }: Run): boolean {
    return this.texts.slice(start, next).includes(this.texts[index]);
  }

  /** Names set apart from the rows above, unlike a row that has words for numbers. */
  private opensTable({ start, next }: Run): boolean {
    const { records, shape } = this;
    const isApart =
      !shape.isRow(records[start - 1]) || !follows(records[start - 1], records[start]);
    const hasNames = (line: HeadRecord): boolean =>
      !shape.isComment(line) &&
      shape.wordsOverNumbers(line) > Math.max(1, shape.numericColumns.length / 2) &&
      distinct(shape.namesIn(line)) >= shape.width - 1;
    return (isApart || next - start > 1) && records.slice(start, next).some(hasNames);
  }

  /** The run with the lines round it that belong to it: spans above, units and annotations below. */
  private assemble(run: Run): Header {
    const { records, shape, isWorded } = this;
    let top = run.start;
    const mayBeLevel = (index: number): boolean => {
      const used = records[index].record.usedCount();
      return used > 1 && used <= shape.width && follows(records[index], records[index + 1]);
    };
    while (top > Math.max(0, run.start - MOST_LEVELS_ABOVE) && mayBeLevel(top - 1)) top--;

    let next = this.afterUnits(run.next);
    let reach = next;
    for (; reach < Math.min(records.length, run.next + MOST_ANNOTATIONS); reach++) {
      const line = records[reach];
      if (this.kept.has(line.record.line) || shape.isComment(line)) break;
      const signs = shape.isRow(line)
        ? signsOfAnnotation(line, records.slice(reach + 1), shape)
        : 0;
      const isWords = isWorded[reach] && reach > run.next && shape.wordsOverNumbers(line) > 1;
      if (isWords || (signs === 2 && reach === next)) next = reach + 1;
      else if (signs === 0 && !isRepeatedSeries(line, shape)) break;
    }
    const namedFrom = (first: number, firstWorded: number): Naming => {
      const worded = records
        .slice(firstWorded, next)
        .filter((_, k) => k === 0 || isWorded[firstWorded + k]);
      return nameColumns(records.slice(first, reach), worded, shape);
    };
    // Words below a line of numbers are the names if they tell the columns apart, and else annotations.
    const lower =
      records.slice(0, next).findLastIndex((line, k) => k >= run.next && shape.isRow(line)) + 1;
    const own = lower > 0 && lower < next && isWorded[lower] ? namedFrom(lower, lower) : undefined;
    const isOwn =
      own &&
      distinct(shape.numericColumns.map((k) => own.names[k])) === shape.numericColumns.length;
    const { names, levels } = isOwn ? own : namedFrom(top, run.start);
    const lowest = levels[levels.length - 1];
    next = Math.max(next, records.indexOf(lowest) + 1);
    // Under several levels, pandas gives the name of the row labels a line of its own.
    const below = records.at(next);
    const isIndexName =
      below?.record.usedCount() === 1 && below.record.count > 1 && below.kinds[0] === Kind.Text;
    if (levels.length > 1 && isIndexName && !shape.isComment(below)) {
      names[0] = below.record.field(0);
      next++;
    }
    const start = isOwn ? lower : Math.min(run.start, records.indexOf(levels[0]));
    return { line: lowest.record.line, names, start, next, isDoubtful: false };
  }

  /** Passes the lines of units, or of a lower level, that have too many gaps to count as worded. */
  private afterUnits(index: number): number {
    const { records, shape } = this;
    const belongs = (line: HeadRecord): boolean =>
      !this.kept.has(line.record.line) &&
      shape.wordsOverNumbers(line) > 0 &&
      (isUnitsLine(line, shape) || (line.numbers === 0 && line.record.field(0) === '')) &&
      !shape.isRow(line);
    while (index < records.length && belongs(records[index])) index++;
    return index;
  }

  /** A word over a column of numbers, or labels in order: years, doses, evenly spaced wavelengths, pandas' 0, 1, 2. */
  private isNumericHeader(first: HeadRecord, below: HeadRecord[]): boolean {
    const { numericColumns } = this.shape;
    if (numericColumns.some((k) => first.kinds[k] === Kind.Text)) return true;
    if (areDoses(first, below, numericColumns)) return true;
    const risesEvenly = (line: HeadRecord): boolean => {
      const values = numericColumns
        .filter((k) => isNumber(line.kinds[k]))
        .map((k) => line.values[k]);
      const step = values[1] - values[0];
      const isShortCount = step === 1 && (values[0] === 0 || values[0] > 1800);
      const isYears = values.every(
        (year, k) =>
          Number.isInteger(year) &&
          year > 1800 &&
          year < 2101 &&
          (k === 0 || (year - values[k - 1]) * step > 0),
      );
      if (isYears && values.length > 2) return true;
      const isEven = values.every(
        (value, k) => Math.abs(value - values[0] - k * step) < 1e-6 * step,
      );
      return (
        isEven &&
        (values.length > 3 || isShortCount) &&
        (values[0] !== 1 ||
          step !== 1 ||
          below.some((row) =>
            row.kinds.some((kind) => [Kind.Neutral, Kind.Point, Kind.Comma].includes(kind)),
          ))
      );
    };
    return below.length > 1 && risesEvenly(first) && !below.slice(0, 2).some(risesEvenly);
  }
}
