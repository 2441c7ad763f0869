import { createHash } from 'node:crypto';
import type { Options } from '../../analysis/options';
import { DEFAULT_SEED } from '../../analysis/search-report';
import { openTableInput } from '../../engine/files';

/**
 * A digest of all that a result follows from, other than the table's contents.
 * @param table its URI
 * @param options with the prior matrix as a full path
 */
export async function recipeOf(table: string, options: Options): Promise<string> {
  const { priorMatrix: path, seed = DEFAULT_SEED } = options;
  // The analysis itself says why a file cannot be read.
  const priorMatrix =
    path &&
    (await openTableInput({ path })
      .then((file) => file.sha256())
      .catch(() => path));
  const entries = Object.entries<unknown>({ ...options, seed, priorMatrix, threads: undefined })
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return createHash('sha256')
    .update(JSON.stringify([table, entries]))
    .digest('hex')
    .slice(0, 32);
}
