import { Cholesky } from '../matrix/cholesky';
import { project } from '../model/projection';
import type { Permutation } from '../permutation/permutation';
import type { Workspace } from '../search/tasks/workspace';
import { selectCovariance } from './covariance-selection';

/** log det of each stratum's MLE under both a symmetry and a graph; −∞ where the fit did not end. */
export function fitGraph(
  { sample, shouldStop }: Workspace,
  input: { permutation: Permutation; neighbours: number[][]; tolerance?: number },
): number[] {
  return sample.strata.map(({ covariance }) => {
    const fitted = selectCovariance(
      project(covariance, input.permutation),
      input.neighbours,
      shouldStop,
      input.tolerance,
    );
    return (fitted && Cholesky.of(fitted)?.logDeterminant()) ?? -Infinity;
  });
}
