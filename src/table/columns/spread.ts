import type { Selection } from './column-plan';

/** One variable's variance, by Welford's update, passing over missing values. */
export class Spread {
  count = 0;
  private mean = 0;
  private sumOfSquares = 0;

  add(value: number): void {
    if (Number.isNaN(value)) return;
    const deviation = value - this.mean;
    this.mean += deviation / ++this.count;
    this.sumOfSquares += deviation * (value - this.mean);
  }

  get variance(): number {
    return this.count > 1 ? this.sumOfSquares / (this.count - 1) : 0;
  }
}

/** NaN if there are no values. */
export function varianceOf(values: Float64Array): number {
  const spread = new Spread();
  for (const value of values) spread.add(value);
  return spread.count === 0 ? NaN : spread.variance;
}

/** Keeps the `count` used variables of highest variance, in their order; of equals, the earlier. */
export function keepMostVariable(
  selection: Selection,
  varianceAt: (index: number) => number,
  count = Infinity,
): Selection {
  const leftOut = new Map(selection.leftOut);
  const ranked = selection.used.toSorted((a, b) => varianceAt(b) - varianceAt(a));
  for (const index of ranked.slice(count)) leftOut.set(index, 'lowVariance');
  return { used: selection.used.filter((index) => !leftOut.has(index)), leftOut };
}
