import { SINGULAR_PIVOT } from '../matrix/cholesky';
import { dot, type SquareMatrix } from '../matrix/square-matrix';
import { fieldDimension, numerators, type BlockFamily } from './blocks';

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
  const cosines = new Float64Array(period).map((_, t) => Math.cos((2 * Math.PI * t) / period));
  const sines = new Float64Array(period).map((_, t) => Math.sin((2 * Math.PI * t) / period));
  let logDeterminant = 0;
  for (const numerator of numerators(period)) {
    for (let i = 0, at = 0; i < rank; i++) {
      for (let j = 0; j <= i; j++) {
        let re = 0;
        let im = 0;
        for (let lag = 0, turn = 0; lag < period; lag++, at++) {
          re += lagSums[at] * cosines[turn];
          im += lagSums[at] * sines[turn];
          if ((turn += numerator) >= period) turn -= period;
        }
        real[i * rank + j] = re;
        if (imaginary) imaginary[i * rank + j] = im;
      }
    }
    logDeterminant += factorInPlace(real, imaginary, floors);
  }
  return logDeterminant;
}

/** For each pair of cycles, the sums of A by (k − l) mod period, over √(len · len′). */
function sumByLag({ size, data }: SquareMatrix, { period, cycles }: BlockFamily): Float64Array {
  const sums = new Float64Array((period * cycles.length * (cycles.length + 1)) / 2);
  for (let i = 0, at = 0; i < cycles.length; i++) {
    const rows = cycles[i];
    for (let j = 0; j <= i; j++, at += period) {
      const columns = cycles[j];
      const norm = 1 / Math.sqrt(rows.length * columns.length);
      for (let k = 0; k < rows.length; k++) {
        const row = rows[k] * size;
        for (let l = 0, lag = k % period; l < columns.length; l++) {
          sums[at + lag] += norm * data[row + columns[l]];
          if (--lag < 0) lag = period - 1;
        }
      }
    }
  }
  return sums;
}

/** The log determinant of a Hermitian matrix, whose lower triangle becomes its Cholesky factor. */
function factorInPlace(re: Float64Array, im: Float64Array | undefined, floors: number[]): number {
  const rank = floors.length;
  let logDeterminant = 0;
  for (let i = 0; i < rank; i++) {
    const row = i * rank;
    for (let j = 0; j < i; j++) {
      const other = j * rank;
      let entry = re[row + j] - dot(re, row, re, other, j);
      if (im) {
        entry -= dot(im, row, im, other, j);
        const cross = dot(im, row, re, other, j) - dot(re, row, im, other, j);
        im[row + j] = (im[row + j] - cross) / re[other + j];
      }
      re[row + j] = entry / re[other + j];
    }
    const pivot = re[row + i] - dot(re, row, re, row, i) - (im ? dot(im, row, im, row, i) : 0);
    if (!(pivot > floors[i])) return -Infinity;
    re[row + i] = Math.sqrt(pivot);
    logDeterminant += Math.log(pivot);
  }
  return logDeterminant;
}
