import { logVariances } from '../departure/fluctuations';
import { logCovariance } from '../matching/log-covariance';
import { correlation, scaleVariables } from '../matrix/correlation';
import { agreeingSigns, leadingAxis, lookAlikeSigns } from '../matrix/orientation';
import { dot, offDiagonalMoments, scaled, type SquareMatrix } from '../matrix/square-matrix';
import { degreesOfFreedom, pooledCovariance, type Sample } from '../model/sample';
import type { Signs } from '../permutation/signed';
import { spreadsOf, type Spreads } from './spreads';

/** Of log variances: past this, one variable is no more unlike the others for being further away. */
const WIDEST_GAP = 1;

/** A sample as the search sees it: free of the variables' scales, and with evenly spread noise. */
export interface Profile {
  readonly size: number;
  /** For each stratum, log R off the diagonal, and on it the log variances about their mean, with wide gaps closed. */
  readonly layers: readonly SquareMatrix[];
  /** Of the entries below the diagonal: their sum of squares, and how many they are. */
  readonly squares: number;
  readonly entries: number;
  /** Their variance about their mean, with the variables turned to agree. It is not below `noise`. */
  readonly variance: number;
  /** The variance that sampling alone gives each. */
  readonly noise: number;
  /** For each stratum, the coefficient of variation of the loadings' sizes on the leading axis. */
  readonly unevenness: readonly number[];
  /** They turn each variable to agree with its look-alikes. */
  readonly signs: Signs;
  readonly spreads: readonly Spreads[];
}

/** Undefined if stopped. */
export function profileOf(sample: Sample, shouldStop: () => boolean): Profile | undefined {
  const size = sample.variables.length;
  const pairs = (size * (size - 1)) / 2;
  const count = sample.strata.length;
  const freedoms = sample.strata.map(({ n }) => degreesOfFreedom(n, sample.zeroMean));
  const meanFreedom = freedoms.reduce((sum, nu) => sum + nu) / count;
  let [squares, variance, noise] = [0, 0, 0];
  const layers: SquareMatrix[] = [];
  const unevenness: number[] = [];
  for (const [g, { covariance }] of sample.strata.entries()) {
    const correlations = correlation(covariance);
    const loadings = leadingAxis(correlations).map(Math.abs);
    const sum = loadings.reduce((total, loading) => total + loading);
    unevenness.push(
      Math.sqrt(Math.max(0, 1 - sum ** 2 / (size * dot(loadings, 0, loadings, 0, size)))) || 0,
    );
    const logarithm = logCovariance(correlations, freedoms[g], shouldStop);
    if (!logarithm) return undefined;
    const { matrix } = logarithm;
    // Shares of a whole are all correlated negatively, and agree in that.
    const [moments] = [1, -1]
      .map((sign) => agreeingSigns(scaled(matrix, sign)))
      .map((signs) => offDiagonalMoments(scaleVariables(matrix, [...signs])))
      .sort((a, b) => a.variance - b.variance);
    // So weighted, every stratum has the same noise.
    const weight = freedoms[g] / meanFreedom;
    const data = matrix.data.map((entry) => entry * Math.sqrt(weight));
    const logs = withGapsClosed(logVariances(covariance));
    const meanLog = logs.reduce((sum, entry) => sum + entry) / size;
    logs.forEach((entry, i) => (data[i * size + i] = (entry - meanLog) * Math.sqrt(weight)));
    squares += weight * pairs * (moments.variance + moments.mean ** 2);
    variance += (weight * moments.variance) / count;
    noise += (weight * logarithm.noiseVariance) / count;
    layers.push({ size, data });
  }
  return {
    size,
    layers,
    squares,
    entries: count * pairs,
    variance: Math.max(variance, noise),
    noise,
    unevenness,
    signs: lookAlikeSigns(correlation(pooledCovariance(sample))),
    spreads: spreadsOf(sample),
  };
}

/** Otherwise one column in other units would outweigh all its correlations, and hide a pattern from the search. */
function withGapsClosed(logs: readonly number[]): number[] {
  const order = [...logs.keys()].sort((a, b) => logs[a] - logs[b]);
  const closed = logs.map(() => 0);
  order.slice(1).forEach((x, k) => {
    closed[x] = closed[order[k]] + Math.min(WIDEST_GAP, logs[x] - logs[order[k]]);
  });
  return closed;
}
