import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { fromRows, meanDiagonal, scaled, toRows, type SquareMatrix } from '../matrix/square-matrix';

/**
 * Van Wieringen and Peeters' (2016) ridge estimates, one for each penalty λ. In units of the mean
 * variance the precision matrix is drawn towards I: Σ = (λI + ¼(S − λI)²)^½ + ½(S − λI).
 * A stop cuts the list short.
 */
export function ridgePath(
  covariance: SquareMatrix,
  penalties: readonly number[],
  shouldStop: () => boolean = () => false,
): SquareMatrix[] {
  const unit = meanDiagonal(covariance);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(toRows(scaled(covariance, 1 / unit))),
    { assumeSymmetric: true },
  );
  return penalties.flatMap((penalty) => {
    if (shouldStop()) return [];
    const roots = realEigenvalues.map((value) =>
      Math.sqrt(Math.sqrt(penalty + (value - penalty) ** 2 / 4) + (value - penalty) / 2),
    );
    const half = eigenvectorMatrix.clone().mulRowVector(roots);
    return scaled(fromRows(half.mmul(half.transpose()).to2DArray()), unit);
  });
}
