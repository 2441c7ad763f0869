/** What one task of the group search may do. */
export interface Allowance {
  /** Multiplications, roughly. Unlike seconds, these repeat from run to run. */
  readonly work: number;
  /** As `Date.now()` gives it. */
  readonly deadline?: number;
}

export class Budget {
  private spent = 0;

  constructor(
    private readonly allowance: Allowance,
    private readonly shouldStop: () => boolean,
  ) {}

  /** Stopped, or out of time. */
  get isCutShort(): boolean {
    return this.shouldStop() || Date.now() > (this.allowance.deadline ?? Infinity);
  }

  get isLeft(): boolean {
    return this.share < 1 && !this.isCutShort;
  }

  /** Of the work, how much is gone. */
  get share(): number {
    return this.spent / this.allowance.work;
  }

  /** Counts the work, and returns whether any is left. */
  spend(work: number): boolean {
    this.spent += work;
    return this.isLeft;
  }
}
