import { zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { Cycle, Permutation } from '../permutation/permutation';
import { blocksOf, fieldDimension } from './blocks';
import { project } from './projection';

/** A column of the paper's orthogonal matrix U. It is zero outside one cycle. */
export interface BasisVector {
  readonly block: number;
  readonly cycle: Cycle;
  readonly values: readonly number[];
}

export function fourierBasis(permutation: Permutation): BasisVector[] {
  return blocksOf(permutation).flatMap(({ period, numerator, cycles }, block) => {
    const d = fieldDimension(period);
    const waves = [Math.cos, Math.sin].slice(0, d);
    return cycles.flatMap((cycle) =>
      waves.map((wave) => ({
        block,
        cycle,
        values: cycle.map(
          (_, k) => Math.sqrt(d / cycle.length) * wave((2 * Math.PI * numerator * k) / period),
        ),
      })),
    );
  });
}

/** Uᵀ π(S) U, which is block diagonal. Entries outside the blocks are exactly zero. */
export function blockDiagonalForm(matrix: SquareMatrix, permutation: Permutation): SquareMatrix {
  const { size, data } = project(matrix, permutation);
  const basis = fourierBasis(permutation);
  const form = zeroMatrix(size);
  basis.forEach((left, i) => {
    for (let j = i; j < size && basis[j].block === left.block; j++) {
      const right = basis[j];
      let sum = 0;
      for (let k = 0; k < left.cycle.length; k++) {
        for (let l = 0; l < right.cycle.length; l++) {
          sum += left.values[k] * data[left.cycle[k] * size + right.cycle[l]] * right.values[l];
        }
      }
      form.data[i * size + j] = form.data[j * size + i] = sum;
    }
  });
  return form;
}
