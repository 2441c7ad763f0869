import { deadlineAfter } from '../core/deadline';
import { InputError } from '../core/input-error';
import { checkProper } from '../core/model/group-posterior';
import { parseGenerators, parsePermutation } from '../core/permutation/notation';
import type { Permutation } from '../core/permutation/permutation';
import { isBrief, workersNeeded } from '../core/search/brute-force';
import type { SearchOptions } from '../core/search/search';
import { Symmetry } from '../core/symmetry/symmetry';
import type { Dataset } from './dataset';
import { symmetryOf } from './export/choice';
import { Finder, type Findings } from './finding/finder';
import { isClaim } from './finding/judge';
import { ModelScorer } from './model-scorer';
import type { Options } from './options';
import type { Host } from './request';
import type { Result } from './result';
import { DEFAULT_SEED, runSearch, searchOptions } from './search-report';

/** Of `--time`, for the first search of a command that goes on to repeat it. */
export const FIRST_SEARCH_SHARE = 0.25;
/** Of the time that is left: the most for the search among all groups, and that kept for its verdict. */
const GROUP_SEARCH_SHARE = 0.3;
const VERDICT_SHARE = 0.05;
/** Kept back from `--time`, to fit the best models and print the matrices. */
const SECONDS_PER_ENTRY = 2e-6;
/** Past this, threads keep hundreds of megabytes from one search that the other cannot use. */
const LARGEST_KEEPING_THREADS = 500;

export type Found = Pick<
  Result,
  'model' | 'posterior' | 'search' | 'finding' | 'candidates' | 'groupSearch'
>;

/** One run of a command: its table, its options, its clock, and the steps that commands share. */
export class Session {
  readonly scorer: ModelScorer;
  private typed?: Symmetry;

  /**
   * @param startedAt as `Date.now()` gives it
   * @param preview makes the result to show while the cyclic groups are searched, if one is wanted
   */
  constructor(
    readonly data: Dataset,
    readonly options: Options,
    readonly host: Host,
    private readonly startedAt: number,
    readonly saved?: Result,
    private readonly preview?: (findings: Findings) => Result,
  ) {
    const { against } = options;
    this.scorer = new ModelScorer(
      data,
      against === undefined ? undefined : parsePermutation(against, data.sample.variables),
    );
  }

  /**
   * The symmetry of `--perm` or `--generators`, if either is given.
   * @throws InputError if it cannot be read, or has no score
   */
  get given(): Symmetry | undefined {
    const { perm, generators } = this.options;
    const { variables } = this.data.sample;
    if (this.typed) return this.typed;
    if (perm !== undefined)
      return (this.typed = Symmetry.cyclic(parsePermutation(perm, variables)));
    if (generators === undefined) return undefined;
    if (generators.trim() === '')
      throw new InputError('--generators is empty. List permutations, as in "(1,2); (1,2,3)".');
    const symmetry = new Symmetry(parseGenerators(generators, variables), variables.length);
    checkProper(this.data, symmetry);
    return (this.typed = symmetry);
  }

  /** The symmetry that was typed; or else the saved one; or else the MAP of a new search. */
  async givenOrFound(shareOfTime = 1): Promise<Found> {
    const { given, saved, options } = this;
    if (given && options.perm === undefined) return this.judge(given);
    if (given) return { model: this.modelOf(given) };
    if (!saved) return this.searchCyclicGroups(shareOfTime, this.host);
    const { model, posterior, search, finding, candidates, groupSearch } = saved;
    return { model, posterior, search, finding, candidates, groupSearch };
  }

  /** The figures of a symmetry that a person chose, and the verdict on it. */
  async judge(given: Symmetry): Promise<Found> {
    return {
      model: this.modelOf(given),
      finding: await this.finder().judgeOne(given, false, this.deadline(1)),
    };
  }

  /** Searches all groups for the finding, and the cyclic ones for the paper's MAP. Continues a saved search. */
  async find(shareOfTime = 1): Promise<Found> {
    const { host, options } = this;
    const finder = this.finder();
    const mapOf = ({ model }: Found): Symmetry =>
      Symmetry.read([model.permutation], this.data.sample.variables.length);
    const deadline = this.deadline(shareOfTime);
    if ((options.optimizer ?? 'auto') !== 'auto') {
      const [, found] = await Promise.all([
        finder.prepare(deadline),
        this.searchCyclicGroups(shareOfTime * (1 - VERDICT_SHARE), host),
      ]);
      const finding = await finder.judgeMap(mapOf(found), !found.posterior?.exact, deadline);
      return { ...found, finding, candidates: [finding] };
    }
    if (isBrief(this.data) && options.time === undefined) {
      // The exact search takes no hints, so the two can run side by side.
      const [found] = await Promise.all([this.searchCyclicGroups(1, host), finder.explore()]);
      return { ...found, ...(await finder.conclude(mapOf(found), undefined, host)) };
    }
    host.runner.warmUp?.(workersNeeded(this.data, host.runner.threads));
    const findings = await finder.explore(this.deadline(shareOfTime * GROUP_SEARCH_SHARE));
    const finding = isClaim(findings.finding) ? findings.finding : undefined;
    const { variables } = this.data.sample;
    const showing: Host = {
      ...host,
      onProgress: (progress) => host.onProgress({ ...progress, finding, variables }),
    };
    const preliminary = host.runner.isStopped ? undefined : this.preview?.(findings);
    showing.onProgress({ phase: 'Searching', fraction: 0, preliminary });
    if (variables.length > LARGEST_KEEPING_THREADS) await host.runner.close?.();
    const found = await this.searchCyclicGroups(
      shareOfTime * (1 - VERDICT_SHARE),
      showing,
      finder.hints,
    );
    return { ...found, ...(await finder.conclude(mapOf(found), deadline, showing)) };
  }

  /** The finding, with no search for the paper's MAP unless that is brief or was asked for. */
  async findGroup(shareOfTime: number): Promise<Found> {
    if (isBrief(this.data) || (this.options.optimizer ?? 'auto') !== 'auto')
      return this.find(shareOfTime);
    const size = this.data.sample.variables.length;
    const [finder, deadline] = [this.finder(), this.deadline(shareOfTime)];
    const findings = await finder.explore(deadline);
    return { ...findings, model: this.modelOf(symmetryOf(findings.finding, size)) };
  }

  /** For searches after the first, which share what is left of `--time`. */
  laterSearches(): SearchOptions {
    return searchOptions(this.withTimeLeft(0.9), this.data.sample.variables);
  }

  /** When this share of the time that is left will be gone, as `Date.now()` gives it. */
  deadline(share: number): number | undefined {
    return deadlineAfter(this.withTimeLeft(share).time);
  }

  private finder(): Finder {
    const { data, scorer, host, options, saved } = this;
    return new Finder(data, scorer.fitter, host, options.seed ?? DEFAULT_SEED, saved);
  }

  /** The paper's model is one permutation: of a larger group, its first generator. */
  private modelOf(symmetry: Symmetry): Found['model'] {
    return this.scorer.model(symmetry.soleGenerator ?? symmetry.permutations[0]);
  }

  private async searchCyclicGroups(
    shareOfTime: number,
    host: Host,
    hints?: Permutation[],
  ): Promise<Found> {
    const { data, scorer, saved } = this;
    if (saved?.posterior?.exact)
      return { model: saved.model, posterior: saved.posterior, search: saved.search };
    return runSearch(data, scorer, this.withTimeLeft(shareOfTime), host, saved, hints);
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
