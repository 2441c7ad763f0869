import { explainedByClasses } from '../symmetry/colouring';
import type { Symmetry } from '../symmetry/symmetry';
import type { Profile } from './profile';

/** Theory's figure for the noise runs low where a few factors explain much, or the tails are heavy. */
const NOISE_RUNS_LOW = 1.25;

/** A real symmetry that holds as well as any does still leaves this share of the entries' variance. */
export const EXPECTED_MISFIT = 0.02;

/** Below this share, a smaller misfit no longer tells a real symmetry from a part of it. */
const SLIGHT_MISFIT = 0.04;

/** How far the entries that should be equal are from it. */
export interface Misfit {
  readonly squares: number;
  readonly constraints: number;
}

export function misfitOf(
  { layers, squares, entries }: Profile,
  { orbits, colouring }: Symmetry,
): Misfit {
  const explained = layers.reduce((sum, { data }) => sum + explainedByClasses(data, colouring), 0);
  return {
    squares: Math.max(0, squares - explained),
    constraints: entries - layers.length * (colouring.count - orbits.length),
  };
}

/** The variance within the classes, which is not taken to be below the noise. */
export function withinVariance({ noise }: Profile, { squares, constraints }: Misfit): number {
  return Math.max(noise, squares / Math.max(1, constraints));
}

/** The variance within the classes that a good symmetry would leave. */
export function expectedVariance({ noise, variance }: Profile): number {
  return Math.max(noise, EXPECTED_MISFIT * variance);
}

/** The log of how many times the entries' variance exceeds the misfit, up to a limit. A random pairing has 0. */
export function closenessOf({ noise, variance }: Profile, misfit: Misfit): number {
  const count = Math.max(1, misfit.constraints);
  // A few constraints can fit closely by luck, so the misfit is taken to be at least its standard error.
  const within = Math.max(misfit.squares / count, noise * Math.sqrt(2 / count));
  return -Math.log(Math.max(SLIGHT_MISFIT, within / variance));
}

/** Whether sampling alone could leave these squares, to within three standard errors. */
export function isWithinNoise({ noise }: Profile, { squares, constraints }: Misfit): boolean {
  return squares <= noise * (NOISE_RUNS_LOW * constraints + 3 * Math.sqrt(2 * constraints));
}

/**
 * The log likelihood ratio of two variances, a small one within the classes and a large one between
 * them, against one for all. It takes the entries as independent.
 */
export function entrywiseGain(profile: Profile, { squares, constraints }: Misfit): number {
  const { variance, entries, layers, noise } = profile;
  const total = variance * entries;
  const freedom = entries - layers.length;
  // Classes whose members differ more than others do are no sign of symmetry.
  if (squares * freedom > constraints * total) return 0;
  const logLikelihood = (sum: number, count: number): number => {
    const own = Math.max(sum / count, noise);
    return count > 0 ? -(count * Math.log(own) + sum / own) / 2 : 0;
  };
  const between = freedom > constraints ? total - squares : 0;
  return (
    logLikelihood(squares, constraints) +
    logLikelihood(between, freedom - constraints) -
    logLikelihood(squares + between, freedom)
  );
}
