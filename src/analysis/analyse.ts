import { InputError } from '../core/input-error';
import { fromRows, toRows } from '../core/matrix/square-matrix';
import { pooledCovariance, totalRows } from '../core/model/sample';
import { parsePermutation } from '../core/permutation/notation';
import { identity } from '../core/permutation/permutation';
import { priorGrid } from '../core/search/prior-sensitivity';
import { readDataset, readTable, restoreProblem, storeProblem, type Dataset } from './dataset';
import { reportEstimate } from './estimate-report';
import { reportGraph } from './graph-report';
import { parseGenerators, reportJointSymmetry, suggestJointSymmetry } from './joint-report';
import { ModelScorer } from './model-scorer';
import { parseOptions, type Options } from './options';
import type { Host, Request } from './request';
import { FORMAT_VERSION, type Result, type Warning } from './result';
import { reportSensitivity } from './sensitivity-report';
import { DEFAULT_SEED, runSearch, searchOptions } from './search-report';
import { MODEL_WARNINGS, modelWarnings, summarise } from './verdict';

/** Cross-validation holds out rows from at most this many of each group. */
const ROWS_FOR_FOLDS = 5000;
/** Of `--time`, for the first search of a command that goes on to repeat it. */
const FIRST_SEARCH_SHARE = 0.25;

/** Kept back from `--time`, to fit the best models and print the matrices. */
const SECONDS_PER_ENTRY = 2e-6;

type Findings = Pick<Result, 'model' | 'against' | 'posterior' | 'search'>;
type Extras = Pick<Result, 'graph' | 'covariance' | 'estimate' | 'sensitivity'> & {
  warnings?: Warning[];
};

/**
 * One request in, one result out. The extension, the command line and the library all come here.
 * @throws InputError when the request or its table is at fault
 * @throws Cancelled when stopped before there is anything to show
 */
export async function analyse(request: Request, host: Host): Promise<Result> {
  const startedAt = Date.now();
  const { command, saved } = request;
  const options = parseOptions(request.options);
  if (command === 'score' && options.perm === undefined)
    throw new InputError('Name the permutation to score with --perm, as in --perm "(1,2)(3,4)".');
  const data = await loadDataset(request, options, host);
  const { sample } = data;
  const { variables } = sample;
  // Whatever can be refused is checked before the search, not after it.
  const grid = command === 'sensitivity' ? priorGrid(data, options.deltas, options.ds) : [];
  const generators =
    command === 'orbits' && options.generators !== undefined
      ? parseGenerators(options.generators, variables)
      : undefined;
  const scorer = new ModelScorer(
    data,
    options.against === undefined ? undefined : parsePermutation(options.against, variables),
  );
  const method = command === 'estimate' ? (options.method ?? 'recommended') : undefined;
  const closingSeconds = SECONDS_PER_ENTRY * sample.strata.length * variables.length ** 2;
  const withTimeLeft = (share: number): Options =>
    options.time === undefined
      ? options
      : {
          ...options,
          time:
            share *
            Math.max(
              options.time / 10,
              options.time - (Date.now() - startedAt) / 1000 - closingSeconds,
            ),
        };

  let found: Omit<Findings, 'against'>;
  if (options.perm !== undefined && command !== 'find')
    found = { model: scorer.model(parsePermutation(options.perm, variables)) };
  else if (saved && (command !== 'find' || saved.posterior?.exact))
    found = { model: saved.model, posterior: saved.posterior, search: saved.search };
  else if (generators || method === 'ledoit-wolf')
    found = { model: scorer.model(generators?.[0] ?? identity(variables.length)) };
  else
    found = await runSearch(
      data,
      scorer,
      withTimeLeft(grid.length > 0 || method === 'recommended' ? FIRST_SEARCH_SHARE : 1),
      host,
      saved,
    );
  const findings = {
    model: found.model,
    against: scorer.against,
    posterior: found.posterior,
    search: found.search,
  };

  let extras: Extras = {};
  const laterSearches = searchOptions(withTimeLeft(0.9), variables);
  if (command === 'graph') extras = await reportGraph(data, found.model, options.threshold, host);
  if (command === 'sensitivity')
    extras = await reportSensitivity(data, found.model, grid, laterSearches, host);
  if (command === 'estimate') {
    const { estimate, warnings } = await reportEstimate(data, found, options, laterSearches, host);
    const strata = sample.strata.map((stratum, g) => ({
      ...stratum,
      covariance: fromRows(estimate.covariances[g]),
    }));
    extras = { covariance: toRows(pooledCovariance({ ...sample, strata })), estimate, warnings };
  }
  const { warnings = [], ...parts } = extras;
  const isAboutModel = method !== 'ledoit-wolf' || found.search !== undefined;
  return {
    formatVersion: FORMAT_VERSION,
    command,
    variables: [...variables],
    n: totalRows(sample),
    warnings: [
      ...data.warnings,
      ...(isAboutModel ? modelWarnings(sample, findings) : []),
      ...warnings,
    ],
    summary: isAboutModel
      ? summarise(sample, findings)
      : {
          headline: 'No symmetry was sought.',
          cycles: 'no symmetry',
          evidence: 'none',
          details: [],
        },
    ...findings,
    jointSymmetry: generators
      ? reportJointSymmetry(sample, generators, found.model)
      : found.posterior && suggestJointSymmetry(sample, found.model, found.posterior),
    ...parts,
    options: { ...options, seed: options.seed ?? DEFAULT_SEED, threads: undefined },
    input: data.input,
    ...storeProblem(data),
  };
}

async function loadDataset(
  { command, table, saved }: Request,
  options: Options,
  host: Host,
): Promise<Dataset> {
  const rowsWanted = command === 'estimate' ? ROWS_FOR_FOLDS : 0;
  if (!saved) {
    if (!table) throw new InputError('There is no table to analyse.');
    return readDataset(table, options, host, rowsWanted);
  }
  const reading = table && (await readTable(table, saved.options, host, rowsWanted));
  if (reading && reading.input.sha256 !== saved.input.sha256)
    throw new InputError('The table has changed since this result. Run the analysis again first.');
  const warnings = saved.warnings.filter(({ code }) => !MODEL_WARNINGS.includes(code));
  return { ...restoreProblem(saved), input: saved.input, warnings, rows: reading?.rows };
}
