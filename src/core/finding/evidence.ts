import { explainedByClasses } from '../symmetry/colouring';
import type { Symmetry } from '../symmetry/symmetry';
import { logMirrorCount, logPatternCount } from './pattern-count';
import type { Profile, Spread } from './profile';

/** With fewer rows, correlations that differ by much can pass for equal. */
const ROWS_TO_TELL = 100;

/** How far numbers that should be equal are from it. */
export interface Misfit {
  readonly squares: number;
  readonly constraints: number;
}

/** A symmetry, with what the data say of it. */
export interface Weighed {
  readonly symmetry: Symmetry;
  readonly correlations: Misfit;
  readonly variances: Misfit;
  /** The log likelihood ratio against no symmetry. */
  readonly gain: number;
  /** The same, less the log of the number of patterns of its shape. */
  readonly evidence: number;
}

export function weigh(profile: Profile, symmetry: Symmetry): Weighed {
  const { size, layers } = profile;
  const { orbits, colouring } = symmetry;
  let explained = 0;
  let explainedVariances = 0;
  for (const { data } of layers) {
    explained += explainedByClasses(data, colouring);
    for (const orbit of orbits)
      explainedVariances +=
        orbit.reduce((sum, i) => sum + data[i * size + i], 0) ** 2 / orbit.length;
  }
  const correlations = {
    squares: Math.max(0, profile.correlations.total - explained),
    constraints: layers.length * ((size * (size - 1)) / 2 - (colouring.count - orbits.length)),
  };
  const variances = {
    squares: Math.max(0, profile.variances.total - explainedVariances),
    constraints: layers.length * (size - orbits.length),
  };
  const { noise } = profile.correlations;
  const fromVariances = logLikelihoodRatio(profile.variances, variances);
  const isExact =
    profile.variances.noise <= 2 / ROWS_TO_TELL &&
    correlations.squares <=
      noise * (correlations.constraints + 3 * Math.sqrt(2 * correlations.constraints));
  // Variances bunch by their units. Unless many rows show the correlations to hold exactly, only their order counts.
  const gain =
    logLikelihoodRatio(profile.correlations, correlations) +
    (isExact
      ? fromVariances
      : Math.min(fromVariances, gainFromRanks(profile, orbits, variances.constraints)));
  return { symmetry, correlations, variances, gain, evidence: gain - logPatternCount(symmetry) };
}

function gainFromRanks(
  { ranks, variances }: Profile,
  orbits: number[][],
  constraints: number,
): number {
  let [total, explained] = [0, 0];
  for (const own of ranks) {
    for (const rank of own) total += rank ** 2;
    for (const orbit of orbits)
      explained += orbit.reduce((sum, i) => sum + own[i], 0) ** 2 / orbit.length;
  }
  // Two ranks in a row have a variance of a half.
  return logLikelihoodRatio(
    { total, freedom: variances.freedom, noise: 0.5 },
    { squares: total - explained, constraints },
  );
}

/** The variance within the classes, which is not taken to be below the noise. */
export function withinVariance({ noise }: Spread, { squares, constraints }: Misfit): number {
  return Math.max(noise, squares / Math.max(1, constraints));
}

/** Of two variances, a small one within the classes and a large one between them, against one for all. */
function logLikelihoodRatio(
  { total, freedom, noise }: Spread,
  { squares, constraints }: Misfit,
): number {
  const between = logLikelihood(total - squares, freedom - constraints, noise);
  const ratio =
    logLikelihood(squares, constraints, noise) + between - logLikelihood(total, freedom, noise);
  // Classes whose members differ more than strangers do are no sign of symmetry.
  const isTighter = squares <= constraints * Math.max(total / freedom, noise);
  return isTighter ? ratio : 0;
}

/** Of Gaussian numbers with this sum of squares, at the best variance that is not below the floor. */
function logLikelihood(squares: number, freedom: number, floor: number): number {
  if (freedom <= 0) return 0;
  const variance = Math.max(squares / freedom, floor);
  return -(freedom * Math.log(variance) + squares / variance) / 2;
}

/** The evidence that a mirror of all the variables would have, if it held exactly. */
export function evidenceWithinReach({ size, layers, correlations, variances }: Profile): number {
  const pairs = size >> 1;
  const ideal = (spread: Spread, perLayer: number): number => {
    const constraints = layers.length * perLayer;
    return logLikelihoodRatio(spread, { constraints, squares: constraints * spread.noise });
  };
  return (
    ideal(correlations, pairs * (size - pairs - 1)) + ideal(variances, pairs) - logMirrorCount(size)
  );
}
