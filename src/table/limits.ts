export const LIMITS = {
  bytes: 8 * 1024 ** 3,
  /** Unpacked: a workbook's sheet; and what is held whole, as its texts or a page of Parquet are. */
  sheetBytes: 1024 ** 3,
  heldBytes: 256 * 1024 ** 2,
  /** Of a Parquet file: the values in one page, and in one page of every column. */
  pageValues: 10_000_000,
  pagesValues: 100_000_000,
  /** Of rows that a program passes, which are copied. */
  arrayValues: 250_000_000,
  columns: 100_000,
  variables: 1000,
  /** Characters in one line, and in one quoted field. */
  line: 16_000_000,
  field: 1_000_000,
  strata: 50,
  /** Covariance entries over all strata. */
  stratumEntries: 4_000_000,
  /** Values that a transposed or long table holds at once, and the rows that it chooses from. */
  heldValues: 25_000_000,
  heldRows: 1_000_000,
  /** With `--incomplete use`: the variables, the values held, and rows × variables², which sets the time. */
  incomplete: { variables: 200, values: 5_000_000, work: 200_000_000 },
} as const;
