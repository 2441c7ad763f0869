import { Cholesky } from '../matrix/cholesky';
import { dot, weightedSum, type SquareMatrix } from '../matrix/square-matrix';
import type { Workspace } from '../search/tasks/workspace';
import { graphicalLassoPath } from './graphical-lasso';
import { columnMeans, ledoitWolf } from './ledoit-wolf';
import { ridgePath } from './ridge';

/** The posterior average's share of a blend with Ledoit–Wolf. */
export const BLEND_WEIGHTS: readonly number[] = [0, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97, 1];
const RIDGE_PENALTIES: readonly number[] = [100, 30, 10, 3, 1, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001];
const LASSO_PENALTIES: readonly number[] = [1, 0.6, 0.4, 0.25, 0.15, 0.1, 0.05, 0.025, 0.01];

export interface Fold {
  /** Rows by stratum. The workspace's sample is that of the training rows. */
  training: Float64Array[][];
  heldOut: Float64Array[][];
}

/** For each estimate of a family, the log-likelihood of each held-out row; −∞ if it is singular. */
export type Family = 'sample' | 'map' | 'blend' | 'ridge' | 'lasso';
export type FoldScores = Record<Family, number[][]>;

export function blend(weight: number, average: SquareMatrix, shrunk: SquareMatrix): SquareMatrix {
  return weightedSum([
    [weight, average],
    [1 - weight, shrunk],
  ]);
}

/** Tries every estimate from the training rows on the held-out ones. */
export function assessFold(
  { sample, shouldStop }: Workspace,
  input: Fold & { map: SquareMatrix[]; average: SquareMatrix[]; withRivals: boolean },
): FoldScores {
  const scores: FoldScores = { sample: [], map: [], blend: [], ridge: [], lasso: [] };
  sample.strata.forEach((stratum, g) => {
    const means = columnMeans(input.training[g], sample.zeroMean);
    const deviations = input.heldOut[g].map((row) => row.map((value, i) => value - means[i]));
    const assess = (family: Family, estimates: SquareMatrix[]): void => {
      estimates.forEach((estimate, k) => {
        scores[family][k] = [
          ...(scores[family].at(k) ?? []),
          ...logDensities(shouldStop() ? undefined : Cholesky.of(estimate), deviations),
        ];
      });
    };
    const shrunk = ledoitWolf(stratum, sample.zeroMean, input.training[g]);
    assess('sample', [stratum.covariance]);
    assess('map', [input.map[g]]);
    assess(
      'blend',
      BLEND_WEIGHTS.map((weight) => blend(weight, input.average[g], shrunk)),
    );
    if (!input.withRivals) return;
    assess('ridge', ridgePath(stratum.covariance, RIDGE_PENALTIES));
    // With few rows the smallest penalties are both the slowest and the worst.
    const penalties = LASSO_PENALTIES.filter(
      (penalty) => penalty ** 2 * stratum.n > 0.1 || penalty > 0.2,
    );
    const path = graphicalLassoPath(stratum.covariance, penalties, shouldStop);
    assess(
      'lasso',
      LASSO_PENALTIES.map((_, k) => path[Math.min(k, path.length - 1)]),
    );
  });
  return scores;
}

function logDensities(factor: Cholesky | undefined, deviations: Float64Array[]): number[] {
  if (!factor) return deviations.map(() => -Infinity);
  const constant = factor.lower.size * Math.log(2 * Math.PI) + factor.logDeterminant();
  return deviations.map((x) => -(constant + dot(x, 0, factor.solve(x), 0, x.length)) / 2);
}
