import { sliceSeconds, typicalStepWork, WORK_PER_SECOND, type Limit } from '../../work/meter';
import type { SearchLog } from '../search-log';

/** On two cores, about 1 s at 20 variables, 14 s at 150, and 50 s from 400 on. */
function defaultWork(size: number): number {
  const ratio = Math.min(Math.max(size, 20), 400) / 20;
  return WORK_PER_SECOND * Math.min(ratio ** 2.2, 1.4 * ratio ** 1.4);
}

export interface Round {
  /** For each of the round's tasks. */
  limit: Limit;
  /** Where in its phase, from 0 to 1, the round starts and ends. */
  from: number;
  to: number;
}

/**
 * Shares a search's budget out among its phases, and cuts each phase into rounds of parallel tasks.
 * Without a time budget nothing here reads the clock or the number of threads, so results repeat.
 */
export class Schedule {
  /** The share of the budget that is gone. */
  spent = 0;
  /** The whole budget, in the units of `Limit.work`; an estimate when it was given otherwise. */
  readonly work: number;
  /**
   * The budget is only an upper limit, and a stage may end once more work would change nothing.
   * Whoever sets a budget, or continues a search, is asking for the work itself.
   */
  readonly isUpperLimit: boolean;
  private readonly isTimedOnly: boolean;

  constructor(private readonly log: SearchLog) {
    const { iterations, seconds, effort = 1, previous } = log.options;
    this.isUpperLimit = iterations === undefined && seconds === undefined && !previous;
    this.isTimedOnly = iterations === undefined && seconds !== undefined;
    if (iterations !== undefined) this.work = iterations * typicalStepWork(log.size);
    else if (seconds !== undefined) this.work = seconds * WORK_PER_SECOND * log.runner.threads;
    else this.work = effort * defaultWork(log.size);
  }

  /** With only a time budget, more cores run more chains; otherwise their number is fixed. */
  chainCount(least: number): number {
    const { threads } = this.log.runner;
    return this.isTimedOnly ? threads * Math.ceil(least / threads) : least;
  }

  /** The work left until this share of the budget is gone. */
  workUntil(share: number): number {
    if (this.isTimedOnly) this.spent = this.log.timeFraction();
    return (share - Math.max(this.spent, this.log.timeFraction())) * this.work;
  }

  /** Spends up to so much work on each of some tasks, which must end by the time that `until` is gone. */
  take(wanted: number, tasks: number, until: number): Limit {
    const work = Math.max(1, Math.min(wanted, this.workUntil(until) / tasks));
    const { iterations } = this.log.options;
    const deadline = this.deadline(until);
    this.charge(work * tasks);
    return iterations === undefined
      ? { work, deadline }
      : { steps: Math.floor(work / typicalStepWork(this.log.size)), deadline };
  }

  /** For each of some tasks that may share all up to `until`. `charge` what they use. */
  rest(until: number, tasks: number): Limit {
    return { work: this.workUntil(until) / tasks, deadline: this.deadline(until) };
  }

  charge(work: number): void {
    this.spent = this.isTimedOnly ? this.log.timeFraction() : this.spent + work / this.work;
  }

  /** The rounds that use up a share of the budget, each of `tasks` tasks. Leaving early keeps the rest. */
  *rounds(plannedShare: number, tasks: number, mostRounds = Infinity): Generator<Round> {
    const { log, isTimedOnly } = this;
    const { iterations, seconds } = log.options;
    const until = Math.min(1, this.spent + plannedShare);
    // Under a time budget a phase takes over what earlier ones left, and makes up for overruns.
    const begin = isTimedOnly ? log.timeFraction() : this.spent;
    const share = until - begin;
    const workEach = ((until - this.spent) * this.work) / tasks;
    const slice = sliceSeconds(log.size);
    const planned = Math.min(mostRounds, Math.ceil(workEach / (slice * WORK_PER_SECOND)));
    const stepsEach =
      iterations === undefined
        ? undefined
        : Math.floor(((until - this.spent) * iterations) / tasks / planned);
    const deadline = this.deadline(until);

    for (let round = 0; round < (isTimedOnly ? mostRounds : planned); round++) {
      const secondsLeft = ((deadline ?? Infinity) - Date.now()) / 1000;
      if (log.isOver || secondsLeft < 0.002 || stepsEach === 0) break;
      const limit: { -readonly [Key in keyof Limit]: Limit[Key] } = { deadline, steps: stepsEach };
      let from = isTimedOnly ? 0 : round / planned;
      let to = isTimedOnly ? 0 : (round + 1) / planned;
      if (seconds === undefined) {
        if (iterations === undefined) limit.work = workEach / planned;
      } else {
        const waves = Math.ceil(tasks / log.runner.threads);
        const isLast =
          !isTimedOnly || round + 1 === mostRounds || secondsLeft < 1.3 * slice * waves;
        limit.seconds = isLast ? secondsLeft / waves : slice;
        from = Math.max(from, 1 - secondsLeft / (share * seconds));
        to = Math.min(
          1,
          Math.max(to, isTimedOnly ? from + (limit.seconds * waves) / (share * seconds) : from),
        );
      }
      this.spent = Math.max(this.spent, begin + share * to);
      yield { limit, from, to };
    }
    this.spent = until;
  }

  private deadline(share: number): number | undefined {
    const { seconds } = this.log.options;
    return seconds === undefined ? undefined : this.log.deadline - 1000 * seconds * (1 - share);
  }
}
