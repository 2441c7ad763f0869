import {
  diagonal,
  meanDiagonal,
  offDiagonalMoments,
  type SquareMatrix,
} from '../matrix/square-matrix';
import { withScratchKernel } from './memories';

/** Variables are bytes in the beam. */
export const MOST_THREADED = 256;
/** Bounds the beam's memory at about 45 MB. */
export const WIDEST_BEAM = 1e6;
/** The delta method's figure for the noise runs low in small samples. */
const NOISE_MARGIN = 1.2;
const LEAST_RELIABILITY = 0.35;
const MOST_RELIABILITY = 0.98;

export interface Threading {
  /** The rings, end to end; empty if the search was stopped. */
  order: number[];
  /** The log likelihood ratio of each beginning of the order, against no symmetry. */
  evidence: number[];
  /** In the units of `IncrementalScorer.work`. */
  work: number;
}

/** Threads as many rings of one length as fit. See assembly/ring-threader.ts. */
export function threadRings(
  { matrix, noiseVariance }: { matrix: SquareMatrix; noiseVariance: number },
  { length, width, seed }: { length: number; width: number; seed: number },
  shouldStop: () => boolean,
): Threading {
  const { size, data } = matrix;
  const { mean, variance } = offDiagonalMoments(matrix);
  const ownMean = meanDiagonal(matrix);
  const own = diagonal(matrix).map((entry) => entry - ownMean);
  const ownVariance = own.reduce((sum, entry) => sum + entry ** 2, 0) / size;
  const noise = NOISE_MARGIN * noiseVariance;
  const reliability = (share: number, least: number): number =>
    share > least ? Math.min(share, MOST_RELIABILITY) : least;
  return withScratchKernel((instance) => {
    const kernel = instance.exports;
    const threader = kernel.createThreader(
      size,
      width,
      reliability(1 - noise / variance, LEAST_RELIABILITY),
      // A diagonal entry has twice the noise of the others, and on a single ring nothing else.
      reliability(1 - (2 * noise) / ownVariance, 0),
    );
    const stride = kernel.threaderStride(threader);
    const entries = instance.floats(kernel.threaderEntries(threader), size * stride);
    for (let x = 0; x < size; x++) {
      for (let y = 0; y < size; y++)
        entries[x * stride + y] = (data[x * size + y] - mean) / Math.sqrt(variance) || 0;
    }
    instance
      .floats(kernel.threaderDiagonal(threader), size)
      .set(own.map((entry) => entry / Math.sqrt(ownVariance) || 0));
    instance.shouldStop = shouldStop;
    const placed = kernel.thread(threader, length, width, seed);
    return {
      order: [...instance.ints(kernel.threaderOrder(threader), placed)],
      evidence: [...instance.floats(kernel.threaderEvidence(threader), placed)],
      work: kernel.threaderWork(threader),
    };
  });
}
