import { InputError } from '../core/input-error';
import { ModelFitter } from '../core/model/fit';
import { Posterior } from '../core/model/posterior';
import { groupName } from '../core/permutation/cyclic-group';
import { identity, type Permutation } from '../core/permutation/permutation';
import type { Problem } from '../core/model/problem';
import { Symmetry } from '../core/symmetry/symmetry';
import type { Model } from './result';

/** Gives permutations their full set of figures, with Bayes factors against one baseline. */
export class ModelScorer {
  readonly against: Model;
  private readonly posterior: Posterior;
  readonly fitter: ModelFitter;

  constructor(
    { sample, prior }: Problem,
    baseline: Permutation = identity(sample.variables.length),
  ) {
    this.posterior = new Posterior(sample, prior);
    this.fitter = new ModelFitter(sample);
    this.against = this.describe(baseline, groupName(baseline), undefined, undefined);
  }

  /** @param logPosterior where a search has it already */
  model(permutation: Permutation, logPosterior?: number): Model {
    const name = groupName(permutation);
    return name === this.against.permutation
      ? this.against
      : this.describe(permutation, name, logPosterior, this.against);
  }

  private describe(
    permutation: Permutation,
    name: string,
    known: number | undefined,
    against: Model | undefined,
  ): Model {
    const logPosterior = known ?? this.posterior.logPosterior(permutation);
    if (!Number.isFinite(logPosterior)) {
      throw new InputError(
        'The variables are so nearly collinear that rounding leaves the score undefined. Use a larger d (--d).',
      );
    }
    const logBayesFactor = against ? logPosterior - against.logPosterior : 0;
    return {
      permutation: name,
      logPosterior,
      logBayesFactor,
      ...this.fitter.fit(Symmetry.cyclic(permutation)),
    };
  }
}
