import { diagonal } from '../matrix/square-matrix';
import { project } from '../model/projection';
import { sampleCovariance } from '../model/running-covariance';
import { readFormatted } from '../permutation/notation';
import { Random } from '../random';
import type { Problem } from '../model/problem';
import type { TaskRunner } from '../runner';
import { BLEND_WEIGHTS, type Family, type Fold, type FoldScores } from './assess-fold';
import { COMPARED } from './methods';
import { posteriorAverage, type Searched } from './posterior-average';

export const FOLDS = 5;
/** Ridge and the graphical lasso are there for comparison only, and cost p³ many times over. */
const LARGEST_WITH_RIVALS = 200;

/** In standard errors. */
const CLEAR_LEAD = 3;

export interface MethodScore {
  method: (typeof COMPARED)[number];
  /** The mean log-likelihood of a held-out row; null if the estimate was singular. */
  heldOut: number | null;
  /** The same less Ledoit–Wolf's, and the standard error of that difference. */
  gain: number | null;
  standardError: number | null;
}

export interface CrossValidation {
  /** The posterior average's share of the recommended blend; the rest is Ledoit–Wolf. */
  weight: number;
  comparison: MethodScore[];
}

export interface CrossValidationInput {
  /** By stratum; at least `FOLDS` in each. */
  rows: Float64Array[][];
  seed: number;
  /** Standardise within each fold, by the training rows alone. */
  standardize: boolean;
  /** Must learn nothing from any row outside the problem that it is given. */
  search: (problem: Problem, fold: number) => Promise<Searched>;
}

/** Compares the estimators on held-out rows, repeating the search in each fold. Undefined if stopped. */
export async function crossValidate(
  { sample, prior }: Problem,
  input: CrossValidationInput,
  runner: TaskRunner,
): Promise<CrossValidation | undefined> {
  const size = sample.variables.length;
  const assessments: Promise<FoldScores>[] = [];
  for (const [index, fold] of splitIntoFolds(input, sample.zeroMean).entries()) {
    if (runner.isStopped) break;
    const strata = fold.training.map((rows, g) => ({
      name: sample.strata[g].name,
      n: rows.length,
      covariance: sampleCovariance(rows, sample.zeroMean),
    }));
    const problem = { sample: { ...sample, strata }, prior };
    const searched = await input.search(problem, index);
    const map = strata.map(({ covariance }) =>
      project(covariance, readFormatted(searched.best, size)),
    );
    const average = await posteriorAverage(problem, searched, input.seed, runner);
    assessments.push(
      runner.run(problem, 'assessFold', {
        ...fold,
        map,
        average,
        withRivals: size <= LARGEST_WITH_RIVALS,
      }),
    );
  }
  const folds = await Promise.all(assessments);
  if (runner.isStopped) return undefined;

  const family = (name: Family): number[][] =>
    folds[0][name].map((_, k) => folds.flatMap((scores) => scores[name][k]));
  const blends = family('blend');
  const chosen = chooseBlend(blends);
  const tuned = (name: Family): number[] | undefined =>
    family(name)
      .sort((a, b) => mean(b) - mean(a) || 0)
      .at(0);
  const rowScores: Record<MethodScore['method'], number[] | undefined> = {
    recommended: blends[chosen],
    average: blends.at(-1),
    map: tuned('map'),
    'ledoit-wolf': blends[0],
    ridge: tuned('ridge'),
    'graphical-lasso': tuned('lasso'),
    sample: tuned('sample'),
  };
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const comparison = COMPARED.flatMap((method) => {
    const scores = rowScores[method];
    if (!scores) return [];
    const { gain, standardError } = difference(scores, blends[0]);
    return {
      method,
      heldOut: finite(mean(scores)),
      gain: finite(gain),
      standardError: finite(standardError),
    };
  });
  return { weight: BLEND_WEIGHTS[chosen], comparison };
}

/** The best blend if it clearly beats Ledoit–Wolf; if not, the least weight within one standard error of it. */
function chooseBlend(blends: number[][]): number {
  const best = blends.reduce((a, b) => (mean(b) > mean(a) ? b : a));
  const lead = difference(best, blends[0]);
  if (lead.gain > CLEAR_LEAD * lead.standardError) return blends.indexOf(best);
  const index = blends.findIndex((scores) => {
    const { gain, standardError } = difference(best, scores);
    return gain <= standardError;
  });
  return index < 0 ? blends.length - 1 : index;
}

function splitIntoFolds(
  { rows, seed, standardize }: CrossValidationInput,
  zeroMean: boolean,
): Fold[] {
  const random = new Random(seed);
  const places = rows.map((stratum) => random.shuffledIndices(stratum.length));
  return Array.from({ length: FOLDS }, (_, fold) => {
    const part = (isHeldOut: boolean): Float64Array[][] =>
      rows.map((stratum, g) =>
        stratum.filter((_, k) => (places[g][k] % FOLDS === fold) === isHeldOut),
      );
    const [training, heldOut] = [part(false), part(true)];
    if (!standardize) return { training, heldOut };
    const variances = training.map((stratum) => diagonal(sampleCovariance(stratum, zeroMean)));
    const rescale = (strata: Float64Array[][]): Float64Array[][] =>
      strata.map((stratum, g) =>
        stratum.map((row) => row.map((value, i) => value / Math.sqrt(variances[g][i] || 1))),
      );
    return { training: rescale(training), heldOut: rescale(heldOut) };
  });
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function difference(
  scores: readonly number[],
  baseline: readonly number[],
): { gain: number; standardError: number } {
  const gains = scores.map((score, k) => score - baseline[k]);
  const gain = mean(gains);
  return {
    gain,
    standardError: Math.sqrt(mean(gains.map((value) => (value - gain) ** 2)) / (gains.length - 1)),
  };
}
