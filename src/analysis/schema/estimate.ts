import * as z from 'zod/mini';
import { COMPARED } from '../../core/estimators/methods';
import { METHODS } from '../options';
import { matrix, maybe, number } from './parts';

export const estimate = z.object({
  method: z.enum(METHODS),
  sentence: z.string(),
  /** The symmetry, where it was given and not searched for. */
  given: z.optional(z.string()),
  /** The posterior average's share of the recommended blend. */
  weight: z.optional(number),
  comparison: z.optional(
    z.array(
      z.object({ method: z.enum(COMPARED), heldOut: maybe, gain: maybe, standardError: maybe }),
    ),
  ),
  /** One for each group of rows. */
  covariances: z.array(matrix),
});
