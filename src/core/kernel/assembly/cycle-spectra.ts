import { doubles, Doubles, Ints, Pair } from './arrays';
import { Frequencies, gcd } from './frequencies';

/** Block entries H_f[c, c′] straight from the matrix, for cycles given as slices of an array. */
export class CycleSpectra {
  private readonly lagSums: Doubles;

  constructor(
    private readonly matrix: Doubles,
    private readonly frequencies: Frequencies,
  ) {
    this.lagSums = doubles(frequencies.size + 4);
  }

  /** Writes H_f[c, c] for f = j/length to `out[at + j]`, for j up to length/2, and spoils the next three. */
  diagonal(variables: Ints, start: i32, length: i32, out: Doubles, at: i32): void {
    const matrix = this.matrix;
    const lagSums = this.lagSums;
    const size = this.frequencies.size;
    const half = length >> 1;
    const norm = 1 / f64(length);
    // Four lags at a time, whose members slide along by one with each row.
    for (let lag = 0; lag <= half; lag += 4) {
      let l = lag;
      let a = variables[start + l];
      l = select(0, l + 1, l + 1 === length);
      let b = variables[start + l];
      l = select(0, l + 1, l + 1 === length);
      let c = variables[start + l];
      let first: f64 = 0,
        second: f64 = 0,
        third: f64 = 0,
        fourth: f64 = 0;
      for (let k = 0; k < length; k++) {
        l = select(0, l + 1, l + 1 === length);
        const d = variables[start + l];
        const row = variables[start + k] * size;
        first += matrix[row + a];
        second += matrix[row + b];
        third += matrix[row + c];
        fourth += matrix[row + d];
        a = b;
        b = c;
        c = d;
      }
      Pair.store(lagSums, lag, Pair.scale(Pair.of(first, second), 2 * norm));
      Pair.store(lagSums, lag + 2, Pair.scale(Pair.of(third, fourth), 2 * norm));
    }
    // Each sum also stands for its negative lag, which these two are themselves.
    lagSums[0] /= 2;
    if (2 * half === length) lagSums[half] /= 2;
    this.frequencies.cosineTransform(lagSums, length, out, at);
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
