import { Cholesky } from '../matrix/cholesky';
import {
  buildMatrix,
  dot,
  submatrix,
  zeroMatrix,
  type SquareMatrix,
} from '../matrix/square-matrix';
import type { Interval, MeanSquares } from './agreement';
import type { MovedOrbit } from './components';
import { fTail, tTail, whereTailIs } from './distributions';
import { mean, sum } from '../summaries';

/** Neighbouring rows count as dependent from this correlation, if it is also 4 standard errors. */
const DEPENDENT_FROM = 0.3;

export interface MeanComparison {
  differences: Interval[];
  /** Not corrected for the other orbits. */
  pValue: number;
  /** Present where neighbouring rows are so alike that they count for fewer. */
  effectiveRows?: number;
}

/**
 * The two-way model of one orbit, value = row + variable + error, by least squares over whatever
 * values each row has. With no gaps its tests are the paired t and Hotelling's T².
 */
export class OrbitMeans {
  /** Those that have values enough to compare. */
  rows = 0;
  private completeRows = 0;
  private values = 0;
  private readonly size: number;
  /** The group sends these variables to minus themselves, so rows have no level of their own. */
  private readonly isOdd: boolean;
  /** The normal equations' matrix, from the rows with gaps. */
  private readonly gappy: SquareMatrix;
  private readonly sums: Float64Array;
  private readonly products: SquareMatrix;
  private readonly residuals: Float64Array;
  private readonly previous: Float64Array;
  private readonly present: Int32Array;
  private readonly levels = { mean: 0, scatter: 0, reciprocals: 0 };
  private lagged = 0;

  /** @param start effects to measure from. With gaps the intervals are right only if they are near. */
  constructor(
    private readonly orbit: MovedOrbit,
    private readonly start: Float64Array = new Float64Array(orbit.variables.length),
  ) {
    const size = (this.size = orbit.variables.length);
    this.isOdd = orbit.signs[0] === 0;
    [this.gappy, this.products] = [zeroMatrix(size), zeroMatrix(size)];
    [this.sums, this.residuals, this.previous] = [0, 1, 2].map(() => new Float64Array(size));
    this.present = new Int32Array(size);
  }

  /** @param centres about which each variable is negated */
  add(row: Float64Array, centres: Float64Array): void {
    const { size, isOdd, residuals, present, sums, previous, levels } = this;
    const { variables, signs } = this.orbit;
    let count = 0;
    let total = 0;
    for (let k = 0; k < size; k++) {
      const value = (signs[k] || 1) * (row[variables[k]] - centres[variables[k]]) - this.start[k];
      if (Number.isNaN(value)) continue;
      total += residuals[count] = value;
      present[count++] = k;
    }
    if (count < (isOdd ? 1 : 2)) return;
    const level = isOdd ? 0 : total / count;
    const products = this.products.data;
    for (let a = 0; a < count; a++) {
      const k = present[a];
      const residual = (residuals[a] -= level);
      sums[k] += residual;
      this.lagged += residual * previous[k];
      previous[k] = residual;
      for (let b = 0; b <= a; b++) products[k * size + present[b]] += residual * residuals[b];
      for (let b = 0; count < size && b < count; b++)
        this.gappy.data[k * size + present[b]] += Number(a === b) - (isOdd ? 0 : 1 / count);
    }
    if (count === size) this.completeRows++;
    this.values += count;
    const step = level - levels.mean;
    levels.mean += step / ++this.rows;
    levels.scatter += step * (level - levels.mean);
    levels.reciprocals += 1 / count;
  }

  /** Each variable's effect. Undefined if some variable never shares a row with the rest. */
  effects(): Float64Array | undefined {
    return this.factor()
      ?.solve(this.sums)
      .map((step, k) => step + this.start[k]);
  }

  meanSquares(hasOffsets: boolean): MeanSquares | undefined {
    const { rows, size, values, levels } = this;
    const effects = this.effects();
    const errorFreedom = values - rows - size + 1;
    if (!effects || rows < 2 || errorFreedom < 1) return undefined;
    const explained = sum(
      Array.from(effects, (effect, k) => (effect - this.start[k]) * this.sums[k]),
    );
    const [n, k] = [values / size, rows / levels.reciprocals];
    return {
      ...{ n, k, errorFreedom },
      rows: (k * levels.scatter) / (rows - 1),
      rowFreedom: rows - 1,
      error: Math.max(0, this.sumOfSquares - explained) / errorFreedom,
      raters: hasOffsets ? (n * dot(effects, 0, effects, 0, size)) / (size - 1) : undefined,
    };
  }

  /**
   * @param sets the variables, by their place in the orbit, whose means can be compared with each other
   * @param chance that any of the intervals misses
   */
  compare(sets: number[][], chance: number): MeanComparison | undefined {
    const { size, rows, isOdd } = this;
    const [factor, effects] = [this.factor(), this.effects()];
    const free = isOdd ? sets.flat() : sets.flatMap((set) => set.slice(1));
    if (!factor || !effects || rows < 2 || free.length === 0) return undefined;
    const centred = (vector: Float64Array): Float64Array => {
      for (const set of isOdd ? [] : sets) {
        const level = mean(set.map((k) => vector[k]));
        for (const k of set) vector[k] -= level;
      }
      return vector;
    };
    const estimates = centred(effects);
    const effectiveRows = this.effectiveRows();
    const n = effectiveRows ?? rows;
    const covariance = sandwich(
      this.scatter(),
      (vector) => centred(factor.solve(vector)),
      (rows * rows) / (rows - 1) / n,
    );
    const errors = Array.from(estimates, (_, k) =>
      Math.sqrt(Math.max(0, covariance.data[k * size + k])),
    );
    // The two differences of a pair are one.
    const tests = sum(sets.map(({ length }) => (isOdd || length > 2 ? length : length - 1)));
    const reach = whereTailIs((t) => tTail(t, n - 1), chance / tests);
    const largest = Math.max(...errors.map((error, k) => Math.abs(estimates[k]) / error || 0));
    return {
      differences: errors.map((error, k) => {
        const estimate = (this.orbit.signs[k] || 1) * estimates[k] + 0;
        return { estimate, lower: estimate - reach * error, upper: estimate + reach * error };
      }),
      pValue:
        hotelling(estimates, covariance, free, n) ?? Math.min(1, tests * tTail(largest, n - 1)),
      effectiveRows,
    };
  }

  private get sumOfSquares(): number {
    return sum(Array.from(this.sums, (_, k) => this.products.data[k * this.size + k]));
  }

  /** Adding a constant to every entry picks the solution whose effects sum to 0. */
  private factor(): Cholesky | undefined {
    const { size, completeRows, gappy, isOdd } = this;
    const constant = isOdd ? 0 : (this.rows - completeRows) / size;
    return Cholesky.of(
      buildMatrix(
        size,
        (a, b) => gappy.data[a * size + b] + constant + (a === b ? completeRows : 0),
      ),
    );
  }

  private scatter(): SquareMatrix {
    const { size, sums, rows, products } = this;
    return buildMatrix(
      size,
      (a, b) => products.data[Math.max(a, b) * size + Math.min(a, b)] - (sums[a] * sums[b]) / rows,
    );
  }

  /** As for a first-order autoregression: n(1 − ρ)/(1 + ρ). */
  private effectiveRows(): number | undefined {
    const { rows, sums, size } = this;
    const ofMeans = dot(sums, 0, sums, 0, size) / rows;
    const correlation = (this.lagged - ofMeans) / (this.sumOfSquares - ofMeans);
    return correlation > Math.max(DEPENDENT_FROM, 4 / Math.sqrt(rows))
      ? Math.max(3, Math.round((rows * (1 - correlation)) / (1 + correlation)))
      : undefined;
  }
}

/** factor · AMAᵀ, for a symmetric M and the A that `apply` multiplies by. */
function sandwich(
  middle: SquareMatrix,
  apply: (vector: Float64Array) => Float64Array,
  factor: number,
): SquareMatrix {
  const half = ({ size, data }: SquareMatrix, times: number): SquareMatrix => {
    const columns = Array.from({ length: size }, (_, k) =>
      apply(data.slice(k * size, (k + 1) * size)),
    );
    return buildMatrix(size, (i, j) => times * columns[j][i]);
  };
  return half(half(middle, 1), factor);
}

/** Undefined unless the rows outnumber the contrasts, and no contrast is fixed by the others. */
function hotelling(
  estimates: Float64Array,
  covariance: SquareMatrix,
  free: number[],
  n: number,
): number | undefined {
  const count = free.length;
  const factor = n > count + 1 ? Cholesky.of(submatrix(covariance, free)) : undefined;
  if (!factor) return undefined;
  const contrasts = Float64Array.from(free, (k) => estimates[k]);
  const squared = dot(contrasts, 0, factor.solve(contrasts), 0, count);
  return fTail((squared * (n - count)) / (count * (n - 1)), count, n - count);
}
