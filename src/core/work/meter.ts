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
  /** From 0 to 1, as of the last reading. */
  fraction = 0;
  private readonly startedAt = Date.now();
  private readonly workAtStart: number;

  constructor(
    private readonly limit: Limit,
    private readonly worker: { readonly work: number },
    private readonly shouldStop: () => boolean,
  ) {
    this.workAtStart = worker.work;
  }

  /** What the task has done so far. */
  get work(): number {
    return this.worker.work - this.workAtStart + WORK_PER_STEP * this.steps;
  }

  /** Counts one more proposal, if the limit allows it. */
  step(): boolean {
    if (this.steps === this.limit.steps) return false;
    if (this.steps % STEPS_BETWEEN_READINGS === 0 && this.steps > 0 && this.isSpent()) return false;
    this.steps++;
    return true;
  }

  isSpent(): boolean {
    const {
      steps = Infinity,
      work = Infinity,
      seconds = Infinity,
      deadline = Infinity,
    } = this.limit;
    const now = Date.now();
    this.fraction = Math.max(
      this.steps / steps,
      this.work / work,
      (now - this.startedAt) / (1000 * seconds),
    );
    return !(this.fraction < 1) || now >= deadline || this.shouldStop();
  }
}
