import type { Address, Kernel } from './kernel';
import { withScratchKernel } from './memories';

/** Entries of the lower triangle that should equal others, with their classes. */
export interface TiedEntries {
  readonly entries: Int32Array;
  readonly classes: Int32Array;
  /** 0 for an entry that should be zero. */
  readonly signs: Int8Array;
  /** The size of each class. */
  readonly members: Int32Array;
}

/** Each batch's tied entries, less the means of their classes. */
class BatchResiduals {
  private readonly address: Address;

  /** @param estimates a lower triangle for each batch */
  constructor(
    private readonly instance: Kernel,
    estimates: readonly Float32Array[],
    { entries, classes, signs, members }: TiedEntries,
  ) {
    const kernel = instance.exports;
    const { length } = estimates[0];
    const address = kernel.createResiduals(
      length,
      entries.length,
      members.length,
      estimates.length,
    );
    this.address = address;
    instance.ints(kernel.residualEntries(address), entries.length).set(entries);
    instance.ints(kernel.residualClasses(address), classes.length).set(classes);
    instance.ints(kernel.residualSigns(address), signs.length).set(signs);
    instance.ints(kernel.residualMembers(address), members.length).set(members);
    const values = instance.floats(kernel.residualValues(address), length);
    estimates.forEach((own, a) => {
      values.set(own);
      kernel.takeResiduals(address, a);
    });
  }

  /** Of two batches, summed over the entries. */
  product(a: number, b: number): number {
    return this.instance.exports.residualProduct(this.address, a, b);
  }

  /** Adds the square of the weighted sum, less the products of each batch with itself and its neighbours. */
  addSquares(squares: Float64Array, weights: readonly number[], share: number): void {
    const { address, instance } = this;
    const kernel = instance.exports;
    const shared = weights.map((_, a) => (a === 0 ? 0 : 2 * weights[a - 1]));
    const factor =
      share / (1 - weights.reduce((sum, weight, a) => sum + weight * (weight + shared[a]), 0));
    const own = instance.doubles(kernel.residualSquares(address), squares.length);
    own.set(squares);
    weights.forEach((weight, a) => kernel.addResiduals(address, a, weight, shared[a], factor));
    kernel.squareResiduals(address, factor);
    squares.set(own);
  }
}

/** Lends the residuals until `use` returns. */
export function withResiduals<Result>(
  estimates: readonly Float32Array[],
  tied: TiedEntries,
  use: (residuals: BatchResiduals) => Result,
): Result {
  return withScratchKernel((kernel) => use(new BatchResiduals(kernel, estimates, tied)));
}
