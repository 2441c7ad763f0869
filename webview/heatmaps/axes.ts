import { Symmetry } from '../../src/core/symmetry/symmetry';
import { structureConstants } from '../../src/core/model/blocks';
import type { Permutation } from '../../src/core/permutation/permutation';
import type { Scene } from '../scene';
import { boundariesOf, type Axes } from './heatmap-row';

export function variableAxes(
  {
    result,
    order,
    cycles,
    isInCycleOrder,
  }: Pick<Scene, 'result' | 'order' | 'cycles' | 'isInCycleOrder'>,
  generators: readonly Permutation[],
): Axes {
  const sizes = cycles.map((cycle) => cycle.length).sort((a, b) => b - a);
  const boundaries = isInCycleOrder ? boundariesOf(sizes) : [];
  return { names: result.variables, order, boundaries, variableOf: (index) => index, generators };
}

/** Each wave is named after its block and the first variable of its cycle. */
export function waveAxes({ result, permutation }: Scene): Axes {
  const basis = Symmetry.cyclic(permutation).blocks.basis();
  const { r, d } = structureConstants(permutation);
  return {
    names: basis.map(({ block, support }) => `${block + 1}: ${result.variables[support[0]]}`),
    order: [...basis.keys()],
    boundaries: boundariesOf(r.map((rank, k) => rank * d[k])),
    variableOf: (index) => basis[index].support[0],
    generators: [],
  };
}
