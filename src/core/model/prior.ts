import { InputError } from '../input-error';
import { Cholesky } from '../matrix/cholesky';
import { meanDiagonal, scaled, weightedSum, type SquareMatrix } from '../matrix/square-matrix';
import { degreesOfFreedom, type Stratum, type Sample } from './sample';

export const DEFAULT_DELTA = 3;

/** The Diaconis–Ylvisaker prior on the precision matrix. */
export interface Prior {
  /** δ > 1 */
  readonly delta: number;
  /** D: a number d for d·I, or a full matrix. Each stratum's mean variance unless given. */
  readonly scale?: number | SquareMatrix;
  /** Multiplies D, whichever it is. */
  readonly multiplier?: number;
}

export function priorScale(prior: Prior, stratum: Stratum): number | SquareMatrix {
  const { scale = meanDiagonal(stratum.covariance), multiplier = 1 } = prior;
  return typeof scale === 'number' ? multiplier * scale : scaled(scale, multiplier);
}

/** D + U, where U = νS is the scatter matrix. */
export function posteriorScale(prior: Prior, stratum: Stratum, zeroMean: boolean): SquareMatrix {
  const scale = priorScale(prior, stratum);
  const nu = degreesOfFreedom(stratum.n, zeroMean);
  return typeof scale === 'number'
    ? scaled(stratum.covariance, nu, scale)
    : weightedSum([
        [nu, stratum.covariance],
        [1, scale],
      ]);
}

/** @throws InputError unless the prior is proper and the posterior can be computed with it */
export function checkPrior(prior: Prior, sample: Sample): void {
  const { delta, scale } = prior;
  if (!(delta > 1)) throw new InputError(`δ (--delta) must be greater than 1, but is ${delta}.`);
  if (scale === undefined) return;
  if (typeof scale === 'number') {
    if (!(scale > 0)) throw new InputError(`d (--d) must be greater than 0, but is ${scale}.`);
  } else if (!Cholesky.of(scale)) {
    throw new InputError('The prior matrix D is not positive definite.');
  }
  if (
    sample.strata.some((stratum) => !Cholesky.of(posteriorScale(prior, stratum, sample.zeroMean)))
  ) {
    throw new InputError(
      'The prior scale D vanishes in rounding beside these data, whose covariance is singular. ' +
        'Use a larger d, or the default.',
    );
  }
}
