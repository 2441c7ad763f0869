import type { Permutation } from '../../permutation/permutation';
import type { Limit } from '../../work/meter';
import type { Convergence } from '../search';
import { polish } from '../tasks/polish';
import { survey } from '../tasks/survey';
import { temper, temperatureLadder } from '../tasks/temper';
import {
  FEWEST_RECORDS,
  canStillAgree,
  joinSegments,
  judgeChains,
  type SampledChain,
} from './chain-agreement';
import { SLIGHT_GAIN, type Chains } from './chains';

/** Up to this many variables, sampling is tempered and does most of annealing's job as well. */
export const LARGEST_TEMPERED = 24;
const BURN_IN_SHARE = 0.15;
const SURVEY_SHARE = 0.5;
/** Once every neighbour of the best is scored, the chains need not try each one between records. */
const SURVEYED_SPACING = 25;
/** To end early, chains must agree several times as closely as they must at the budget's end. */
const EARLY_GAP = 0.03;
const EARLY_R_HAT = 1.03;

/** Samples the posterior with every chain, each from its own best. */
export class Sampling {
  private readonly temperatures: number[];
  private ladders: Permutation[][];
  private sampled: SampledChain[] = [];
  private steps = 0;

  constructor(private readonly chains: Chains) {
    const { size } = chains.log;
    this.temperatures = size <= LARGEST_TEMPERED ? temperatureLadder(size) : [1];
    this.ladders = chains.positions.map((position) => this.temperatures.map(() => position));
  }

  /** Spends the rest of the budget. Undefined if that was too little to record anything. */
  async finish(): Promise<Convergence | undefined> {
    const { schedule, all, log } = this.chains;
    for (const isBurnIn of [true, false]) {
      const share = (isBurnIn ? BURN_IN_SHARE : 1) * (1 - schedule.spent);
      for (const { limit } of schedule.rounds(share, all.length))
        await this.walk(limit, log.size, isBurnIn);
    }
    return this.judge();
  }

  /** Samples until the probabilities are precise, the chains cannot agree, or this share is spent. */
  async converge(until: number): Promise<Convergence | undefined> {
    const { schedule, log } = this.chains;
    const from = schedule.spent;
    await this.burnIn(until, log.size);
    let verdict: Convergence | undefined;
    while (this.hasBudget(until)) {
      const before = log.groups[0].logPosterior;
      await this.extend(until, log.size);
      verdict = this.judge();
      if (log.groups[0].logPosterior > before + SLIGHT_GAIN) continue;
      if (isPrecise(verdict) || this.isHopeless(verdict, from, until)) break;
    }
    return verdict;
  }

  /**
   * Samples until the probabilities are precise, and every neighbour of the best is scored and
   * counted against it. Undefined if this share of the budget is not enough for that.
   * @param isEnough that share is as much as sampling ever gets, so plain agreement at its end will do
   */
  async confirm(until: number, isEnough: boolean): Promise<Convergence | undefined> {
    const { schedule, log } = this.chains;
    const spacing = Math.min(log.size, SURVEYED_SPACING);
    const from = schedule.spent;
    let surveyed = '';
    let mayClimb = this.temperatures.length === 1;
    await this.burnIn(until, spacing);
    while (this.hasBudget(until)) {
      await this.extend(until, spacing);
      const { permutation } = log.groups[0];
      const isLast = isEnough && !log.isOver && !this.hasBudget(until);
      const suffices = (verdict?: Convergence): boolean =>
        isLast ? verdict?.logConstant !== undefined : isPrecise(verdict);
      if (suffices(this.judge()) && surveyed !== permutation) {
        if (!(await this.survey(Math.min(1, schedule.spent + SURVEY_SHARE)))) break;
        surveyed = permutation;
      }
      const verdict = this.judge();
      if (suffices(verdict) && surveyed === log.groups[0].permutation) return verdict;
      if (mayClimb && this.chains.spread > SLIGHT_GAIN && this.hasBudget(until)) {
        mayClimb = false;
        await this.climb(until);
        await this.burnIn(until, spacing);
      } else if (schedule.isUpperLimit && this.isHopeless(verdict, from, until)) break;
    }
    return undefined;
  }

  private isHopeless(verdict: Convergence | undefined, from: number, until: number): boolean {
    const done = (this.chains.schedule.spent - from) / (until - from);
    return verdict !== undefined && !canStillAgree(verdict, done);
  }

  private hasBudget(until: number): boolean {
    const { log, schedule } = this.chains;
    return !log.isOver && schedule.workUntil(until) > 0;
  }

  /** Those that give a chain enough records to be judged. */
  private fewestSteps(spacing: number): number {
    return Math.ceil(1.1 * FEWEST_RECORDS * spacing * this.temperatures.length);
  }

  private burnIn(until: number, spacing: number): Promise<void> {
    const steps = Math.ceil(BURN_IN_SHARE * this.fewestSteps(spacing));
    return this.walkSteps(steps, until, spacing, true);
  }

  /** Lengthens every chain by half. */
  private extend(until: number, spacing: number): Promise<void> {
    const half = Math.floor(this.steps / this.chains.all.length / 2);
    return this.walkSteps(Math.max(this.fewestSteps(spacing), half), until, spacing, false);
  }

  private async walkSteps(
    steps: number,
    until: number,
    spacing: number,
    isBurnIn: boolean,
  ): Promise<void> {
    const { schedule, all } = this.chains;
    const limit = { ...schedule.rest(until, all.length), steps };
    schedule.charge(await this.walk(limit, spacing, isBurnIn));
  }

  /**
   * A chain can wait long for the one move that lifts it. So each tries all of its own best's
   * neighbours, and what was recorded before counts as burn-in.
   */
  private async climb(until: number): Promise<void> {
    const { chains } = this;
    const { log, schedule } = chains;
    const limit = schedule.rest(until, chains.all.length);
    const climbs = await chains.run(
      polish,
      chains.positions.map((start) => ({ start, seed: log.nextSeed(), limit, keep: 1 })),
    );
    for (const { work } of climbs) schedule.charge(work);
    chains.credit(climbs.map(({ best }) => best));
    chains.note('Polishing', climbs);
    this.ladders = chains.positions.map((position) => [position]);
    this.sampled = [];
    this.steps = 0;
  }

  /** Returns the work that it took. */
  private async walk(limit: Limit, spacing: number, isBurnIn: boolean): Promise<number> {
    const { chains, temperatures } = this;
    const { log } = chains;
    const keep = isBurnIn ? 1 : log.keep;
    const results = await chains.run(
      temper,
      this.ladders.map((ladder) => ({
        ladder,
        temperatures,
        spacing,
        seed: log.nextSeed(),
        limit,
        keep,
      })),
    );
    this.ladders = results.map((result) => result.ladder);
    if (!isBurnIn) {
      this.sampled = results.map((result, k) =>
        k < this.sampled.length ? joinSegments(this.sampled[k], result, keep) : result,
      );
      for (const result of results) this.steps += result.steps;
    }
    log.addGroups(results.flatMap((result) => result.tally.groups));
    chains.credit(results.map((result) => result.best));
    chains.noteWalks('Sampling the posterior', results);
    return results.reduce((sum, result) => sum + result.work, 0);
  }

  /** Returns whether the budget paid for every neighbour. */
  private async survey(until: number): Promise<boolean> {
    const { chains } = this;
    const { log, schedule } = chains;
    const parts = chains.all.length;
    const input = {
      start: chains.best.permutation,
      parts,
      limit: schedule.rest(until, parts),
      keep: log.options.top,
    };
    log.report('Scoring the neighbours', schedule.spent, chains.acceptanceRate);
    const results = await chains.run(
      survey,
      chains.all.map((_, part) => ({ ...input, part })),
    );
    for (const { work } of results) schedule.charge(work);
    log.addGroups(results.flatMap((result) => result.groups));
    const best = chains.bestKnown();
    chains.note(
      'Scoring the neighbours',
      results.map(({ steps }) => ({ best, steps })),
    );
    return results.every((result) => result.isComplete);
  }

  private judge(): Convergence | undefined {
    const { sampled, steps, chains } = this;
    return sampled.length > 0 ? judgeChains(sampled, chains.log.groups, steps) : undefined;
  }
}

function isPrecise(verdict: Convergence | undefined): boolean {
  if (verdict?.logConstant === undefined) return false;
  const { largestGap, rHat } = verdict.agreement;
  return largestGap <= EARLY_GAP && rHat <= EARLY_R_HAT;
}
