import { secondsLeft } from '../../core/deadline';
import type { Fold } from '../../core/estimators/folds';
import type { Leads } from '../../core/estimators/ingredients';
import { knownBeforehand, type Searched } from '../../core/estimators/posterior-average';
import { ModelFitter } from '../../core/model/fit';
import type { Problem } from '../../core/model/problem';
import { findSymmetry } from '../../core/search/find-symmetry';
import type { SearchOptions } from '../../core/search/search';
import { Symmetry } from '../../core/symmetry/symmetry';
import type { Dataset } from '../dataset';
import { symmetryOf } from '../export/choice';
import { Finder } from '../finding/finder';
import type { Found, Session } from '../session';
import { leadsAmong } from './leads';

/** Of a default search of the paper's, in each fold. It starts from the fold's finding, and only fills the table. */
const FOLD_EFFORT = 0.1;

/** What an estimate knows of the symmetry from all the rows, and how to learn the same from a fold's alone. */
export class Searches {
  /** The symmetry, if it is taken as known and no fold searches. */
  readonly known?: Symmetry;
  /** The outcome of the paper's search. */
  readonly paper: Searched;
  private readonly options: SearchOptions;
  private readonly size: number;
  private readonly inFolds: { leads?: Leads; paper?: Searched }[] = [];

  constructor(
    private readonly session: Session,
    private readonly found: Found,
  ) {
    const { model, posterior, search, finding } = found;
    this.size = session.data.sample.variables.length;
    this.options = session.laterSearches();
    const best = Symmetry.read([model.permutation], this.size);
    if (!posterior) this.known = session.given ?? (finding ? symmetryOf(finding, this.size) : best);
    this.paper = this.known
      ? knownBeforehand(this.known)
      : { best, ranking: posterior?.top ?? [], positions: search?.checkpoint?.positions ?? [] };
  }

  /** From all the rows. A result that was saved with no finding is searched for one. */
  async leads(deadline?: number): Promise<Leads> {
    const { candidates } = this.found;
    if (this.known || this.options.optimizer !== 'auto')
      return { finding: this.paper.best, candidates: [] };
    if (!candidates) return this.searchGroups(this.session.data, 'Seeking the pattern', deadline);
    const listed = candidates.map((candidate) => ({
      symmetry: symmetryOf(candidate, this.size),
      isNamed: candidate.fromNames !== undefined,
    }));
    return leadsAmong(listed, this.size);
  }

  async leadsIn(
    { sample, batches }: Pick<Fold, 'sample' | 'batches'>,
    fold: number,
    deadline?: number,
  ): Promise<Leads> {
    const { prior, input } = this.session.data;
    const data = { sample, batches, prior, input, warnings: [] };
    if (this.known || this.options.optimizer !== 'auto')
      return { finding: (await this.paperIn(data, fold, deadline)).best, candidates: [] };
    const leads = await this.searchGroups(
      data,
      `Searching again without fold ${fold + 1}`,
      deadline,
    );
    this.inFolds[fold] = { leads };
    return leads;
  }

  async paperIn(problem: Problem, fold: number, deadline?: number): Promise<Searched> {
    if (this.known) return this.paper;
    const { leads, paper } = this.inFolds.at(fold) ?? {};
    if (paper) return paper;
    const { host } = this.session;
    const options = {
      ...this.options,
      seconds: secondsLeft(deadline, 1),
      effort: this.options.optimizer === 'auto' ? FOLD_EFFORT : undefined,
      start: undefined,
      hints: leads?.finding.permutations.slice(0, 4),
    };
    const phase = `Finding the most probable permutation without fold ${fold + 1}`;
    const { best, ranking, checkpoint } = await findSymmetry(
      problem,
      options,
      host.runner,
      ({ fraction }) => host.onProgress({ phase, fraction }),
    );
    const searched = {
      best: Symmetry.read([best.permutation], this.size),
      ranking,
      positions: checkpoint.positions,
    };
    this.inFolds[fold] = { leads, paper: searched };
    return searched;
  }

  private async searchGroups(data: Dataset, phase: string, deadline?: number): Promise<Leads> {
    const { host } = this.session;
    const finder = new Finder(
      data,
      new ModelFitter(data.sample),
      { ...host, onProgress: ({ fraction }) => host.onProgress({ phase, fraction }) },
      this.options.seed,
    );
    return leadsAmong(await finder.shortlist(deadline), this.size);
  }
}
