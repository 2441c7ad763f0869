import type { Result } from '../result';

/**
 * Whether this is what `find` shows while the cyclic groups are still being searched. Its finding
 * and candidates are complete. It has no posterior, its `model` only holds the place of the MAP,
 * and it is never saved.
 */
export function isPreliminary({ command, search }: Result): boolean {
  return command === 'find' && !search;
}
