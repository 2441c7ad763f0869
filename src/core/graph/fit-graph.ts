import { Cholesky } from '../matrix/cholesky';
import type { Permutation } from '../permutation/permutation';
import type { Workspace } from '../search/tasks/workspace';
import { Symmetry } from '../symmetry/symmetry';
import { selectCovariance } from './covariance-selection';

/** log det of each stratum's MLE under both a symmetry and a graph; −∞ where the fit did not end. */
export function fitGraph(
  { sample, size, shouldStop }: Workspace,
  input: { generators: readonly Permutation[]; neighbours: number[][]; tolerance?: number },
): number[] {
  const symmetry = new Symmetry(input.generators, size);
  return sample.strata.map(({ covariance }) => {
    const fitted = selectCovariance(
      symmetry.project(covariance),
      input.neighbours,
      shouldStop,
      input.tolerance,
    );
    return (fitted && Cholesky.of(fitted)?.logDeterminant()) ?? -Infinity;
  });
}
