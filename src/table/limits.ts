export const LIMITS = {
  bytes: 8 * 1024 ** 3,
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
