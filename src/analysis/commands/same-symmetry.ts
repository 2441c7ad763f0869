import { symmetryOf, type Generated } from '../export/choice';
import type { Result } from '../result';

/** Whether two lists of generators give one model of the result's variables. */
export function isSameSymmetry(
  { variables }: Result,
  first: Generated,
  second: Generated,
): boolean {
  return symmetryOf(first, variables.length).equals(symmetryOf(second, variables.length));
}
