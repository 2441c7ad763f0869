import * as z from 'zod/mini';
import { OPTIMIZERS } from '../../core/search/search';
import { matrix, number, numbers, shares, words } from './parts';

const scoredGroup = z.object({ permutation: z.string(), logPosterior: number });

/** How the search of the cyclic groups went. */
export const search = z.object({
  optimizer: z.enum(OPTIMIZERS),
  evaluations: number,
  seconds: number,
  seed: number,
  partial: z.boolean(),
  acceptanceRate: z.optional(number),
  converged: z.optional(z.boolean()),
  agreement: z.optional(
    z.object({
      chains: number,
      agreed: z.boolean(),
      reachedBest: number,
      largestGap: number,
      rHat: number,
    }),
  ),
  trace: z.array(z.object({ step: number, current: number, best: number, n0: number })),
  /** What continuing needs beyond the table. Absent once an exact search is complete. */
  checkpoint: z.optional(
    z.object({
      positions: words,
      shards: z.optional(numbers),
      accepted: z.optional(number),
      /** The steps behind the probabilities of `auto`. */
      sampledSteps: z.optional(number),
      tally: z.optional(
        z.object({
          logTotal: number,
          groups: z.array(z.extend(scoredGroup, { probability: number })),
          byParameters: shares,
          sharedCycle: matrix,
        }),
      ),
    }),
  ),
});
