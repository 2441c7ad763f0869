import { dot } from '../matrix/square-matrix';
import { triangle, type Frequencies } from './frequencies';

/** Stands in for a pivot that rounding has driven to zero or below. */
const SMALLEST_PIVOT = 1e-30;

/**
 * For each block H, the lower triangular M with M H M* = I. With it a proposal costs r² and not r³,
 * and loses half the digits that an explicit H⁻¹ would. All blocks share one array.
 *
 * A vector of rank r holds its real parts at 0, …, r − 1 and its imaginary parts at r, …, 2r − 1.
 * `select` chooses the block on which the other methods act.
 */
export class InverseFactors {
  /** Multiplications so far, roughly. */
  work = 0;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly familyStarts: Int32Array;
  private readonly capacities: Int32Array;
  private readonly carried: Float64Array;
  private start = 0;
  private rank = 0;
  private isComplex = false;

  constructor({ size, numerators }: Frequencies) {
    this.familyStarts = new Int32Array(size + 1);
    this.capacities = new Int32Array(size + 1);
    let total = 0;
    for (let period = 1; period <= size; period++) {
      this.familyStarts[period] = total;
      this.capacities[period] = triangle(Math.floor(size / period));
      total += this.capacities[period] * numerators[period].length;
    }
    this.re = new Float64Array(total);
    this.im = new Float64Array(total);
    this.carried = new Float64Array(2 * size);
  }

  select(period: number, frequencyIndex: number, rank: number): void {
    this.start = this.familyStarts[period] + frequencyIndex * this.capacities[period];
    this.rank = rank;
    this.isComplex = period > 2;
    this.work += 8 * rank + 20;
  }

  /** out = M · vector */
  whiten(vector: Float64Array, out: Float64Array): void {
    const { re, im, rank } = this;
    let at = this.start;
    if (!this.isComplex) {
      for (let i = 0; i < rank; at += ++i) out[i] = dot(re, at, vector, 0, i + 1);
      this.work += triangle(rank);
      return;
    }
    for (let i = 0; i < rank; i++) {
      let sumRe = 0;
      let sumIm = 0;
      for (let j = 0; j <= i; j++, at++) {
        const a = vector[j];
        const b = vector[rank + j];
        sumRe += re[at] * a - im[at] * b;
        sumIm += re[at] * b + im[at] * a;
      }
      out[i] = sumRe;
      out[rank + i] = sumIm;
    }
    this.work += 2 * triangle(rank);
  }

  /** out += (weightRe + i·weightIm) · column `column` of M */
  addColumn(column: number, weightRe: number, weightIm: number, out: Float64Array): void {
    const { re, im, rank, isComplex } = this;
    for (let i = column, at = this.start + triangle(column) + column; i < rank; at += ++i) {
      if (isComplex) {
        out[i] += weightRe * re[at] - weightIm * im[at];
        out[rank + i] += weightRe * im[at] + weightIm * re[at];
      } else {
        out[i] += weightRe * re[at];
      }
    }
  }

  clear(vector: Float64Array): void {
    for (let i = this.isComplex ? 2 * this.rank : this.rank; --i >= 0;) vector[i] = 0;
  }

  /** The real part of a*b. */
  innerRe(a: Float64Array, b: Float64Array): number {
    return dot(a, 0, b, 0, this.isComplex ? 2 * this.rank : this.rank);
  }

  /** The imaginary part of a*b. */
  innerIm(a: Float64Array, b: Float64Array): number {
    const { rank } = this;
    let sum = 0;
    if (this.isComplex)
      for (let i = 0; i < rank; i++) sum += a[i] * b[rank + i] - a[rank + i] * b[i];
    return sum;
  }

  /** Removes from `vector` its component along `direction`, whose squared norm is given. */
  projectOut(vector: Float64Array, direction: Float64Array, squaredNorm: number): void {
    const { rank } = this;
    const re = this.innerRe(direction, vector) / squaredNorm;
    if (!this.isComplex) {
      for (let i = 0; i < rank; i++) vector[i] -= re * direction[i];
      return;
    }
    const im = this.innerIm(direction, vector) / squaredNorm;
    for (let i = 0; i < rank; i++) {
      vector[i] -= re * direction[i] - im * direction[rank + i];
      vector[rank + i] -= re * direction[rank + i] + im * direction[i];
    }
  }

  /**
   * Gives H one more row and column, from that column whitened and its diagonal entry.
   * @returns det H after over det H before
   */
  append(whitened: Float64Array, diagonal: number): number {
    const { re, im, rank, isComplex } = this;
    const pivot = Math.max(diagonal - this.innerRe(whitened, whitened), SMALLEST_PIVOT);
    const scale = 1 / Math.sqrt(pivot);
    const row = this.start + triangle(rank);
    for (let j = 0; j <= rank; j++) re[row + j] = im[row + j] = 0;
    for (let i = 0, at = this.start; i < rank; at += ++i) {
      const a = -scale * whitened[i];
      if (isComplex) {
        const b = scale * whitened[rank + i];
        for (let j = 0; j <= i; j++) {
          re[row + j] += a * re[at + j] - b * im[at + j];
          im[row + j] += a * im[at + j] + b * re[at + j];
        }
      } else {
        for (let j = 0; j <= i; j++) re[row + j] += a * re[at + j];
      }
    }
    re[row + rank] = scale;
    this.work += rank * rank;
    return pivot;
  }

  /**
   * Takes one row and column out of H. Givens rotations gather that column of M into one carried
   * row, which is then dropped.
   * @returns det H after over det H before
   */
  remove(column: number): number {
    const { re, im, rank, carried, isComplex, start } = this;
    for (let j = 0, at = start + triangle(column); j < rank; j++, at++) {
      carried[j] = j <= column ? re[at] : 0;
      carried[rank + j] = j <= column ? im[at] : 0;
    }
    let norm = carried[column];
    for (let i = column + 1; i < rank; i++) {
      const from = start + triangle(i);
      const entryRe = re[from + column];
      const entryIm = im[from + column];
      const combined = Math.sqrt(norm * norm + entryRe * entryRe + entryIm * entryIm);
      const c = norm / combined;
      const sRe = entryRe / combined;
      const sIm = entryIm / combined;
      for (let j = 0, to = from - i; j <= i; j++) {
        if (j === column) continue;
        const a = re[from + j];
        const u = carried[j];
        if (isComplex) {
          const b = im[from + j];
          const v = carried[rank + j];
          re[to] = c * a - sRe * u + sIm * v;
          im[to++] = c * b - sRe * v - sIm * u;
          carried[j] = c * u + sRe * a + sIm * b;
          carried[rank + j] = c * v + sRe * b - sIm * a;
        } else {
          re[to++] = c * a - sRe * u;
          carried[j] = c * u + sRe * a;
        }
      }
      norm = combined;
    }
    this.work += 2 * (rank * rank - column * column);
    return norm * norm;
  }
}
