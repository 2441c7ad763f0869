import { zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';

/** The orbits of a group on the entries of a symmetric matrix: the entries that it makes equal. */
export interface ColourClasses {
  /** The class of each entry, row-major, numbered in order of first appearance. */
  readonly classOf: Int32Array;
  /** The number of free parameters. */
  readonly count: number;
}

/** The colour classes of the group that the permutations generate together, cyclic or not. */
export function colourClasses(generators: readonly Permutation[]): ColourClasses {
  const size = generators[0].length;
  const classOf = new Int32Array(size * size).fill(-1);
  const pending: number[] = [];
  let count = 0;
  const reach = (i: number, j: number): void => {
    if (classOf[i * size + j] >= 0) return;
    classOf[i * size + j] = classOf[j * size + i] = count;
    pending.push(i * size + j);
  };
  for (let first = 0; first < classOf.length; first++) {
    if (classOf[first] >= 0) continue;
    reach(Math.floor(first / size), first % size);
    for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
      const i = Math.floor(entry / size);
      for (const generator of generators) reach(generator[i], generator[entry - i * size]);
    }
    count++;
  }
  return { classOf, count };
}

/** Replaces each entry by the mean of its class. */
export function averageOverClasses(matrix: SquareMatrix, classes: ColourClasses): SquareMatrix {
  const { classOf, count } = classes;
  const sums = new Float64Array(count);
  const members = new Int32Array(count);
  for (let k = 0; k < classOf.length; k++) {
    sums[classOf[k]] += matrix.data[k];
    members[classOf[k]]++;
  }
  const result = zeroMatrix(matrix.size);
  for (let k = 0; k < classOf.length; k++) result.data[k] = sums[classOf[k]] / members[classOf[k]];
  return result;
}

/** π(S), the nearest matrix that ⟨σ⟩ leaves unchanged. For n ≥ n0 it is the MLE. */
export function project(matrix: SquareMatrix, permutation: Permutation): SquareMatrix {
  return averageOverClasses(matrix, colourClasses([permutation]));
}
