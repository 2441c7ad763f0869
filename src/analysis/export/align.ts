import { clip } from '../../core/wording';
import type { TextTable } from './tables';

export const WIDEST_CELL = 60;

/** A table's lines for a terminal, in columns. */
export function align(table: TextTable): string[] {
  const rows = table.map((row) => row.map((cell) => clip(cell, WIDEST_CELL)));
  const widths = rows[0].map((_, k) =>
    rows.reduce((most, row) => Math.max(most, row[k].length), 0),
  );
  return rows.map((row) =>
    `  ${row.map((cell, k) => cell.padEnd(widths[k])).join('   ')}`.trimEnd(),
  );
}
