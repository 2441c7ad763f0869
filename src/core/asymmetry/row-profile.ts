import { fTail } from './distributions';
import { clamp, columnOf, median, robustSpread, sum } from '../summaries';

/** A longer table is drawn in runs of rows. */
const MOST_POINTS = 500;
/** A drift is sought between this many batches of the file, of at least so many rows. */
const BATCHES = { most: 10, leastRows: 5 };
/** It must be this significant, allowing for the variables tried, and explain this share of the variance. */
const DRIFT = { chance: 0.01, share: 0.1 };
/** In standard deviations, so that a few wrong values make no drift. */
const CLIP = 4;

export interface Drift {
  variable: number;
  /** Its mean difference from its orbit, at each point. */
  differences: (number | null)[];
  /** The same over the batches where it is least and greatest, in the file's order. */
  from: { line: number; difference: number };
  to: { line: number; difference: number };
}

export interface Profile {
  rowsPerPoint: number;
  /** Of the most asymmetric row of each point. */
  lines: number[];
  largest: number[];
  mean: number[];
  drift?: Drift;
}

/**
 * Each row's asymmetry in the order of the file: the root mean square of its variables' differences
 * from their orbits, each less its median and over its usual spread. A usual row has about 1.
 */
export class RowProfile {
  private readonly rowsPerPoint: number;
  private readonly medians: number[];
  private readonly spreads: number[];
  private readonly points: {
    first: number;
    line: number;
    largest: number;
    total: number;
    rows: number;
    /** Of each variable's scores: clipped, and as they are. */
    sums: Float64Array;
    whole: Float64Array;
    counts: Float64Array;
  }[] = [];
  private readonly squares: Float64Array;

  /** @param sample the differences of some rows */
  constructor(
    private readonly variables: readonly number[],
    sample: readonly Float64Array[],
    rows: number,
  ) {
    this.rowsPerPoint = Math.ceil(rows / MOST_POINTS);
    const columns = variables.map((j) => columnOf(sample, j));
    this.medians = columns.map(median);
    this.spreads = columns.map(
      (column, k) => robustSpread(column.map((x) => x - this.medians[k])) || 1,
    );
    this.squares = new Float64Array(variables.length);
  }

  add(differences: Float64Array, line: number): void {
    const { variables, medians, spreads, points, squares } = this;
    if (points.length === 0 || points[points.length - 1].rows === this.rowsPerPoint) {
      const [sums, whole, counts] = [0, 1, 2].map(() => new Float64Array(variables.length));
      points.push({ first: line, line, largest: 0, total: 0, rows: 0, sums, whole, counts });
    }
    const point = points[points.length - 1];
    let total = 0;
    let count = 0;
    for (let k = 0; k < variables.length; k++) {
      const score = (differences[variables[k]] - medians[k]) / spreads[k];
      if (Number.isNaN(score)) continue;
      const clipped = clamp(score, CLIP);
      total += score * score;
      count++;
      point.sums[k] += clipped;
      point.whole[k] += score;
      point.counts[k]++;
      squares[k] += clipped * clipped;
    }
    if (count === 0) return;
    const asymmetry = Math.min(Math.sqrt(total / count), 1e100);
    point.rows++;
    point.total += asymmetry;
    if (asymmetry < point.largest) return;
    point.largest = asymmetry;
    point.line = line;
  }

  result(): Profile {
    if (this.points.at(-1)?.rows === 0) this.points.pop();
    const { points, rowsPerPoint } = this;
    return {
      rowsPerPoint,
      lines: points.map(({ line }) => line),
      largest: points.map(({ largest }) => largest),
      mean: points.map(({ total, rows }) => total / rows),
      drift: this.drift(),
    };
  }

  /** The variable whose difference most depends on the batch, by a one-way analysis of variance. */
  private drift(): Drift | undefined {
    const { points, variables } = this;
    const count = Math.min(BATCHES.most, Math.floor(points.length / BATCHES.leastRows));
    const parts = Array.from({ length: count }, (_, s) =>
      points.slice(
        Math.floor((s * points.length) / count),
        Math.floor(((s + 1) * points.length) / count),
      ),
    );
    const drifting = variables.flatMap((_, k) => {
      const batches = parts
        .map((part) => ({
          line: part[0].first,
          total: sum(part.map(({ sums }) => sums[k])),
          whole: sum(part.map(({ whole }) => whole[k])),
          rows: sum(part.map(({ counts }) => counts[k])),
        }))
        .filter(({ rows }) => rows > 0);
      const n = sum(batches.map(({ rows }) => rows));
      const ofMean = sum(batches.map(({ total }) => total)) ** 2 / n;
      const between = sum(batches.map(({ total, rows }) => total ** 2 / rows)) - ofMean;
      const share = Math.min(1, between / Math.max(this.squares[k] - ofMean, 1e-9));
      const [above, below] = [batches.length - 1, n - batches.length];
      const isDrift =
        share > DRIFT.share &&
        fTail((share * below) / ((1 - share) * above), above, below) * variables.length <
          DRIFT.chance;
      return isDrift ? { k, share: Math.fround(share), batches } : [];
    });
    if (drifting.length === 0) return undefined;
    const { k, batches } = drifting.reduce((best, own) => (own.share > best.share ? own : best));
    const inUnits = (score: number): number => this.medians[k] + score * this.spreads[k];
    const ordered = batches
      .map(({ line, whole, rows }) => ({ line, difference: inUnits(whole / rows) }))
      .sort((a, b) => a.difference - b.difference);
    const [from, to] = [ordered[0], ordered[ordered.length - 1]].sort((a, b) => a.line - b.line);
    const differences = points.map(({ whole, counts }) =>
      counts[k] > 0 ? inUnits(whole[k] / counts[k]) : null,
    );
    return { variable: variables[k], differences, from, to };
  }
}
