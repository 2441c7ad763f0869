import { sooner } from '../deadline';
import type { Problem } from '../model/problem';
import type { Permutation } from '../permutation/permutation';
import type { SignedPermutation } from '../permutation/signed';
import { deriveSeed } from '../random';
import type { TaskRunner } from '../work/runner';
import { Symmetry } from '../symmetry/symmetry';
import type { Facts, Proposal, Weighed } from './evidence';
import { isMirror } from './outline';
import type { Profile } from './profile';
import { screen } from './screen';
import {
  contenderOf,
  distinct,
  isBeyondDoubt,
  isPlainDesign,
  isSameModel,
  shortlist,
  type Contender,
} from './shortlist';
import type { Labels, Suggested } from './suggestions';
import {
  enlargeSeeds,
  profileSample,
  seedByClustering,
  seedByMatching,
  seedByThreading,
  suggestFromMirrors,
  suggestFromNames,
  weighProposals,
  type Job,
  type Seeding,
} from './tasks';

/** Up to here the work is less than that of starting a thread. */
const LARGEST_INLINE = 24;
const LARGEST_PROFILED_INLINE = 200;
const LARGEST_ENLARGED_TWICE = 100;
const SEEDS_ENLARGED = 10;
const LEADERS_ENLARGED = 3;
const WEIGHED_BESIDE_A_DESIGN = 3;
const LARGEST_POOL = 40;

/** For each task: about a tenth of a second up to 100 variables, and two seconds at 1,000. */
function workFor(size: number): number {
  return 1.2e8 * Math.max(1, size / 100) ** 1.3;
}

/** Weighing takes p³ steps, so a large table has room for few. */
function roomToWeigh(size: number): number {
  return Math.max(2, Math.min(60, Math.floor(2e5 / size ** 2)));
}

function isNew(own: Contender, others: readonly Facts[]): boolean {
  return !others.some((other) => isSameModel(own, other));
}

/** Searches among all groups of permutations for those that the sample nearly has. */
export class GroupSearch {
  /** The best of each family so far, best first. */
  contenders: Contender[] = [];
  /** All that have been weighed. */
  weighed: Weighed[] = [];
  /** Undefined until there has been time to work it out. */
  profile?: Profile;
  /** It was stopped, or ran out of time, before it had looked everywhere. */
  isPartial = false;
  private pool: SignedPermutation[] = [];
  private tasks = 0;
  private readonly size: number;

  constructor(
    private readonly problem: Problem,
    private readonly runner: TaskRunner,
    private readonly seed: number,
    private readonly labels?: Labels,
  ) {
    this.size = problem.sample.variables.length;
  }

  /** Works out the profile, unless the deadline comes first. */
  async prepare(deadline?: number): Promise<Profile | undefined> {
    return (this.profile ??= await this.runner.run(
      this.problem,
      profileSample,
      { deadline },
      this.size <= LARGEST_PROFILED_INLINE,
    ));
  }

  /**
   * @param earlier what a search before this one found
   * @param deadline as `Date.now()` gives it
   */
  async explore(
    earlier: readonly Symmetry[],
    deadline: number | undefined,
    onProgress: (fraction: number) => void,
  ): Promise<void> {
    const profile = await this.prepare(deadline);
    this.isPartial = true;
    if (!profile) return;
    onProgress(0.1);
    const [seedingEnds, enlargingEnds] = [1 / 2, 3 / 4].map((share) => sooner(deadline, share));
    const room = roomToWeigh(this.size);
    const named = (await this.readNames(profile, seedingEnds)).slice(0, Math.ceil(room / 2));
    const areNamedWeighed = await this.weigh(profile, named, seedingEnds);
    onProgress(0.2);
    // A design that is plain from the names can only be part of a larger one.
    const design = this.weighed.toSorted((a, b) => b.evidence - a.evidence).at(0);
    const isStated = design !== undefined && isPlainDesign(profile, design);
    const seedings = isStated ? [] : await this.guess(profile, seedingEnds, onProgress);
    const hadTime = Date.now() <= (seedingEnds ?? Infinity);
    onProgress(0.7);
    const met = shortlist(seedings.flatMap((seeding) => seeding.met));
    const ofPoints = await this.completeMirrors(profile, met, enlargingEnds);
    const suggested = isStated ? [design] : [...ofPoints, ...named.slice(0, 3)];
    const known = [
      ...earlier,
      ...suggested.map(({ generators }) => new Symmetry(generators, this.size)),
    ].map((symmetry) => contenderOf(screen(profile, symmetry)));
    const seeds = distinct([...known, ...seedings.flatMap((seeding) => seeding.seeds)]);
    this.contenders = shortlist([...known, ...met]);
    this.pool = [
      ...seeds
        .flatMap(({ generators }) => (generators.length > 2 ? [] : generators))
        .slice(0, LARGEST_POOL),
      ...seedings.flatMap((seeding) => seeding.spare),
    ];
    await this.enlarge(profile, [...seeds, ...this.contenders], enlargingEnds, isStated);
    // What the names suggest is weighed as theirs, though the search found it too.
    const found = this.contenders
      .slice(0, isStated ? WEIGHED_BESIDE_A_DESIGN : room)
      .filter((own) => isNew(own, ofPoints));
    const proposals = [...ofPoints, ...found].filter((own) => isNew(own, this.weighed));
    const areWeighed = await this.weigh(profile, proposals, deadline);
    if (this.isLight && !isStated) await this.enlargeLeaders(profile, deadline);
    this.isPartial = this.runner.isStopped || !hadTime || !areNamedWeighed || !areWeighed;
  }

  /** Elements of the best groups, which may be the best cyclic group too. */
  get hints(): Permutation[] {
    return this.contenders
      .filter(({ surplus }) => surplus > 0)
      .sort((a, b) => b.surplus - a.surplus)
      .slice(0, 3)
      .flatMap(({ generators }) => generators.slice(0, 4).map(({ images }) => images));
  }

  /** Takes in a symmetry that was found elsewhere, if it is new and has half of the best merit. */
  async consider(symmetry: Symmetry, deadline?: number): Promise<void> {
    const { profile, contenders, size } = this;
    if (!profile) return;
    const offered = screen(profile, symmetry);
    const holdsIt = (other: Contender): boolean =>
      isSameModel(other, offered) ||
      (other.holdsWithinNoise && new Symmetry(other.generators, size).includes(symmetry));
    if (offered.merit <= Math.max(0, contenders.at(0)?.merit ?? 0) / 2 || contenders.some(holdsIt))
      return;
    await this.enlargeFrom(symmetry, deadline);
    const fresh = this.contenders.filter((contender) => !contenders.includes(contender));
    await this.weigh(profile, fresh.slice(0, roomToWeigh(size)), deadline);
  }

  /** Adds to the contenders a symmetry, and what can be built on it. */
  async enlargeFrom(symmetry: Symmetry, deadline?: number): Promise<void> {
    const { profile } = this;
    if (!profile) return;
    const offered = contenderOf(screen(profile, symmetry));
    this.contenders = shortlist([...this.contenders, offered]);
    await this.enlarge(profile, [offered], deadline);
  }

  private async readNames(profile: Profile, deadline?: number): Promise<Suggested[]> {
    const { problem, runner, labels, isLight } = this;
    return labels
      ? runner.run(problem, suggestFromNames, { ...this.job(profile, deadline), labels }, isLight)
      : [];
  }

  /** Seeds that owe nothing to the names. The slower two ways are for where the first two leave doubt. */
  private async guess(
    profile: Profile,
    deadline: number | undefined,
    onProgress: (fraction: number) => void,
  ): Promise<Seeding[]> {
    const { problem, runner, isLight } = this;
    const job = (): Job => this.job(profile, deadline);
    const seedings = await Promise.all([
      runner.run(problem, seedByMatching, { ...job(), changesSigns: true }, isLight),
      runner.run(problem, seedByClustering, { ...job(), changesSigns: true }, isLight),
    ]);
    onProgress(0.4);
    if (seedings.some(({ met }) => isBeyondDoubt(profile, met.at(0)))) return seedings;
    const more = await Promise.all([
      runner.run(problem, seedByMatching, { ...job(), changesSigns: false }, isLight),
      runner.run(problem, seedByThreading, job(), isLight),
      ...(profile.signs.includes(-1)
        ? [runner.run(problem, seedByClustering, { ...job(), changesSigns: false }, isLight)]
        : []),
    ]);
    return [...seedings, ...more];
  }

  /** The best mirrors of single coordinates, made into mirrors of whole points. */
  private async completeMirrors(
    profile: Profile,
    met: readonly Contender[],
    deadline?: number,
  ): Promise<Suggested[]> {
    const { problem, runner, labels, isLight } = this;
    const mirrors = met
      .filter(({ outline }) => isMirror(outline))
      .slice(0, 2)
      .map(({ generators }) => generators[0]);
    if (!labels || mirrors.length === 0) return [];
    const input = { ...this.job(profile, deadline), labels, mirrors };
    return runner.run(problem, suggestFromMirrors, input, isLight);
  }

  /** The merit can lead past what has most evidence, so a small table tries again from there. */
  private async enlargeLeaders(profile: Profile, deadline?: number): Promise<void> {
    const seeds = this.weighed
      .filter(({ evidence }) => evidence > 0)
      .sort((a, b) => b.evidence - a.evidence)
      .slice(0, LEADERS_ENLARGED)
      .map(({ generators }) => generators);
    const input = { ...this.job(profile, deadline), seeds, pool: [], staysPlain: true };
    const found = await this.runner.run(this.problem, enlargeSeeds, input, this.isLight);
    const fresh = found.filter((own) => isNew(own, this.weighed));
    await this.weigh(profile, fresh.slice(0, SEEDS_ENLARGED), deadline);
  }

  /** False if the time ran out. */
  private async weigh(
    profile: Profile,
    proposals: readonly Proposal[],
    deadline?: number,
  ): Promise<boolean> {
    const shares = await Promise.all(
      [0, 1].map((half) => {
        const input = { profile, deadline, proposals: proposals.filter((_, k) => k % 2 === half) };
        return this.runner.run(this.problem, weighProposals, input, this.isLight);
      }),
    );
    this.weighed.push(...shares.flat());
    return shares.flat().length >= proposals.length;
  }

  private get isLight(): boolean {
    return this.size <= LARGEST_INLINE;
  }

  private job(profile: Profile, deadline?: number): Job {
    return {
      profile,
      seed: deriveSeed(this.seed, this.tasks++),
      limit: { work: workFor(this.size), deadline },
    };
  }

  /** Once freely, and once through simple shapes alone, since a patch taken early can block one. */
  private async enlarge(
    profile: Profile,
    seeds: Contender[],
    deadline?: number,
    isStated = false,
  ): Promise<void> {
    if (this.runner.isStopped) return;
    const isOnceEnough = isBeyondDoubt(profile, seeds[0]) && this.size > LARGEST_ENLARGED_TWICE;
    const usualWays = isOnceEnough ? [false] : [false, true];
    // Nothing is patched on to a design that the names state.
    const ways = isStated ? [true] : usualWays;
    const found = await Promise.all(
      ways.map((staysPlain) => {
        const chosen = seeds
          .filter(({ outline }) => !outline.isPatchwork || !staysPlain)
          .slice(0, SEEDS_ENLARGED);
        const input = {
          ...this.job(profile, deadline),
          seeds: chosen.map(({ generators }) => generators),
          pool: this.pool,
          staysPlain,
        };
        return this.runner.run(this.problem, enlargeSeeds, input, this.isLight);
      }),
    );
    this.contenders = shortlist([...this.contenders, ...found.flat()]);
  }
}
