import type { HeadRecord } from '../records/head';

/**
 * The names of a matrix whose first column repeats its first line. That settles the header whatever
 * the names look like: numbers, NA or comments.
 */
export function matrixLabels([top, ...rows]: readonly HeadRecord[]): string[] | undefined {
  const [corner, ...names] = top.record.fields().slice(0, top.record.usedCount());
  const repeats = rows
    .slice(0, names.length)
    .every(({ record }, k) => record.field(0) === names[k]);
  if (corner !== '' || rows.length < 2 || !repeats) return undefined;
  // An apostrophe keeps a spreadsheet from running the name as a formula.
  return ['', ...names.map((name) => name.replace(/^'(?=[=+@-])/, ''))];
}
