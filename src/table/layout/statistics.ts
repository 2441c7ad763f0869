// Whether a row is a statistic of other rows, judged by its numbers alone.
import type { Row } from './table';

/** A few columns tell as well as all, and cost a long table nothing. */
const MOST_COLUMNS = 8;

/** A row's numbers in the watched columns, and the step to which each is rounded. */
export interface Figures {
  readonly values: number[];
  readonly steps: number[];
}

/** Of some rows in one column. */
interface Moments {
  n: number;
  mean: number;
  variance: number;
  lowest: number;
  highest: number;
}

type Statistic = (moments: Moments) => number;
const sum: Statistic = ({ n, mean }) => n * mean;
const mean: Statistic = (moments) => moments.mean;
const count: Statistic = ({ n }) => n;
const SPREADS: Statistic[] = [
  ({ variance }) => Math.sqrt(variance),
  ({ n, variance }) => Math.sqrt((variance * (n - 1)) / n),
  ({ n, variance }) => Math.sqrt(variance / n),
  ({ variance }) => variance,
  (moments) => (100 * Math.sqrt(moments.variance)) / moments.mean,
];
const EXTREMES: Statistic[] = [({ lowest }) => lowest, ({ highest }) => highest];

/** What a row is compared with. The less else speaks for it, the fewer are tried. */
export const STATISTICS = {
  sum: [sum],
  central: [sum, mean],
  usual: [sum, mean, ...SPREADS],
  // Many an ordinary row is the least in every column.
  all: [sum, mean, count, ...SPREADS, ...EXTREMES],
};

/** Running sums of the rows so far. A copy of them marks a place, from which on they can be had too. */
export class RunningStatistics {
  private readonly columns: number[];
  private readonly origins: Float64Array;
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  /** For each column: its count, and the sum and the sum of squares about its origin. */
  private readonly sums: Float64Array;

  constructor(numericColumns: readonly number[]) {
    // Labels and clocks stand on the left.
    this.columns = numericColumns.slice(-MOST_COLUMNS);
    this.origins = new Float64Array(this.columns.length);
    this.lowest = this.origins.map(() => Infinity);
    this.highest = this.origins.map(() => -Infinity);
    this.sums = new Float64Array(3 * this.columns.length);
  }

  add(values: Float64Array): void {
    const { columns, origins, sums, lowest, highest } = this;
    for (let k = 0; k < columns.length; k++) {
      const value = values[columns[k]];
      if (Number.isNaN(value)) continue;
      if (sums[3 * k]++ === 0) origins[k] = value;
      const offset = value - origins[k];
      sums[3 * k + 1] += offset;
      sums[3 * k + 2] += offset * offset;
      if (value < lowest[k]) lowest[k] = value;
      if (value > highest[k]) highest[k] = value;
    }
  }

  mark(): Float64Array {
    return this.sums.slice();
  }

  figuresOf({ record, values }: Row): Figures {
    const stepOf = (k: number): number => {
      const parts = /(?:[.,](\d+))?(?:e([+-]?\d+))?\D*$/i.exec(record.field(k).slice(-40));
      return 10 ** (Number(parts?.[2] ?? 0) - (parts?.[1]?.length ?? 0));
    };
    return {
      values: this.columns.map((k) => values[k]),
      steps: this.columns.map((k) => (Number.isNaN(values[k]) ? NaN : stepOf(k))),
    };
  }

  /**
   * Roughly the chance that an ordinary row would agree so well with one of these statistics of the
   * rows between two marks, or since one; 1 if it agrees with none.
   */
  chanceOf(
    figures: Figures,
    statistics: readonly Statistic[],
    since: Float64Array,
    fewestRows: number,
    until: Float64Array = this.sums,
  ): number {
    const moments = this.columns.map((_, k) => this.moments(k, since, until));
    if (moments.every(({ n }) => n < fewestRows)) return 1;
    return Math.min(
      ...statistics.map((statistic) => chanceOfAgreeing(figures, moments, statistic)),
    );
  }

  /** How far the figures lie from the mean of all rows, in standard deviations: the root mean square, and the most. */
  distanceOf({ values }: Figures): { usual: number; greatest: number } {
    const start = new Float64Array(this.sums.length);
    const distances = values
      .map((value, k) => {
        const { mean: centre, variance } = this.moments(k, start, this.sums);
        return Math.abs(value - centre) / Math.sqrt(variance);
      })
      .filter((distance) => !Number.isNaN(distance));
    return {
      usual: Math.hypot(...distances) / Math.sqrt(distances.length),
      greatest: Math.max(...distances),
    };
  }

  private moments(k: number, since: Float64Array, until: Float64Array): Moments {
    const n = until[3 * k] - since[3 * k];
    const total = until[3 * k + 1] - since[3 * k + 1];
    const squares = until[3 * k + 2] - since[3 * k + 2];
    return {
      n,
      mean: this.origins[k] + total / n,
      variance: Math.max(0, squares - (total * total) / n) / (n - 1),
      lowest: this.lowest[k],
      highest: this.highest[k],
    };
  }
}

function chanceOfAgreeing(
  { values, steps }: Figures,
  moments: Moments[],
  statistic: Statistic,
): number {
  let chance = 1;
  let compared = 0;
  let misses = 0;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    const { n, mean: centre, variance } = moments[k];
    if (Number.isNaN(value) || n < 2) continue;
    compared++;
    // The statistic may have been taken before the rows were rounded.
    const slack = steps[k] >= 1 ? 0.5 : statistic === sum ? 0.5 + Math.sqrt(n) / 2 : 1;
    const tolerance = slack * steps[k] + 1e-9 * Math.abs(value);
    if (!(Math.abs(value - statistic(moments[k])) <= tolerance)) {
      misses++;
      continue;
    }
    if (statistic === count) chance /= 10;
    // Zeros, a value said twice and the sum of a single row prove nothing.
    const isOneRow = statistic === sum && Math.abs(n * centre ** 2 - variance) < 1e-9 * variance;
    if (value === 0 || variance === 0 || values.indexOf(value) < k || isOneRow) continue;
    // Small whole numbers are too coarse for the normal curve's tails.
    const isCoarse = steps[k] >= 1 && Math.abs(value) < 20;
    const squaredDistance = isCoarse ? 0 : Math.min(16, (value - centre) ** 2 / variance);
    chance *= Math.min(1, (tolerance / Math.sqrt(variance)) * Math.exp(-squaredDistance / 2));
  }
  return misses > compared / 4 ? 1 : Math.min(1, chance * 30 ** misses);
}
