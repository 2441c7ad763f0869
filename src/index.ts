// The library: what `import … from 'permutation-symmetry'` gives.
import type { Command, Options } from './analysis/options';
import type { Progress, TableInput } from './analysis/request';
import type { Result } from './analysis/result';
import { InputError } from './core/input-error';
import { fromRows, toRows } from './core/matrix/square-matrix';
import { Symmetry } from './core/symmetry/symmetry';
import { isList, parseGenerators } from './core/permutation/notation';
import { parseOptions } from './analysis/options';
import { runAnalysis } from './engine/run-analysis';

export { InputError };
export type { Options, Progress, Result };

/** A file's path, or a table's text or bytes. */
export type Source = string | { text: string } | { bytes: Uint8Array };

/** A table as the model sees it, with the record of how it was read. */
export type Table = Pick<Result, 'variables' | 'n' | 'sample' | 'input' | 'warnings'>;

export interface Control {
  /** Aborting stops a search, which then gives its best so far, marked as partial. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/**
 * Any command of `permsym`, with its flags as options in camel case.
 * @throws InputError when the table or the options are at fault
 */
export async function run(
  command: Command,
  source: Source,
  options: Options = {},
  control: Control = {},
): Promise<Result> {
  const { signal, onProgress = () => undefined } = control;
  signal?.throwIfAborted();
  const table: TableInput =
    typeof source === 'string' ? { path: source } : { name: 'table', ...source };
  const running = runAnalysis({ command, options: parseOptions(options), table }, onProgress);
  signal?.addEventListener('abort', running.stop);
  return running.result.finally(() => signal?.removeEventListener('abort', running.stop));
}

export async function readTable(source: Source, options: Options = {}): Promise<Table> {
  const { variables, n, sample, input, warnings } = await score(source, '()', options);
  return {
    variables,
    n,
    sample,
    input,
    warnings: warnings.filter(({ code }) => code !== 'no-mle'),
  };
}

/** The most probable symmetry, and the posterior. */
export function find(source: Source, options?: Options, control?: Control): Promise<Result> {
  return run('find', source, options, control);
}

/** The figures of one permutation, such as `(1,2)(3,4)` or `(dp,da)(tp,ta)`. */
export function score(
  source: Source,
  symmetry: string | readonly string[],
  options?: Options,
): Promise<Result> {
  const isGroup = typeof symmetry !== 'string' || isList(symmetry);
  return run('score', source, { ...options, [isGroup ? 'generators' : 'perm']: asText(symmetry) });
}

/** The nearest matrix that the permutation leaves unchanged: of a sample covariance, the MLE. */
export function project(
  matrix: readonly (readonly number[])[],
  symmetry: string | readonly string[],
  variables: readonly string[] = matrix.map((_, i) => `x${i + 1}`),
): number[][] {
  if (variables.length !== matrix.length || matrix.some((row) => row.length !== matrix.length)) {
    throw new InputError('The matrix must be square, with one row for each variable.');
  }
  return toRows(
    new Symmetry(parseGenerators(asText(symmetry), variables), matrix.length).project(
      fromRows(matrix),
    ),
  );
}

function asText(symmetry: string | readonly string[]): string {
  return typeof symmetry === 'string' ? symmetry : symmetry.join('; ');
}
