import type { SquareMatrix } from '../matrix/square-matrix';
import { gcd } from '../permutation/arithmetic';
import { triangle, type Frequencies } from './frequencies';

/** Block entries H_f[c, c′] straight from the matrix, for cycles given as stretches of an array. */
export class CycleSpectra {
  private readonly lagSums: Float64Array;
  private readonly rows: Int32Array;

  constructor(
    private readonly matrix: SquareMatrix,
    private readonly frequencies: Frequencies,
  ) {
    this.lagSums = new Float64Array(matrix.size);
    this.rows = new Int32Array(matrix.size);
  }

  /** Writes H_f[c, c] for f = j/length to `out[at + j]`, for j up to length/2. */
  diagonal(
    variables: Int32Array,
    start: number,
    length: number,
    out: Float64Array,
    at: number,
  ): void {
    const { size, data } = this.matrix;
    const { lagSums, rows } = this;
    const { cos } = this.frequencies;
    const half = length >> 1;
    for (let k = 0; k < length; k++) rows[k] = variables[start + k] * size;
    for (let lag = 0; lag <= half; lag++) {
      let sum = 0;
      const wrap = length - lag;
      for (let k = 0; k < wrap; k++) sum += data[rows[k] + variables[start + k + lag]];
      for (let k = 0; k < lag; k++) sum += data[rows[wrap + k] + variables[start + k]];
      // A lag and its negative have the same sum, since the matrix is symmetric.
      lagSums[lag] = (lag === 0 || lag === wrap ? sum : 2 * sum) / length;
    }
    const roots = triangle(length - 1);
    for (let j = 0; j <= half; j++) {
      let sum = lagSums[0];
      for (let lag = 1, turn = j; lag <= half; lag++) {
        sum += lagSums[lag] * cos[roots + turn];
        turn += j - length;
        turn += (turn >> 31) & length;
      }
      out[at + j] = sum;
    }
  }

  /**
   * Writes H_f[first, second] for f = j/g to `out[2j]` (real) and `out[2j + 1]` (imaginary).
   * @returns g, the greatest common divisor of the lengths
   */
  between(
    variables: Int32Array,
    firstStart: number,
    firstLength: number,
    secondStart: number,
    secondLength: number,
    out: Float64Array,
  ): number {
    const { size, data } = this.matrix;
    const { lagSums } = this;
    const { cos, sin } = this.frequencies;
    const shared = gcd(firstLength, secondLength);
    const norm = 1 / Math.sqrt(firstLength * secondLength);
    for (let lag = 0; lag < shared; lag++) {
      let sum = 0;
      for (let k = 0, offset = (shared - lag) % shared; k < firstLength; k++) {
        const row = variables[firstStart + k] * size;
        for (let l = offset; l < secondLength; l += shared) {
          sum += data[row + variables[secondStart + l]];
        }
        if (++offset === shared) offset = 0;
      }
      lagSums[lag] = sum * norm;
    }
    const roots = triangle(shared - 1);
    for (let j = 0; 2 * j <= shared; j++) {
      let re = 0;
      let im = 0;
      for (let lag = 0, turn = 0; lag < shared; lag++) {
        re += lagSums[lag] * cos[roots + turn];
        im += lagSums[lag] * sin[roots + turn];
        if ((turn += j) >= shared) turn -= shared;
      }
      out[2 * j] = re;
      out[2 * j + 1] = im;
    }
    return shared;
  }
}
