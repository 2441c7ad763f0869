import { Cholesky } from '../matrix/cholesky';
import { correlation, scaleVariables } from '../matrix/correlation';
import { diagonal, submatrix, type SquareMatrix } from '../matrix/square-matrix';

/** On the scale of correlations. The likelihood's error is of the order of its square. */
const TOLERANCE = 1e-7;
const MOST_SWEEPS = 5000;

/**
 * The MLE of a Gaussian graphical model: the matrix that equals S on the diagonal and the edges,
 * and whose inverse is zero elsewhere. Each variable in turn is regressed on its neighbours (Hastie,
 * Tibshirani and Friedman's Algorithm 17.1), which needs no cliques. A symmetry that S and the graph
 * share is the result's too, since the maximum is unique.
 * @param covariance positive definite
 * @returns undefined if stopped, or if the sweeps do not settle
 */
export function selectCovariance(
  covariance: SquareMatrix,
  neighbours: readonly (readonly number[])[],
  shouldStop: () => boolean,
  tolerance: number = TOLERANCE,
): SquareMatrix | undefined {
  const { size } = covariance;
  const fitted = correlation(covariance);
  const { data } = fitted;
  const column = new Float64Array(size);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let change = 0;
    for (const [j, near] of neighbours.entries()) {
      if (near.length === size - 1) continue;
      const factor = Cholesky.of(submatrix(fitted, near));
      if (!factor || shouldStop()) return undefined;
      const slopes = factor.solve(new Float64Array(near.map((i) => data[j * size + i])));
      column.fill(0);
      near.forEach((k, at) => {
        for (let i = 0; i < size; i++) column[i] += slopes[at] * data[k * size + i];
      });
      for (const i of [j, ...near]) column[i] = data[j * size + i];
      for (let i = 0; i < size; i++) {
        change = Math.max(change, Math.abs(column[i] - data[j * size + i]));
        data[j * size + i] = data[i * size + j] = column[i];
      }
    }
    if (change < tolerance) return scaleVariables(fitted, diagonal(covariance).map(Math.sqrt));
  }
  return undefined;
}
