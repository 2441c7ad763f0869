export const LIMITS = {
  bytes: 8 * 1024 ** 3,
  columns: 100_000,
  variables: 1000,
  /** Characters in one line, and in one quoted field. */
  line: 16_000_000,
  field: 1_000_000,
  groups: 50,
  /** Covariance entries over all groups. */
  groupEntries: 4_000_000,
  /** Values that a transposed table holds at once, and the rows that it chooses from. */
  heldValues: 25_000_000,
  transposedRows: 1_000_000,
} as const;
