import { Posterior } from '../../model/posterior';
import { pooledCovariance } from '../../model/sample';
import { identity, type Permutation } from '../../permutation/permutation';
import type { Task } from '../../work/runner';
import type { SearchLog } from '../search-log';
import type { Walk } from '../tasks/anneal';
import { clusterIntoCycles } from '../../matching/similarity';
import { higher, type Scored } from '../../work/workspace';
import { Schedule } from './schedule';

const LEAST_CHAINS = 4;
/** Scores that lie further apart than this are not of the same mode. */
export const SAME_MODE = 8;
/** A Bayes factor below e is not worth waiting for. */
export const SLIGHT_GAIN = 1;

/** One independent search: nothing that it finds or loses depends on another's luck. */
export interface Chain {
  best: Scored;
  /** What its matchers found, best first. */
  seeds: Scored[];
}

/** The state that the stages of `auto` share, and their bookkeeping. */
export class Chains {
  readonly schedule: Schedule;
  readonly all: Chain[];
  readonly noSymmetry: Scored;
  readonly hints: Scored[];
  /** The best of all, which may belong to no chain. */
  best: Scored;
  acceptanceRate?: number;
  private readonly posterior: Posterior;

  constructor(readonly log: SearchLog) {
    const { problem, options, size } = log;
    this.posterior = new Posterior(problem.sample, problem.prior);
    this.schedule = new Schedule(log);
    this.noSymmetry = this.score(identity(size));
    this.hints = (options.hints ?? []).map((hint) => this.score(hint));
    const starts = options.previous?.positions.map((name) => log.read(name)) ?? [];
    if (starts.length === 0 && options.start) starts.push(options.start);
    const earlier = starts.map((start) => this.score(start));
    this.all = Array.from({ length: this.schedule.chainCount(LEAST_CHAINS) }, (_, k) => ({
      best: earlier.length > 1 ? earlier[k % earlier.length] : (earlier.at(k) ?? this.noSymmetry),
      seeds: [],
    }));
    log.addCandidates([this.noSymmetry, ...earlier, ...this.hints]);
    this.best = this.bestKnown();
    log.evaluations++;
    log.mark(this.best);
  }

  get positions(): Permutation[] {
    return this.all.map((chain) => chain.best.permutation);
  }

  /** How far the worst chain's best lies below the best of all. */
  get spread(): number {
    return this.best.logPosterior - Math.min(...this.all.map((chain) => chain.best.logPosterior));
  }

  /** What a candidate gains over no symmetry, as a share of what the best gains. */
  shareOfGain({ logPosterior }: Scored): number {
    const baseline = this.noSymmetry.logPosterior;
    return (logPosterior - baseline) / Math.max(this.best.logPosterior - baseline, SAME_MODE);
  }

  /** Annealing does best from no symmetry, but its first steps there cost p² each. */
  freshStart(): Permutation {
    const { size, problem } = this.log;
    if (this.schedule.work > 1000 * size ** 3) return this.noSymmetry.permutation;
    const covariance = pooledCovariance(problem.sample);
    return [2, 4, 8, 16, 32]
      .map((length) => this.score(clusterIntoCycles(covariance, length)))
      .reduce(higher, this.noSymmetry).permutation;
  }

  /** The first of the log's groups. */
  bestKnown(): Scored {
    const [{ permutation, logPosterior }] = this.log.groups;
    return { permutation: this.log.read(permutation), logPosterior };
  }

  /** Runs one task for each input, side by side. */
  run<Input, Output>(task: Task<Input, Output>, inputs: NoInfer<Input>[]): Promise<Output[]> {
    const { runner, problem } = this.log;
    return Promise.all(inputs.map((input) => runner.run(problem, task, input)));
  }

  /** Gives each chain what its own task found. */
  credit(found: Scored[]): void {
    found.forEach((candidate, k) => {
      this.all[k].best = higher(this.all[k].best, candidate);
    });
  }

  noteWalks(phase: string, walks: Walk[]): void {
    const sum = (key: 'steps' | 'accepted'): number =>
      walks.reduce((total, walk) => total + walk[key], 0);
    if (sum('steps') > 0) this.acceptanceRate = sum('accepted') / sum('steps');
    this.note(phase, walks);
  }

  note(phase: string, results: { best: Scored; end?: Scored; steps: number }[]): void {
    const { log } = this;
    const bests = results.map((result) => result.best);
    this.best = bests.reduce(higher, this.best);
    log.addCandidates(bests);
    for (const result of results) log.evaluations += result.steps;
    log.mark(results.map((result) => result.end ?? result.best).reduce(higher));
    log.report(phase, this.schedule.spent, this.acceptanceRate);
  }

  private score(permutation: Permutation): Scored {
    return { permutation, logPosterior: this.posterior.logPosterior(permutation) };
  }
}
