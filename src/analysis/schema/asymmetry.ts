import * as z from 'zod/mini';
import { maybe, number, numbers, outdated, words } from './parts';

const interval = z.object({ estimate: number, lower: number, upper: number });
/** The row's identifier, where the table has one. */
const label = z.optional(z.string());
const batch = z.object({ line: number, difference: number });

/** What breaks a symmetry. */
export const asymmetry = z.object({
  sentence: z.string(),
  outdated,
  /** Empty where there is no symmetry to break. */
  generators: words,
  signedGenerators: z.optional(words),
  /** Whether a person chose the symmetry. */
  given: z.boolean(),
  /** Absent where no rows are at hand. */
  checked: z.optional(
    z.object({
      rows: number,
      cells: number,
      /** The score from which a cell is beyond chance. */
      scoreLimit: number,
      /** How many are beyond chance, listed or not. */
      wrongCells: number,
      swappedRows: number,
      sides: z.enum(['distinct', 'alike', 'none']),
      /** Why the means of some orbits, or of all, cannot be compared. */
      unknownOffsets: z.optional(z.enum(['negated', 'standardised'])),
    }),
  ),
  cells: z.array(
    z.object({
      line: number,
      /** Of the file. */
      column: number,
      label,
      variable: number,
      value: number,
      expected: number,
      score: number,
      beyondChance: z.boolean(),
    }),
  ),
  swapped: z.array(
    z.object({
      line: number,
      label,
      logOdds: number,
      beyondChance: z.boolean(),
      /** Which exchange, where the symmetry has several. */
      exchange: z.optional(z.string()),
    }),
  ),
  variables: z.array(z.object({ variable: number, departure: number, standsOut: z.boolean() })),
  orbits: z.array(
    z.object({
      variables: numbers,
      /** Where any changes: with which each stands for the first, or 0 if it goes to minus itself. */
      signs: z.optional(numbers),
      /** The rows with values enough to compare, and what they count for if neighbours are alike. */
      rows: number,
      effectiveRows: z.optional(number),
      /** Empty where the means cannot be compared. The intervals hold at 95% for all orbits at once. */
      meanDifferences: z.array(interval),
      /** Corrected for the number of orbits. */
      meansPValue: maybe,
      uncorrectedPValue: maybe,
      agreement: z.nullable(interval),
      consistency: z.nullable(interval),
    }),
  ),
  /** Each row's asymmetry in the order of the file; of a long one, in runs of rows. */
  profile: z.optional(
    z.object({
      rowsPerPoint: number,
      lines: numbers,
      largest: numbers,
      mean: numbers,
      drift: z.optional(
        z.object({ variable: number, differences: z.array(maybe), from: batch, to: batch }),
      ),
    }),
  ),
  /** The likelihood-ratio test of the symmetry, as lavaan gives it. Null for a singular sample. */
  test: z.nullable(z.object({ chiSquared: number, degreesOfFreedom: number })),
  /** A paragraph for a methods section. */
  methods: z.string(),
});
