import { buildMatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { Pairwise } from './pairwise';

/**
 * Imaginary rows of uncorrelated variables, after Schafer's (1997) ridge prior. Without them the
 * likelihood has no maximum unless the variables are seen together far more often than they number.
 * They name no pair of variables, and negating a variable leaves them as they are.
 */
export interface RidgePrior {
  readonly rows: number;
  /** In standard units. */
  readonly variances: Float64Array;
}

/**
 * With p variables, two of which are seen together in m rows on average, it has p²/(p + m) rows: about
 * p where rows are scarce, and fewer the more there are. A variable's variance is the share that its
 * best single predictor leaves, so that the ridge is small beside what a gap is really uncertain by.
 * @param together in how many rows each two variables are both seen
 */
export function ridgePrior({ correlations, counts }: Pairwise, together: SquareMatrix): RidgePrior {
  const { size } = together;
  const shared = together.data.reduce((sum, count) => sum + count) / size ** 2;
  const variances = new Float64Array(size).map((_, i) => {
    let least = 1;
    for (let k = i * size, j = 0; j < size; j++, k++) {
      // Akaike's 2/m, or a pair that is seldom seen would predict perfectly.
      if (j !== i) least = Math.min(least, 1 - correlations.data[k] ** 2 + 2 / counts.data[k]);
    }
    return least;
  });
  return { rows: size ** 2 / (size + shared), variances };
}

/** The covariance of the real rows and the imaginary ones together. */
export function withPrior(
  { size, data }: SquareMatrix,
  rows: number,
  prior: RidgePrior,
): SquareMatrix {
  return buildMatrix(
    size,
    (i, j) =>
      (rows * data[i * size + j] + (i === j ? prior.rows * prior.variances[i] : 0)) /
      (rows + prior.rows),
  );
}
