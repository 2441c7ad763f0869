// What the figures of a symmetry must show for each word of its verdict.
import type { Assessment } from './assessor';

/** For each of the two tests. */
const REJECTED_BELOW = 0.01;
/** A departure is small if even its upper limit is below this share of a random pairing's. */
const SMALL_SHARE = 2 / 3;
/** In units of correlation: Cohen's small effect. */
const LOOSE_FROM = 0.1;
/** For log variances: standard deviations that are a tenth from their mean. */
const VARIANCES_MATTER_FROM = 0.2;
/** Standard deviations in this ratio are on different scales, and not just a little apart. */
const OTHER_SCALE_FROM = 1.25;
/** With fewer rows neither the interval nor the evidence is to be trusted. */
export const FEWEST_ROWS = 20;

export function departs({ departure }: Assessment): boolean {
  return departure !== null && departure.pValue < REJECTED_BELOW;
}

export function isLoose({ departure }: Assessment): boolean {
  return departure !== null && departure.estimate > LOOSE_FROM;
}

export function hasUnequalVariances({ variances }: Assessment): boolean {
  return variances !== null && variances.pValue < REJECTED_BELOW;
}

export function differsInScale(assessment: Assessment): boolean {
  return hasUnequalVariances(assessment) && (assessment.variances?.ratio ?? 1) >= OTHER_SCALE_FROM;
}

/** Whether the rows show that it is not exact. */
export function isRejected(assessment: Assessment): boolean {
  return departs(assessment) || hasUnequalVariances(assessment);
}

/** Whether the rows rule out any departure but a small one. */
export function isTight({ departure, variances, shape, orbits }: Assessment): boolean {
  if (!departure) return (variances?.upper ?? 0) <= VARIANCES_MATTER_FROM;
  const { upper, random, byVariable } = departure;
  // Where all are exchangeable a random pairing is as good, and no yardstick. A part must be the closer for it.
  const isWhole = shape.kind === 'exchangeable' && orbits[0].length === byVariable.length;
  return (
    upper <= SMALL_SHARE * random ||
    ((isWhole || random <= upper) && upper <= (isWhole ? LOOSE_FROM : LOOSE_FROM / 2))
  );
}
