import { doubles, Doubles, ints, Ints, Pair, triangle } from './arrays';
import { Frequencies } from './frequencies';

/** Stands in for a pivot that rounding has driven to zero or below. */
const SMALLEST_PIVOT = 1e-30;

/**
 * For each block H, the lower triangular M with M H M* = I. With it a proposal costs r² and not r³,
 * and loses half the digits that an explicit H⁻¹ would. All blocks share one array.
 *
 * An entry of M or of a vector is one double in a real block, and a pair in a complex one.
 * `select` chooses the block on which the other methods act.
 */
export class InverseFactors {
  /** Multiplications so far, roughly. */
  work: i64 = 0;
  private readonly entries: Doubles;
  private readonly familyStarts: Ints;
  private readonly capacities: Ints;
  private readonly carried: Doubles;
  private start: i32 = 0;
  private rank: i32 = 0;
  /** Doubles to an entry. */
  private width: i32 = 1;

  constructor(frequencies: Frequencies) {
    const size = frequencies.size;
    const familyStarts = ints(size + 1);
    const capacities = ints(size + 1);
    let total = 0;
    for (let period = 1; period <= size; period++) {
      familyStarts[period] = total;
      capacities[period] = triangle(size / period) * (period > 2 ? 2 : 1);
      total += capacities[period] * frequencies.numerators[period].length;
    }
    this.familyStarts = familyStarts;
    this.capacities = capacities;
    this.entries = doubles(total);
    this.carried = doubles(2 * size);
  }

  @inline select(period: i32, frequencyIndex: i32, rank: i32): void {
    this.start = this.familyStarts[period] + frequencyIndex * this.capacities[period];
    this.rank = rank;
    this.width = period > 2 ? 2 : 1;
    this.work += 10 * rank + 60;
  }

  /** out = M · vector */
  whiten(vector: Doubles, out: Doubles): void {
    const entries = this.entries;
    const rank = this.rank;
    let at = this.start;
    if (this.width === 1) {
      for (let i = 0; i < rank; i++) {
        out[i] = Pair.dot(entries, at, vector, i + 1);
        at += i + 1;
      }
    } else {
      for (let i = 0; i < rank; i++) {
        let byRe = f64x2.splat(0);
        let byIm = byRe;
        for (let j = 0; j <= 2 * i; j += 2, at += 2) {
          const entry = Pair.load(entries, at);
          byRe = Pair.addProduct(byRe, entry, Pair.twice(vector, j));
          byIm = Pair.addProduct(byIm, entry, Pair.twice(vector, j + 1));
        }
        Pair.store(out, 2 * i, f64x2.add(byRe, Pair.timesI(byIm)));
      }
    }
    this.work += (this.width * triangle(rank)) >> 1;
  }

  /** out += weight · column `column` of M */
  addColumn(column: i32, weight: v128, out: Doubles): void {
    const entries = this.entries;
    for (let i = column, at = triangle(column) + column; i < this.rank; at += ++i) {
      if (this.width === 1) {
        out[i] += Pair.re(weight) * entries[this.start + at];
      } else {
        const term = Pair.times(Pair.load(entries, this.start + 2 * at), weight);
        Pair.store(out, 2 * i, f64x2.add(Pair.load(out, 2 * i), term));
      }
    }
  }

  @inline clear(vector: Doubles): void {
    for (let i = 0, end = this.width * this.rank; i < end; i += 2) {
      Pair.store(vector, i, f64x2.splat(0));
    }
  }

  /** Sets one entry to zero, unless `row` is −1. */
  @inline clearEntry(vector: Doubles, row: i32): void {
    if (row < 0) return;
    vector[this.width * row] = 0;
    vector[this.width * (row + 1) - 1] = 0;
  }

  squaredNorm(vector: Doubles): f64 {
    return Pair.dot(vector, 0, vector, this.width * this.rank);
  }

  /** a*b */
  inner(a: Doubles, b: Doubles): v128 {
    if (this.width === 1) return Pair.of(Pair.dot(a, 0, b, this.rank), 0);
    let byRe = f64x2.splat(0);
    let byIm = byRe;
    for (let i = 0, end = 2 * this.rank; i < end; i += 2) {
      byRe = Pair.addProduct(byRe, Pair.load(b, i), Pair.twice(a, i));
      byIm = Pair.addProduct(byIm, Pair.load(b, i), Pair.twice(a, i + 1));
    }
    return f64x2.sub(byRe, Pair.timesI(byIm));
  }

  /** Removes from `vector` its component along `direction`, whose squared norm is given. */
  projectOut(vector: Doubles, direction: Doubles, squaredNorm: f64): void {
    const weight = Pair.scale(this.inner(direction, vector), -1 / squaredNorm);
    this.addScaled(vector, 0, direction, 0, this.rank, weight);
  }

  /**
   * Gives H one more row and column, from that column whitened and its diagonal entry.
   * @returns det H after over det H before
   */
  append(whitened: Doubles, diagonal: f64): f64 {
    const entries = this.entries;
    const rank = this.rank;
    const width = this.width;
    const pivot = max(diagonal - this.squaredNorm(whitened), SMALLEST_PIVOT);
    const scale = 1 / Math.sqrt(pivot);
    const row = this.start + width * triangle(rank);
    for (let j = 0; j < width * (rank + 1); j++) entries[row + j] = 0;
    for (let i = 0; i < rank; i++) {
      const weight = Pair.scale(Pair.conjugate(Pair.load(whitened, width * i)), -scale);
      this.addScaled(entries, row, entries, this.start + width * triangle(i), i + 1, weight);
    }
    entries[row + width * rank] = scale;
    this.work += width * triangle(rank);
    return pivot;
  }

  /**
   * Takes one row and column out of H. Givens rotations gather that column of M into one carried
   * row, which is then dropped.
   * @returns det H after over det H before
   */
  remove(column: i32): f64 {
    const entries = this.entries;
    const carried = this.carried;
    const width = this.width;
    for (let j = 0; j < width * this.rank; j++) {
      carried[j] =
        j < width * (column + 1) ? entries[this.start + width * triangle(column) + j] : 0;
    }
    let norm = carried[width * column];
    for (let i = column + 1; i < this.rank; i++) {
      const from = this.start + width * triangle(i);
      const entry =
        width === 1 ? Pair.of(entries[from + column], 0) : Pair.load(entries, from + 2 * column);
      const combined = Math.sqrt(norm * norm + Pair.squaredNorm(entry));
      const cos = norm / combined;
      const sin = Pair.scale(entry, 1 / combined);
      for (let j = 0, to = from - width * i; j <= i; j++) {
        if (j === column) continue;
        if (width === 1) {
          const own = entries[from + j];
          entries[to] = cos * own - Pair.re(sin) * carried[j];
          carried[j] = cos * carried[j] + Pair.re(sin) * own;
        } else {
          const own = Pair.load(entries, from + 2 * j);
          const held = Pair.load(carried, 2 * j);
          Pair.store(entries, to, f64x2.sub(Pair.scale(own, cos), Pair.times(held, sin)));
          Pair.store(
            carried,
            2 * j,
            f64x2.add(Pair.scale(held, cos), Pair.times(own, Pair.conjugate(sin))),
          );
        }
        to += width;
      }
      norm = combined;
    }
    this.work += width * (this.rank * this.rank - column * column);
    return norm * norm;
  }

  /** target += weight · source, over `count` entries. A real block reads the weight's real part. */
  @inline private addScaled(
    target: Doubles,
    to: i32,
    source: Doubles,
    from: i32,
    count: i32,
    weight: v128,
  ): void {
    const re = f64x2.splat(Pair.re(weight));
    const im = f64x2.splat(Pair.im(weight));
    const isComplex = this.width === 2;
    const end = this.width * count;
    let k = 0;
    for (; k + 1 < end; k += 2) {
      const value = Pair.load(source, from + k);
      let sum = Pair.addProduct(Pair.load(target, to + k), value, re);
      if (isComplex) sum = Pair.addProduct(sum, Pair.timesI(value), im);
      Pair.store(target, to + k, sum);
    }
    if (k < end) target[to + k] += Pair.re(weight) * source[from + k];
  }
}
