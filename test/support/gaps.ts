import type { Random } from '../../src/core/random';
import { toCsv } from './simulate';

/** Removes about this share of the cells: three times as many where the first column, which stays, is above 0. */
export function withGaps(rows: Float64Array[], share: number, random: Random) {
  const size = rows[0].length;
  const rate = (share * size) / (size - 1);
  return rows.map((row) =>
    row.map((value, i) =>
      i > 0 && random.uniform() < rate * (row[0] > 0 ? 1.5 : 0.5) ? NaN : value,
    ),
  );
}

export function gappyCsv(rows: Float64Array[]) {
  return toCsv(rows).replaceAll('NaN', '');
}
