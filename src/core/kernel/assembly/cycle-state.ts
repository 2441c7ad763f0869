import { ints, Ints } from './arrays';
import { Frequencies } from './frequencies';

/** The current permutation as numbered cycles, and which of them take part in each period's blocks. */
export class CycleState {
  readonly size: i32;
  readonly permutation: Ints;
  /** Member k of cycle c is `variables[c * size + k]`. */
  readonly variables: Ints;
  readonly lengths: Ints;
  readonly cycleOf: Ints;
  readonly positionOf: Ints;
  /** For each period, the cycles in its blocks, in row order; `ranks` says how many. */
  readonly members: StaticArray<Ints>;
  readonly ranks: Ints;
  /** `slots[c * size + j]` is where `VariableSpectra` keeps cycle c's frequency j/length. */
  readonly slots: Ints;
  /** The value of `version` when each cycle was made. */
  readonly births: Ints;
  version: i32 = 0;
  /** When each cycle was made or last had a label swapped, as a count of such events. */
  readonly changedAt: Ints;
  private changes: i32 = 0;
  private readonly freeCycles: Ints;
  private readonly freeSlots: Ints;
  private freeCycleCount: i32 = 0;
  private freeSlotCount: i32 = 0;

  constructor(private readonly frequencies: Frequencies) {
    const size = frequencies.size;
    this.size = size;
    this.permutation = ints(size);
    this.lengths = ints(size);
    this.cycleOf = ints(size);
    this.positionOf = ints(size);
    this.births = ints(size);
    this.changedAt = ints(size);
    this.freeCycles = ints(size);
    this.freeSlots = ints(size);
    this.variables = ints(size * size);
    this.slots = ints(size * size);
    this.ranks = ints(size + 1);
    this.members = new StaticArray<Ints>(size + 1);
    for (let period = 1; period <= size; period++) this.members[period] = ints(size / period);
  }

  clear(): void {
    this.ranks.fill(0);
    for (let i = 0; i < this.size; i++) {
      this.freeCycles[i] = this.size - 1 - i;
      this.freeSlots[i] = 2 * (this.size - 1 - i);
    }
    this.freeCycleCount = this.size;
    this.freeSlotCount = this.size;
  }

  /** Makes a cycle of a slice of `source`. It takes part in no block until `enter`. */
  create(source: Ints, start: i32, length: i32): i32 {
    const cycle = this.freeCycles[--this.freeCycleCount];
    this.lengths[cycle] = length;
    this.births[cycle] = ++this.version;
    for (let k = 0; k < length; k++) this.variables[cycle * this.size + k] = source[start + k];
    for (let j = 0; 2 * j <= length; j++) {
      this.slots[cycle * this.size + j] = this.freeSlots[--this.freeSlotCount];
    }
    this.index(cycle);
    return cycle;
  }

  destroy(cycle: i32): void {
    this.freeCycles[this.freeCycleCount++] = cycle;
    for (let j = this.lengths[cycle] >> 1; j >= 0; j--) {
      this.freeSlots[this.freeSlotCount++] = this.slots[cycle * this.size + j];
    }
  }

  enter(cycle: i32): void {
    const periods = this.frequencies.divisors[this.lengths[cycle]];
    for (let k = 0; k < periods.length; k++) {
      const period = periods[k];
      this.members[period][this.ranks[period]] = cycle;
      this.ranks[period] += 1;
    }
  }

  leave(cycle: i32): void {
    const periods = this.frequencies.divisors[this.lengths[cycle]];
    for (let k = 0; k < periods.length; k++) {
      const period = periods[k];
      const members = this.members[period];
      this.ranks[period] -= 1;
      for (let row = this.rowOf(cycle, period); row < this.ranks[period]; row++) {
        members[row] = members[row + 1];
      }
    }
  }

  /** The cycle's row in the period's blocks; −1 if it has none, or if `cycle` is −1. */
  @inline rowOf(cycle: i32, period: i32): i32 {
    if (cycle < 0 || this.frequencies.quotient(this.lengths[cycle], period) === 0) return -1;
    const members = this.members[period];
    let row = 0;
    while (members[row] !== cycle) row++;
    return row;
  }

  /** The slot of the cycle in this row of the block at frequency numerator/period. */
  @inline slotOf(row: i32, period: i32, numerator: i32): i32 {
    const cycle = this.members[period][row];
    const j = numerator * this.frequencies.quotient(this.lengths[cycle], period);
    return this.slots[cycle * this.size + j];
  }

  swapLabels(x: i32, y: i32): void {
    const first = this.cycleOf[x];
    const second = this.cycleOf[y];
    this.variables[first * this.size + this.positionOf[x]] = y;
    this.variables[second * this.size + this.positionOf[y]] = x;
    this.index(first);
    this.index(second);
  }

  private index(cycle: i32): void {
    const length = this.lengths[cycle];
    const start = cycle * this.size;
    this.changedAt[cycle] = ++this.changes;
    for (let k = 0; k < length; k++) {
      const variable = this.variables[start + k];
      this.cycleOf[variable] = cycle;
      this.positionOf[variable] = k;
      this.permutation[variable] = this.variables[start + (k + 1 === length ? 0 : k + 1)];
    }
  }
}

/** A proposal: the variables of one or two cycles, rearranged into one or two new cycles. */
export class Edit {
  firstRemoved: i32 = -1;
  /** −1 when only one cycle goes. */
  secondRemoved: i32 = -1;
  firstLength: i32 = 0;
  /** 0 when only one cycle comes. */
  secondLength: i32 = 0;
  /** The one new cycle is the first removed one and then the second, each from some member on. */
  isJoin: bool = false;

  /** @param variables the new cycles, one after the other */
  constructor(readonly variables: Ints) {}
}
