import * as z from 'zod/mini';
import { MOTIONS, PIECE_KINDS } from '../../core/shape/piece';
import { matrix, maybe, number, numbers, words } from './parts';

const VERDICTS = ['exact', 'approximate', 'none', 'undecided'] as const;

/** A group of permutations, with all that the table says of it. */
export const candidate = z.object({
  kind: z.enum(VERDICTS),
  /** What the symmetry is. */
  sentence: z.string(),
  /** How nearly it holds, in a line. */
  verdict: z.string(),
  /** Where it breaks, and what the verdict rests on. */
  details: words,
  /** Plain permutations, even where signs change. */
  generators: words,
  /** The same with their signs, where any sign changes. */
  signedGenerators: z.optional(words),
  orbits: matrix,
  /** The paper's score; null where δ leaves the prior improper under this group. */
  logPosterior: maybe,
  parameters: number,
  n0: number,
  logLikelihood: maybe,
  aic: maybe,
  bic: maybe,
  lrtPValue: maybe,
  lrtCorrectedPValue: maybe,
  /** The finding's score: log odds against no symmetry, allowing for the patterns tried. */
  evidence: maybe,
  departure: z.nullable(
    z.object({
      estimate: number,
      lower: number,
      upper: number,
      pValue: number,
      /** What a random pairing would show. */
      random: number,
      /** The root mean square of all the correlations. */
      typical: number,
      /** The standard deviation that sampling alone gives a correlation about its class's mean. */
      noise: number,
      byVariable: numbers,
      basis: z.enum(['rows', 'gaussian']),
    }),
  ),
  /** The test of equal variances in each orbit, and the widest ratio of two standard deviations. */
  variances: z.nullable(
    z.object({ pValue: number, upper: number, ratio: number, variables: numbers }),
  ),
  shape: z.object({
    kind: z.enum([...PIECE_KINDS, 'mixed', 'none']),
    label: z.string(),
    headline: z.string(),
    pieces: z.array(
      z.object({
        kind: z.enum(PIECE_KINDS),
        part: number,
        rows: matrix,
        reflects: z.optional(z.boolean()),
        swaps: z.optional(z.boolean()),
        motions: z.optional(z.array(z.enum(MOTIONS))),
        things: z.optional(number),
      }),
    ),
    /** The fewest variables to negate for each to stand for the others of its orbit, where any must be. */
    reversed: z.optional(numbers),
  }),
  /** What in the variables' names suggests it. */
  fromNames: z.optional(z.string()),
});

export const groupSearch = z.object({
  /** How often it has run: once, and once for each continuing. */
  rounds: number,
  partial: z.boolean(),
});
