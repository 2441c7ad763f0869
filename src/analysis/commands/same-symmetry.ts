import { Symmetry } from '../../core/symmetry/symmetry';
import type { Result } from '../result';

/** Whether two lists of generators give one model of the result's variables. */
export function isSameSymmetry(
  { variables }: Result,
  first: readonly string[],
  second: readonly string[],
): boolean {
  return Symmetry.read(first, variables.length).equals(Symmetry.read(second, variables.length));
}
