import { logVariances } from '../departure/fluctuations';
import { correlation } from '../matrix/correlation';
import { diagonal, offDiagonalMoments, type SquareMatrix } from '../matrix/square-matrix';
import { degreesOfFreedom, type Sample } from '../model/sample';
import { logCovariance } from '../matching/log-covariance';

/** Numbers of one kind, which a symmetry sorts into classes. */
export interface Spread {
  /** Their sum of squares about the mean, and its degrees of freedom. */
  readonly total: number;
  readonly freedom: number;
  /** The variance that sampling alone gives each. */
  readonly noise: number;
}

/** A sample as the finding sees it: free of the variables' scales, and with evenly spread noise. */
export interface Profile {
  readonly size: number;
  /** For each stratum, log R off the diagonal and the log variances on it, each about its mean. */
  readonly layers: readonly SquareMatrix[];
  readonly correlations: Spread;
  readonly variances: Spread;
  /** For each stratum, the variances' ranks about their mean. */
  readonly ranks: readonly (readonly number[])[];
}

/** Undefined if stopped. */
export function profileOf(sample: Sample, shouldStop: () => boolean): Profile | undefined {
  const size = sample.variables.length;
  const pairs = (size * (size - 1)) / 2;
  const count = sample.strata.length;
  const freedoms = sample.strata.map(({ n }) => degreesOfFreedom(n, sample.zeroMean));
  const meanFreedom = freedoms.reduce((sum, nu) => sum + nu) / count;
  const correlations = {
    total: 0,
    freedom: count * (pairs - 1),
    noise: 0,
  };
  const variances = {
    total: 0,
    freedom: count * (size - 1),
    noise: 2 / meanFreedom,
  };
  const layers: SquareMatrix[] = [];
  for (const [g, { covariance }] of sample.strata.entries()) {
    const logarithm = logCovariance(correlation(covariance), freedoms[g], shouldStop);
    if (!logarithm) return undefined;
    const { mean, variance } = offDiagonalMoments(logarithm.matrix);
    // So weighted, every stratum has the same noise.
    const weight = freedoms[g] / meanFreedom;
    const data = logarithm.matrix.data.map((entry) => (entry - mean) * Math.sqrt(weight));
    const logs = logVariances(covariance);
    const meanLog = logs.reduce((sum, entry) => sum + entry) / size;
    logs.forEach((entry, i) => {
      data[i * size + i] = (entry - meanLog) * Math.sqrt(weight);
      variances.total += data[i * size + i] ** 2;
    });
    correlations.total += weight * pairs * variance;
    correlations.noise += (weight * logarithm.noiseVariance) / count;
    layers.push({ size, data });
  }
  return { size, layers, correlations, variances, ranks: layers.map(ranksOf) };
}

function ranksOf(layer: SquareMatrix): number[] {
  const logs = diagonal(layer);
  const sorted = logs.toSorted((a, b) => a - b);
  return logs.map(
    (value) => (sorted.indexOf(value) + sorted.lastIndexOf(value) - (layer.size - 1)) / 2,
  );
}

/** The variance among numbers that have nothing to do with each other. */
export function strangerVariance({ total, freedom, noise }: Spread): number {
  return Math.max(noise, total / Math.max(1, freedom));
}
