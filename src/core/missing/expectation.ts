// The E step of Dempster, Laird and Rubin's (1977) EM, for a Gaussian with values missing at random.
import { sumOverGaps, type Filling, type GapSums, type Moments } from '../kernel/gap-filler';
import { Cholesky } from '../matrix/cholesky';
import {
  buildMatrix,
  scaled,
  traceOfProduct,
  weightedSum,
  type SquareMatrix,
} from '../matrix/square-matrix';
import type { Workspace } from '../work/workspace';
import type { IncompleteData } from './incomplete-data';
import { plus, sandwich, timesVector } from './products';

export interface Gaussian {
  readonly mean: Float64Array;
  readonly covariance: SquareMatrix;
}

export interface Factored extends Filling {
  /** Σ = LLᵀ. */
  readonly lower: SquareMatrix;
  readonly logDeterminant: number;
}

/** A hundredth of a row on the diagonal lets collinear and constant variables through. */
const RIDGE_ROWS = 0.01;

/** For standardised data. Undefined if the covariance is no covariance. */
export function tryToFactor({ mean, covariance }: Gaussian, rows: number): Factored | undefined {
  const ridged = scaled(covariance, 1, RIDGE_ROWS / rows);
  const factor = Cholesky.of(ridged);
  return (
    factor && {
      mean,
      covariance: ridged,
      precision: factor.inverse(),
      lower: factor.lower,
      logDeterminant: factor.logDeterminant(),
    }
  );
}

/** With as much more on the diagonal as rounding calls for. */
export function factored(model: Gaussian, rows: number): Factored {
  for (let fewer = rows; fewer > 1e-5; fewer /= 10) {
    const result = tryToFactor(model, fewer);
    if (result) return result;
  }
  throw new RangeError('The covariance is not finite.');
}

/** A task. Its sums are of no use once the work is stopped. */
export function sumRows(
  workspace: Workspace,
  { values, filling }: { values: Float64Array; filling: Filling },
): GapSums {
  return sumOverGaps(values, filling, workspace.shouldStop);
}

export interface Expectation extends Gaussian {
  /** −2 log-likelihood of the values that are there, less a constant. */
  readonly deviance: number;
}

/** The expected mean of the rows that were summed, and their expected scatter about the model's mean, over their number. */
export function expectation(
  { zeroMean }: IncompleteData,
  model: Factored,
  parts: readonly GapSums[],
): Expectation {
  const filled = total(parts.map((part) => part.filled));
  const whitened = total(parts.map((part) => part.whitened));
  const rows = filled.rows + whitened.rows;
  const { covariance } = model;
  // For u = (Σ_oo)⁻¹z_o, E z = Σu and E zzᵀ = Σ + Σ(uuᵀ − (Σ_oo)⁻¹)Σ.
  const sum = plus(filled.sum, timesVector(covariance, whitened.sum));
  const scatter =
    whitened.rows === 0
      ? filled.products
      : weightedSum([
          [1, filled.products],
          [whitened.rows, covariance],
          [1, sandwich(covariance, whitened.products, 1, false)],
        ]);
  return {
    mean: zeroMean ? model.mean : plus(model.mean, sum, 1 / rows),
    covariance: scaled(scatter, 1 / rows),
    // det Σ_oo = det Σ · det K_mm.
    deviance:
      parts.reduce((all, part) => all + part.logDeterminant, filled.rows * model.logDeterminant) +
      traceOfProduct(model.precision, scatter),
  };
}

/** The same, with the scatter about the expected mean. */
export function recentred(expected: Gaussian, model: Gaussian): Gaussian {
  const { mean, covariance } = expected;
  const shift = plus(mean, model.mean, -1);
  const { size, data } = covariance;
  return {
    mean,
    covariance: buildMatrix(size, (i, j) => data[i * size + j] - shift[i] * shift[j]),
  };
}

function total(parts: readonly Moments[]): Moments {
  return {
    rows: parts.reduce((sum, { rows }) => sum + rows, 0),
    sum: parts.map(({ sum }) => sum).reduce((a, b) => plus(a, b)),
    products: weightedSum(parts.map(({ products }) => [1, products])),
  };
}
