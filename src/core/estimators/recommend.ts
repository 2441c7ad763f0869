import { isLate, sooner } from '../deadline';
import type { SquareMatrix } from '../matrix/square-matrix';
import type { Problem } from '../model/problem';
import { fewestRows } from '../model/sample';
import type { TaskRunner } from '../work/runner';
import { cutFold, FOLDS, type Fold } from './folds';
import { gainOver, type Gain } from './gain';
import {
  isFullyExchangeable,
  plainIngredients,
  prepare,
  symmetricIngredients,
  type Ingredient,
  type Leads,
} from './ingredients';
import { mix } from './mixture';
import { weighIngredients, type SearchedFold, type Weighing } from './weigh-ingredients';

/** A fold holds a dozen matrices, and a wide row says much. So past 500 variables fewer folds are used. */
const MOST_ENTRIES = 1.25e6;
/** One to choose the weights, and one to judge them. */
const FEWEST_FOLDS = 2;
/** Of the time, for the folds' searches. */
const SEARCH_SHARE = 0.55;
/** Up to here the work is less than that of starting a thread. */
const LARGEST_INLINE = 24;

export interface RecommendInput {
  /** By stratum; at least `FOLDS` in each. */
  rows: Float64Array[][];
  standardize: boolean;
  /** What all the rows gave. */
  leads: Leads;
  /** Must learn nothing from any row outside the fold's sample. */
  search: (fold: Omit<Fold, 'heldOut'>, index: number, deadline?: number) => Promise<Leads>;
  deadline?: number;
  /** Called when the searches are over. */
  onWeighing?: () => void;
}

export type Share = Ingredient & { weight: number };

export interface Recommendation {
  covariances: SquareMatrix[];
  shares: Share[];
  /** The sum of the shares that rest on a symmetry. */
  weight: number;
  /** Of the mixture with those ingredients, over the same without. Absent if there are none. */
  symmetryGain?: Gain;
  /** The folds that were used, and for each its held-out rows' scores. */
  folds: Omit<Fold, 'batches'>[];
  scores: { recommended: number[][]; plain: number[][] };
  /** Fewer folds were used, or the weights had not settled, for lack of time. */
  isPartial: boolean;
}

/**
 * The weighted mean of poolings of the sample that best predicts held-out rows, with the search
 * repeated in each fold. Undefined if stopped, or out of time before there are two folds.
 */
export async function recommend(
  problem: Problem,
  input: RecommendInput,
  runner: TaskRunner,
): Promise<Recommendation | undefined> {
  const { sample } = problem;
  const { rows, leads, deadline } = input;
  const size = sample.variables.length;
  const wanted = Math.max(FEWEST_FOLDS, Math.min(FOLDS, Math.floor(MOST_ENTRIES / size ** 2)));
  const plain = plainIngredients(leads, fewestRows(sample));
  const symmetric = symmetricIngredients(leads);
  const searchingEnds = sooner(deadline, SEARCH_SHARE);
  const folds: Recommendation['folds'] = [];
  const searched: SearchedFold[] = [];
  for (let k = 0; k < wanted; k++) {
    if (isLate(runner, k < FEWEST_FOLDS ? deadline : searchingEnds)) break;
    const { heldOut, batches, ...seen } = cutFold(sample, rows, k, input.standardize);
    const ends = sooner(searchingEnds, 1 / (wanted - k));
    const { finding, names, candidates } =
      symmetric.length > 0 ? await input.search({ ...seen, batches }, k, ends) : leads;
    folds.push({ ...seen, heldOut });
    searched.push({
      strata: seen.sample.strata,
      heldOut,
      leads: {
        finding: finding.generators,
        names: names?.generators,
        candidates: candidates.map((group) => group.generators),
      },
    });
  }
  if (folds.length < FEWEST_FOLDS || isLate(runner, deadline)) return undefined;

  input.onWeighing?.();
  const weigh = (ingredients: Ingredient[], ends?: number): Promise<Weighing> =>
    runner.run(
      problem,
      weighIngredients,
      { ingredients, folds: searched, deadline: ends },
      size <= LARGEST_INLINE,
    );
  const [without, whole] = await Promise.all([
    weigh(plain, sooner(deadline, runner.threads > 1 || symmetric.length === 0 ? 1 : 1 / 3)),
    symmetric.length > 0 ? weigh([...plain, ...symmetric], deadline) : undefined,
  ]);
  if (runner.isStopped) return undefined;
  const symmetryGain = whole && gainOver(without.scores.flat(), whole.scores.flat());
  // Each weight costs a little, so the gain runs low. Only a loss beyond its standard error counts against them.
  const isHarmless = (symmetryGain?.gain ?? -Infinity) > -(symmetryGain?.standardError ?? 0);
  const chosen = whole && isHarmless ? whole : without;
  const ingredients = chosen === whole ? [...plain, ...symmetric] : plain;

  // The weights suit the rows at hand. Where those are a part, the sample deserves so much more.
  const atHand = rows.reduce((sum, { length }) => sum + length, 0);
  const trust = Math.max(
    1,
    sample.strata.reduce((sum, { n }) => sum + n / atHand, 0),
  );
  const total = 1 + (trust - 1) * chosen.weights[0];
  const weights = chosen.weights.map((weight, k) => ((k === 0 ? trust : 1) * weight) / total);
  return {
    covariances: prepare(ingredients, sample.strata, leads).map((matrices) =>
      mix(weights, matrices),
    ),
    shares: sharesOf(ingredients, weights, leads),
    weight: Math.min(
      1,
      weights.slice(plain.length).reduce((sum, weight) => sum + weight, 0),
    ),
    symmetryGain,
    folds,
    scores: { recommended: chosen.scores, plain: without.scores },
    isPartial: folds.length < wanted || without.isPartial || whole?.isPartial === true,
  };
}

/** Largest first. Targets that differed in the folds, but are the finding in the end, count as it. */
function sharesOf(
  ingredients: Ingredient[],
  weights: number[],
  { finding, names }: Leads,
): Share[] {
  const shares: Share[] = [];
  ingredients.forEach(({ target: own, pools }, k) => {
    const isFinding =
      (own === 'names' && names?.equals(finding) === true) ||
      (own === 'all' && pools !== 'variances' && isFullyExchangeable(finding));
    const target = isFinding ? 'finding' : own;
    const same = shares.find((share) => share.target === target && share.pools === pools);
    if (same) same.weight += weights[k];
    else if (weights[k] > 0) shares.push({ target, pools, weight: weights[k] });
  });
  return shares.sort((a, b) => b.weight - a.weight);
}
