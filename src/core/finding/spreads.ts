import { logVariances } from '../departure/fluctuations';
import { degreesOfFreedom, type Sample } from '../model/sample';

/** Of log standard deviations: how far those of truly interchangeable variables lie from their mean, for repeated measurements and for sides. */
const TOLERANCES = [0.02, 0.1];
/** Unrelated ones are not taken to scatter more than this, since columns bunch by their units. */
const WIDEST_SCATTER = 0.5;
/** Student's tails, so that one rescaled column counts against a pattern and does not veto it. */
const TAILS = 4;

/** The log standard deviations of one stratum. */
export interface Spreads {
  readonly logs: readonly number[];
  /** Their variance, and what sampling alone gives each. */
  readonly variance: number;
  readonly noise: number;
}

export function spreadsOf({ strata, zeroMean }: Sample): Spreads[] {
  return strata.map(({ covariance, n }) => {
    const logs = logVariances(covariance).map((log) => log / 2);
    const mean = logs.reduce((sum, log) => sum + log) / logs.length;
    const variance = logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) / (logs.length - 1);
    return { logs, variance, noise: 1 / (2 * degreesOfFreedom(n, zeroMean)) };
  });
}

/**
 * The log likelihood ratio of the spreads in each orbit being alike, against their differing as any
 * in the table do. It is the mean over the strata, which share their units. Standardised, it is zero.
 */
export function spreadEvidence(
  spreads: readonly Spreads[],
  orbits: readonly (readonly number[])[],
): number {
  return Math.max(...TOLERANCES.map((tolerance) => logRatio(spreads, orbits, tolerance)));
}

function logDensity(square: number, variance: number): number {
  return -(Math.log(variance) + (TAILS + 1) * Math.log1p(square / (TAILS * variance))) / 2;
}

function logRatio(
  spreads: readonly Spreads[],
  orbits: readonly (readonly number[])[],
  tolerance: number,
): number {
  let total = 0;
  for (const { logs, variance, noise } of spreads) {
    const alike = noise + tolerance ** 2;
    const unrelated = Math.max(alike, Math.min(variance, WIDEST_SCATTER ** 2));
    for (const orbit of orbits.filter(({ length }) => length > 1)) {
      const mean = orbit.reduce((sum, x) => sum + logs[x], 0) / orbit.length;
      const share = 1 - 1 / orbit.length;
      for (const x of orbit) {
        const square = (logs[x] - mean) ** 2 / share;
        total += share * (logDensity(square, alike) - logDensity(square, unrelated));
      }
    }
  }
  return total / spreads.length;
}
