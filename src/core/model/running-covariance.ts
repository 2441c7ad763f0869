import { buildMatrix, type SquareMatrix } from '../matrix/square-matrix';
import { degreesOfFreedom } from './sample';

/** The sums so far. The mean is from the first row, and the scatter is a lower triangle. */
export interface CovarianceState {
  readonly n: number;
  readonly mean: Float64Array;
  readonly scatter: Float64Array;
}

/**
 * The sample covariance of rows that arrive one at a time, by Welford's update. Rows are first
 * shifted by the first row, so that a mean of 1e9 costs no digits beyond those it cost the input.
 */
export class RunningCovariance {
  n = 0;
  private readonly origin: Float64Array;
  private readonly mean: Float64Array;
  private readonly deviation: Float64Array;
  private readonly scatter: Float64Array;

  constructor(
    private readonly size: number,
    private readonly zeroMean: boolean,
  ) {
    this.origin = new Float64Array(size);
    this.mean = new Float64Array(size);
    this.deviation = new Float64Array(size);
    this.scatter = new Float64Array((size * (size + 1)) / 2);
  }

  add(row: Float64Array): void {
    const { size, origin, mean, deviation, scatter, zeroMean } = this;
    const n = ++this.n;
    if (n === 1 && !zeroMean) origin.set(row);
    const weight = zeroMean ? 1 : (n - 1) / n;
    for (let i = 0, k = 0; i < size; i++) {
      deviation[i] = row[i] - origin[i] - mean[i];
      if (!zeroMean) mean[i] += deviation[i] / n;
      const weighted = weight * deviation[i];
      let j = 0;
      // Four at a time, since the loop's own checks cost as much as its sums.
      for (; j + 3 <= i; j += 4, k += 4) {
        scatter[k] += weighted * deviation[j];
        scatter[k + 1] += weighted * deviation[j + 1];
        scatter[k + 2] += weighted * deviation[j + 2];
        scatter[k + 3] += weighted * deviation[j + 3];
      }
      for (; j <= i; j++) scatter[k++] += weighted * deviation[j];
    }
  }

  state(): CovarianceState {
    return { n: this.n, mean: this.mean.slice(), scatter: this.scatter.slice() };
  }

  /** S, with divisor n − 1, or n when the mean is known to be zero. */
  covariance(): SquareMatrix {
    const divisor = degreesOfFreedom(this.n, this.zeroMean);
    const lower = (i: number, j: number): number => this.scatter[(i * (i + 1)) / 2 + j] / divisor;
    return buildMatrix(this.size, (i, j) => (j <= i ? lower(i, j) : lower(j, i)));
  }
}

export function sampleCovariance(rows: readonly Float64Array[], zeroMean: boolean): SquareMatrix {
  const running = new RunningCovariance(rows[0].length, zeroMean);
  for (const row of rows) running.add(row);
  return running.covariance();
}
