import { familyLogDeterminant } from './block-determinants';
import { blockFamilies, blocksOf, fieldDimension, numerators } from './cyclic-blocks';
import type { Permutation } from '../permutation/permutation';
import type { BasisVector, Decomposition } from './decomposition';

/** The blocks of a cyclic group, which the Fourier basis of its cycles gives in closed form. */
export function fourierDecomposition(permutation: Permutation): Decomposition {
  const families = blockFamilies(permutation);
  return {
    forms: families.map(({ period, cycles }) => ({
      rank: cycles.length,
      field: fieldDimension(period),
      multiplicity: fieldDimension(period),
      count: numerators(period).length,
    })),
    logDeterminants: (matrix) => families.map((family) => familyLogDeterminant(matrix, family)),
    basis: () => fourierBasis(permutation),
  };
}

/** The columns of the paper's orthogonal matrix U. */
function fourierBasis(permutation: Permutation): BasisVector[] {
  return blocksOf(permutation).flatMap(({ period, numerator, cycles }, block) => {
    const d = fieldDimension(period);
    const waves = [Math.cos, Math.sin].slice(0, d);
    return cycles.flatMap((cycle) =>
      waves.map((wave) => ({
        block,
        form: { rank: cycles.length, field: d, multiplicity: d },
        support: cycle,
        values: cycle.map(
          (_, k) => Math.sqrt(d / cycle.length) * wave((2 * Math.PI * numerator * k) / period),
        ),
      })),
    );
  });
}
