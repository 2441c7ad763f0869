import { Cholesky } from '../../src/core/matrix/cholesky';
import { dot, scaled, type SquareMatrix } from '../../src/core/matrix/square-matrix';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { sampleCovariance } from '../../src/core/model/running-covariance';
import type { Sample } from '../../src/core/model/sample';
import { fromCycles } from '../../src/core/permutation/permutation';
import { Random } from '../../src/core/random';

export function normalRows(n: number, size: number, random: Random): Float64Array[] {
  return Array.from({ length: n }, () => new Float64Array(size).map(() => random.normal()));
}

export function drawRows(covariance: SquareMatrix, n: number, random: Random): Float64Array[] {
  const { size, data } = Cholesky.of(covariance)!.lower;
  return normalRows(n, size, random).map((z) => z.map((_, i) => dot(data, i * size, z, 0, i + 1)));
}

/** A Wishart matrix of the given rank with a mean diagonal near 1, plus a ridge. */
export function randomCovariance(size: number, random: Random, rank = size, ridge = 0.1) {
  return scaled(sampleCovariance(normalRows(rank, size, random), true), 1, ridge);
}

export function variableNames(size: number) {
  return Array.from({ length: size }, (_, i) => `x${i + 1}`);
}

export function sampleOf(rows: Float64Array[], zeroMean = false): Sample {
  return {
    variables: variableNames(rows[0].length),
    strata: [{ name: '', n: rows.length, covariance: sampleCovariance(rows, zeroMean) }],
    zeroMean,
  };
}

export interface Planting {
  size: number;
  /** The lengths of the hidden cycles; the other variables stay fixed. */
  lengths: number[];
  n: number;
  seed: number;
  /** Of the Wishart matrix that is projected. A higher rank hides the symmetry better. */
  rank?: number;
}

/** Rows from a Gaussian whose covariance has a hidden symmetry. */
export function plant({ size, lengths, n, seed, rank }: Planting) {
  const random = new Random(seed);
  const labels = [...random.shuffledIndices(size)];
  const permutation = fromCycles(
    lengths.map((length) => labels.splice(0, length)),
    size,
  );
  const wishart = randomCovariance(size, random, rank ?? Math.max(3, Math.round(size / 5)));
  const truth = Symmetry.cyclic(permutation).project(wishart);
  return { permutation, truth, rows: drawRows(truth, n, random) };
}

export function repeated(length: number, count: number) {
  return new Array<number>(count).fill(length);
}

export function toCsv(rows: ArrayLike<number>[], names = variableNames(rows[0].length)) {
  return [names, ...rows].map((row) => Array.from<unknown>(row).join(',')).join('\n') + '\n';
}

export function frobeniusError(estimate: number[][], truth: SquareMatrix) {
  return Math.sqrt(
    estimate.flat().reduce((sum, entry, k) => sum + (entry - truth.data[k]) ** 2, 0),
  );
}
