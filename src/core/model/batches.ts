import type { CovarianceState, RunningCovariance } from './running-covariance';

/** Consecutive rows of one stratum. How batches differ shows the noise, whatever its law. */
export interface Batch {
  readonly n: number;
  /**
   * Σ zᵢzⱼ over its rows, for j ≤ i, row by row. Each z is a variable less the stratum's mean, over
   * the stratum's standard deviation.
   */
  readonly products: Float32Array;
}

const MOST_BATCHES = 32;
const FEWEST_BATCHES = 6;
/** Of all the snapshots together: about 100 MB. */
const MOST_ENTRIES = 12e6;

/** How many snapshots each stratum may hold. It ends with half as many batches, or more. */
export function batchLimit(size: number, strata: number): number {
  const affordable = MOST_ENTRIES / ((strata * size * (size + 1)) / 2);
  return Math.max(FEWEST_BATCHES, Math.min(MOST_BATCHES, 2 * Math.floor(affordable / 2)));
}

/**
 * Cuts rows of unknown number into batches of equal length, in constant memory. It takes snapshots
 * of the running sums, and whenever it has too many drops every other one.
 */
export class BatchRecorder {
  private length = 1;
  private snapshots: CovarianceState[] = [];

  constructor(private readonly running: RunningCovariance) {}

  /** Call after each row is added. */
  note(limit: number): void {
    if (this.running.n % this.length !== 0) return;
    this.snapshots.push(this.running.state());
    while (this.snapshots.length > limit) {
      this.length *= 2;
      this.snapshots = this.snapshots.filter(({ n }) => n % this.length === 0);
    }
  }

  /** @param signs −1 for a variable whose sign is turned */
  batches(signs?: readonly number[]): Batch[] {
    const whole = this.running.state();
    const { mean } = whole;
    const scales = mean.map((_, i) => {
      const variance = whole.scatter[(i * (i + 3)) / 2] / whole.n;
      return variance > 0 ? (signs?.[i] ?? 1) / Math.sqrt(variance) : 0;
    });
    // A short remainder joins the batch before it.
    const ends = [...this.snapshots.filter(({ n }) => n <= whole.n - this.length / 2), whole];
    const before = new Float64Array(whole.scatter.length);
    return ends.map((end, s) => {
      const offset = end.mean.map((value, i) => value - mean[i]);
      const products = new Float32Array(before.length);
      for (let i = 0, k = 0; i < mean.length; i++) {
        for (let j = 0; j <= i; j++, k++) {
          const sum = end.scatter[k] + end.n * offset[i] * offset[j];
          products[k] = (sum - before[k]) * scales[i] * scales[j];
          before[k] = sum;
        }
      }
      return { n: end.n - (s === 0 ? 0 : ends[s - 1].n), products };
    });
  }
}
