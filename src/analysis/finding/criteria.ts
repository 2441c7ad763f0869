import { totalRows, type Sample } from '../../core/model/sample';
import type { Assessment } from './assessor';

/** For each of the two tests. */
const REJECTED_BELOW = 0.01;
/** A departure that would matter, in units of correlation. */
export const MATTERS_FROM = 0.1;
/** One is slight if it is below half of that, or below this share of the correlations themselves. */
const SLIGHT_SHARE = 1 / 8;
/** For log variances: standard deviations that are a tenth from their mean. */
const VARIANCES_MATTER_FROM = 0.2;
/** With fewer rows the interval is not to be trusted. */
export const FEWEST_ROWS = 20;

export function departs({ departure }: Assessment): boolean {
  return departure !== null && departure.pValue < REJECTED_BELOW;
}

export function isLoose({ departure }: Assessment): boolean {
  return departure !== null && departure.estimate > MATTERS_FROM;
}

export function hasUnequalVariances({ variances }: Assessment): boolean {
  return variances !== null && variances.pValue < REJECTED_BELOW;
}

/** Whether, taken by itself, it fits up to scale: no departure shows, or only a slight one. */
export function fits(assessment: Assessment): boolean {
  const { departure } = assessment;
  if (!departure) return !hasUnequalVariances(assessment);
  if (!departs(assessment)) return true;
  return departure.upper <= Math.max(MATTERS_FROM / 2, SLIGHT_SHARE * departure.typical);
}

/** Whether the rows show that it is not exact. */
export function isRejected(assessment: Assessment): boolean {
  return departs(assessment) || hasUnequalVariances(assessment);
}

/** Whether the rows are enough to rule out a departure that would matter. */
export function isTight({ departure, variances }: Assessment, sample: Sample): boolean {
  if (totalRows(sample) < FEWEST_ROWS) return false;
  return departure
    ? departure.upper <= MATTERS_FROM
    : (variances?.upper ?? 0) <= VARIANCES_MATTER_FROM;
}
