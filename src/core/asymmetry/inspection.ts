import type { SignedPermutation } from '../permutation/signed';
import { CellScorer } from './cell-scorer';
import type { MovedOrbit } from './components';
import type { ReversalOdds } from './reversals';
import type { HeldRow, RobustFit } from './robust-fit';
import { clamp, mean } from '../summaries';
import { chanceLimit } from './tail';
import { Worst } from './worst';

/** That a clean table has any row called reversed, or any mean called different. */
export const CHANCE = 0.05;
/** The same for any cell. It is stricter, since the limit lies beyond the sample, where a tail can be heavier than its fit. */
export const CELL_CHANCE = 0.01;
const MOST_LISTED = 100;
/** The sides can be told apart if a usual row's log odds of being reversed are below minus this. */
const DISTINCT_FROM = 2;
const ROWS_FOR_SIDES = 500;

export interface WrongCell {
  variable: number;
  /** In the sample's units. */
  expected: number;
  score: number;
  beyondChance: boolean;
}

export interface ReversedRow {
  logOdds: number;
  beyondChance: boolean;
  reversal: SignedPermutation;
}

/** A pass over the rows that keeps the most suspect cells and rows, with where each came from. */
export class Inspection<CellSource, RowSource> {
  readonly cells = new Worst<WrongCell & CellSource>(MOST_LISTED);
  readonly reversed = new Worst<ReversedRow & RowSource>(MOST_LISTED);
  /** Also those that the lists have no room for. */
  readonly beyondChance = { cells: 0, rows: 0 };
  readonly scoreLimit: number;
  readonly sides: 'distinct' | 'alike' | 'none';
  private readonly scorer: CellScorer;
  /** Of the reversals that show, if any do. */
  private readonly odds: ReversalOdds;
  private readonly oddsLimit: number;

  constructor(
    private readonly fit: RobustFit,
    orbits: readonly MovedOrbit[],
    odds: ReversalOdds,
    held: readonly HeldRow[],
    looked: { rows: number; cells: number },
  ) {
    const scorer = (this.scorer = new CellScorer(fit, orbits));
    this.scoreLimit = chanceLimit(scorer.calibrate(held), looked.cells, CELL_CHANCE);
    // A likelihood ratio passes 1/α with a chance of at most α, by Markov's inequality.
    this.oddsLimit = Math.log(looked.rows / CHANCE);
    const usualOdds = (reversal: SignedPermutation): number => {
      const alone = odds.among([reversal]);
      const stride = Math.ceil(held.length / ROWS_FOR_SIDES);
      const each = held.flatMap(({ values, stratum }, i) => {
        if (i % stride > 0) return [];
        const model = fit.modelFor(stratum, fit.folds[i]);
        scorer.score(values, model);
        // So that a few reversed rows cannot outweigh the rest.
        return clamp(alone.logOdds(values, stratum, model, scorer.whole), 5 * DISTINCT_FROM);
      });
      return mean(each);
    };
    const telling = odds.reversals.filter((reversal) => usualOdds(reversal) < -DISTINCT_FROM);
    this.odds = telling.length > 0 ? odds.among(telling) : odds;
    if (odds.reversals.length === 0) this.sides = 'none';
    else this.sides = telling.length > 0 ? 'distinct' : 'alike';
  }

  /** @param sources are asked only about what is kept */
  add(
    { values, stratum }: HeldRow,
    fold: number,
    sources: { cell: (variable: number) => CellSource; row: () => RowSource },
  ): void {
    const { scorer, odds, cells, reversed } = this;
    const model = this.fit.modelFor(stratum, fold);
    scorer.score(values, model);
    if (this.sides !== 'none') {
      const logOdds = odds.logOdds(values, stratum, model, scorer.whole);
      // A reversal must also explain the row better than a wrong value or two would.
      const beyondChance =
        this.sides === 'distinct' &&
        logOdds > this.oddsLimit &&
        odds.distance < scorer.distanceIfMended;
      if (reversed.wants(logOdds)) {
        const reversal = odds.reversals[odds.best];
        reversed.add(logOdds, { ...sources.row(), logOdds, beyondChance, reversal });
      }
      if (beyondChance) {
        this.beyondChance.rows++;
        return;
      }
    }
    for (const variable of scorer.listed) {
      const score = Math.min(scorer.scores[variable], Number.MAX_VALUE);
      const beyondChance = score > this.scoreLimit;
      if (beyondChance) this.beyondChance.cells++;
      if (!cells.wants(score)) continue;
      const expected = scorer.expected(variable, model);
      cells.add(score, { ...sources.cell(variable), variable, expected, score, beyondChance });
    }
  }
}
