import digamma from '@stdlib/math-base-special-digamma';
import gammainc from '@stdlib/math-base-special-gammainc';
import trigamma from '@stdlib/math-base-special-trigamma';
import type { BlockForm } from '../symmetry/decomposition';
import { degreesOfFreedom, type Sample } from './sample';

/** From here on χ² is as good as exact, while the moments would be lost to rounding. */
const ASYMPTOTIC_ROWS = 1e7;

/**
 * Wilks's test: twice the gain in log-likelihood against χ². The upper tail is computed directly,
 * since 1 − cdf is 0 below 1e-16.
 */
export function chiSquaredPValue(gain: number, constraints: number): number {
  return gammainc(Math.max(0, gain), constraints / 2, true, true);
}

/**
 * The same gain against the gamma law with its exact mean and variance under the symmetry. Wilks's
 * test rejects true symmetries unless n is many times p; this one keeps its level.
 */
export function correctedPValue(
  gain: number,
  constraints: number,
  sample: Sample,
  forms: readonly BlockForm[],
): number {
  let mean = 0;
  let variance = 0;
  for (const { n } of sample.strata) {
    const nu = degreesOfFreedom(n, sample.zeroMean);
    if (nu > ASYMPTOTIC_ROWS) return chiSquaredPValue(gain, constraints);
    const restricted = logDeterminantMoments(forms, nu);
    const full = logDeterminantMoments(
      [{ rank: sample.variables.length, field: 1, multiplicity: 1, count: 1 }],
      nu,
    );
    // The gain is independent of π(S), by Basu's theorem, so its cumulants are differences.
    mean += (nu / 2) * (restricted.mean - full.mean);
    variance += (nu / 2) ** 2 * (full.variance - restricted.variance);
  }
  return gammainc((Math.max(0, gain) * mean) / variance, mean ** 2 / variance, true, true);
}

/** Of log det π(S) − log det Σ. Each block is a Wishart matrix, its determinant a product of gammas. */
function logDeterminantMoments(
  forms: readonly BlockForm[],
  nu: number,
): { mean: number; variance: number } {
  let mean = 0;
  let variance = 0;
  for (const { rank, field, multiplicity: k, count } of forms) {
    for (let j = 0; j < rank; j++) {
      const shape = (k * nu - j * field) / 2;
      mean += count * k * (digamma(shape) - Math.log((k * nu) / 2));
      variance += count * k * k * trigamma(shape);
    }
  }
  return { mean, variance };
}
