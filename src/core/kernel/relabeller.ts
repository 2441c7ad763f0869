import type { SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import { withScratchKernel } from './memories';

/** See assembly/relabeller.ts. */
export interface Relabeller {
  /** The variable at each place: a live view. */
  readonly occupant: Permutation;
  readonly misfitAt: (place: number) => number;
  readonly offerSwaps: (place: number) => number;
}

/** Lends a relabeller until `use` returns. */
export function withRelabeller<Result>(
  { size, data }: SquareMatrix,
  { classOf, count }: { classOf: Int32Array; count: number },
  use: (relabeller: Relabeller) => Result,
): Result {
  return withScratchKernel((instance) => {
    const kernel = instance.exports;
    const address = kernel.createRelabeller(size, count);
    instance.doubles(kernel.relabellerMatrix(address), size * size).set(data);
    instance.ints(kernel.relabellerClasses(address), size * size).set(classOf);
    kernel.startRelabelling(address);
    return use({
      occupant: instance.ints(kernel.relabellerOccupant(address), size),
      misfitAt: (place) => kernel.misfitAt(address, place),
      offerSwaps: (place) => kernel.offerSwaps(address, place),
    });
  });
}
