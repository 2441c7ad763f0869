import { Posterior } from '../model/posterior';
import { pooledCovariance } from '../model/sample';
import { identity, movedCycles, type Permutation } from '../permutation/permutation';
import { joinStretches, judgeChains, type SampledChain } from './chain-agreement';
import { Schedule } from './schedule';
import { withoutProbabilities, type SearchOutcome } from './search';
import type { SearchLog } from './search-log';
import type { Walk } from './tasks/anneal';
import { SHORTEST_RING } from './tasks/restructure';
import { clusterIntoCycles } from './tasks/similarity';
import { temperatureLadder } from './tasks/temper';
import { higher, type Candidate } from './tasks/workspace';

const LEAST_CHAINS = 4;
const SEEDS_KEPT = 8;
/** Each stage's share of the budget, and its temperatures. Sampling gets what is left. */
const STAGES = {
  match: { share: 0.16 },
  longMatch: { share: 0.36 },
  combineSeeds: { share: 0.01 },
  settleSeeds: { share: 0.03, hot: 1.5, cold: 0.8 },
  anneal: { hot: 4.2, cold: 0.8 },
  restructure: { share: 0.05 },
  settle: { share: 0.02, hot: 1.3, cold: 0.7 },
  reheat: [
    { share: 0.15, hot: 2.1, cold: 0.8 },
    { share: 0.13, hot: 1.7, cold: 0.55 },
  ],
  rethread: { share: 0.22 },
  polish: { share: 0.02 },
};
/** Past this many variables a match costs so much that it takes part of annealing's share. */
const LARGEST_FOR_SHORT_MATCHING = 400;
/** Up to this many variables, sampling is tempered and does most of annealing's job as well. */
const LARGEST_TEMPERED = 24;
const ANNEALED_BY = 0.6;
const ANNEALED_BY_IF_TEMPERED = 0.3;
const BURN_IN_SHARE = 0.15;
/** Chains whose best scores lie further apart than this have not found the same mode. */
const SAME_MODE = 8;

interface Cooling {
  share: number;
  hot: number;
  cold: number;
}

/** One independent search: nothing that it finds or loses depends on another's luck. */
interface Chain {
  best: Candidate;
  seeds: Candidate[];
  sampled?: SampledChain;
}

/**
 * The search beyond the exact range. Independent chains each seed by graph matching and anneal.
 * If they end in one mode, the rest of the budget samples the posterior; if not, most of it goes
 * into improving the best, since probabilities are then out of reach.
 */
export class MultiChainSearch {
  private readonly schedule: Schedule;
  private readonly chains: Chain[];
  private readonly freshStart: Candidate;
  /** The best of all, which may belong to no chain. */
  private best: Candidate;
  private acceptanceRate?: number;

  constructor(private readonly log: SearchLog) {
    const { problem, options, size } = log;
    const posterior = new Posterior(problem.sample, problem.prior);
    const score = (permutation: Permutation): Candidate => ({
      permutation,
      logPosterior: posterior.logPosterior(permutation),
    });
    this.schedule = new Schedule(log);
    const noSymmetry = score(identity(size));
    // Annealing does best from no symmetry, but its first steps there cost p² each.
    this.freshStart =
      this.schedule.work > 1000 * size ** 3
        ? noSymmetry
        : [2, 4, 8, 16, 32]
            .map((length) => score(clusterIntoCycles(pooledCovariance(problem.sample), length)))
            .reduce(higher, noSymmetry);
    const earlier = (options.previous?.positions ?? []).map((name) => score(log.read(name)));
    if (earlier.length === 0 && options.start) earlier.push(score(options.start));
    this.chains = Array.from({ length: this.schedule.chainCount(LEAST_CHAINS) }, (_, k) => ({
      best: earlier.at(k) ?? this.freshStart,
      seeds: [],
    }));
    log.addCandidates([
      noSymmetry,
      this.freshStart,
      ...earlier,
      ...(options.hints ?? []).map(score),
    ]);
    this.best = score(log.read(log.groups[0].permutation));
    log.evaluations++;
    log.mark(this.best);
  }

  async run(): Promise<SearchOutcome> {
    const { chains, log } = this;
    const ownBests = (): Permutation[] => chains.map((chain) => chain.best.permutation);
    const isTempered = log.size <= LARGEST_TEMPERED;
    // Annealing ends at the same point of the budget, whatever matching took.
    const annealing = (): Cooling => ({
      ...STAGES.anneal,
      share: (isTempered ? ANNEALED_BY_IF_TEMPERED : ANNEALED_BY) - this.schedule.spent,
    });
    await this.match();
    await this.restructure(STAGES.combineSeeds.share);
    this.credit(await this.anneal('Settling the matches', STAGES.settleSeeds, ownBests()));
    this.credit(
      await this.anneal(
        'Annealing',
        annealing(),
        chains.map(() => this.freshStart.permutation),
      ),
    );
    await this.restructure(STAGES.restructure.share);
    this.credit(await this.anneal('Annealing', STAGES.settle, ownBests()));
    if (
      !isTempered &&
      chains.some((chain) => chain.best.logPosterior < this.best.logPosterior - SAME_MODE)
    )
      await this.improve();
    await this.polish();
    await this.sample(isTempered ? temperatureLadder(log.size) : [1]);

    const sampled = chains.flatMap((chain) => chain.sampled ?? []);
    const verdict =
      sampled.length === chains.length
        ? judgeChains(sampled, log.groups, log.options.top)
        : undefined;
    const checkpoint = log.checkpoint('auto', ownBests());
    const reachedBest = chains.filter(
      (chain) => chain.best.logPosterior > this.best.logPosterior - 1e-6,
    ).length;
    return {
      best: log.groups[0],
      ranking: verdict?.ranking ?? withoutProbabilities(checkpoint.groups),
      distribution: verdict?.distribution,
      agreement: verdict && { ...verdict.agreement, reachedBest },
      isExact: false,
      isPartial: log.runner.isStopped,
      acceptanceRate: this.acceptanceRate,
      checkpoint,
    };
  }

  private async match(): Promise<void> {
    const { chains, log } = this;
    const share =
      log.size > LARGEST_FOR_SHORT_MATCHING ? STAGES.longMatch.share : STAGES.match.share;
    let isSoftFirst = (share * this.schedule.work) / chains.length > 4 * log.size ** 3;
    for (const { limit } of this.schedule.rounds(share, chains.length)) {
      const results = await Promise.all(
        chains.map(() =>
          log.runner.run(log.problem, 'match', { seed: log.nextSeed(), limit, isSoftFirst }),
        ),
      );
      isSoftFirst = false;
      chains.forEach((chain, k) => {
        const distinct = new Map(
          [...chain.seeds, ...results[k].candidates].map((seed) => [
            seed.logPosterior.toFixed(6),
            seed,
          ]),
        );
        chain.seeds = [...distinct.values()]
          .sort((a, b) => b.logPosterior - a.logPosterior)
          .slice(0, SEEDS_KEPT);
        chain.best = chain.seeds.reduce(higher, chain.best);
      });
      log.addCandidates(results.flatMap((result) => result.candidates));
      this.note(
        'Matching',
        chains.map((chain, k) => ({ best: chain.best, steps: results[k].steps })),
      );
    }
  }

  private async restructure(share: number): Promise<void> {
    const { chains, log } = this;
    for (const { limit } of this.schedule.rounds(share, chains.length, 1)) {
      const results = await Promise.all(
        chains.map(({ best, seeds }) =>
          log.runner.run(log.problem, 'restructure', {
            candidates: [best, ...seeds.splice(0).filter((seed) => seed !== best)],
            seed: log.nextSeed(),
            limit,
          }),
        ),
      );
      this.credit(results.map((result) => result.best));
      this.note('Reordering cycles', results);
    }
  }

  /** Returns the best that each walk met. */
  private async anneal(
    phase: string,
    { share, hot, cold }: Cooling,
    starts: Permutation[],
  ): Promise<Candidate[]> {
    const { log } = this;
    const temperature = (fraction: number): number => hot * (cold / hot) ** fraction;
    let positions = starts;
    let bests: Candidate[] = [];
    for (const { limit, from, to } of this.schedule.rounds(share, starts.length)) {
      const walks = await Promise.all(
        positions.map((start) =>
          log.runner.run(log.problem, 'anneal', {
            start,
            hot: temperature(from),
            cold: temperature(to),
            seed: log.nextSeed(),
            limit,
          }),
        ),
      );
      positions = walks.map((walk) => walk.end.permutation);
      bests = walks.map((walk, k) => higher(bests.at(k) ?? walk.best, walk.best));
      this.noteWalks(phase, walks);
    }
    return bests;
  }

  /** A few long rings gain from a wider beam; many cycles gain from reheating. */
  private async improve(): Promise<void> {
    const { chains } = this;
    const cycles = movedCycles(this.best.permutation);
    if (cycles.length <= 2 && cycles.some((cycle) => cycle.length >= SHORTEST_RING)) {
      await this.restructure(STAGES.rethread.share);
      this.credit(
        await this.anneal(
          'Annealing',
          STAGES.settle,
          chains.map((chain) => chain.best.permutation),
        ),
      );
      return;
    }
    for (const cooling of STAGES.reheat) {
      await this.anneal(
        'Improving the best',
        cooling,
        chains.slice(chains.length / 2).map(() => this.best.permutation),
      );
    }
  }

  private async polish(): Promise<void> {
    const { log, schedule } = this;
    for (const { limit } of schedule.rounds(STAGES.polish.share, 1, 1)) {
      const input = {
        start: this.best.permutation,
        seed: log.nextSeed(),
        limit,
        keep: log.options.top,
      };
      const result = await log.runner.run(log.problem, 'polish', input);
      log.addGroups(result.groups);
      this.note('Polishing', [result]);
    }
  }

  private async sample(temperatures: number[]): Promise<void> {
    const { chains, log, schedule } = this;
    const { keep } = log;
    let ladders = chains.map((chain) => temperatures.map(() => chain.best.permutation));
    for (const isBurnIn of [true, false]) {
      const share = (isBurnIn ? BURN_IN_SHARE : 1) * (1 - schedule.spent);
      for (const { limit } of schedule.rounds(share, chains.length)) {
        const results = await Promise.all(
          ladders.map((ladder) =>
            log.runner.run(log.problem, 'temper', {
              ladder,
              temperatures,
              seed: log.nextSeed(),
              limit,
              keep: isBurnIn ? 1 : keep,
            }),
          ),
        );
        ladders = results.map((result) => result.ladder);
        chains.forEach((chain, k) => {
          if (!isBurnIn)
            chain.sampled = chain.sampled
              ? joinStretches(chain.sampled, results[k], keep)
              : results[k];
        });
        log.addGroups(results.flatMap((result) => result.tally.groups));
        this.credit(results.map((result) => result.best));
        this.noteWalks('Sampling the posterior', results);
      }
    }
  }

  /** Gives each chain what its own task found. */
  private credit(found: Candidate[]): void {
    found.forEach((candidate, k) => {
      this.chains[k].best = higher(this.chains[k].best, candidate);
    });
  }

  private noteWalks(phase: string, walks: Walk[]): void {
    const sum = (key: 'steps' | 'accepted'): number =>
      walks.reduce((total, walk) => total + walk[key], 0);
    this.acceptanceRate = sum('accepted') / sum('steps');
    this.note(phase, walks);
  }

  private note(
    phase: string,
    results: { best: Candidate; end?: Candidate; steps: number }[],
  ): void {
    const { log } = this;
    const bests = results.map((result) => result.best);
    this.best = bests.reduce(higher, this.best);
    log.addCandidates(bests);
    for (const result of results) log.evaluations += result.steps;
    log.mark(results.map((result) => result.end ?? result.best).reduce(higher));
    log.report(phase, this.schedule.spent, this.acceptanceRate);
  }
}
