import { Cholesky } from '../matrix/cholesky';
import { correlation } from '../matrix/correlation';
import { diagonal, dot, scaled, type SquareMatrix } from '../matrix/square-matrix';
import type { Sample, Stratum } from '../model/sample';
import type { Batch } from '../model/batches';
import { Random } from '../random';

/** Fewer than this say too little about the noise. */
const FEWEST_BATCHES = 6;
const SIMULATED_BATCHES = 30;
/** More rows say more exactly how large the noise is, but each costs p². */
const simulatedRows = (size: number): number =>
  Math.max(8, Math.min(200, Math.round(4e5 / size ** 2)));
/** Of a stratum's batches together. Past this, neighbours are merged to save time and memory. */
const MOST_ENTRIES = 7e6;

/** What each batch of one stratum says of its correlations and variances. */
export interface Fluctuations {
  /** The stratum's share of all rows. */
  readonly share: number;
  /** Each batch's share of the stratum. */
  readonly weights: readonly number[];
  /**
   * A lower triangle for each batch, row by row: correlations, and on the diagonal log variances.
   * Their weighted mean is the stratum's own.
   */
  readonly estimates: readonly Float32Array[];
  /** They were drawn from a Gaussian with the stratum's covariance, for want of rows. */
  readonly isSimulated: boolean;
}

export function fluctuationsOf(sample: Sample, batches?: readonly Batch[][]): Fluctuations[] {
  const total = sample.strata.reduce((sum, { n }) => sum + n, 0);
  return sample.strata.map((stratum, g) => {
    const own = batches?.[g] ?? [];
    const isSimulated = own.length < FEWEST_BATCHES;
    const parts = isSimulated ? simulate(stratum) : thin(own);
    const rows = parts.reduce((sum, { n }) => sum + n, 0);
    const correlations = correlation(stratum.covariance);
    return {
      share: stratum.n / total,
      weights: parts.map(({ n }) => n / rows),
      estimates: pseudoValues(
        parts,
        correlations,
        logVariances(stratum.covariance),
        isSimulated ? Math.sqrt(rows / stratum.n) : 1,
      ),
      isSimulated,
    };
  });
}

/** A constant variable is given a variance far below the rest, so that it has a logarithm. */
export function logVariances(covariance: SquareMatrix): number[] {
  const variances = diagonal(covariance);
  const least = Math.min(...variances.filter((variance) => variance > 0)) / 100;
  return variances.map((variance) => Math.log(Math.max(variance, least)));
}

/**
 * Tukey's pseudo-values: how far the estimates move when a batch is left out. To first order that
 * is the influence function, which alone would understate what outliers do.
 */
function pseudoValues(
  batches: readonly Batch[],
  { size, data }: SquareMatrix,
  logs: readonly number[],
  scale: number,
): Float32Array[] {
  const rows = batches.reduce((sum, { n }) => sum + n, 0);
  const totals = new Float64Array(batches[0].products.length);
  for (const { products } of batches)
    for (let k = 0; k < totals.length; k++) totals[k] += products[k];
  const scalesOf = (less: (k: number) => number): number[] =>
    logs.map((_, i) => {
      const k = (i * (i + 3)) / 2;
      // A variable may be constant, or vary in one batch alone.
      return Math.max(totals[k] - less(k), totals[k] / 100, 1e-30) ** -0.5;
    });
  const whole = scalesOf(() => 0);
  const mean = new Float64Array(totals.length);
  const shifts = batches.map(({ n, products }) => {
    const scales = scalesOf((k) => products[k]);
    const leverage = (rows - n) / n;
    const shift = new Float32Array(totals.length);
    for (let i = 0, k = 0; i < size; i++, k++) {
      for (let j = 0; j < i; j++, k++)
        shift[k] =
          leverage *
          (totals[k] * whole[i] * whole[j] - (totals[k] - products[k]) * scales[i] * scales[j]);
      shift[k] = leverage * Math.log(((scales[i] / whole[i]) ** 2 * (rows - n)) / rows);
    }
    for (let k = 0; k < mean.length; k++) mean[k] += (n / rows) * shift[k];
    return shift;
  });
  const typicalLog = logs.reduce((sum, value) => sum + value) / size;
  for (const shift of shifts) {
    for (let i = 0, k = 0; i < size; i++) {
      for (let j = 0; j <= i; j++, k++)
        shift[k] =
          (j === i ? logs[i] - typicalLog : data[i * size + j]) + scale * (shift[k] - mean[k]);
    }
  }
  return shifts;
}

function thin(batches: readonly Batch[]): readonly Batch[] {
  if (batches.length * batches[0].products.length <= MOST_ENTRIES) return batches;
  if (batches.length < 2 * FEWEST_BATCHES) return batches;
  return batches.flatMap((first, a) => {
    if (a % 2 === 1) return [];
    const second = batches.at(a + 1);
    return second
      ? {
          n: first.n + second.n,
          products: first.products.map((sum, k) => sum + second.products[k]),
        }
      : first;
  });
}

function simulate({ covariance }: Stratum): Batch[] {
  const { size } = covariance;
  const entries = (size * (size + 1)) / 2;
  const n = simulatedRows(size);
  const correlations = correlation(covariance);
  // One seed for all tables would give them all the same error.
  const random = new Random(Math.round(1e6 * correlations.data[1]));
  let factor: Cholesky | undefined;
  for (let ridge = 1e-9; !factor; ridge *= 100)
    factor = Cholesky.of(scaled(correlations, 1, ridge));
  const { data: lower } = factor.lower;
  return Array.from(
    { length: Math.min(SIMULATED_BATCHES, Math.floor(MOST_ENTRIES / entries)) },
    () => {
      const products = new Float32Array(entries);
      for (let row = 0; row < n; row++) {
        const normals = new Float64Array(size).map(() => random.normal());
        const z = normals.map((_, i) => dot(lower, i * size, normals, 0, i + 1));
        for (let i = 0, k = 0; i < size; i++)
          for (let j = 0; j <= i; j++) products[k++] += z[i] * z[j];
      }
      return { n, products };
    },
  );
}
