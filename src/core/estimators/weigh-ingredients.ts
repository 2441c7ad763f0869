import { fewestRows, type Stratum } from '../model/sample';
import type { SignedPermutation } from '../permutation/signed';
import type { Workspace } from '../work/workspace';
import { Symmetry } from '../symmetry/symmetry';
import { logDensities } from './folds';
import { prepare, type Ingredient, type Leads } from './ingredients';
import { fitMixture, mix, Trial } from './mixture';

const MOST_STEPS = 30;
/** From the weights of all the folds to those of all but one. */
const REFITTING_STEPS = 3;

/** A fold as plain data, which can cross between threads. The lists are by stratum. */
export interface SearchedFold {
  readonly strata: readonly Stratum[];
  readonly heldOut: Float64Array[][];
  readonly leads: Leads<readonly SignedPermutation[]>;
}

export interface Weighing {
  /** They add up to 1. */
  weights: readonly number[];
  /** By fold, the log-likelihood of each held-out row, at the weights that the other folds chose. */
  scores: number[][];
  /** It was stopped, or ran out of time, before the weights had settled. */
  isPartial: boolean;
}

/** Gives the ingredients the weights that best predict the held-out rows. */
export function weighIngredients(
  workspace: Workspace,
  input: { ingredients: Ingredient[]; folds: SearchedFold[]; deadline?: number },
): Weighing {
  const { ingredients, folds, deadline } = input;
  const group = (generators: readonly SignedPermutation[]): Symmetry =>
    new Symmetry(generators, workspace.size);
  const trials = folds.map(({ strata, heldOut, leads: { finding, names, candidates } }) => {
    const leads = {
      finding: group(finding),
      names: names && group(names),
      candidates: candidates.map(group),
    };
    return prepare(ingredients, strata, leads).map(
      (matrices, g) => new Trial(matrices, heldOut[g]),
    );
  });
  // Half the sample and half its variances is a fair start in any units.
  const safe = ingredients.map(({ target, pools }) =>
    target === 'none' && pools !== 'factors' ? 0.5 : 0,
  );
  // A trace of the variances alone keeps every mixture positive definite.
  const floors = ingredients.map(({ target, pools }) =>
    target === 'none' && pools === 'variances' ? fewestRows(folds[0]) ** -2 : 0,
  );
  let isPartial = false;
  const upTo =
    (most: number) =>
    (steps: number): boolean =>
      steps < most && !(isPartial ||= workspace.isLate(deadline));
  const weights = fitMixture(trials.flat(), safe, floors, upTo(MOST_STEPS));
  const scores = trials.map((own, k) => {
    const others = trials.toSpliced(k, 1).flat();
    const unseen = fitMixture(others, weights, floors, upTo(REFITTING_STEPS));
    return own.flatMap(({ matrices, rows }) => logDensities(mix(unseen, matrices), rows));
  });
  return { weights, scores, isPartial };
}
