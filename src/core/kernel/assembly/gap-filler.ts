import { doubles, Doubles, ints, Ints, Pair } from './arrays';

/** Products are taken this many at a time, so that a matrix is read and written a quarter as often. */
const RANK = 4;

function even(count: i32): i32 {
  return (count + 1) & ~1;
}

/** Subtracts Σₜ uₜvₜᵀ from a lower triangle of even `size`, which is also the length of each vector. */
function subtractProducts(target: Doubles, size: i32, u: Doubles, v: Doubles): void {
  const step = usize(size) << 3;
  for (let i = 0; i < size; i += 2) {
    const a0 = Pair.twice(u, i);
    const a1 = Pair.twice(u, size + i);
    const a2 = Pair.twice(u, 2 * size + i);
    const a3 = Pair.twice(u, 3 * size + i);
    const b0 = Pair.twice(u, i + 1);
    const b1 = Pair.twice(u, size + i + 1);
    const b2 = Pair.twice(u, 2 * size + i + 1);
    const b3 = Pair.twice(u, 3 * size + i + 1);
    let at = changetype<usize>(target) + usize(i) * step;
    let from = changetype<usize>(v);
    for (const last = from + (usize(i) << 3); from <= last; from += 16, at += 16) {
      let x = v128.load(from);
      let upper = f64x2.mul(a0, x);
      let lower = f64x2.mul(b0, x);
      x = v128.load(from + step);
      upper = Pair.addProduct(upper, a1, x);
      lower = Pair.addProduct(lower, b1, x);
      x = v128.load(from + 2 * step);
      upper = Pair.addProduct(upper, a2, x);
      lower = Pair.addProduct(lower, b2, x);
      x = v128.load(from + 3 * step);
      upper = Pair.addProduct(upper, a3, x);
      lower = Pair.addProduct(lower, b3, x);
      v128.store(at, f64x2.sub(v128.load(at), upper));
      v128.store(at + step, f64x2.sub(v128.load(at + step), lower));
    }
  }
}

/** Of some vectors: their number, their sum, and the lower triangle of their products, negated. */
export class Moments {
  count: i32 = 0;
  readonly sum: Doubles;
  readonly negated: Doubles;
  private readonly pending: Doubles;

  constructor(readonly stride: i32) {
    this.sum = doubles(stride);
    this.negated = doubles(stride * stride);
    this.pending = doubles(RANK * stride);
  }

  add(vector: Doubles): void {
    const stride = this.stride;
    const start = (this.count++ % RANK) * stride;
    for (let i = 0; i < stride; i += 2) {
      const pair = Pair.load(vector, i);
      Pair.store(this.pending, start + i, pair);
      Pair.store(this.sum, i, f64x2.add(Pair.load(this.sum, i), pair));
    }
    if (this.count % RANK == 0) subtractProducts(this.negated, stride, this.pending, this.pending);
  }

  /** Call once, after the last vector. */
  finish(): void {
    this.pending.fill(0, (this.count % RANK) * this.stride);
    subtractProducts(this.negated, this.stride, this.pending, this.pending);
  }
}

/** EM's E step. `GapSums` in the folder above says what it sums. */
export class GapFiller {
  /** The caller copies these in. Each matrix has rows of `size`. */
  readonly values: Doubles;
  readonly mean: Doubles;
  readonly covariance: Doubles;
  readonly precision: Doubles;
  readonly filled: Moments;
  readonly whitened: Moments;
  /** Over all the blocks that were inverted. */
  logDeterminant: f64 = 0;
  private readonly row: Doubles;
  private readonly gaps: Ints;
  private readonly seen: Ints;
  private readonly block: Doubles;
  private readonly columns: Doubles;
  private readonly scaledColumns: Doubles;
  private readonly given: Doubles;
  private readonly solved: Doubles;

  constructor(
    private readonly size: i32,
    rows: i32,
  ) {
    const stride = even(size);
    this.values = doubles(rows * size);
    this.mean = doubles(size);
    this.covariance = doubles(size * size);
    this.precision = doubles(size * size);
    this.filled = new Moments(stride);
    this.whitened = new Moments(stride);
    this.row = doubles(stride);
    this.gaps = ints(stride);
    this.seen = ints(stride);
    this.block = doubles(stride * stride);
    this.columns = doubles(RANK * stride);
    this.scaledColumns = doubles(RANK * stride);
    this.given = doubles(stride);
    this.solved = doubles(stride);
  }

  addRows(rows: i32): void {
    const size = this.size;
    const row = this.row;
    const gaps = this.gaps;
    const seen = this.seen;
    const given = this.given;
    for (let r = 0; r < rows; r++) {
      let missing = 0;
      // With no branch, since gaps cannot be predicted.
      for (let i = 0; i < size; i++) {
        const value = this.values[r * size + i] - this.mean[i];
        const isGap = value != value;
        row[i] = reinterpret<f64>(reinterpret<i64>(value) & (i64(isGap) - 1));
        gaps[missing] = i;
        seen[i - missing] = i;
        missing += i32(isGap);
      }
      const present = size - missing;
      if (missing <= present) {
        for (let a = 0; a < missing; a++)
          given[a] = Pair.dot(this.precision, gaps[a] * size, row, size);
        this.solve(this.precision, gaps, missing, this.filled, 1);
        this.filled.add(row);
      } else {
        for (let a = 0; a < present; a++) given[a] = -row[seen[a]];
        this.solve(this.covariance, seen, present, this.whitened, -1);
        this.whitened.add(row);
      }
    }
  }

  /**
   * With B the block of the matrix at these indices, puts −B⁻¹·given in the row there, and adds
   * sign·B⁻¹ to the products.
   */
  private solve(matrix: Doubles, indices: Ints, count: i32, moments: Moments, sign: f64): void {
    const block = this.block;
    const given = this.given;
    const solved = this.solved;
    const negated = moments.negated;
    const stride = even(count);
    for (let a = 0; a < count; a++) {
      const from = indices[a] * this.size;
      for (let b = 0; b <= a; b++) block[a * stride + b] = matrix[from + indices[b]];
    }
    this.sweep(count);
    for (let a = 0; a < count; a++) {
      const to = indices[a] * moments.stride;
      const own = given[a];
      let sum: f64 = 0;
      for (let b = 0; b < a; b++) {
        const entry = block[a * stride + b];
        negated[to + indices[b]] += sign * entry;
        solved[b] += entry * own;
        sum += entry * given[b];
      }
      const entry = block[a * stride + a];
      negated[to + indices[a]] += sign * entry;
      solved[a] = sum + entry * own;
    }
    for (let a = 0; a < count; a++) this.row[indices[a]] = solved[a];
  }

  /**
   * Turns the block's lower triangle into that of −B⁻¹, by the sweep operator. Once a pivot's column
   * is taken out and has −1 in the pivot's place, a sweep subtracts one product, so several can wait.
   */
  private sweep(count: i32): void {
    const block = this.block;
    const u = this.columns;
    const v = this.scaledColumns;
    const stride = even(count);
    for (let first = 0; first < count; first += RANK) {
      let determinant: f64 = 1;
      for (let t = 0; t < RANK; t++) {
        const k = first + t;
        const own = t * stride;
        if (k >= count) {
          for (let j = own; j < own + stride; j++) u[j] = v[j] = 0;
          continue;
        }
        u[own + stride - 1] = 0;
        for (let j = 0; j < k; j++) {
          u[own + j] = block[k * stride + j];
          block[k * stride + j] = 0;
        }
        for (let j = k; j < count; j++) {
          u[own + j] = block[j * stride + k];
          block[j * stride + k] = 0;
        }
        for (let earlier = 0; earlier < own; earlier += stride) {
          const factor = f64x2.splat(-v[earlier + k]);
          for (let j = 0; j < stride; j += 2) {
            const sum = Pair.addProduct(Pair.load(u, own + j), factor, Pair.load(u, earlier + j));
            Pair.store(u, own + j, sum);
          }
          u[earlier + k] = v[earlier + k] = 0;
        }
        const pivot = u[own + k];
        const inverse = 1 / pivot;
        determinant *= pivot;
        u[own + k] = -1;
        for (let j = own; j < own + stride; j += 2)
          Pair.store(v, j, Pair.scale(Pair.load(u, j), inverse));
      }
      this.logDeterminant += Math.log(determinant);
      subtractProducts(block, stride, u, v);
    }
  }
}
