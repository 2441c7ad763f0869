import * as z from 'zod/mini';
import { COMPARED, POOLED, TARGETS } from '../../core/estimators/methods';
import { METHODS } from '../options';
import { matrix, maybe, number, outdated, words } from './parts';

export const estimate = z.object({
  method: z.enum(METHODS),
  sentence: z.string(),
  outdated,
  /** The symmetry, where it was given and not searched for: a permutation, or generators between semicolons. */
  given: z.optional(z.string()),
  /** Of the group that `shares` calls the finding. Where none was found, of the nearest pattern. */
  generators: z.optional(words),
  /** The share of the recommended estimate that rests on a symmetry. */
  weight: z.optional(number),
  /** The poolings of the sample whose weighted mean it is, the largest first. */
  shares: z.optional(
    z.array(z.object({ target: z.enum(TARGETS), pools: z.enum(POOLED), weight: number })),
  ),
  /** In a held-out row's log-likelihood, over the same estimator without symmetry. */
  symmetryGain: z.optional(z.object({ gain: maybe, standardError: maybe })),
  comparison: z.optional(
    z.array(
      z.object({ method: z.enum(COMPARED), heldOut: maybe, gain: maybe, standardError: maybe }),
    ),
  ),
  /** One for each group of rows. */
  covariances: z.array(matrix),
});
