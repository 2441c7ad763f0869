import { Cholesky } from './cholesky';
import { buildMatrix, diagonal, type SquareMatrix } from './square-matrix';

/** The covariance after each variable is multiplied by its factor. */
export function scaleVariables(covariance: SquareMatrix, factors: readonly number[]): SquareMatrix {
  const { size, data } = covariance;
  return buildMatrix(size, (i, j) => data[i * size + j] * (factors[i] * factors[j]));
}

/** The covariance of the standardised variables. A constant variable keeps its row of zeros. */
export function correlation(covariance: SquareMatrix): SquareMatrix {
  const factors = diagonal(covariance).map((variance) => (variance > 0 ? variance ** -0.5 : 0));
  return scaleVariables(covariance, factors);
}

/** −k_ij / √(k_ii k_jj) for K = Σ⁻¹, and 1 on the diagonal. Undefined when Σ is singular. */
export function partialCorrelation(covariance: SquareMatrix): SquareMatrix | undefined {
  const precision = Cholesky.of(correlation(covariance))?.inverse();
  if (!precision) return undefined;
  const { size, data } = correlation(precision);
  return buildMatrix(size, (i, j) => (i === j ? 1 : -data[i * size + j]));
}
