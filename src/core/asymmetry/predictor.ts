import { dot, type SquareMatrix } from '../matrix/square-matrix';
import { clamp } from '../summaries';

/** In standard deviations. A wilder value would drown the rest of its row in rounding error. */
const WILDEST = 1e4;

/**
 * Predicts each value of a centred Gaussian row d from its other values. With K the precision,
 * value j misses its prediction by (Kd)_j / K_jj, with variance 1 / K_jj. Setting a value aside,
 * be it a gap or a suspect, takes the Schur complement of K, one column of a Cholesky factor at a
 * time. So a row with m of them costs p² + m²p, and needs no inverse of its own.
 */
export class Predictor {
  /** The variables that are set aside, the gaps first. */
  readonly aside: Int32Array;
  asideCount = 0;
  readonly isAside: Uint8Array;
  /** dᵀKd, of the values that are left. */
  distance = 0;
  /** Of K's block for those set aside. */
  logDeterminant = 0;
  /** Kd and the diagonal of K, for the values that are left. */
  readonly gradient: Float64Array;
  readonly diagonal: Float64Array;
  /** After `predictAside`, in the order of `aside`. */
  readonly expected: Float64Array;
  private readonly row: Float64Array;
  private readonly columns: Float64Array;
  private readonly steps: Float64Array;
  private readonly inverse: Float64Array;
  private precision: Float64Array = new Float64Array();

  constructor(private readonly size: number) {
    const vector = (): Float64Array => new Float64Array(size);
    this.aside = new Int32Array(size);
    this.isAside = new Uint8Array(size);
    [this.gradient, this.diagonal, this.expected] = [vector(), vector(), vector()];
    [this.row, this.steps] = [vector(), vector()];
    this.columns = new Float64Array(size * size);
    this.inverse = new Float64Array(size * size);
  }

  /** @param centred NaN for a gap */
  load({ data }: SquareMatrix, centred: Float64Array): void {
    const { size, row, gradient, diagonal, isAside } = this;
    this.precision = data;
    this.asideCount = this.logDeterminant = 0;
    let hasGaps = false;
    for (let j = 0; j < size; j++) {
      const isGap = Number.isNaN(centred[j]);
      row[j] = isGap ? 0 : clamp(centred[j], WILDEST);
      hasGaps ||= isGap;
      isAside[j] = 0;
    }
    let distance = 0;
    for (let j = 0; j < size; j++) {
      gradient[j] = dot(data, j * size, row, 0, size);
      diagonal[j] = data[j * size + j];
      distance += gradient[j] * row[j];
    }
    this.distance = distance;
    for (let j = 0; hasGaps && j < size; j++) if (Number.isNaN(centred[j])) this.setAside(j);
  }

  setAside(variable: number): void {
    const { size, columns, gradient, diagonal, precision } = this;
    const place = this.asideCount++;
    const own = place * size;
    const pivot = Math.sqrt(diagonal[variable]);
    const step = gradient[variable] / pivot;
    for (let j = 0; j < size; j++) columns[own + j] = precision[variable * size + j];
    for (let earlier = 0; earlier < own; earlier += size) {
      const factor = columns[earlier + variable];
      for (let j = 0; j < size; j++) columns[own + j] -= factor * columns[earlier + j];
    }
    for (let j = 0; j < size; j++) {
      const entry = (columns[own + j] /= pivot);
      gradient[j] -= entry * step;
      diagonal[j] -= entry * entry;
    }
    this.aside[place] = variable;
    this.isAside[variable] = 1;
    this.steps[place] = step;
    this.distance = Math.max(0, this.distance - step * step);
    this.logDeterminant += 2 * Math.log(pivot);
  }

  /** Works out `expected` and `covarianceOf`: the law of the values set aside, given the rest. */
  predictAside(): void {
    const { size, aside, asideCount: count, columns, inverse } = this;
    // Row a of `inverse` is column a of the inverse of the Cholesky factor.
    for (let a = 0; a < count; a++) {
      const own = a * count;
      for (let b = a; b < count; b++) {
        let entry = a === b ? 1 : 0;
        for (let c = a; c < b; c++) entry -= columns[c * size + aside[b]] * inverse[own + c];
        inverse[own + b] = entry / columns[b * size + aside[b]];
      }
      this.expected[a] = this.row[aside[a]] - dot(inverse, own + a, this.steps, a, count - a);
    }
  }

  /** Of two places in `aside`. */
  covarianceOf(a: number, b: number): number {
    const { inverse, asideCount: count } = this;
    const from = Math.max(a, b);
    return dot(inverse, a * count + from, inverse, b * count + from, count - from);
  }

  /**
   * Sets aside, one by one, the values that miss their predictions by more than `limit` standard
   * deviations, so that a wrong value casts no suspicion on its partners.
   * @returns how many
   */
  setAsideSuspects(limit: number, most: number): number {
    const { size, gradient, diagonal, isAside } = this;
    for (let count = 0; count < most; count++) {
      let worst = -1;
      let largest = limit * limit;
      for (let j = 0; j < size; j++) {
        const squared = gradient[j] * gradient[j];
        if (isAside[j] || squared <= largest * diagonal[j]) continue;
        worst = j;
        largest = squared / diagonal[j];
      }
      if (worst < 0) return count;
      this.setAside(worst);
    }
    return most;
  }
}
