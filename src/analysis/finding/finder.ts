import { isLate } from '../../core/deadline';
import { choose, type Choice } from '../../core/finding/choose';
import { isNamed, weigh, weighGiven, type Weighed } from '../../core/finding/evidence';
import { GroupSearch } from '../../core/finding/group-search';
import type { ModelFitter } from '../../core/model/fit';
import { logPosteriorOf } from '../../core/model/group-posterior';
import { totalRows } from '../../core/model/sample';
import type { Permutation } from '../../core/permutation/permutation';
import { deriveSeed } from '../../core/random';
import { Symmetry } from '../../core/symmetry/symmetry';
import type { Dataset } from '../dataset';
import { symmetryOf } from '../export/choice';
import { RELEASE } from '../schema/release';
import type { Host } from '../request';
import type { Candidate, Result } from '../result';
import { Assessor, type Origin } from './assessor';
import { FEWEST_ROWS } from './criteria';
import { judge, judgeNoSymmetry } from './judge';
import { describeNearDuplicates } from './near-duplicates';
import { tooFewRows } from './verdict-words';

/** Past this, looking for what a chain missed would cost as much as the chain. */
const LARGEST_CHECKED = 100;
/** In log odds: a chain that ends this far below a permutation that is easily found has stuck. */
const FAR_MORE_PROBABLE = 4;
/** Up to here a rival is measured in no time, and so even when the time is up. */
const LARGEST_MEASURED_LATE = 136;
/** Odds of 1 to 20. A pattern above this, which the rows do not reject, cannot be ruled out. */
const STILL_POSSIBLE = -3;
const PHASE = 'Seeking the pattern';

export type Findings = Required<Pick<Result, 'finding' | 'candidates'>> &
  Pick<Result, 'groupSearch'>;

/** Finds the symmetry that a table nearly has, and says how nearly. */
export class Finder {
  private readonly search: GroupSearch;
  private readonly assessor: Assessor;
  private readonly rounds: number;
  private readonly size: number;
  private findings?: Findings;

  /** @param saved an earlier result for the same table, to go on from */
  constructor(
    private readonly data: Dataset,
    fitter: ModelFitter,
    private readonly host: Host,
    seed: number,
    private readonly saved?: Result,
  ) {
    const { sample, input } = data;
    this.rounds = saved?.groupSearch?.rounds ?? 0;
    this.size = sample.variables.length;
    const labels = { names: sample.variables, means: input.means };
    this.search = new GroupSearch(data, host.runner, deriveSeed(seed, this.rounds), labels);
    this.assessor = new Assessor(data, fitter, saved?.candidates);
  }

  /** The verdict on one symmetry, with no search for another. */
  async judgeOne(symmetry: Symmetry, wasChosen: boolean, deadline?: number): Promise<Candidate> {
    if (symmetry.generators.length === 0)
      return this.noSymmetry('none', 'This model treats every variable as different.');
    const profile = await this.search.prepare(deadline);
    const isOver = (): boolean =>
      this.size > LARGEST_MEASURED_LATE && isLate(this.host.runner, deadline);
    const evidence =
      profile &&
      (wasChosen
        ? weigh(profile, { symmetry }, isOver)?.evidence
        : weighGiven(profile, symmetry, isOver));
    return this.judge(symmetry, wasChosen ? 'searched' : 'given', evidence ?? null);
  }

  /** Starts what a verdict needs, so that another thread can do it meanwhile. */
  async prepare(deadline?: number): Promise<void> {
    await this.search.prepare(deadline);
  }

  /** The verdict on the MAP of one of the paper's own searches. A single chain or climb may have stuck. */
  async judgeMap(map: Symmetry, mayBeStuck: boolean, deadline?: number): Promise<Candidate> {
    const judged = await this.judgeOne(map, true, deadline);
    if (!mayBeStuck || judged.kind === 'none' || map.size > LARGEST_CHECKED) return judged;
    await this.search.enlargeFrom(map, deadline);
    const isMissed = this.search.contenders.some(({ generators }) => {
      const sole = new Symmetry(generators, map.size).soleGenerator;
      return (
        sole &&
        logPosteriorOf(this.data, Symmetry.cyclic(sole)) >
          (judged.logPosterior ?? 0) + FAR_MORE_PROBABLE
      );
    });
    const verdict =
      'Undecided: this search stuck, and missed a far more probable symmetry. Use the auto optimizer.';
    return isMissed ? { ...judged, kind: 'undecided', verdict } : judged;
  }

  /** Searches all groups, and gives the answer. */
  async explore(deadline?: number): Promise<Findings> {
    const { saved } = this;
    const { finding, candidates, groupSearch } = saved ?? {};
    // So small a table has been searched through, and continuing has nothing to add.
    if (
      finding &&
      candidates &&
      saved?.posterior?.exact &&
      saved.release === RELEASE &&
      !groupSearch?.partial
    )
      return (this.findings = { finding, candidates, groupSearch });
    const earlier = (candidates ?? []).map((candidate) => symmetryOf(candidate, this.size));
    await this.searchFrom(earlier, deadline);
    return (this.findings = this.report(this.host, deadline));
  }

  /** Searches, and lists the patterns that an answer would, without judging them. */
  async shortlist(deadline?: number): Promise<{ symmetry: Symmetry; isNamed: boolean }[]> {
    await this.searchFrom([], deadline);
    return this.choose().listed.map((own) => ({
      symmetry: new Symmetry(own.generators, this.size),
      isNamed: isNamed(own),
    }));
  }

  /** Elements of the best groups, which may be the best cyclic group too. */
  get hints(): Permutation[] {
    return this.search.hints;
  }

  /** Takes in the paper's MAP, which can be a symmetry too faint for matching, and gives the final answer. */
  async conclude(map: Symmetry, deadline: number | undefined, host: Host): Promise<Findings> {
    const before = this.choose().listed.at(0);
    await this.search.consider(map, deadline);
    const after = this.choose().listed.at(0);
    // What has been shown stands, unless the finding itself changes.
    const isChanged =
      after !== undefined && after.evidence > 0 && after.generators !== before?.generators;
    return this.findings && !isChanged ? this.findings : this.report(host, deadline);
  }

  private async searchFrom(earlier: readonly Symmetry[], deadline?: number): Promise<void> {
    const report = (fraction: number): void => this.host.onProgress({ phase: PHASE, fraction });
    report(0);
    await this.search.explore(earlier, deadline, report);
  }

  private choose(): Choice {
    const { profile, weighed } = this.search;
    return profile ? choose(profile, weighed) : { listed: [], unsought: [] };
  }

  private report(host: Host, deadline?: number): Findings {
    host.onProgress({ phase: 'Measuring how nearly it holds', fraction: null });
    const { listed, unsought } = this.choose();
    const isInTime = (): boolean =>
      this.size <= LARGEST_MEASURED_LATE || !isLate(host.runner, deadline);
    const best = listed.at(0);
    const lead = best && best.evidence > 0 ? best : undefined;
    const finding = lead
      ? this.candidateOf(lead)
      : this.withoutEvidence(best, unsought.filter(isInTime));
    const rivals = listed
      .filter((own) => own !== lead)
      .flatMap((own) => (isInTime() ? this.candidateOf(own) : []))
      .filter(
        ({ generators, parameters }) =>
          parameters !== finding.parameters || generators.join() !== finding.generators.join(),
      );
    return {
      finding,
      candidates: [finding, ...rivals],
      groupSearch: { rounds: this.rounds + 1, partial: this.isPartial },
    };
  }

  private get isPartial(): boolean {
    return this.search.isPartial && this.saved?.groupSearch?.partial !== false;
  }

  private candidateOf({ generators, evidence, suggestion, outline }: Weighed): Candidate {
    const origin =
      suggestion?.clue !== undefined || outline.logPatterns < 1e-9 ? 'suggested' : 'searched';
    return {
      ...this.judge(new Symmetry(generators, this.size), origin, evidence),
      fromNames: suggestion?.clue,
    };
  }

  private judge(symmetry: Symmetry, origin: Origin, evidence: number | null): Candidate {
    const { sample } = this.data;
    return judge(this.assessor.assess(symmetry, origin), {
      evidence,
      wasChosen: origin === 'searched',
      rows: totalRows(sample),
      variables: sample.variables,
    });
  }

  /** The answer where no pattern is more probable than none. */
  private withoutEvidence(nearest: Weighed | undefined, unsought: readonly Weighed[]): Candidate {
    // Where all correlations are alike no pattern stands out, and yet one may plainly hold.
    const plain = unsought.map((own) => this.candidateOf(own)).find(({ kind }) => kind === 'exact');
    if (plain) return plain;
    const possible =
      nearest && nearest.evidence > STILL_POSSIBLE ? this.candidateOf(nearest) : undefined;
    if (possible?.kind === 'undecided') return possible;
    const { sample } = this.data;
    const rows = totalRows(sample);
    if (rows < FEWEST_ROWS) return this.noSymmetry('undecided', tooFewRows(rows));
    if (this.isPartial)
      return this.noSymmetry(
        'undecided',
        'Undecided: the search ended before it had looked everywhere. Continue it, or give it more time.',
      );
    const duplicates = describeNearDuplicates(this.assessor.correlations, sample.variables);
    const caveat =
      rows > this.size ? '' : ' With no more rows than variables, a faint one could be missed.';
    return this.noSymmetry(
      'none',
      `No pattern stands out from the likenesses that most tables have by chance.${caveat}`,
      duplicates,
    );
  }

  private noSymmetry(kind: 'none' | 'undecided', verdict: string, details?: string[]): Candidate {
    return judgeNoSymmetry(
      this.assessor.assess(new Symmetry([], this.size), 'given'),
      kind,
      verdict,
      details,
    );
  }
}
