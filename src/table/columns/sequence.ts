/** After so many falls, a column with few even rises is watched no longer. */
const ENOUGH_FALLS = 200;

/** How a column moves from one number to the next, which tells counters and clocks from measurements. */
export class Sequence {
  /** It is plainly no counter, and its other properties describe only its top. */
  isErratic = false;
  leastStep = Infinity;
  greatestStep = -Infinity;
  falls = 0;
  /** Rises as large as the one before. */
  evenRises = 0;
  private fallen = 0;
  private last = NaN;
  private lastStep = NaN;

  add(value: number): void {
    const step = value - this.last;
    if (step < this.leastStep) this.leastStep = step;
    if (step > this.greatestStep) this.greatestStep = step;
    if (step < 0) {
      this.fallen -= step;
      this.isErratic = ++this.falls > ENOUGH_FALLS && this.evenRises < this.falls / 2;
    }
    if (Math.abs(step - this.lastStep) < 1e-6 * step) this.evenRises++;
    this.last = value;
    this.lastStep = step;
  }

  get onlyRises(): boolean {
    return this.leastStep >= 0 && this.greatestStep > 0;
  }

  /** @param slack how much the steps may differ, as a part of the greatest */
  risesEvenly(slack: number): boolean {
    return this.leastStep > 0 && this.greatestStep - this.leastStep <= slack * this.greatestStep;
  }

  /** Even rises, and now and then a fall over much of the range: 254, 255, 0, 1. */
  wraps(count: number, range: number): boolean {
    return (
      !this.isErratic &&
      this.falls > 0 &&
      this.falls <= count / 3 &&
      this.fallen / this.falls >= range / 3 &&
      this.evenRises >= Math.max(6, 0.6 * (count - 2 - 2 * this.falls))
    );
  }
}
