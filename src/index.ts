// The library: what `import … from 'permutation-symmetry'` gives.
import { parseOptions, type Command, type Options } from './analysis/options';
import { Cancelled, type Progress } from './analysis/request';
import type { Candidate, Result } from './analysis/result';
import { fromSource, type Rows, type Source } from './analysis/source';
import { InputError } from './core/input-error';
import { fromRows, toRows } from './core/matrix/square-matrix';
import { isList, parseGenerators } from './core/permutation/notation';
import { Symmetry } from './core/symmetry/symmetry';
import { runAnalysis } from './engine/run-analysis';

export { Cancelled, InputError };
export type { Candidate, Options, Progress, Result, Rows, Source };

/** The parts that a command's result always has. */
interface Parts {
  find: 'finding';
  score: 'finding';
  asymmetry: 'finding' | 'asymmetry';
  graph: 'graph';
  estimate: 'estimate';
  sensitivity: 'sensitivity';
}

export type ResultOf<Name extends Command> = Result &
  Required<Pick<Result, Name extends keyof Parts ? Parts[Name] : never>>;

/** One permutation, such as `(1,2)(3,4)` or `(dp,da)(tp,ta)`; or generators, in a list or between semicolons. */
export type Generators = string | readonly string[];

/** A table as the model sees it, with the record of how it was read. */
export type Table = Pick<Result, 'variables' | 'n' | 'sample' | 'input' | 'warnings'>;

export interface Control {
  /**
   * Aborting stops a search, which then gives its best so far, marked as partial. With nothing to
   * give yet, the call rejects with `Cancelled`; or with the signal's reason, if it never began.
   */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Of `asymmetry`: takes the CSV of each row's components, piece by piece. */
  onComponents?: (text: string) => void;
}

/**
 * Any command of `permsym`, with its flags as options in camel case.
 * @throws InputError when the table or the options are at fault
 * @example
 * const { graph } = await run('graph', 'aspirin.csv', { perm: '(1,2)(3,4)', threshold: 0 });
 * graph.edgeCount; // 6
 */
export async function run<Name extends Command>(
  command: Name,
  source: Source,
  options: Options = {},
  control: Control = {},
): Promise<ResultOf<Name>> {
  const { signal, onProgress = () => undefined } = control;
  signal?.throwIfAborted();
  const { table, options: implied } = fromSource(source);
  const running = runAnalysis(
    { command, options: parseOptions({ ...options, ...implied }), table },
    onProgress,
    undefined,
    control.onComponents,
  );
  signal?.addEventListener('abort', running.stop);
  const result = running.result as Promise<ResultOf<Name>>;
  return result.finally(() => signal?.removeEventListener('abort', running.stop));
}

/**
 * Reads a table and takes its covariance, with no search.
 * @throws InputError when the table or the options are at fault
 * @example
 * const { variables, sample } = await readTable({ text: 'x,y\n1,2\n2,6\n6,4\n' });
 * variables; // ["x", "y"]
 * sample.groups[0].covariance; // [[7, 1], [1, 4]]
 * const same = await readTable({ rows: [[1, 2], [2, 6], [null, 3], [6, 4]], names: ['x', 'y'] });
 * same.sample.groups[0].covariance; // [[7, 1], [1, 4]]
 */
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

/**
 * The symmetry that the table nearly has, with the paper's MAP permutation and posterior.
 * @throws InputError when the table or the options are at fault
 * @example
 * const { finding } = await find('body-mirror.csv');
 * finding.kind; // "exact"
 * finding.shape.kind; // "pairs"
 * const { model } = await find('aspirin.csv');
 * model.permutation; // "(1,2)(3,4)"
 */
export function find(
  source: Source,
  options?: Options,
  control?: Control,
): Promise<ResultOf<'find'>> {
  return run('find', source, options, control);
}

/**
 * The figures of a given symmetry, and in `finding` the verdict on it.
 * @throws InputError when the table, the symmetry or the options are at fault
 * @example
 * const { model } = await score('aspirin.csv', '(tp,ta)');
 * model.logPosterior.toFixed(3); // "-181.614"
 * const { finding } = await score('aspirin.csv', ['(dp,da)', '(tp,ta)']);
 * finding.parameters; // 5
 */
export function score(
  source: Source,
  symmetry: Generators,
  options?: Options,
): Promise<ResultOf<'score'>> {
  const text = asText(symmetry);
  const isGroup = typeof symmetry !== 'string' || isList(text);
  const given = isGroup ? { perm: undefined, generators: text } : { perm: text };
  return run('score', source, { ...options, ...given });
}

/**
 * What breaks a symmetry: suspect cells, reversed rows, unlike variables, means and agreement.
 * It takes the finding, unless the options give `perm` or `generators`.
 * @throws InputError when the table, the symmetry or the options are at fault
 * @example
 * const { asymmetry: report } = await asymmetry('aspirin.csv', { perm: '(dp,da)(tp,ta)' });
 * report.orbits[0].variables; // [1, 2]
 * report.orbits[0].consistency?.estimate.toFixed(2); // "0.99"
 */
export function asymmetry(
  source: Source,
  options?: Options,
  control?: Control,
): Promise<ResultOf<'asymmetry'>> {
  return run('asymmetry', source, options, control);
}

/**
 * The nearest matrix that the symmetry leaves unchanged: of a sample covariance, the MLE.
 * @throws InputError when the matrix is not square, or the symmetry cannot be read
 * @example
 * const matrix = [[1, 2, 3], [2, 5, 7], [3, 7, 9]];
 * project(matrix, '(1,2)'); // [[3, 2, 5], [2, 3, 5], [5, 5, 9]]
 * project(matrix, '(a,b); (b,c)', ['a', 'b', 'c'])[0]; // [5, 4, 4]
 */
export function project(
  matrix: readonly (readonly number[])[],
  symmetry: Generators,
  variables: readonly string[] = matrix.map((_, i) => `x${i + 1}`),
): number[][] {
  if (variables.length !== matrix.length || matrix.some((row) => row.length !== matrix.length)) {
    throw new InputError('The matrix must be square, with one row for each variable.');
  }
  const group = new Symmetry(parseGenerators(asText(symmetry), variables), matrix.length);
  return toRows(group.project(fromRows(matrix)));
}

function asText(symmetry: Generators): string {
  return typeof symmetry === 'string' ? symmetry : symmetry.join('; ');
}
