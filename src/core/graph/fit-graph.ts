import { Cholesky } from '../matrix/cholesky';
import type { SignedPermutation } from '../permutation/signed';
import type { Workspace } from '../work/workspace';
import { Symmetry } from '../symmetry/symmetry';
import { selectCovariance } from './covariance-selection';

/** log det of each stratum's MLE under both a symmetry and a graph; −∞ where the fit did not end. */
export function fitGraph(
  workspace: Workspace,
  input: {
    generators: readonly SignedPermutation[];
    neighbours: number[][];
    tolerance?: number;
    deadline?: number;
  },
): number[] {
  const symmetry = new Symmetry(input.generators, workspace.size);
  const isLate = (): boolean => workspace.isLate(input.deadline);
  return workspace.sample.strata.map(({ covariance }) => {
    const fitted = selectCovariance(
      symmetry.project(covariance),
      input.neighbours,
      isLate,
      input.tolerance,
    );
    return (fitted && Cholesky.of(fitted)?.logDeterminant()) ?? -Infinity;
  });
}
