import { buildMatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { Random } from '../random';

/** Rows with gaps, one after another. A gap is NaN, and every variable has two values or more. */
export interface IncompleteData {
  readonly values: Float64Array;
  readonly size: number;
  readonly zeroMean: boolean;
}

export function rowCount({ values, size }: IncompleteData): number {
  return values.length / size;
}

/** Part `k` of so many consecutive ones. It is a view, and no copy. */
export function partOf(data: IncompleteData, k: number, parts: number): IncompleteData {
  const [first, end] = [k, k + 1].map((edge) => Math.round((edge * rowCount(data)) / parts));
  return { ...data, values: data.values.subarray(first * data.size, end * data.size) };
}

/** Threads are handed these without a copy. */
function sharedDoubles(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

/** Each row, with this chance. */
export function thin(data: IncompleteData, chance: number, random: Random): IncompleteData {
  if (chance >= 1) return data;
  const { size } = data;
  const starts: number[] = [];
  for (let start = 0; start < data.values.length; start += size)
    if (random.uniform() < chance) starts.push(start);
  const values = sharedDoubles(starts.length * size);
  starts.forEach((start, k) => values.set(data.values.subarray(start, start + size), k * size));
  return { ...data, values };
}

/** In how many rows each two variables are both seen. */
export function pairCounts(values: Float64Array, size: number): SquareMatrix {
  const rows = values.length / size;
  const words = Math.ceil(rows / 32);
  const seen = new Int32Array(size * words);
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < size; i++)
      seen[i * words + (row >> 5)] |= Number(!Number.isNaN(values[row * size + i])) << (row & 31);
  }
  return buildMatrix(size, (i, j) => {
    let count = 0;
    for (let w = 0; w < words; w++) count += countBits(seen[i * words + w] & seen[j * words + w]);
    return count;
  });
}

function countBits(word: number): number {
  const twos = word - ((word >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Each variable less its mean, over its spread, both from the values that are there. A constant becomes 0. */
export function standardise(data: IncompleteData): { standard: IncompleteData; spreads: number[] } {
  const { size, zeroMean } = data;
  const values = sharedDoubles(data.values.length);
  values.set(data.values);
  const average = (power: 1 | 2): Float64Array => {
    const [sums, counts] = [new Float64Array(size), new Float64Array(size)];
    for (let start = 0; start < values.length; start += size) {
      for (let i = 0; i < size; i++) {
        const value = values[start + i];
        if (Number.isNaN(value)) continue;
        sums[i] += power === 1 ? value : value * value;
        counts[i]++;
      }
    }
    return sums.map((sum, i) => sum / counts[i]);
  };
  const shift = (origins: Float64Array, units = new Float64Array(size).fill(1)): void => {
    for (let start = 0; start < values.length; start += size)
      for (let i = 0; i < size; i++)
        values[start + i] = (values[start + i] - origins[i]) / units[i];
  };
  if (!zeroMean) {
    // From a value of its own first, so that a constant leaves no rounding error.
    shift(firstValues(data));
    shift(average(1));
  }
  const spreads = average(2).map(Math.sqrt);
  shift(
    new Float64Array(size),
    spreads.map((spread) => spread || 1),
  );
  return { standard: { values, size, zeroMean }, spreads: [...spreads] };
}

function firstValues({ values, size }: IncompleteData): Float64Array {
  return new Float64Array(size).map((_, i) => {
    let k = i;
    while (Number.isNaN(values[k])) k += size;
    return values[k];
  });
}
