import type { Permutation } from '../permutation/permutation';
import type { Frequencies } from './frequencies';

/** The current permutation as numbered cycles, and which of them take part in each period's blocks. */
export class CycleState {
  readonly size: number;
  readonly permutation: Permutation;
  /** Member k of cycle c is `variables[c * size + k]`. */
  readonly variables: Int32Array;
  readonly lengths: Int32Array;
  readonly cycleOf: Int32Array;
  readonly positionOf: Int32Array;
  /** For each period, the cycles in its blocks, in row order; `ranks` says how many. */
  readonly members: Int32Array[];
  readonly ranks: Int32Array;
  /** A cycle owns one column of `VariableSpectra` for each member, laid out like `variables`. */
  readonly columns: Int32Array;
  /** The value of `version` when each cycle was made. */
  readonly births: Int32Array;
  version = 0;
  private readonly freeCycles: Int32Array;
  private readonly freeColumns: Int32Array;
  private freeCycleCount = 0;
  private freeColumnCount = 0;

  constructor(private readonly frequencies: Frequencies) {
    const size = (this.size = frequencies.size);
    const perVariable = (): Int32Array => new Int32Array(size);
    this.permutation = perVariable();
    this.lengths = perVariable();
    this.cycleOf = perVariable();
    this.positionOf = perVariable();
    this.births = perVariable();
    this.freeCycles = perVariable();
    this.freeColumns = perVariable();
    this.variables = new Int32Array(size * size);
    this.columns = new Int32Array(size * size);
    this.ranks = new Int32Array(size + 1);
    this.members = Array.from(this.ranks, (_, m) => new Int32Array(m && Math.floor(size / m)));
  }

  get cycleCount(): number {
    return this.ranks[1];
  }

  clear(): void {
    this.ranks.fill(0);
    for (let i = 0; i < this.size; i++)
      this.freeCycles[i] = this.freeColumns[i] = this.size - 1 - i;
    this.freeCycleCount = this.freeColumnCount = this.size;
  }

  /** Makes a cycle of a stretch of `source`. It takes part in no block until `enter`. */
  create(source: Int32Array, start: number, length: number): number {
    const cycle = this.freeCycles[--this.freeCycleCount];
    this.lengths[cycle] = length;
    this.births[cycle] = ++this.version;
    for (let k = 0; k < length; k++) {
      this.variables[cycle * this.size + k] = source[start + k];
      this.columns[cycle * this.size + k] = this.freeColumns[--this.freeColumnCount];
    }
    this.index(cycle);
    return cycle;
  }

  destroy(cycle: number): void {
    this.freeCycles[this.freeCycleCount++] = cycle;
    for (let k = this.lengths[cycle] - 1; k >= 0; k--) {
      this.freeColumns[this.freeColumnCount++] = this.columns[cycle * this.size + k];
    }
  }

  enter(cycle: number): void {
    for (const period of this.frequencies.divisors[this.lengths[cycle]]) {
      this.members[period][this.ranks[period]++] = cycle;
    }
  }

  leave(cycle: number): void {
    for (const period of this.frequencies.divisors[this.lengths[cycle]]) {
      const row = this.rowOf(cycle, period);
      this.members[period].copyWithin(row, row + 1, this.ranks[period]--);
    }
  }

  /** The cycle's row in the period's blocks; −1 if it has none, or if `cycle` is −1. */
  rowOf(cycle: number, period: number): number {
    if (cycle < 0 || this.lengths[cycle] % period !== 0) return -1;
    const members = this.members[period];
    let row = 0;
    while (members[row] !== cycle) row++;
    return row;
  }

  swapLabels(x: number, y: number): void {
    const { cycleOf, positionOf, variables, size } = this;
    const first = cycleOf[x];
    const second = cycleOf[y];
    variables[first * size + positionOf[x]] = y;
    variables[second * size + positionOf[y]] = x;
    this.index(first);
    this.index(second);
  }

  private index(cycle: number): void {
    const length = this.lengths[cycle];
    const start = cycle * this.size;
    for (let k = 0; k < length; k++) {
      const variable = this.variables[start + k];
      this.cycleOf[variable] = cycle;
      this.positionOf[variable] = k;
      this.permutation[variable] = this.variables[start + (k + 1 === length ? 0 : k + 1)];
    }
  }
}
