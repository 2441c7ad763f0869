import { Cholesky } from '../matrix/cholesky';
import {
  meanDiagonal,
  scaled,
  traceOfProduct,
  weightedSum,
  type SquareMatrix,
} from '../matrix/square-matrix';

/** In units of the mean variance. The second part, times p/ν, covers what noise alone puts in S. */
const RIDGE = 0.1;
const RIDGE_FOR_FEW_ROWS = 0.12;
const NODE_RATIO = 5;
const NODES = 3;

export interface LogCovariance {
  readonly matrix: SquareMatrix;
  /** The sampling variance of an off-diagonal entry. */
  readonly noiseVariance: number;
}

/**
 * Roughly log(S + ridge), up to a multiple of I. It has the symmetries of S, but its noise is
 * spread evenly over the entries, where in S the largest eigenvalues' noise drowns the rest.
 * The midpoint rule on log λ = const − ∫ ds/(λ + s) needs inverses only, not eigenvectors.
 * @returns undefined if `shouldStop` said so on the way
 */
export function logCovariance(
  covariance: SquareMatrix,
  degreesOfFreedom: number,
  shouldStop: () => boolean,
): LogCovariance | undefined {
  const { size } = covariance;
  const ridge = RIDGE + (RIDGE_FOR_FEW_ROWS * size) / degreesOfFreedom;
  const nodes: { shift: number; weight: number; resolvent: SquareMatrix }[] = [];
  for (let k = 0; k < NODES; k++) {
    const shift = ridge * NODE_RATIO ** (k + 0.5);
    const factor = Cholesky.of(scaled(covariance, 1 / meanDiagonal(covariance), shift));
    if (!factor || shouldStop()) return undefined;
    nodes.push({ shift, weight: shift * Math.log(NODE_RATIO), resolvent: factor.inverse() });
    if (shouldStop()) return undefined;
  }
  // The delta method gives Σ w_j w_k (tr(S R_j R_k) / p)² / ν, where S R_j = I − s_j R_j.
  let noiseVariance = 0;
  for (const j of nodes) {
    for (const k of nodes) {
      const trace =
        meanDiagonal(k.resolvent) - (j.shift * traceOfProduct(j.resolvent, k.resolvent)) / size;
      noiseVariance += (j.weight * k.weight * trace ** 2) / degreesOfFreedom;
    }
  }
  return {
    matrix: weightedSum(nodes.map((node) => [-node.weight, node.resolvent])),
    noiseVariance,
  };
}
