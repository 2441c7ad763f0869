import { doubles, Doubles, ints, Ints } from './arrays';
import { CycleState, Edit } from './cycle-state';
import { DeterminantTracker } from './determinant-tracker';
import { ScoreModel } from './score-model';

/** Rounding errors add up over updates, so the factors are rebuilt after this many. */
const UPDATES_BETWEEN_REBUILDS = 1000;
/** They are rebuilt at once when a move's foreseen and realised scores differ by this much. */
const DRIFT_TOLERANCE = 1e-5;
/** How many pairs of cycles can have the common part of their joins kept at once; a power of 2. */
const KEPT_JOINS = 4096;

/** The score of a permutation that changes by small moves. Nothing is allocated after construction. */
export class IncrementalScorer {
  readonly state: CycleState;
  readonly edit: Edit;
  score: f64 = 0;
  parameters: i32 = 0;
  /** The last proposal's change in log φ(order), the log of the group's number of generators. */
  logGeneratorsChange: f64 = 0;
  logGenerators: f64 = 0;
  private readonly trackers: StaticArray<DeterminantTracker>;
  /** Each period's share of the score. */
  private readonly shares: Doubles;
  private readonly logTotientSteps: Doubles;
  private readonly listed: Ints;
  /** For a pair of cycles: its key and `epoch`; and its changes in the score and in log φ. */
  private readonly joinKeys: Ints = ints(2 * KEPT_JOINS);
  private readonly joinChanges: Doubles = doubles(2 * KEPT_JOINS);
  /** Counts the permutations so far. */
  private epoch: i32 = 0;
  private proposed: f64 = 0;
  private swappedX: i32 = -1;
  private swappedY: i32 = -1;
  private updates: i32 = 0;

  constructor(private readonly model: ScoreModel) {
    const state = new CycleState(model.frequencies);
    this.state = state;
    this.edit = new Edit(ints(model.size));
    this.trackers = new StaticArray<DeterminantTracker>(model.termCount);
    this.shares = doubles(model.size + 1);
    this.logTotientSteps = doubles(model.size + 1);
    this.listed = ints(model.size);
    for (let t = 0; t < model.termCount; t++) {
      this.trackers[t] = new DeterminantTracker(model.matrices[t], state, model.frequencies);
    }
    for (let period = 2; period <= model.size; period++) {
      this.logTotientSteps[period] = logTotientStep(period, model.frequencies.divisors[period][1]);
    }
  }

  work(): f64 {
    let work: i64 = 0;
    for (let t = 0; t < this.trackers.length; t++) work += this.trackers[t].work();
    return f64(work);
  }

  /** Starts afresh from `state.permutation`. */
  rebuild(): void {
    const state = this.state;
    const variables = this.edit.variables;
    state.clear();
    this.listed.fill(0);
    let cycles = 0;
    for (let first = 0; first < state.size; first++) {
      let length = 0;
      for (let i = first; this.listed[i] === 0; i = state.permutation[i]) {
        this.listed[i] = 1;
        variables[length++] = i;
      }
      if (length > 0) cycles = state.create(variables, 0, length) + 1;
    }
    // Shortest first: a cycle is transformed only for the variables that enter after it.
    for (let length = 1, entered = 0; entered < cycles; length++) {
      for (let cycle = 0; cycle < cycles; cycle++) {
        if (state.lengths[cycle] !== length) continue;
        this.enter(cycle);
        entered++;
      }
    }
    this.updates = 0;
    this.total();
  }

  /** The score after `edit`; −∞ if rounding leaves it undefined. */
  proposeEdit(): f64 {
    const edit = this.edit;
    edit.isJoin = false;
    this.beginEdit();
    const firstOld = this.state.lengths[edit.firstRemoved];
    const secondOld = edit.secondRemoved < 0 ? 0 : this.state.lengths[edit.secondRemoved];
    this.editPeriodsOf(firstOld, 0, 0, 0);
    this.editPeriodsOf(secondOld, firstOld, 0, 0);
    this.editPeriodsOf(edit.firstLength, firstOld, secondOld, 0);
    this.editPeriodsOf(edit.secondLength, firstOld, secondOld, edit.firstLength);
    return isFinite(this.proposed) ? this.proposed : -Infinity;
  }

  /** The score after the cycles of x and y are joined by σ ∘ (x y), which this writes to `edit`. */
  proposeJoin(x: i32, y: i32): f64 {
    const edit = this.edit;
    const permutation = this.state.permutation;
    let length = 0;
    for (let last = x, member = x; last >= 0;) {
      member = permutation[member];
      edit.variables[length++] = member;
      if (member === last) member = last = last === x ? y : -1;
    }
    edit.firstRemoved = this.state.cycleOf[x];
    edit.secondRemoved = this.state.cycleOf[y];
    edit.firstLength = length;
    edit.secondLength = 0;
    edit.isJoin = true;
    this.beginEdit();
    this.addCommonToJoins(edit.firstRemoved, edit.secondRemoved);
    const periods = this.model.frequencies.divisors[length];
    for (let k = 1; k < periods.length; k++) this.editPeriod(periods[k]);
    return isFinite(this.proposed) ? this.proposed : -Infinity;
  }

  /**
   * Where two cycles are joined does not matter at frequency 0, nor at a period that only one of them
   * has. A chain that has settled proposes the same two many times before it moves, so this is kept.
   */
  private addCommonToJoins(first: i32, second: i32): void {
    const key = min(first, second) * this.state.size + max(first, second);
    const at = 2 * ((min(first, second) * 67 + max(first, second)) & (KEPT_JOINS - 1));
    if (this.joinKeys[at] === key && this.joinKeys[at + 1] === this.epoch) {
      this.proposed += this.joinChanges[at];
      this.logGeneratorsChange = this.joinChanges[at + 1];
      return;
    }
    this.editPeriod(1);
    this.editPeriodsOf(this.state.lengths[first], this.state.lengths[second], 0, 0);
    this.editPeriodsOf(this.state.lengths[second], this.state.lengths[first], 0, 0);
    this.joinKeys[at] = key;
    this.joinKeys[at + 1] = this.epoch;
    this.joinChanges[at] = this.proposed - this.score;
    this.joinChanges[at + 1] = this.logGeneratorsChange;
  }

  private beginEdit(): void {
    for (let t = 0; t < this.trackers.length; t++) this.trackers[t].prepareEdit(this.edit);
    this.begin(-1, -1);
  }

  /** The score after x and y trade places, which keeps the cycle lengths. */
  proposeSwap(x: i32, y: i32): f64 {
    for (let t = 0; t < this.trackers.length; t++) {
      this.trackers[t].variableSpectra.refresh(x, -1, -1);
      this.trackers[t].variableSpectra.refresh(y, -1, -1);
    }
    this.begin(x, y);
    const lengthX = this.state.lengths[this.state.cycleOf[x]];
    this.swapPeriodsOf(lengthX, 0);
    this.swapPeriodsOf(this.state.lengths[this.state.cycleOf[y]], lengthX);
    return isFinite(this.proposed) ? this.proposed : -Infinity;
  }

  /** Makes the last proposal the current permutation. */
  accept(): void {
    if (this.swappedX >= 0) this.applySwap(this.swappedX, this.swappedY);
    else this.applyEdit();
    this.total();
    const hasDrifted = !(abs(this.score - this.proposed) < DRIFT_TOLERANCE);
    if (hasDrifted || ++this.updates >= UPDATES_BETWEEN_REBUILDS) this.rebuild();
  }

  private begin(swappedX: i32, swappedY: i32): void {
    this.swappedX = swappedX;
    this.swappedY = swappedY;
    this.proposed = this.score;
    this.logGeneratorsChange = 0;
  }

  /** 1 if the period divides the length, otherwise 0. */
  @inline private rowsFor(length: i32, period: i32): i32 {
    return i32(this.model.frequencies.quotient(length, period) > 0);
  }

  /** Adds the edit's effect on each divisor of `length` that divides none of the lengths done. */
  private editPeriodsOf(length: i32, doneA: i32, doneB: i32, doneC: i32): void {
    const periods = this.model.frequencies.divisors[length];
    for (let k = 0; k < periods.length; k++) {
      const period = periods[k];
      if (
        this.rowsFor(doneA, period) + this.rowsFor(doneB, period) + this.rowsFor(doneC, period) ===
        0
      )
        this.editPeriod(period);
    }
  }

  private editPeriod(period: i32): void {
    const edit = this.edit;
    const state = this.state;
    const firstRow = state.rowOf(edit.firstRemoved, period);
    const secondRow = state.rowOf(edit.secondRemoved, period);
    const kept = state.ranks[period] - i32(firstRow >= 0) - i32(secondRow >= 0);
    const rank =
      kept + this.rowsFor(edit.firstLength, period) + this.rowsFor(edit.secondLength, period);
    let share = this.model.constant(period, rank);
    for (let t = 0; rank > 0 && t < this.trackers.length; t++) {
      const logDeterminant = this.trackers[t].afterEdit(edit, period, firstRow, secondRow, kept);
      share += this.model.weight(t, period, rank) * logDeterminant;
    }
    this.proposed += share - this.shares[period];
    if (rank === 0) this.logGeneratorsChange -= this.logTotientSteps[period];
    if (state.ranks[period] === 0) this.logGeneratorsChange += this.logTotientSteps[period];
  }

  private swapPeriodsOf(length: i32, done: i32): void {
    const periods = this.model.frequencies.divisors[length];
    for (let k = 0; k < periods.length; k++) {
      const period = periods[k];
      if (this.rowsFor(done, period) > 0) continue;
      for (let t = 0; t < this.trackers.length; t++) {
        const change = this.trackers[t].changeBySwap(this.swappedX, this.swappedY, period);
        this.proposed += this.model.weight(t, period, this.state.ranks[period]) * change;
      }
    }
  }

  private applyEdit(): void {
    const state = this.state;
    const edit = this.edit;
    this.leave(edit.firstRemoved);
    state.destroy(edit.firstRemoved);
    if (edit.secondRemoved >= 0) {
      this.leave(edit.secondRemoved);
      state.destroy(edit.secondRemoved);
    }
    this.enter(state.create(edit.variables, 0, edit.firstLength));
    if (edit.secondLength > 0)
      this.enter(state.create(edit.variables, edit.firstLength, edit.secondLength));
  }

  private applySwap(x: i32, y: i32): void {
    const first = this.state.cycleOf[x];
    const second = this.state.cycleOf[y];
    this.leave(first);
    if (second !== first) this.leave(second);
    for (let t = 0; t < this.trackers.length; t++) {
      this.trackers[t].variableSpectra.replaceLabel(x, y);
      this.trackers[t].variableSpectra.replaceLabel(y, x);
    }
    this.state.swapLabels(x, y);
    this.enter(first);
    if (second !== first) this.enter(second);
  }

  private enter(cycle: i32): void {
    for (let t = 0; t < this.trackers.length; t++) this.trackers[t].enter(cycle);
    this.state.enter(cycle);
  }

  private leave(cycle: i32): void {
    for (let t = 0; t < this.trackers.length; t++) this.trackers[t].leave(cycle);
    this.state.leave(cycle);
  }

  private total(): void {
    const model = this.model;
    this.epoch++;
    this.score = 0;
    this.parameters = 0;
    this.logGenerators = 0;
    for (let period = 1; period <= model.size; period++) {
      const rank = this.state.ranks[period];
      this.shares[period] = 0;
      if (rank === 0) continue;
      let share = model.constant(period, rank);
      for (let t = 0; t < this.trackers.length; t++) {
        share += model.weight(t, period, rank) * this.trackers[t].logDeterminants[period];
      }
      this.shares[period] = share;
      this.score += share;
      this.parameters += model.parameters(period, rank);
      this.logGenerators += this.logTotientSteps[period];
    }
  }
}

/** log φ(N) is the sum of these over the prime powers that divide N, each of which is a period. */
function logTotientStep(period: i32, smallestPrime: i32): f64 {
  let rest = period;
  while (rest % smallestPrime === 0) rest /= smallestPrime;
  if (rest !== 1) return 0;
  return Math.log(period === smallestPrime ? smallestPrime - 1 : smallestPrime);
}
