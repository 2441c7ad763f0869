import type { Problem } from '../model/problem';
import type { Permutation } from '../permutation/permutation';
import { deriveSeed } from '../random';
import type { TaskRunner } from '../work/runner';
import { Symmetry } from '../symmetry/symmetry';
import type { Allowance } from './budget';
import { weigh } from './evidence';
import type { Profile } from './profile';
import { contenderOf, isBeyondDoubt, shortlist, type Contender } from './shortlist';
import {
  enlargeSeeds,
  profileSample,
  seedByClustering,
  seedByMatching,
  seedByThreading,
  type Harvest,
} from './tasks';

/** Up to here the work is less than that of starting a thread. */
const LARGEST_INLINE = 24;
const LARGEST_PROFILED_INLINE = 200;
const LARGEST_ENLARGED_TWICE = 100;
const SEEDS_ENLARGED = 10;
const LARGEST_POOL = 40;

/** For each task: about a tenth of a second up to 100 variables, and two seconds at 1,000. */
function workFor(size: number): number {
  return 1.2e8 * Math.max(1, size / 100) ** 1.3;
}

/** Searches among all groups of permutations for those that the sample nearly has. */
export class GroupSearch {
  /** The best of each family so far, best first. */
  contenders: Contender[] = [];
  /** Undefined until there has been time to work it out. */
  profile?: Profile;
  /** It was stopped, or ran out of time, before it had looked everywhere. */
  isPartial = false;
  private pool: Permutation[] = [];
  private tasks = 0;
  private readonly size: number;

  constructor(
    private readonly problem: Problem,
    private readonly runner: TaskRunner,
    private readonly seed: number,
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
    const { problem, runner, isLight } = this;
    const profile = await this.prepare(deadline);
    this.isPartial = true;
    if (!profile) return;
    onProgress(0.1);
    // Seeding leaves a third of the time for enlarging.
    const seedingEnds = deadline && deadline - (deadline - Date.now()) / 3;
    const job = (): ReturnType<GroupSearch['job']> => this.job(profile, seedingEnds);
    const harvests: Harvest[] = await Promise.all([
      runner.run(problem, seedByMatching, { ...job(), isSoft: true }, isLight),
      runner.run(problem, seedByClustering, job(), isLight),
    ]);
    onProgress(0.4);
    if (!harvests.some(({ met }) => isBeyondDoubt(profile, met.at(0)))) {
      const more = [
        runner.run(problem, seedByMatching, { ...job(), isSoft: false }, isLight),
        runner.run(problem, seedByThreading, job(), isLight),
      ];
      harvests.push(...(await Promise.all(more)));
    }
    const hadTime = Date.now() <= (seedingEnds ?? Infinity);
    onProgress(0.7);
    const known = earlier.map((symmetry) => contenderOf(weigh(profile, symmetry)));
    const seeds = [...known, ...harvests.flatMap((harvest) => harvest.seeds)]
      .sort((a, b) => b.evidence - a.evidence)
      .filter((seed, k, all) => k === 0 || all[k - 1].evidence - seed.evidence > 1e-6);
    this.contenders = shortlist([...known, ...harvests.flatMap((harvest) => harvest.met)]);
    this.pool = [
      ...seeds
        .flatMap(({ generators }) => (generators.length > 2 ? [] : generators))
        .slice(0, LARGEST_POOL),
      ...harvests.flatMap((harvest) => harvest.spare),
    ];
    await this.enlarge(profile, [...seeds, ...this.contenders], deadline);
    this.isPartial = runner.isStopped || !hadTime;
  }

  /** Takes in a symmetry that was found elsewhere, and builds on it if it is new and of any weight. */
  async consider(symmetry: Symmetry, deadline?: number): Promise<void> {
    const { profile } = this;
    if (!profile || symmetry.generators.length === 0) return;
    const offered = contenderOf(weigh(profile, symmetry));
    const best = this.contenders.at(0);
    this.contenders = shortlist([...this.contenders, offered]);
    if (
      best &&
      (offered.evidence < Math.max(0, best.evidence / 2) ||
        new Symmetry(best.generators, this.size).includes(symmetry))
    )
      return;
    this.pool.push(...(best?.generators ?? []));
    await this.enlarge(profile, [offered], deadline);
  }

  private get isLight(): boolean {
    return this.size <= LARGEST_INLINE;
  }

  private job(
    profile: Profile,
    deadline?: number,
  ): { profile: Profile; seed: number; allowance: Allowance } {
    return {
      profile,
      seed: deriveSeed(this.seed, this.tasks++),
      allowance: { work: workFor(this.size), deadline },
    };
  }

  /** Once freely, and once through simple shapes alone, since a patch taken early can block one. */
  private async enlarge(profile: Profile, seeds: Contender[], deadline?: number): Promise<void> {
    if (this.runner.isStopped) return;
    const ways =
      isBeyondDoubt(profile, seeds[0]) && this.size > LARGEST_ENLARGED_TWICE
        ? [false]
        : [false, true];
    const found = await Promise.all(
      ways.map((staysSimple) => {
        const chosen = seeds
          .filter(({ isSimple }) => isSimple || !staysSimple)
          .slice(0, SEEDS_ENLARGED);
        const input = {
          ...this.job(profile, deadline),
          seeds: chosen.map(({ generators }) => generators),
          pool: this.pool,
          staysSimple,
        };
        return this.runner.run(this.problem, enlargeSeeds, input, this.isLight);
      }),
    );
    this.contenders = shortlist([...this.contenders, ...found.flat()]);
  }
}
