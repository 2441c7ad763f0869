import type { SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import { Symmetry } from '../symmetry/symmetry';

/** `Symmetry.project` for the group of one permutation. */
export function project(matrix: SquareMatrix, permutation: Permutation): SquareMatrix {
  return Symmetry.cyclic(permutation).project(matrix);
}
