// The menus in package.json must agree with these.

/** Of the files that are offered as tables. */
export const TABLE_ENDINGS = [
  'csv',
  'tsv',
  'csv.gz',
  'tsv.gz',
  'gct',
  'dat',
  'lvm',
  'xlsx',
  'xlsm',
  'parquet',
  'sav',
  'zsav',
  'tps',
];

export const TABLE_NAME = new RegExp(
  `\\.(${TABLE_ENDINGS.join('|').replaceAll('.', '\\.')})$`,
  'i',
);

/** A glob has no flag for letter case. */
export const TABLE_GLOB = `**/*.{${TABLE_ENDINGS.join().replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)}}`;
