import { isLate } from '../../core/deadline';
import { evidenceWithinReach, weigh } from '../../core/finding/evidence';
import { GroupSearch } from '../../core/finding/group-search';
import type { ModelFitter } from '../../core/model/fit';
import { logPosteriorOf } from '../../core/model/group-posterior';
import { hypothesesFromNames } from '../../core/names/hypotheses';
import type { Permutation } from '../../core/permutation/permutation';
import { deriveSeed } from '../../core/random';
import { Symmetry } from '../../core/symmetry/symmetry';
import type { Dataset } from '../dataset';
import type { Host } from '../request';
import type { Candidate, Result } from '../result';
import { Assessor } from './assessor';
import { gatherEntries, type Entry } from './entries';
import { CONVINCING, hedged, isClaim, judge, judgeNoSymmetry } from './judge';
import { departs } from './criteria';
import { figure } from './verdict-words';
import { chooseLead } from './lead';
import { MOST_CANDIDATES, rivalsOf, roomForCandidates } from './listing';

/** Past this, looking for what a chain missed would cost as much as the chain. */
const LARGEST_CHECKED = 100;
const PHASE = 'Seeking the pattern';

export type Findings = Required<Pick<Result, 'finding' | 'candidates'>> &
  Pick<Result, 'groupSearch'>;

/** Finds the symmetry that a table nearly has, and says how nearly. */
export class Finder {
  private readonly search: GroupSearch;
  private readonly assessor: Assessor;
  private readonly rounds: number;
  private readonly names: readonly string[];

  /** @param saved an earlier result for the same table, to go on from */
  constructor(
    private readonly data: Dataset,
    fitter: ModelFitter,
    private readonly host: Host,
    seed: number,
    private readonly saved?: Result,
  ) {
    this.rounds = saved?.groupSearch?.rounds ?? 0;
    this.names = data.sample.variables;
    this.search = new GroupSearch(data, host.runner, deriveSeed(seed, this.rounds));
    this.assessor = new Assessor(data, fitter, saved?.candidates);
  }

  /** The verdict on one symmetry, with no search for another. */
  async judgeOne(symmetry: Symmetry, wasChosen: boolean, deadline?: number): Promise<Candidate> {
    const assessment = this.assessor.assess(symmetry, wasChosen);
    if (symmetry.generators.length === 0)
      return judgeNoSymmetry(assessment, 'none', 'This model treats every variable as different.');
    const profile = await this.search.prepare(deadline);
    const weighed = profile && weigh(profile, symmetry);
    const evidence = weighed ? (wasChosen ? weighed.evidence : weighed.gain) : null;
    return judge(assessment, evidence, wasChosen, this.data.sample);
  }

  /** Starts what a verdict needs, so that another thread can do it meanwhile. */
  async prepare(deadline?: number): Promise<void> {
    await this.search.prepare(deadline);
  }

  /** The verdict on the MAP of one of the paper's own searches. A single chain or climb may have stuck. */
  async judgeMap(map: Symmetry, mayBeStuck: boolean, deadline?: number): Promise<Candidate> {
    const judged = await this.judgeOne(map, true, deadline);
    if (!mayBeStuck || !isClaim(judged) || map.size > LARGEST_CHECKED) return judged;
    await this.search.consider(map, deadline);
    const isMissed = this.search.contenders.some(({ generators }) => {
      const sole = new Symmetry(generators, map.size).soleGenerator;
      return (
        sole &&
        logPosteriorOf(this.data, Symmetry.cyclic(sole)) > (judged.logPosterior ?? 0) + CONVINCING
      );
    });
    const verdict =
      'Undecided: this search stuck, and missed a far more probable symmetry. Use the auto optimizer.';
    return isMissed ? { ...judged, kind: 'undecided', verdict } : judged;
  }

  /** Searches, and returns the finding so far if there is a clear one. */
  async explore(deadline?: number): Promise<Candidate | undefined> {
    const earlier = (this.saved?.candidates ?? []).map(({ generators }) =>
      Symmetry.read(generators, this.names.length),
    );
    const report = (fraction: number): void => this.host.onProgress({ phase: PHASE, fraction });
    report(0);
    await this.search.explore(earlier, deadline, report);
    const { lead } = this.rank();
    return lead && lead.evidence >= CONVINCING ? this.candidateOf(lead) : undefined;
  }

  /** Searches, and lists the lead and its rivals without judging them. */
  async shortlist(deadline?: number): Promise<Entry[]> {
    await this.search.explore([], deadline, (fraction) =>
      this.host.onProgress({ phase: PHASE, fraction }),
    );
    const { lead, entries } = this.rank();
    return lead ? [lead, ...rivalsOf(lead, entries, roomForCandidates(this.names.length) - 1)] : [];
  }

  /** Elements of the best groups, which may be the best cyclic group too. */
  get hints(): Permutation[] {
    return this.search.contenders
      .filter(({ evidence }) => evidence >= CONVINCING)
      .slice(0, 3)
      .flatMap(({ generators }) => generators.slice(0, 4));
  }

  /** Takes in the paper's MAP, which can be a symmetry too faint for matching, and gives the answer. */
  async conclude(map: Symmetry, deadline: number | undefined, host: Host): Promise<Findings> {
    const { search } = this;
    host.onProgress({ phase: 'Measuring how nearly it holds', fraction: null });
    await search.consider(map, deadline);
    const { lead, entries } = this.rank();
    const most = roomForCandidates(this.names.length);
    // Small tables are measured in no time, and so in full even when the time is up.
    const isInTime = (): boolean => most === MOST_CANDIDATES || !isLate(host.runner, deadline);
    const isConvincing = lead !== undefined && lead.evidence >= CONVINCING;
    const best = lead && (isConvincing || isInTime()) ? this.candidateOf(lead) : undefined;
    const leading =
      best && this.standsOut(best)
        ? [hedged(best)]
        : [this.noSymmetry(best), ...(best ? [best] : [])];
    const rivals = lead
      ? rivalsOf(lead, entries, Math.min(most - 1, MOST_CANDIDATES - leading.length))
      : [];
    const rest = rivals.flatMap((entry) => (isInTime() ? this.candidateOf(entry) : []));
    return {
      finding: leading[0],
      candidates: [...leading, ...rest],
      groupSearch: {
        rounds: this.rounds + 1,
        partial: search.isPartial && this.saved?.groupSearch?.partial !== false,
      },
    };
  }

  private rank(): { lead?: Entry; entries: Entry[] } {
    const { profile, contenders } = this.search;
    if (!profile) return { entries: [] };
    // Names that the reader made up say nothing.
    const hypotheses =
      this.data.input.headerLine === null && this.names.every((name) => /^\D*\d+$/.test(name))
        ? []
        : hypothesesFromNames(this.names);
    const { entries, searched } = gatherEntries(profile, contenders, hypotheses);
    return { lead: chooseLead(entries, searched, this.assessor, this.data.sample), entries };
  }

  private candidateOf({ symmetry, evidence, wasChosen, clue }: Entry): Candidate {
    return {
      ...judge(this.assessor.assess(symmetry, wasChosen), evidence, wasChosen, this.data.sample),
      fromNames: clue,
    };
  }

  /** Whether the rows would have shown a plain symmetry, had there been one. */
  private get hasPower(): boolean {
    const { profile } = this.search;
    return profile !== undefined && evidenceWithinReach(profile) >= CONVINCING;
  }

  /** Whether the best pattern is the answer, if only an undecided one. */
  private standsOut({ kind, evidence }: Candidate): boolean {
    if (kind !== 'undecided') return kind !== 'none';
    return (evidence ?? 0) > 0 || !this.hasPower;
  }

  private noSymmetry(nearest: Candidate | undefined): Candidate {
    const assessment = this.assessor.assess(new Symmetry([], this.names.length), false);
    const undecided = (cause: string): Candidate =>
      judgeNoSymmetry(assessment, 'undecided', `Undecided: ${cause}`);
    if (this.search.isPartial || !nearest)
      return undecided(
        'the search ended before it had looked everywhere. Continue it, or give it more time.',
      );
    const { departure, shape } = nearest;
    if (!this.hasPower && departure && !departs(nearest))
      return undecided('the rows are too few to tell a pattern from chance.');
    const miss =
      departure && departure.lower > 0
        ? ` The nearest, ${shape.label}, departs by ${figure(departure.estimate)}.`
        : '';
    return judgeNoSymmetry(
      assessment,
      'none',
      `No pattern is closer than the best of so many tries would be by chance.${miss}`,
    );
  }
}
