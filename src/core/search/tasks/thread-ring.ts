import { offDiagonalMoments } from '../../matrix/square-matrix';
import type { Random } from '../../random';
import type { LogCovariance } from './log-covariance';

/** By this depth the right order has pulled ahead, if it ever will, and the beam can narrow. */
const DECISIVE_DEPTH = 14;
/** Bounds the beam's memory at about 60 MB. */
const MOST_ENTRIES = 4e6;
const NARROWING = 32;
const ORDERS_RETURNED = 3;

interface Beam {
  count: number;
  /** `size` places for each partial order. */
  orders: Uint16Array;
  /** For each partial order, the sum of its entries at each lag. */
  lagSums: Float32Array;
  scores: Float32Array;
}

/** The beam width that so much work pays for. */
export function affordableWidth(size: number, work: number): number {
  return Math.min(
    Math.floor(MOST_ENTRIES / size),
    Math.floor(work / (3 * size * (DECISIVE_DEPTH ** 2 + size ** 2 / NARROWING))),
  );
}

/**
 * Orders variables round one ring, by beam search. In the right order the matrix is constant along
 * each lag, so every variable placed predicts the entries of the next. Pooling a whole lag halves
 * the noise that pairwise matching faces, which finds rings that matching misses.
 */
export function threadRing(
  graph: LogCovariance,
  width: number,
  random: Random,
  shouldStop: () => boolean,
): number[][] {
  const { size } = graph.matrix;
  const { entries, signal, noise } = centre(graph);
  const lagOf = (distance: number): number => Math.min(distance, size - distance);
  const lagCounts = new Int32Array(size);
  const createBeam = (): Beam => ({
    count: 0,
    orders: new Uint16Array(width * size),
    lagSums: new Float32Array(width * size),
    scores: new Float32Array(width),
  });
  let beam = createBeam();
  let next = createBeam();
  for (const first of random.shuffledIndices(size).subarray(0, Math.min(width, size >> 1))) {
    beam.orders[beam.count++ * size] = first;
  }
  const gains = new Float32Array(width * size);

  for (let depth = 1; depth < size; depth++) {
    if (shouldStop()) return [];
    for (let b = 0; b < beam.count; b++) {
      const at = b * size;
      gains.fill(beam.scores[b], at, at + size);
      for (let k = 0; k < depth; k++) {
        // The log ratio of an entry's predictive density, given its lag so far, to its marginal one.
        const lag = lagOf(depth - k);
        const shrinkage = signal / (noise + lagCounts[lag] * signal);
        const mean = beam.lagSums[at + lag] * shrinkage;
        const precision = 1 / (noise * (1 + shrinkage));
        const quadratic = 1 / (signal + noise) - precision;
        const linear = 2 * precision * mean;
        const constant = -precision * mean * mean;
        const row = beam.orders[at + k] * size;
        for (let y = 0; y < size; y++) {
          const entry = entries[row + y];
          gains[at + y] += (quadratic * entry + linear) * entry + constant;
        }
      }
      for (let k = 0; k < depth; k++) gains[at + beam.orders[at + k]] = -Infinity;
    }
    const kept = depth < DECISIVE_DEPTH ? width : Math.ceil(width / NARROWING);
    next.count = 0;
    for (const index of indicesOfLargest(gains.subarray(0, beam.count * size), kept)) {
      const y = index % size;
      const from = index - y;
      const to = next.count * size;
      for (let lag = size >> 1; lag > 0; lag--) next.lagSums[to + lag] = beam.lagSums[from + lag];
      for (let k = 0; k < depth; k++) {
        const placed = (next.orders[to + k] = beam.orders[from + k]);
        next.lagSums[to + lagOf(depth - k)] += entries[placed * size + y];
      }
      next.orders[to + depth] = y;
      next.scores[next.count++] = gains[index];
    }
    for (let k = 0; k < depth; k++) lagCounts[lagOf(depth - k)]++;
    [beam, next] = [next, beam];
  }
  return indicesOfLargest(beam.scores.subarray(0, beam.count), ORDERS_RETURNED).map((b) => [
    ...beam.orders.subarray(b * size, (b + 1) * size),
  ]);
}

/** The off-diagonal entries about their mean, in units of their noise, and the variance of the rest. */
function centre({ matrix, noiseVariance }: LogCovariance): {
  entries: Float32Array;
  signal: number;
  noise: number;
} {
  const { mean, variance } = offDiagonalMoments(matrix);
  // The delta method's figure runs low in small samples.
  const noise = 1.2;
  return {
    entries: Float32Array.from(matrix.data, (entry) => (entry - mean) / Math.sqrt(noiseVariance)),
    signal: Math.max(variance / noiseVariance - noise, 0.3),
    noise,
  };
}

/** At most `count` indices of finite values: the largest, found from a sample's quantile first. */
function indicesOfLargest(values: Float32Array, count: number): number[] {
  const stride = Math.max(1, Math.floor(count / 100)) | 1;
  const sample = new Float32Array(Math.ceil(values.length / stride))
    .map((_, k) => values[k * stride])
    .sort();
  const rough = sample.at(-Math.ceil((1.5 * count) / stride)) ?? -Infinity;
  const indices: number[] = [];
  for (let k = 0; k < values.length; k++)
    if (values[k] >= rough && values[k] > -Infinity) indices.push(k);
  if (indices.length <= count) return indices;
  const cutoff = Float32Array.from(indices.map((k) => values[k])).sort()[indices.length - count];
  return indices.filter((k) => values[k] >= cutoff).slice(0, count);
}
