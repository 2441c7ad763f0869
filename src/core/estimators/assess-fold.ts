// Each task tries estimates from the workspace's sample, which is a fold's, on the rows held out of it.
import type { SquareMatrix } from '../matrix/square-matrix';
import type { Workspace } from '../work/workspace';
import { logDensities, type Fold } from './folds';
import { graphicalLassoPath } from './graphical-lasso';
import { ledoitWolf } from './ledoit-wolf';
import type { COMPARED } from './methods';
import { ridgePath } from './ridge';

const RIDGE_PENALTIES: readonly number[] = [100, 30, 10, 3, 1, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001];
const LASSO_PENALTIES: readonly number[] = [1, 0.6, 0.4, 0.25, 0.15, 0.1, 0.05, 0.025, 0.01];

/** For each setting of a method, the log-likelihood of each held-out row. */
export type FoldScores = Partial<Record<(typeof COMPARED)[number], number[][]>>;

export function assessShrinkage(
  { sample: { strata, zeroMean } }: Workspace,
  { training, heldOut }: Pick<Fold, 'training' | 'heldOut'>,
): FoldScores {
  return {
    sample: scoresOf(
      strata.map(({ covariance }) => [covariance]),
      heldOut,
    ),
    'ledoit-wolf': scoresOf(
      strata.map((stratum, g) => [ledoitWolf(stratum, zeroMean, training[g])]),
      heldOut,
    ),
  };
}

export function assessGiven(
  _: Workspace,
  input: Pick<Fold, 'heldOut'> & { estimates: Record<'average' | 'map', SquareMatrix[]> },
): FoldScores {
  const assess = (estimates: SquareMatrix[]): number[][] =>
    scoresOf(
      estimates.map((estimate) => [estimate]),
      input.heldOut,
    );
  return { average: assess(input.estimates.average), map: assess(input.estimates.map) };
}

/** Ridge and the graphical lasso, as far as the time allows. */
export function assessPenalised(
  workspace: Workspace,
  { heldOut, deadline }: Pick<Fold, 'heldOut'> & { deadline?: number },
): FoldScores {
  const { strata } = workspace.sample;
  const isLate = (): boolean => workspace.isLate(deadline);
  if (isLate()) return {};
  const ridges = strata.map(({ covariance }) => ridgePath(covariance, RIDGE_PENALTIES, isLate));
  if (isLate()) return {};
  const ridge = scoresOf(ridges, heldOut);
  const paths = strata.map(({ covariance, n }) => {
    // With few rows the smallest penalties are both the slowest and the worst.
    const penalties = LASSO_PENALTIES.filter((penalty) => penalty ** 2 * n > 0.1 || penalty > 0.2);
    const path = graphicalLassoPath(covariance, penalties, isLate);
    return LASSO_PENALTIES.map((_, k) => path[Math.min(k, path.length - 1)]);
  });
  return isLate() ? { ridge } : { ridge, 'graphical-lasso': scoresOf(paths, heldOut) };
}

/** @param estimates by stratum, and then by setting */
function scoresOf(estimates: SquareMatrix[][], heldOut: Float64Array[][]): number[][] {
  return estimates[0].map((_, setting) =>
    heldOut.flatMap((rows, g) => logDensities(estimates[g][setting], rows)),
  );
}
