import { tTail, whereTailIs } from './distributions';
import { sum } from '../summaries';

/** Student's t, each as likely beforehand. A heavier tail has no variance to speak of, and is put down to faults. */
const FREEDOMS = [3, 3.5, 4, 4.5, 5, 6, 7, 8, 10, 13, 20, 40];
/** The shares of the scores that may be faults, and must not pass for a heavy tail. Half of tables have none. */
const FAULT_SHARES = [0, 0, 0, 0, 0.0003, 0.002, 0.01, 0.04];
/** A fault's score passes x with the chance √(FAULTS_FROM / x): it may be of any size. */
const FAULTS_FROM = 6;
/** The scores are counted in bins. Rounding crowds those below 1, which say little about the tail. */
const EDGES = [0, 1, 1.4, 1.8, 2.3, 3, 3.8, 4.8, 6, 8, 11, 16, 25, 50, 200, Infinity];
/** The scores of partners are nearly one score. */
const SCORES_FOR_ONE = 2;
const SCALE = { least: 0.4, most: 10, steps: 14 };

/**
 * The score that any of `looked` clean values passes with the given chance, by Bonferroni's bound.
 * The sample is taken as Student's t with a few faults among it. The chance is averaged over the
 * degrees of freedom that the sample allows, so few rows raise the limit.
 */
export function chanceLimit(sample: readonly number[], looked: number, chance: number): number {
  const counts = EDGES.slice(1).map(() => 0);
  for (const score of sample)
    counts[EDGES.findLastIndex((edge, k) => score >= edge && k < counts.length)]++;
  const binned = (tail: (edge: number) => number): number[] => {
    const tails = EDGES.map(tail);
    return counts.map((_, k) => tails[k] - tails[k + 1]);
  };
  const ofFaults = binned((edge) => Math.min(1, Math.sqrt(FAULTS_FROM / edge)));
  const fits = FREEDOMS.map((freedom) => {
    const logLikelihood = (logScale: number): number => {
      const clean = binned((edge) => tTail(edge / Math.exp(logScale), freedom));
      const given = (share: number): number =>
        sum(
          counts.map(
            (count, k) => count * Math.log((1 - share) * clean[k] + share * ofFaults[k] + 1e-300),
          ),
        );
      return logSum(FAULT_SHARES.map((share) => given(share) / SCORES_FOR_ONE));
    };
    const logScale = peakOf(logLikelihood, Math.log(SCALE.least), Math.log(SCALE.most));
    return { freedom, scale: Math.exp(logScale), logLikelihood: logLikelihood(logScale) };
  });
  const total = logSum(fits.map(({ logLikelihood }) => logLikelihood));
  const tail = (score: number): number =>
    sum(
      fits.map(
        (fit) => Math.exp(fit.logLikelihood - total) * tTail(score / fit.scale, fit.freedom),
      ),
    );
  return whereTailIs(tail, chance / Math.max(1, looked));
}

function logSum(logarithms: readonly number[]): number {
  const largest = Math.max(...logarithms);
  return largest + Math.log(sum(logarithms.map((own) => Math.exp(own - largest))));
}

/** By halving the range in which the slope changes sign. */
function peakOf(value: (x: number) => number, low: number, high: number): number {
  for (let step = 0; step < SCALE.steps; step++) {
    const middle = (low + high) / 2;
    if (value(middle + 1e-5) > value(middle)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
