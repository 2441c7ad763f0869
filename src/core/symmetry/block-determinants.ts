import { SINGULAR_PIVOT } from '../matrix/cholesky';
import { dot, type SquareMatrix } from '../matrix/square-matrix';
import type { Cycle } from '../permutation/permutation';
import { fieldDimension, numerators, type BlockFamily } from './cyclic-blocks';

/**
 * Σ log det H_f(A) over the frequencies f of one family, where
 * H_f[c, c′] = (len c · len c′)^(−½) Σ_k Σ_l A[c_k, c′_l] exp(2πi f (k − l)).
 * The matrix needs no projecting first. −∞ when a block is singular.
 */
export function familyLogDeterminant(matrix: SquareMatrix, family: BlockFamily): number {
  const { period, cycles } = family;
  const rank = cycles.length;
  const width = fieldDimension(period);
  const lagSums = sumByLag(matrix, family);
  const floors = cycles.map(
    (cycle) =>
      (SINGULAR_PIVOT * cycle.reduce((sum, i) => sum + matrix.data[i * matrix.size + i], 0)) /
      cycle.length,
  );
  const real = new Float64Array(rank * rank);
  const imaginary = width === 2 ? new Float64Array(rank * rank) : undefined;
  const angles = new Float64Array(period).map((_, t) => (2 * Math.PI * t) / period);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  const wave = new Float64Array(period);
  let logDeterminant = 0;
  for (const numerator of numerators(period)) {
    transform(lagSums, everyNth(cosines, numerator, wave), rank, real);
    if (imaginary) transform(lagSums, everyNth(sines, numerator, wave), rank, imaginary);
    logDeterminant += factorInPlace(real, imaginary, floors);
  }
  return logDeterminant;
}

// The loops below have functions of their own: every thread compiles them, and small ones compile fast.

function everyNth(values: Float64Array, step: number, out: Float64Array): Float64Array {
  for (let k = 0; k < out.length; k++) out[k] = values[(k * step) % values.length];
  return out;
}

/** Fills a lower triangle with each pair's sums, weighted by the wave. */
function transform(
  lagSums: Float64Array,
  wave: Float64Array,
  rank: number,
  out: Float64Array,
): void {
  for (let i = 0, at = 0; i < rank; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let lag = 0; lag < wave.length; lag++) sum += lagSums[at++] * wave[lag];
      out[i * rank + j] = sum;
    }
  }
}

/** For each pair of cycles, the sums of A by (k − l) mod period, over √(len · len′). */
function sumByLag(matrix: SquareMatrix, { period, cycles }: BlockFamily): Float64Array {
  const sums = new Float64Array((period * cycles.length * (cycles.length + 1)) / 2);
  for (let i = 0, at = 0; i < cycles.length; i++)
    for (let j = 0; j <= i; j++, at += period)
      sumPair(matrix, cycles[i], cycles[j], period, sums, at);
  return sums;
}

function sumPair(
  { size, data }: SquareMatrix,
  rows: Cycle,
  columns: Cycle,
  period: number,
  sums: Float64Array,
  at: number,
): void {
  const norm = 1 / Math.sqrt(rows.length * columns.length);
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k] * size;
    for (let l = 0, lag = k % period; l < columns.length; l++) {
      sums[at + lag] += norm * data[row + columns[l]];
      if (--lag < 0) lag = period - 1;
    }
  }
}

/** The log determinant of a Hermitian matrix, whose lower triangle becomes its Cholesky factor. */
function factorInPlace(re: Float64Array, im: Float64Array | undefined, floors: number[]): number {
  const rank = floors.length;
  let logDeterminant = 0;
  for (let i = 0; i < rank; i++) {
    const row = i * rank;
    if (im) solveComplexRow(re, im, rank, i);
    else solveRealRow(re, rank, i);
    const pivot = re[row + i] - squares(re, row, i) - (im ? squares(im, row, i) : 0);
    if (!(pivot > floors[i])) return -Infinity;
    re[row + i] = Math.sqrt(pivot);
    logDeterminant += Math.log(pivot);
  }
  return logDeterminant;
}

function squares(values: Float64Array, start: number, count: number): number {
  let sum = 0;
  for (let k = start; k < start + count; k++) sum += values[k] * values[k];
  return sum;
}

function solveRealRow(re: Float64Array, rank: number, i: number): void {
  const row = i * rank;
  for (let j = 0; j < i; j++)
    re[row + j] = (re[row + j] - dot(re, row, re, j * rank, j)) / re[j * rank + j];
}

function solveComplexRow(re: Float64Array, im: Float64Array, rank: number, i: number): void {
  const row = i * rank;
  for (let j = 0; j < i; j++) {
    const other = j * rank;
    let real = re[row + j];
    let imaginary = im[row + j];
    for (let k = 0; k < j; k++) {
      real -= re[row + k] * re[other + k] + im[row + k] * im[other + k];
      imaginary -= im[row + k] * re[other + k] - re[row + k] * im[other + k];
    }
    re[row + j] = real / re[other + j];
    im[row + j] = imaginary / re[other + j];
  }
}
