import { doubles, Doubles, Ints, Pair } from './arrays';
import { Frequencies, gcd } from './frequencies';

/** Block entries H_f[c, c′] straight from the matrix, for cycles given as stretches of an array. */
export class CycleSpectra {
  private readonly lagSums: Doubles;

  constructor(
    private readonly matrix: Doubles,
    private readonly frequencies: Frequencies,
  ) {
    this.lagSums = doubles(frequencies.size + 1);
  }

  /** Writes H_f[c, c] for f = j/length to `out[at + j]`, for j up to length/2. */
  diagonal(variables: Ints, start: i32, length: i32, out: Doubles, at: i32): void {
    const matrix = this.matrix;
    const lagSums = this.lagSums;
    const size = this.frequencies.size;
    const half = length >> 1;
    const norm = 1 / f64(length);
    for (let lag = 0; lag <= half; lag++) {
      let sum: f64 = 0;
      for (let k = 0, l = lag; k < length; k++) {
        sum += matrix[variables[start + k] * size + variables[start + l]];
        l = select(0, l + 1, l + 1 === length);
      }
      // A lag and its negative have the same sum, since the matrix is symmetric.
      lagSums[lag] = (lag === 0 || 2 * lag === length ? sum : 2 * sum) * norm;
    }
    for (let j = 0; j <= half; j++) {
      out[at + j] = Pair.re(this.frequencies.transform(lagSums, half + 1, j, length));
    }
  }

  /**
   * Writes H_f[first, second] for f = j/g as the pair at `out[at + 2j]`.
   * @returns g, the greatest common divisor of the lengths
   */
  between(
    variables: Ints,
    firstStart: i32,
    firstLength: i32,
    secondStart: i32,
    secondLength: i32,
    out: Doubles,
    at: i32,
  ): i32 {
    const matrix = this.matrix;
    const lagSums = this.lagSums;
    const size = this.frequencies.size;
    const shared = gcd(firstLength, secondLength);
    const norm = 1 / Math.sqrt(firstLength * secondLength);
    for (let lag = 0; lag < shared; lag++) {
      let sum: f64 = 0;
      for (let k = 0, offset = lag === 0 ? 0 : shared - lag; k < firstLength; k++) {
        const row = variables[firstStart + k] * size;
        for (let l = offset; l < secondLength; l += shared) {
          sum += matrix[row + variables[secondStart + l]];
        }
        offset = select(0, offset + 1, offset + 1 === shared);
      }
      lagSums[lag] = sum * norm;
    }
    for (let j = 0; 2 * j <= shared; j++) {
      Pair.store(out, at + 2 * j, this.frequencies.transform(lagSums, shared, j, shared));
    }
    return shared;
  }
}
