import { buildMatrix, zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';

/** Rows with gaps, one after another. A gap is NaN, and every variable has two values or more. */
export interface IncompleteData {
  readonly values: Float64Array;
  readonly size: number;
  readonly zeroMean: boolean;
}

/** In how many rows each two variables are both seen. */
export function pairCounts(values: Float64Array, size: number): SquareMatrix {
  const { data: lower } = zeroMatrix(size);
  for (let start = 0; start < values.length; start += size) {
    for (let i = 0; i < size; i++) {
      if (Number.isNaN(values[start + i])) continue;
      for (let j = 0; j <= i; j++) if (!Number.isNaN(values[start + j])) lower[i * size + j]++;
    }
  }
  return buildMatrix(size, (i, j) => lower[Math.max(i, j) * size + Math.min(i, j)]);
}

/** Each variable less its mean, over its spread, both from the values that are there. A constant becomes 0. */
export function standardise(data: IncompleteData): { standard: IncompleteData; spreads: number[] } {
  const { size, zeroMean } = data;
  const values = data.values.slice();
  const spreads = Array.from({ length: size }, (_, i) => {
    const seen: number[] = [];
    for (let k = i; k < values.length; k += size)
      if (!Number.isNaN(values[k])) seen.push(values[k]);
    const origin = zeroMean ? 0 : seen[0];
    const mean = zeroMean
      ? 0
      : seen.reduce((sum, value) => sum + (value - origin), 0) / seen.length;
    const spread = Math.sqrt(
      seen.reduce((sum, value) => sum + (value - origin - mean) ** 2, 0) / seen.length,
    );
    for (let k = i; k < values.length; k += size)
      values[k] = (values[k] - origin - mean) / (spread || 1);
    return spread;
  });
  return { standard: { values, size, zeroMean }, spreads };
}
