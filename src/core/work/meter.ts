/** How much one task may do: it ends at the first limit that it reaches. */
export interface Limit {
  /** Proposals. */
  readonly steps?: number;
  /** Multiplications, roughly. Unlike seconds, these repeat from run to run. */
  readonly work?: number;
  readonly seconds?: number;
  /** A time, as `Date.now()` gives it, that not even a task's preparations may pass. */
  readonly deadline?: number;
}

/** What a second holds on an ordinary core. It sizes tasks and budgets, never a result's figures. */
export const WORK_PER_SECOND = 1.3e9;
/** What drawing a proposal costs beside scoring it. */
const WORK_PER_STEP = 300;
const STEPS_BETWEEN_READINGS = 32;

/** The usual work of one proposal, for converting between the two. */
export function typicalStepWork(size: number): number {
  return WORK_PER_STEP + 20 * size;
}

/** How long a task should run: briefly, for progress and fair shares, but far longer than its set-up. */
export function sliceSeconds(size: number): number {
  return 0.2 * Math.max(1, size / 250);
}

/** The work that a limit allows, for a task whose pieces are not proposals. */
export function workWithin(limit: Limit, size: number): number {
  const { steps = Infinity, work = Infinity, seconds = Infinity } = limit;
  return Math.min(work, seconds * WORK_PER_SECOND, steps * typicalStepWork(size));
}

/** Tells a task how much of its limit it has used. */
export class Meter {
  steps = 0;
  /** From 0 to 1, as of the last reading of `isLeft`. */
  fraction = 0;
  private readonly startedAt = Date.now();
  private spent: number;

  /** @param counter a kernel that counts its own work. Any other work is told to `spend`. */
  constructor(
    private readonly limit: Limit,
    private readonly shouldStop: () => boolean,
    private readonly counter: { readonly work: number } = { work: 0 },
  ) {
    this.spent = -counter.work;
  }

  /** What the task has done so far. */
  get work(): number {
    return this.spent + this.counter.work + WORK_PER_STEP * this.steps;
  }

  /** Stopped, or past the deadline. */
  get isCutShort(): boolean {
    return Date.now() >= (this.limit.deadline ?? Infinity) || this.shouldStop();
  }

  get isLeft(): boolean {
    const { steps = Infinity, work = Infinity, seconds } = this.limit;
    this.fraction = Math.max(
      this.steps / steps,
      this.work / work,
      seconds === undefined ? 0 : (Date.now() - this.startedAt) / (1000 * seconds),
    );
    return this.fraction < 1 && !this.isCutShort;
  }

  /** Counts one more proposal, if the limit allows it. */
  step(): boolean {
    if (this.steps === this.limit.steps) return false;
    if (this.steps % STEPS_BETWEEN_READINGS === 0 && this.steps > 0 && !this.isLeft) return false;
    this.steps++;
    return true;
  }

  /** Counts the work, and returns whether any is left. */
  spend(work: number): boolean {
    this.spent += work;
    return this.isLeft;
  }
}
