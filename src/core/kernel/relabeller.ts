import type { SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import { withScratchKernel } from './memories';

/** See assembly/relabeller.ts. */
export interface Relabeller {
  /** The variable at each place, and its sign there: live views. */
  readonly occupant: Permutation;
  readonly signs: Int32Array;
  readonly misfitAt: (place: number) => number;
  readonly offerSwaps: (place: number) => number;
}

/** Lends a relabeller until `use` returns. */
export function withRelabeller<Result>(
  { size, data }: SquareMatrix,
  { classOf, signOf, count }: { classOf: Int32Array; signOf: Int8Array; count: number },
  use: (relabeller: Relabeller) => Result,
): Result {
  return withScratchKernel((instance) => {
    const kernel = instance.exports;
    const address = kernel.createRelabeller(size, count + 1);
    instance.doubles(kernel.relabellerMatrix(address), size * size).set(data);
    const colours = instance.ints(kernel.relabellerColours(address), size * size);
    for (let k = 0; k < colours.length; k++) colours[k] = 4 * classOf[k] + 1 + signOf[k];
    kernel.startRelabelling(address);
    return use({
      occupant: instance.ints(kernel.relabellerOccupant(address), size),
      signs: instance.ints(kernel.relabellerSigns(address), size),
      misfitAt: (place) => kernel.misfitAt(address, place),
      offerSwaps: (place) => kernel.offerSwaps(address, place),
    });
  });
}
