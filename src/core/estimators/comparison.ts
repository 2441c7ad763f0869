import { isLate, sooner } from '../deadline';
import type { Prior } from '../model/prior';
import type { Problem } from '../model/problem';
import type { TaskRunner } from '../work/runner';
import { assessGiven, assessPenalised, assessShrinkage, type FoldScores } from './assess-fold';
import { mean } from '../summaries';
import { finiteOrNull, gainOver, type Gain } from './gain';
import { COMPARED } from './methods';
import { posteriorAverage, type Searched } from './posterior-average';
import type { Recommendation } from './recommend';

/** Ridge and the graphical lasso are there for comparison only, and cost p³ many times over. */
const LARGEST_WITH_RIVALS = 200;
/** Of the time, for the paper's searches; and of each fold's part, for the search before its average. */
const SEARCH_SHARE = 0.6;
/** Five folds even out what few chains leave to chance. */
const CHAINS_IN_FOLD = 2;

type Method = (typeof COMPARED)[number];

/** The gain is over Ledoit–Wolf. */
export interface MethodScore extends Gain {
  method: Method;
  /** The mean log-likelihood of a held-out row; null if the estimate was singular. */
  heldOut: number | null;
}

export interface ComparisonInput {
  seed: number;
  /** The paper's search. It must learn nothing from any row outside the problem that it is given. */
  search: (problem: Problem, fold: number, deadline?: number) => Promise<Searched>;
  deadline?: number;
}

/** Tries the other estimators on the same folds. Any that there was no time for is left out. */
export async function compare(
  prior: Prior,
  { folds, scores }: Pick<Recommendation, 'folds' | 'scores'>,
  { seed, search, deadline }: ComparisonInput,
  runner: TaskRunner,
): Promise<{ comparison: MethodScore[]; isPartial: boolean }> {
  const problems = folds.map(({ sample }) => ({ sample, prior }));
  const simple = await Promise.all(
    folds.map(({ training, heldOut }, k) =>
      runner.run(problems[k], assessShrinkage, { training, heldOut }, true),
    ),
  );
  const searchingEnds = sooner(deadline, SEARCH_SHARE);
  const papers: FoldScores[] = [];
  for (const [k, problem] of problems.entries()) {
    if (isLate(runner, deadline)) break;
    const ends = sooner(searchingEnds, 1 / (folds.length - k));
    const searched = await search(problem, k, sooner(ends, SEARCH_SHARE));
    if (isLate(runner, ends)) break;
    const average = await posteriorAverage(problem, searched, seed, runner, ends, CHAINS_IN_FOLD);
    const map = problem.sample.strata.map(({ covariance }) => searched.best.project(covariance));
    const input = { estimates: { average, map }, heldOut: folds[k].heldOut };
    if (!runner.isStopped) papers.push(await runner.run(problem, assessGiven, input, true));
  }
  const hasRivals = folds[0].sample.variables.length <= LARGEST_WITH_RIVALS;
  const rivals = await Promise.all(
    folds.map(async ({ heldOut }, k) =>
      hasRivals && !isLate(runner, deadline)
        ? runner.run(problems[k], assessPenalised, { heldOut, deadline })
        : {},
    ),
  );
  const byFold = folds.map((_, k): FoldScores => ({
    recommended: [scores.recommended[k]],
    'without-symmetry': [scores.plain[k]],
    ...simple[k],
    ...papers.at(k),
    ...rivals[k],
  }));
  const atBestSetting = (method: Method): number[] | undefined =>
    byFold.every((fold) => fold[method])
      ? byFold[0][method]
          ?.map((_, setting) => byFold.flatMap((fold) => fold[method]?.[setting] ?? []))
          .reduce((a, b) => (mean(b) > mean(a) ? b : a))
      : undefined;
  const baseline = atBestSetting('ledoit-wolf') ?? [];
  const comparison = COMPARED.flatMap((method) => {
    const own = atBestSetting(method);
    return own ? { method, heldOut: finiteOrNull(mean(own)), ...gainOver(baseline, own) } : [];
  });
  const has = (wanted: Method): boolean => comparison.some(({ method }) => method === wanted);
  return { comparison, isPartial: !has('map') || (hasRivals && !has('graphical-lasso')) };
}
