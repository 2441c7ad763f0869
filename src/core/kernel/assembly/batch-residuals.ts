import { doubles, Doubles, floats, Floats, ints, Ints, Pair } from './arrays';

/** What each batch of rows leaves unexplained in the entries that a symmetry ties together. */
export class BatchResiduals {
  /** One batch's lower triangle, which the caller copies in. */
  readonly values: Floats;
  /** Where each tied entry lies in it, its class, its sign in the class, and each class's size. */
  readonly entries: Ints;
  readonly classes: Ints;
  readonly signs: Ints;
  readonly members: Ints;
  readonly squares: Doubles;
  private readonly residuals: StaticArray<Doubles>;
  private readonly means: Doubles;
  private readonly sums: Doubles;

  constructor(valueCount: i32, entryCount: i32, classCount: i32, batches: i32) {
    this.values = floats(valueCount);
    this.entries = ints(entryCount);
    this.classes = ints(entryCount);
    this.signs = ints(entryCount);
    this.members = ints(classCount);
    this.squares = doubles(entryCount);
    this.means = doubles(classCount);
    this.sums = doubles(entryCount);
    this.residuals = new StaticArray<Doubles>(batches);
    for (let a = 0; a < batches; a++) this.residuals[a] = doubles(entryCount);
  }

  /** Keeps each entry of `values`, less the mean of its class, as batch a. */
  take(a: i32): void {
    const residuals = this.residuals[a];
    const means = this.means;
    const classes = this.classes;
    const count = classes.length;
    memory.fill(changetype<usize>(means), 0, means.length << 3);
    for (let k = 0; k < count; k++) {
      const value = f64(this.values[this.entries[k]]);
      residuals[k] = value;
      means[classes[k]] += f64(this.signs[k]) * value;
    }
    for (let c = 0; c < means.length; c++) means[c] /= this.members[c];
    for (let k = 0; k < count; k++) residuals[k] -= f64(this.signs[k]) * means[classes[k]];
  }

  product(a: i32, b: i32): f64 {
    return Pair.dot(this.residuals[a], 0, this.residuals[b], this.classes.length);
  }

  /**
   * Adds batch a to the weighted sum. From `squares` go its products with itself and with the
   * batch before, whose weight is `shared`.
   */
  addToSum(a: i32, own: f64, shared: f64, factor: f64): void {
    const residuals = this.residuals[a];
    const before = this.residuals[max(0, a - 1)];
    const sums = this.sums;
    const squares = this.squares;
    for (let k = 0, count = sums.length; k < count; k++) {
      const term = own * residuals[k];
      sums[k] += term;
      squares[k] -= factor * term * (term + shared * before[k]);
    }
  }

  /** Adds the weighted sum's square to `squares`, and starts a new sum. */
  squareSum(factor: f64): void {
    const sums = this.sums;
    for (let k = 0; k < sums.length; k++) {
      this.squares[k] += factor * (sums[k] * sums[k]);
      sums[k] = 0;
    }
  }
}
