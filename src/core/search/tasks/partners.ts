import type { Random } from '../../random';

const REMEMBERED = 32;

/** For each variable, others that it has lately been able to trade places with. */
export class Partners {
  /** @param table `REMEMBERED` entries for each variable, as plain data that can cross between threads */
  constructor(
    readonly table: Int32Array,
    private readonly random: Random,
  ) {}

  /** The table to start from. */
  static fromLookAlikes(neighbours: readonly Int32Array[]): Int32Array {
    return new Int32Array(neighbours.length * REMEMBERED).map((_, k) => {
      const near = neighbours[Math.floor(k / REMEMBERED)];
      return near[(k % REMEMBERED) % near.length];
    });
  }

  draw(x: number): number {
    return this.table[this.slotOf(x)];
  }

  remember(x: number, y: number): void {
    this.table[this.slotOf(x)] = y;
    this.table[this.slotOf(y)] = x;
  }

  private slotOf(x: number): number {
    return x * REMEMBERED + this.random.below(REMEMBERED);
  }
}
