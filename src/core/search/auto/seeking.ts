import { movedCycles } from '../../permutation/permutation';
import { Random } from '../../random';
import { WORK_PER_SECOND, type Limit } from '../../work/meter';
import { anneal } from '../tasks/anneal';
import { annealIntoRing, canAnnealRing } from '../tasks/anneal-ring';
import { affordableWidth } from '../../matching/thread-ring';
import { higher, type Scored } from '../../work/workspace';
import { extend, match } from '../tasks/match';
import { releasePairs } from '../tasks/release-pairs';
import { restructure } from '../tasks/restructure';
import { thread } from '../tasks/thread-ring';
import { SAME_MODE, type Chain, type Chains } from './chains';
import { RingProspect } from './ring-prospect';

const SEEDS_KEPT = 8;
/** A chain's first turn: a few matches, and no less than a moment's work. */
const firstWork = (size: number): number => Math.max(1e7, 3 * size ** 3);
/** Turns double up to this, which fills the widest beam. */
const MOST_WORK = 8 * WORK_PER_SECOND;
const SHORTEST_THREADED = 4;
const NARROWEST_BEAM = 20;
/** Shares of a turn. Matching gets what they leave of nine tenths. */
const SHARES = {
  first: { ring: 0, threading: 0.3 },
  withRing: { ring: 0.55, threading: 0.2 },
  withoutRing: { ring: 0, threading: 0.65 },
};
/** A match that gains this share of what the best gains is that symmetry, but for a few variables. */
const NEARLY_ALL = 0.9;
const SETTLING = { hot: 1.3, cold: 0.7 };

/**
 * Looks for a strong symmetry: an isolated mode, which no walk finds. In turns of doubling length each
 * chain matches, threads rings and combines what it has found, until all hold the same symmetry.
 */
export class Seeking {
  private work: number;
  private turns = 0;
  private readonly ring?: RingProspect;

  constructor(private readonly chains: Chains) {
    this.work = firstWork(chains.log.size);
    this.ring = RingProspect.of(chains.log.problem.sample);
  }

  /** The most that any chain's matchers have found, as a share of the best's gain. */
  get promise(): number {
    return Math.max(...this.sharesOfGain());
  }

  /** One ring through all variables could explain what the best known leaves unexplained. */
  get mayHideRing(): boolean {
    return this.ring?.survives(this.chains.best.permutation) ?? false;
  }

  /** Each chain's own matchers have led it to the best mode known, and no ring may lie behind that. */
  isUnanimous(): boolean {
    return this.areAllNear && this.chains.spread <= SAME_MODE && !this.mayHideRing;
  }

  private get areAllNear(): boolean {
    return Math.min(...this.sharesOfGain()) >= NEARLY_ALL;
  }

  /**
   * Goes on until the chains are unanimous, or this share of the budget is spent.
   * @param pause no turn starts past this share, and a later call goes on as this one would have
   */
  async runUntil(until: number, pause = Infinity): Promise<void> {
    const { chains } = this;
    const { schedule, all, log } = chains;
    const isSoftAffordable = (until * schedule.work) / all.length > 2 * log.size ** 3;
    while (!this.isUnanimous() && !log.isOver && schedule.spent < pause) {
      const left = schedule.workUntil(until) / all.length;
      if (left < this.work / 8 && (this.turns > 0 || left <= 0)) break;
      // The last turn takes all that is left, since one wide beam is worth more than two narrow ones.
      const work = left < 2 * this.work ? left : this.work;
      const limit = (share: number): Limit => schedule.take(share * work, all.length, until);
      const lengths = all.map(() => this.lengthsToThread(0.8 * work));
      const { ring: ringShare, threading } = this.sharesOfTurn(work);
      const threadShare = lengths[0].length === 0 ? 0 : threading;
      this.turns++;

      await this.match(limit(0.9 - threadShare - ringShare), isSoftAffordable && this.turns <= 3);
      if (ringShare > 0 && !this.isUnanimous())
        await this.annealIntoRing(ringShare * work, limit(ringShare).deadline);
      if (!this.isUnanimous())
        await this.thread(lengths, threadShare * work, limit(threadShare).deadline);
      // These cost little, and much the same in every turn.
      const closing = (): Limit => limit(Math.min(0.5, (0.5 * firstWork(log.size)) / work + 0.02));
      await this.combine(closing());
      while (await this.extend(closing()));
      // A short walk mends a match's few wrong places. It is worth more once all are nearly right.
      if (!this.isUnanimous() && !chains.log.isOver)
        await this.settle(limit(this.areAllNear ? 1 : 0.05));
      this.work = Math.min(2 * this.work, Math.max(MOST_WORK, firstWork(log.size)));
    }
  }

  private sharesOfTurn(work: number): { ring: number; threading: number } {
    if (this.turns === 0) return SHARES.first;
    const isAffordable = canAnnealRing(this.chains.log.size, SHARES.withRing.ring * work);
    return isAffordable && this.ring ? SHARES.withRing : SHARES.withoutRing;
  }

  private sharesOfGain(): number[] {
    const { chains } = this;
    return chains.all.map(({ seeds }) => (seeds.length > 0 ? chains.shareOfGain(seeds[0]) : 0));
  }

  private async match(limit: Limit, isSoftFirst: boolean): Promise<void> {
    const { chains } = this;
    const results = await chains.run(
      match,
      chains.all.map(() => ({ seed: chains.log.nextSeed(), limit, isSoftFirst })),
    );
    this.keep('Matching', results);
  }

  /**
   * For one chain: the lengths of the longest cycles known, those that leave no variable out, and
   * one more by chance; or as many of them as the work pays for.
   */
  private lengthsToThread(work: number): number[] {
    const { log, best, hints } = this.chains;
    const { size } = log;
    const random = new Random(log.nextSeed());
    const shuffled = [...random.shuffledIndices(size)].map((index) => index + 1);
    const longest = [best, ...hints.slice(0, 1)].map(({ permutation }) =>
      Math.max(0, ...movedCycles(permutation).map((cycle) => cycle.length)),
    );
    const fitting = shuffled.filter((length) => size % length === 0);
    const lengths = [...new Set([...longest, size, ...fitting, shuffled[0]])].filter(
      (length) => length >= SHORTEST_THREADED,
    );
    return lengths.filter((_, k) => affordableWidth(size, work / (k + 1) / 3) >= NARROWEST_BEAM);
  }

  private async thread(lengths: number[][], work: number, deadline?: number): Promise<void> {
    const { chains } = this;
    const { log } = chains;
    const results = await Promise.all(
      lengths.map(async (own) => {
        const width = affordableWidth(log.size, work / own.length);
        const inputs = own.map((length) => ({ length, width, seed: log.nextSeed(), deadline }));
        return (await chains.run(thread, inputs)).flat();
      }),
    );
    this.keep('Threading rings', results);
  }

  private async annealIntoRing(work: number, deadline?: number): Promise<void> {
    const { chains } = this;
    const inputs = chains.all.map(() => ({ work, seed: chains.log.nextSeed(), deadline }));
    this.keep('Ordering a ring', await chains.run(annealIntoRing, inputs));
  }

  /** Hints are combined apart from the chains, which must find the best by themselves. */
  private async combine(limit: Limit): Promise<void> {
    const { chains } = this;
    const lists = chains.all.map(({ seeds }) => (seeds.length > 0 ? seeds : [chains.noSymmetry]));
    if (this.turns === 1 && chains.hints.length > 0) {
      const start = chains.hints.reduce(higher).permutation;
      const [part] = await chains.run(releasePairs, [{ start, limit }]);
      lists.push([...chains.hints, part]);
    }
    const results = await chains.run(
      restructure,
      lists.map((candidates) => ({ candidates, seed: chains.log.nextSeed(), limit })),
    );
    chains.note('Combining the matches', results);
    chains.all.forEach((chain, k) => {
      addSeeds(chain, [results[k].best]);
    });
  }

  /** Returns whether any chain's best match proved to be a power of a far better one. */
  private async extend(limit: Limit): Promise<boolean> {
    const { chains } = this;
    const before = chains.all.map(({ seeds }) => seeds.at(0) ?? chains.noSymmetry);
    const results = await chains.run(
      extend,
      before.map(({ permutation }) => ({
        symmetry: permutation,
        seed: chains.log.nextSeed(),
        limit,
      })),
    );
    this.keep('Extending the matches', results);
    return results.some((found, k) =>
      found.some((root) => root.logPosterior > before[k].logPosterior + SAME_MODE),
    );
  }

  private async settle(limit: Limit): Promise<void> {
    const { chains } = this;
    const walks = await chains.run(
      anneal,
      chains.all.map(({ seeds, best }) => ({
        ...SETTLING,
        start: (seeds.at(0) ?? best).permutation,
        seed: chains.log.nextSeed(),
        limit,
      })),
    );
    chains.credit(walks.map((walk) => walk.best));
    chains.noteWalks('Settling the matches', walks);
  }

  private keep(phase: string, found: Scored[][]): void {
    const { chains } = this;
    chains.log.addCandidates(found.flat());
    chains.note(
      phase,
      chains.all.map((chain, k) => {
        addSeeds(chain, found[k]);
        return { best: chain.seeds.at(0) ?? chain.best, steps: found[k].length };
      }),
    );
  }
}

function addSeeds(chain: Chain, found: readonly Scored[]): void {
  const distinct = new Map(
    [...chain.seeds, ...found].map((seed) => [seed.logPosterior.toFixed(6), seed]),
  );
  chain.seeds = [...distinct.values()]
    .sort((a, b) => b.logPosterior - a.logPosterior)
    .slice(0, SEEDS_KEPT);
  if (chain.seeds[0]?.logPosterior > chain.best.logPosterior) chain.best = chain.seeds[0];
}
