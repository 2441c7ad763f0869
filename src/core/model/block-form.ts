import { zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';
import { bilinear } from '../symmetry/decomposition';
import type { Symmetry } from '../symmetry/symmetry';

/** Uᵀ π(S) U, which is block diagonal. Entries outside the blocks are exactly zero. */
export function blockDiagonalForm(matrix: SquareMatrix, symmetry: Symmetry): SquareMatrix {
  const { size } = matrix;
  const projected = symmetry.project(matrix);
  const basis = symmetry.blocks.basis();
  const form = zeroMatrix(size);
  basis.forEach((left, i) => {
    for (let j = i; j < size && basis[j].block === left.block; j++) {
      form.data[i * size + j] = form.data[j * size + i] = bilinear(projected, left, basis[j]);
    }
  });
  return form;
}
