import { parsePermutation } from '../core/permutation/notation';
import type { SearchOptions } from '../core/search/search';
import type { Dataset } from './dataset';
import { ModelScorer } from './model-scorer';
import type { Options } from './options';
import type { Host } from './request';
import type { Result } from './result';
import { runSearch, searchOptions } from './search-report';

/** Of `--time`, for the first search of a command that goes on to repeat it. */
export const FIRST_SEARCH_SHARE = 0.25;
/** Kept back from `--time`, to fit the best models and print the matrices. */
const SECONDS_PER_ENTRY = 2e-6;

export type Found = Pick<Result, 'model' | 'posterior' | 'search'>;

/** One run of a command: its table, its options, its clock, and the steps that commands share. */
export class Session {
  readonly scorer: ModelScorer;

  /** @param startedAt as `Date.now()` gives it */
  constructor(
    readonly data: Dataset,
    readonly options: Options,
    readonly host: Host,
    private readonly startedAt: number,
    readonly saved?: Result,
  ) {
    const { against } = options;
    this.scorer = new ModelScorer(
      data,
      against === undefined ? undefined : parsePermutation(against, data.sample.variables),
    );
  }

  /** The symmetry that was typed; or else the saved one; or else that of a new search. */
  async givenOrFound(shareOfTime = 1): Promise<Found> {
    const { options, saved } = this;
    if (options.perm !== undefined)
      return {
        model: this.scorer.model(parsePermutation(options.perm, this.data.sample.variables)),
      };
    if (saved) return { model: saved.model, posterior: saved.posterior, search: saved.search };
    return this.search(shareOfTime);
  }

  /** Searches, or continues the saved search. */
  search(shareOfTime = 1): Promise<Found> {
    return runSearch(this.data, this.scorer, this.withTimeLeft(shareOfTime), this.host, this.saved);
  }

  /** For searches after the first, which share what is left of `--time`. */
  laterSearches(): SearchOptions {
    return searchOptions(this.withTimeLeft(0.9), this.data.sample.variables);
  }

  private withTimeLeft(share: number): Options {
    const { options } = this;
    if (options.time === undefined) return options;
    const { strata, variables } = this.data.sample;
    const closingSeconds = SECONDS_PER_ENTRY * strata.length * variables.length ** 2;
    const left = options.time - (Date.now() - this.startedAt) / 1000 - closingSeconds;
    return { ...options, time: share * Math.max(options.time / 10, left) };
  }
}
