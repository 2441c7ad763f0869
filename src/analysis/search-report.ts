import { fromRows, toRows } from '../core/matrix/square-matrix';
import { parsePermutation, readFormatted } from '../core/permutation/notation';
import { cyclesOf, type Permutation } from '../core/permutation/permutation';
import type { Problem } from '../core/model/problem';
import { findSymmetry } from '../core/search/find-symmetry';
import type { Checkpoint, SearchOptions, SearchOutcome, Convergence } from '../core/search/search';
import { bestDistinct } from '../core/search/tally';
import type { ModelScorer } from './model-scorer';
import type { Options } from './options';
import type { Host } from './request';
import type { Model, PosteriorTable, Result, SearchReport } from './result';

export const DEFAULT_SEED = 1;
const DEFAULT_TOP = 100;
/** Multiplications for the table's fit statistics, unless `--top` insists: about a third of a second. */
const TABLE_WORK = 4e8;
/** Rows that nobody is waiting for get this share of it: after a stop, or of no probability to speak of. */
const HURRIED_SHARE = 0.1;
const NEGLIGIBLE = 1e-6;
/** Of the steps, for a saved search that does not say how many were sampled. */
const SAMPLED_SHARE = 0.3;

export interface Found {
  model: Model;
  posterior: PosteriorTable;
  search: SearchReport;
}

export function searchOptions(options: Options, variables: readonly string[]): SearchOptions {
  return {
    optimizer: options.optimizer ?? 'auto',
    seed: options.seed ?? DEFAULT_SEED,
    top: options.top ?? DEFAULT_TOP,
    start: options.start === undefined ? undefined : parsePermutation(options.start, variables),
    iterations: options.iterations,
    seconds: options.time,
  };
}

/** Searches, or continues the search of `saved`, and tabulates the outcome. */
export async function runSearch(
  problem: Problem,
  scorer: ModelScorer,
  options: Options,
  host: Host,
  saved?: Result,
  hints?: Permutation[],
): Promise<Found> {
  const { variables } = problem.sample;
  const size = variables.length;
  const settings = {
    ...searchOptions(options, variables),
    hints,
    previous: saved && restoreCheckpoint(saved),
  };
  const startedAt = performance.now();
  const outcome = await findSymmetry(problem, settings, host.runner, (progress) => {
    host.onProgress({ ...progress, variables });
  });
  const seconds = (saved?.search?.seconds ?? 0) + (performance.now() - startedAt) / 1000;
  const { checkpoint, distribution, isExact } = outcome;

  const model = scorer.model(readFormatted(outcome.best.permutation, size));
  const top: PosteriorTable['top'] = [];
  let work = 0;
  for (const { permutation: name, logPosterior, probability } of outcome.ranking) {
    const { isStopped } = host.runner;
    const share = isStopped || (probability ?? 1) < NEGLIGIBLE ? HURRIED_SHARE : 1;
    if (work > share * TABLE_WORK && (options.top === undefined || isStopped)) break;
    const permutation = readFormatted(name, size);
    top.push({
      ...(name === model.permutation ? model : scorer.model(permutation, logPosterior)),
      probability,
    });
    work += problem.sample.strata.length * (20 * size ** 2 + cyclesOf(permutation).length ** 3 / 3);
  }
  return {
    model,
    posterior: {
      exact: isExact,
      groups: isExact ? checkpoint.evaluations : null,
      top,
      byParameters: distribution?.byParameters ?? null,
      sharedCycle: distribution
        ? toRows({ size, data: distribution.sharedCycle.map((share) => Math.min(1, share)) })
        : null,
    },
    search: {
      optimizer: checkpoint.optimizer,
      evaluations: checkpoint.evaluations,
      seconds,
      seed: settings.seed,
      partial: outcome.isPartial,
      acceptanceRate: outcome.acceptanceRate,
      converged: outcome.converged,
      agreement: outcome.agreement,
      trace: checkpoint.trace,
      checkpoint: storeCheckpoint(outcome, size),
    },
  };
}

function storeCheckpoint(
  { isExact, checkpoint }: SearchOutcome,
  size: number,
): SearchReport['checkpoint'] {
  if (isExact) return undefined;
  const { positions, shards, accepted, tally, verdict } = checkpoint;
  return {
    positions,
    shards,
    accepted,
    sampledSteps: verdict?.steps,
    tally: tally && { ...tally, sharedCycle: toRows({ size, data: tally.sharedCycle }) },
  };
}

function restoreCheckpoint({ search, posterior, model }: Result): Checkpoint | undefined {
  if (!search?.checkpoint || !posterior) return undefined;
  const { tally, sampledSteps, ...rest } = search.checkpoint;
  return {
    ...rest,
    optimizer: search.optimizer,
    evaluations: search.evaluations,
    trace: search.trace,
    groups: bestDistinct([model, ...posterior.top], Infinity),
    tally: tally && { ...tally, sharedCycle: fromRows(tally.sharedCycle).data },
    converged: search.converged,
    isFinished: !search.partial,
    verdict:
      search.agreement &&
      restoreConvergence(
        search.agreement,
        posterior,
        sampledSteps ?? SAMPLED_SHARE * search.evaluations,
      ),
  };
}

/** The table and its probabilities hold all that the chains have shown. */
function restoreConvergence(
  agreement: Convergence['agreement'],
  { top: [{ logPosterior, probability }], byParameters, sharedCycle }: PosteriorTable,
  steps: number,
): Convergence {
  return {
    agreement,
    steps,
    bestScore: logPosterior,
    logConstant: probability ? logPosterior - Math.log(probability) : undefined,
    distribution:
      byParameters && sharedCycle
        ? { byParameters, sharedCycle: fromRows(sharedCycle).data }
        : undefined,
  };
}
