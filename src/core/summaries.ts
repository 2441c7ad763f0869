/** The median absolute deviation of a Gaussian, times this, is its standard deviation. */
const MAD_TO_SD = 1.4826;
/** The same for the mean absolute deviation: √(π/2). */
const MEAN_DEVIATION_TO_SD = 1.2533;

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** 0 of none. */
export function mean(values: readonly number[] | Float64Array): number {
  return sum(values) / Math.max(1, values.length);
}

/** 0 of none. */
export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  const { length } = sorted;
  return length === 0 ? 0 : (sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2;
}

/** A standard deviation that a few wild values do not sway. Where most deviations are 0, their mean serves. */
export function robustSpread(deviations: readonly number[]): number {
  const sizes = deviations.map(Math.abs);
  return MAD_TO_SD * median(sizes) || MEAN_DEVIATION_TO_SD * mean(sizes);
}

/** One variable's values, without its gaps. */
export function columnOf(rows: readonly Float64Array[], variable: number): number[] {
  return rows.map((row) => row[variable]).filter((value) => !Number.isNaN(value));
}

export function clamp(value: number, limit: number): number {
  return value > limit ? limit : value < -limit ? -limit : value;
}
