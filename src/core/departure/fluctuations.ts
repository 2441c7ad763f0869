import { Cholesky } from '../matrix/cholesky';
import { correlation } from '../matrix/correlation';
import { diagonal, dot, scaled, type SquareMatrix } from '../matrix/square-matrix';
import type { Sample, Stratum } from '../model/sample';
import type { Stretch } from '../model/stretches';
import { Random } from '../random';

/** Fewer than this say too little about the noise. */
const FEWEST_STRETCHES = 6;
const SIMULATED_STRETCHES = 30;
const ROWS_IN_A_SIMULATED_STRETCH = 8;
/** Of a stratum's stretches together. Past this, neighbours are merged to save time and memory. */
const MOST_ENTRIES = 7e6;

/** What each stretch of one stratum says of its correlations and variances, to first order. */
export interface Fluctuations {
  /** The stratum's share of all rows. */
  readonly share: number;
  /** Each stretch's share of the stratum. */
  readonly weights: readonly number[];
  /**
   * A lower triangle for each stretch, row by row: correlations, and on the diagonal log variances.
   * Their weighted mean is the stratum's own.
   */
  readonly estimates: readonly Float32Array[];
  /** They were drawn from a Gaussian with the stratum's covariance, for want of rows. */
  readonly isSimulated: boolean;
}

export function fluctuationsOf(sample: Sample, stretches?: readonly Stretch[][]): Fluctuations[] {
  const total = sample.strata.reduce((sum, { n }) => sum + n, 0);
  return sample.strata.map((stratum, g) => {
    const own = stretches?.[g] ?? [];
    const isSimulated = own.length < FEWEST_STRETCHES;
    const parts = isSimulated ? simulate(stratum, new Random(g)) : thin(own);
    const rows = parts.reduce((sum, { n }) => sum + n, 0);
    const correlations = correlation(stratum.covariance);
    return {
      share: stratum.n / total,
      weights: parts.map(({ n }) => n / rows),
      estimates: linearise(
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

/** A correlation's influence function is zᵢzⱼ − ρ(zᵢ² + zⱼ²)/2, and a log variance's is z² − 1. */
function linearise(
  stretches: readonly Stretch[],
  { size, data }: SquareMatrix,
  logs: readonly number[],
  scale: number,
): Float32Array[] {
  const rows = stretches.reduce((sum, { n }) => sum + n, 0);
  const mean = new Float64Array(stretches[0].products.length);
  const influences = stretches.map(({ n, products }) => {
    const squares = logs.map((_, i) => products[(i * (i + 3)) / 2]);
    const influence = new Float32Array(products.length);
    for (let i = 0, k = 0; i < size; i++) {
      for (let j = 0; j <= i; j++, k++) {
        const sum =
          j === i ? squares[i] : products[k] - (data[i * size + j] * (squares[i] + squares[j])) / 2;
        influence[k] = sum / n;
        mean[k] += sum / rows;
      }
    }
    return influence;
  });
  const typicalLog = logs.reduce((sum, value) => sum + value) / size;
  for (const influence of influences) {
    for (let i = 0, k = 0; i < size; i++) {
      for (let j = 0; j <= i; j++, k++)
        influence[k] =
          (j === i ? logs[i] - typicalLog : data[i * size + j]) + scale * (influence[k] - mean[k]);
    }
  }
  return influences;
}

function thin(stretches: readonly Stretch[]): readonly Stretch[] {
  if (stretches.length * stretches[0].products.length <= MOST_ENTRIES) return stretches;
  if (stretches.length < 2 * FEWEST_STRETCHES) return stretches;
  return stretches.flatMap((first, a) => {
    if (a % 2 === 1) return [];
    const second = stretches.at(a + 1);
    return second
      ? {
          n: first.n + second.n,
          products: first.products.map((sum, k) => sum + second.products[k]),
        }
      : first;
  });
}

function simulate({ covariance }: Stratum, random: Random): Stretch[] {
  const { size } = covariance;
  const entries = (size * (size + 1)) / 2;
  const correlations = correlation(covariance);
  let factor: Cholesky | undefined;
  for (let ridge = 1e-9; !factor; ridge *= 100)
    factor = Cholesky.of(scaled(correlations, 1, ridge));
  const { data: lower } = factor.lower;
  return Array.from(
    { length: Math.min(SIMULATED_STRETCHES, Math.floor(MOST_ENTRIES / entries)) },
    () => {
      const products = new Float32Array(entries);
      for (let row = 0; row < ROWS_IN_A_SIMULATED_STRETCH; row++) {
        const normals = new Float64Array(size).map(() => random.normal());
        const z = normals.map((_, i) => dot(lower, i * size, normals, 0, i + 1));
        for (let i = 0, k = 0; i < size; i++)
          for (let j = 0; j <= i; j++) products[k++] += z[i] * z[j];
      }
      return { n: ROWS_IN_A_SIMULATED_STRETCH, products };
    },
  );
}
