import { blockParameters } from '../model/blocks';
import { blockKind, type Posterior } from '../model/posterior';
import { primeFactors } from '../permutation/arithmetic';
import type { Permutation } from '../permutation/permutation';
import { CycleEdit } from './cycle-edit';
import { CycleState } from './cycle-state';
import { DeterminantTracker } from './determinant-tracker';
import { Frequencies } from './frequencies';

/** Rounding errors add up over updates, so the factors are rebuilt after this many. */
const UPDATES_BETWEEN_REBUILDS = 1000;
/** They are rebuilt at once when a move's foreseen and realised scores differ by this much. */
const DRIFT_TOLERANCE = 1e-5;

/**
 * The log posterior of a permutation that changes by small moves. Propose a move, by filling in
 * `edit` or by naming two labels to swap; then `accept` it, or propose another. Nothing is
 * allocated after construction.
 */
export class IncrementalScorer {
  readonly frequencies: Frequencies;
  readonly state: CycleState;
  readonly edit: CycleEdit;
  logPosterior = 0;
  parameters = 0;
  /** log φ(order): how many permutations generate the current group. */
  logGenerators = 0;
  proposedLogGenerators = 0;
  private readonly trackers: DeterminantTracker[];
  /** Each period's share of the log posterior. */
  private readonly shares: Float64Array;
  private readonly logTotientSteps: Float64Array;
  private readonly listed: Int32Array;
  private proposedLogPosterior = 0;
  private swappedX = -1;
  private swappedY = -1;
  private updates = 0;

  constructor(readonly posterior: Posterior) {
    const { size, terms } = posterior;
    this.frequencies = new Frequencies(size);
    this.state = new CycleState(this.frequencies);
    this.edit = new CycleEdit(this.state);
    this.trackers = terms.map(
      ({ matrix }) => new DeterminantTracker(matrix, this.state, this.frequencies),
    );
    this.shares = new Float64Array(size + 1);
    this.logTotientSteps = this.shares.map((_, period) => logTotientStep(period));
    this.listed = new Int32Array(size);
  }

  /** Multiplications so far, roughly: a clock that reads the same on every machine. */
  get work(): number {
    let work = 0;
    for (const tracker of this.trackers) work += tracker.work;
    return work;
  }

  reset(permutation: Permutation): void {
    const { state, listed } = this;
    const { variables } = this.edit;
    state.clear();
    listed.fill(0);
    let cycles = 0;
    for (let first = 0; first < state.size; first++) {
      let length = 0;
      for (let i = first; !listed[i]; i = permutation[i]) {
        listed[i] = 1;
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

  /** The log posterior after `edit`; −∞ if rounding leaves it undefined. */
  proposeEdit(): number {
    const { edit, trackers } = this;
    const { lengths } = this.state;
    for (const tracker of trackers) tracker.prepareEdit(edit);
    this.swappedX = -1;
    this.proposedLogPosterior = this.logPosterior;
    this.proposedLogGenerators = this.logGenerators;
    const firstOld = lengths[edit.firstRemoved];
    const secondOld = edit.secondRemoved < 0 ? 0 : lengths[edit.secondRemoved];
    this.editPeriodsOf(firstOld, 0, 0, 0);
    this.editPeriodsOf(secondOld, firstOld, 0, 0);
    this.editPeriodsOf(edit.firstLength, firstOld, secondOld, 0);
    this.editPeriodsOf(edit.secondLength, firstOld, secondOld, edit.firstLength);
    return Number.isFinite(this.proposedLogPosterior) ? this.proposedLogPosterior : -Infinity;
  }

  /** The log posterior after x and y trade places, which keeps the cycle lengths. */
  proposeSwap(x: number, y: number): number {
    const { lengths, cycleOf } = this.state;
    for (const { variableSpectra } of this.trackers) {
      variableSpectra.refresh(x, -1, -1);
      variableSpectra.refresh(y, -1, -1);
    }
    this.swappedX = x;
    this.swappedY = y;
    this.proposedLogPosterior = this.logPosterior;
    this.proposedLogGenerators = this.logGenerators;
    this.swapPeriodsOf(lengths[cycleOf[x]], 0);
    this.swapPeriodsOf(lengths[cycleOf[y]], lengths[cycleOf[x]]);
    return Number.isFinite(this.proposedLogPosterior) ? this.proposedLogPosterior : -Infinity;
  }

  /** Writes the permutation that the last proposal leads to. */
  proposedPermutation(out: Permutation): void {
    const { permutation } = this.state;
    const { swappedX: x, swappedY: y } = this;
    out.set(permutation);
    if (x >= 0) {
      out[x] = permutation[y];
      out[y] = permutation[x];
      for (let i = 0; i < out.length; i++) out[i] = out[i] === x ? y : out[i] === y ? x : out[i];
      return;
    }
    const { variables, firstLength, secondLength } = this.edit;
    const end = firstLength + secondLength;
    for (let k = 0; k < end; k++) {
      out[variables[k]] =
        variables[k + 1 === firstLength ? 0 : k + 1 === end ? firstLength : k + 1];
    }
  }

  /** Makes the last proposal the current permutation. */
  accept(): void {
    if (this.swappedX >= 0) this.applySwap(this.swappedX, this.swappedY);
    else this.applyEdit();
    this.total();
    const hasDrifted = !(Math.abs(this.logPosterior - this.proposedLogPosterior) < DRIFT_TOLERANCE);
    if (hasDrifted || ++this.updates >= UPDATES_BETWEEN_REBUILDS)
      this.reset(this.state.permutation);
  }

  /** Adds the edit's effect on each divisor of `length` that divides none of the lengths done. */
  private editPeriodsOf(length: number, doneA: number, doneB: number, doneC: number): void {
    const { edit, state, trackers, posterior } = this;
    const periods = this.frequencies.divisors[length];
    for (let k = 0; k < periods.length; k++) {
      const period = periods[k];
      if (divides(period, doneA) || divides(period, doneB) || divides(period, doneC)) continue;
      const firstRow = state.rowOf(edit.firstRemoved, period);
      const secondRow = state.rowOf(edit.secondRemoved, period);
      const kept = state.ranks[period] - (firstRow < 0 ? 0 : 1) - (secondRow < 0 ? 0 : 1);
      const rank =
        kept +
        (divides(period, edit.firstLength) ? 1 : 0) +
        (divides(period, edit.secondLength) ? 1 : 0);
      let share = 0;
      if (rank > 0) {
        const kind = blockKind(period, rank);
        share = this.frequencies.numerators[period].length * posterior.constants[kind];
        for (let t = 0; t < trackers.length; t++) {
          const logDeterminant = trackers[t].afterEdit(edit, period, firstRow, secondRow, kept);
          share += posterior.terms[t].weights[kind] * logDeterminant;
        }
      }
      this.proposedLogPosterior += share - this.shares[period];
      if (rank === 0) this.proposedLogGenerators -= this.logTotientSteps[period];
      if (state.ranks[period] === 0) this.proposedLogGenerators += this.logTotientSteps[period];
    }
  }

  private swapPeriodsOf(length: number, done: number): void {
    const { trackers, posterior } = this;
    const periods = this.frequencies.divisors[length];
    for (let k = 0; k < periods.length; k++) {
      const period = periods[k];
      if (divides(period, done)) continue;
      const kind = blockKind(period, this.state.ranks[period]);
      for (let t = 0; t < trackers.length; t++) {
        const change = trackers[t].changeBySwap(this.swappedX, this.swappedY, period);
        this.proposedLogPosterior += posterior.terms[t].weights[kind] * change;
      }
    }
  }

  private applyEdit(): void {
    const { state } = this;
    const { firstRemoved, secondRemoved, variables, firstLength, secondLength } = this.edit;
    this.leave(firstRemoved);
    state.destroy(firstRemoved);
    if (secondRemoved >= 0) {
      this.leave(secondRemoved);
      state.destroy(secondRemoved);
    }
    this.enter(state.create(variables, 0, firstLength));
    if (secondLength > 0) this.enter(state.create(variables, firstLength, secondLength));
  }

  private applySwap(x: number, y: number): void {
    const first = this.state.cycleOf[x];
    const second = this.state.cycleOf[y];
    this.leave(first);
    if (second !== first) this.leave(second);
    for (const { variableSpectra } of this.trackers) {
      variableSpectra.replaceLabel(x, y);
      variableSpectra.replaceLabel(y, x);
    }
    this.state.swapLabels(x, y);
    this.enter(first);
    if (second !== first) this.enter(second);
  }

  private enter(cycle: number): void {
    for (const tracker of this.trackers) tracker.enter(cycle);
    this.state.enter(cycle);
  }

  private leave(cycle: number): void {
    for (const tracker of this.trackers) tracker.leave(cycle);
    this.state.leave(cycle);
  }

  private total(): void {
    const { posterior, shares, trackers } = this;
    const { ranks } = this.state;
    this.logPosterior = posterior.offset;
    this.parameters = this.logGenerators = 0;
    for (let period = 1; period < ranks.length; period++) {
      shares[period] = 0;
      if (ranks[period] === 0) continue;
      const kind = blockKind(period, ranks[period]);
      const blocks = this.frequencies.numerators[period].length;
      shares[period] = blocks * posterior.constants[kind];
      for (let t = 0; t < trackers.length; t++) {
        shares[period] += posterior.terms[t].weights[kind] * trackers[t].logDeterminants[period];
      }
      this.logPosterior += shares[period];
      this.parameters += blocks * blockParameters(period, ranks[period]);
      this.logGenerators += this.logTotientSteps[period];
    }
  }
}

function divides(period: number, length: number): boolean {
  return length > 0 && length % period === 0;
}

/** log φ(N) is the sum of these over the prime powers that divide N, each of which is a period. */
function logTotientStep(period: number): number {
  const factors = [...primeFactors(period)];
  if (factors.length !== 1) return 0;
  const [prime, exponent] = factors[0];
  return Math.log(exponent === 1 ? prime - 1 : prime);
}
