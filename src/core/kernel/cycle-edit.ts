import type { Permutation } from '../permutation/permutation';

/** A permutation as numbered cycles. */
export interface CycleState {
  readonly size: number;
  readonly permutation: Permutation;
  /** Member k of cycle c is `variables[c * size + k]`. */
  readonly variables: Int32Array;
  readonly lengths: Int32Array;
  readonly cycleOf: Int32Array;
  readonly positionOf: Int32Array;
}

/** A proposal: the variables of one or two cycles, rearranged into one or two new cycles. */
export class CycleEdit {
  firstRemoved = -1;
  /** −1 when only one cycle goes. */
  secondRemoved = -1;
  firstLength = 0;
  /** 0 when only one cycle comes. */
  secondLength = 0;
  private filled = 0;

  /** @param variables receives the new cycles, one after the other */
  constructor(
    private readonly state: CycleState,
    private readonly variables: Int32Array,
  ) {}

  /** Starts afresh, to replace the cycles of x and y, which may be one and the same. */
  begin(x: number, y: number): void {
    const { cycleOf } = this.state;
    this.firstRemoved = cycleOf[x];
    this.secondRemoved = cycleOf[y] === cycleOf[x] ? -1 : cycleOf[y];
    this.firstLength = this.secondLength = this.filled = 0;
  }

  /** Appends σ^from(x), σ^(from + step)(x), … : `count` variables. `from` and `step` are ≥ 0. */
  append(x: number, from: number, count: number, step: number): void {
    const { cycleOf, lengths, positionOf, variables, size } = this.state;
    const length = lengths[cycleOf[x]];
    const start = cycleOf[x] * size;
    for (let k = 0, position = (positionOf[x] + from) % length; k < count; k++) {
      this.variables[this.filled++] = variables[start + position];
      if ((position += step) >= length) position -= length;
    }
  }

  /** Makes a cycle of what has been appended since the last one, if anything. */
  closeCycle(): void {
    if (this.firstLength === 0) this.firstLength = this.filled;
    else this.secondLength = this.filled - this.firstLength;
  }

  /** Overwrites the images that the edit changes. */
  applyTo(permutation: Permutation): Permutation {
    const { variables, firstLength, filled } = this;
    for (let k = 0; k < filled; k++) {
      const next = k + 1 === firstLength ? 0 : k + 1 === filled ? firstLength : k + 1;
      permutation[variables[k]] = variables[next];
    }
    return permutation;
  }
}
