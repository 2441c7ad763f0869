import { scaled, weightedSum, zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';
import { posteriorScale } from '../model/prior';
import type { Problem } from '../model/problem';
import { degreesOfFreedom } from '../model/sample';
import type { Symmetry } from '../symmetry/symmetry';

export interface WeightedGroup {
  /** Made when needed, since a table of thousands could not hold all their colourings. */
  symmetry: () => Symmetry;
  weight: number;
}

/**
 * The posterior mean of Σ for each stratum: π(D + U) / (δ + ν − 2), averaged over symmetries.
 * It is positive definite however few the rows, because D is.
 */
export function averageOverGroups(
  { sample, prior }: Problem,
  groups: readonly WeightedGroup[],
): SquareMatrix[] {
  const total = groups.reduce((sum, group) => sum + group.weight, 0);
  return sample.strata.map((rows) => {
    const mean = scaled(
      posteriorScale(prior, rows, sample.zeroMean),
      1 / (prior.delta + degreesOfFreedom(rows.n, sample.zeroMean) - 2),
    );
    return groups.reduce(
      (sum, { symmetry, weight }) =>
        weightedSum([
          [1, sum],
          [weight / total, symmetry().project(mean)],
        ]),
      zeroMatrix(mean.size),
    );
  });
}
