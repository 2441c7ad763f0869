import { doubles, Doubles, ints, Ints, Pair } from './arrays';
import { CycleState, Edit } from './cycle-state';
import { Frequencies } from './frequencies';

/**
 * T[x; c, f] = len(c)^(−½) Σ_k A[x, c_k] exp(2πi f k): each variable's row of the matrix,
 * transformed along each current cycle. A new cycle's block entries are short sums of these.
 * Entries are brought up to date only when read, so that accepting a move stays cheap.
 */
export class VariableSpectra {
  /** Multiplications so far, roughly. */
  work: i64 = 0;
  /** A row of `size` pairs for each variable. */
  private readonly values: Doubles;
  /** The birth of the cycle for which each (variable, cycle) was computed. */
  private readonly computedFor: Ints;
  private readonly rowVersions: Ints;
  /** The version at which a row lacked only its variable's own cycle, which every edit of it removes. */
  private readonly nearlyVersions: Ints;
  /** Σ_k T[σ^k(x); c, f] exp(−2πi f k), once round x's cycle; laid out as `values` is. */
  private readonly laps: Doubles;
  /** For each of those, the later `changedAt` of its two cycles when it was summed. */
  private readonly lappedAt: Ints;
  private readonly scratch: Doubles;
  private readonly offsets: Ints;

  constructor(
    private readonly matrix: Doubles,
    private readonly state: CycleState,
    private readonly frequencies: Frequencies,
  ) {
    const size = state.size;
    this.values = doubles(2 * size * size);
    this.computedFor = ints(size * size);
    this.laps = doubles(2 * size * size);
    this.lappedAt = ints(size * size);
    this.rowVersions = ints(size);
    this.nearlyVersions = ints(size);
    this.scratch = doubles(2 * size + 2);
    this.offsets = ints(size);
  }

  /** Updates x's row for the cycles now in the blocks, except two (−1 for none) about to go. */
  @inline refresh(x: i32, firstSkipped: i32, secondSkipped: i32): void {
    const version = this.state.version;
    if (this.rowVersions[x] === version) return;
    const own = this.state.cycleOf[x];
    if (this.nearlyVersions[x] === version && (own === firstSkipped || own === secondSkipped))
      return;
    this.update(x, firstSkipped, secondSkipped);
  }

  /** Writes H_f[c, new] for each cycle c of the block, the new one being a slice of `variables`. */
  blockColumn(
    variables: Ints,
    start: i32,
    length: i32,
    period: i32,
    numerator: i32,
    out: Doubles,
  ): void {
    const values = this.values;
    const wave = this.scratch;
    const rows = this.offsets;
    const state = this.state;
    const rank = state.ranks[period];
    const roots = this.frequencies.rootsOf(period);
    const norm = 1 / Math.sqrt(length);
    for (let l = 0, turn = 0; l < length; l++) {
      rows[l] = 2 * variables[start + l] * state.size;
      Pair.store(wave, 2 * l, Pair.scale(Pair.load(roots, 2 * turn), norm));
      turn += numerator - period;
      turn += (turn >> 31) & period;
    }
    // Two cycles at a time, so that they share the loads of the wave.
    for (let i = 0; i < rank; i += 2) {
      const first = state.slotOf(i, period, numerator);
      const second = state.slotOf(min(i + 1, rank - 1), period, numerator);
      if (period <= 2) {
        let firstSum: f64 = 0;
        let secondSum: f64 = 0;
        for (let l = 0; l < length; l++) {
          firstSum += values[rows[l] + first] * wave[2 * l];
          secondSum += values[rows[l] + second] * wave[2 * l];
        }
        out[i] = firstSum;
        out[i + 1] = secondSum;
        continue;
      }
      let firstCos = f64x2.splat(0);
      let firstSin = firstCos;
      let secondCos = firstCos;
      let secondSin = firstCos;
      for (let l = 0; l < length; l++) {
        const cos = Pair.twice(wave, 2 * l);
        const sin = Pair.twice(wave, 2 * l + 1);
        const a = Pair.load(values, rows[l] + first);
        const b = Pair.load(values, rows[l] + second);
        firstCos = Pair.addProduct(firstCos, a, cos);
        firstSin = Pair.addProduct(firstSin, a, sin);
        secondCos = Pair.addProduct(secondCos, b, cos);
        secondSin = Pair.addProduct(secondSin, b, sin);
      }
      Pair.store(out, 2 * i, f64x2.sub(firstCos, Pair.timesI(firstSin)));
      Pair.store(out, 2 * i + 2, f64x2.sub(secondCos, Pair.timesI(secondSin)));
    }
    this.work += rank * (length + 4);
  }

  /**
   * `blockColumn` for a join, in a block that neither of its cycles has a row in. Most proposals of
   * the paper's chain are joins, and few are taken, so the sums round each cycle are kept.
   */
  joinedColumn(edit: Edit, period: i32, numerator: i32, out: Doubles): void {
    const state = this.state;
    const firstLength = state.lengths[edit.firstRemoved];
    const x = edit.variables[0];
    const y = edit.variables[firstLength];
    const norm = 1 / Math.sqrt(edit.firstLength);
    const turn = (numerator * firstLength) % period;
    const delay = Pair.conjugate(Pair.load(this.frequencies.rootsOf(period), 2 * turn));
    const rank = state.ranks[period];
    for (let i = 0; i < rank; i++) {
      const cycle = state.members[period][i];
      const slot = state.slotOf(i, period, numerator);
      const first = this.lap(x, cycle, slot, period, numerator);
      const second = Pair.times(this.lap(y, cycle, slot, period, numerator), delay);
      const entry = Pair.scale(f64x2.add(first, second), norm);
      if (period > 2) Pair.store(out, 2 * i, entry);
      else out[i] = Pair.re(entry);
    }
    // Whether a sum was kept depends on earlier tasks, which the count of work must not.
    this.work += 20 * rank;
  }

  @inline private lap(x: i32, cycle: i32, slot: i32, period: i32, numerator: i32): v128 {
    const state = this.state;
    const at = 2 * x * state.size + slot;
    const changedAt = max(state.changedAt[cycle], state.changedAt[state.cycleOf[x]]);
    if (this.lappedAt[at >> 1] !== changedAt) {
      Pair.store(this.laps, at, this.sumLap(x, slot, period, numerator));
      this.lappedAt[at >> 1] = changedAt;
    }
    return Pair.load(this.laps, at);
  }

  private sumLap(x: i32, slot: i32, period: i32, numerator: i32): v128 {
    const state = this.state;
    const roots = this.frequencies.rootsOf(period);
    const length = state.lengths[state.cycleOf[x]];
    let byCos = f64x2.splat(0);
    let bySin = byCos;
    for (let k = 0, turn = 0; k < length; k++, x = state.permutation[x]) {
      const value = Pair.load(this.values, 2 * x * state.size + slot);
      byCos = Pair.addProduct(byCos, value, Pair.twice(roots, 2 * turn));
      bySin = Pair.addProduct(bySin, value, Pair.twice(roots, 2 * turn + 1));
      turn += numerator - period;
      turn += (turn >> 31) & period;
    }
    return f64x2.sub(byCos, Pair.timesI(bySin));
  }

  /** Writes T[x; c, f] − T[y; c, f] for each cycle c of the block. */
  difference(x: i32, y: i32, period: i32, numerator: i32, out: Doubles): void {
    const values = this.values;
    const state = this.state;
    const rowX = 2 * x * state.size;
    const rowY = 2 * y * state.size;
    for (let i = 0, rank = state.ranks[period]; i < rank; i++) {
      const slot = state.slotOf(i, period, numerator);
      const change = f64x2.sub(Pair.load(values, rowX + slot), Pair.load(values, rowY + slot));
      if (period > 2) Pair.store(out, 2 * i, change);
      else out[i] = Pair.re(change);
    }
  }

  /** Accounts for `incoming` taking the place of `outgoing`. Call it before the state changes. */
  replaceLabel(outgoing: i32, incoming: i32): void {
    const values = this.values;
    const matrix = this.matrix;
    const wave = this.scratch;
    const slots = this.offsets;
    const size = this.state.size;
    const cycle = this.state.cycleOf[outgoing];
    const length = this.state.lengths[cycle];
    const count = (length >> 1) + 1;
    for (let j = 0; j < count; j++) {
      const turn = (j * this.state.positionOf[outgoing]) % length;
      const root = Pair.load(this.frequencies.rootsOf(length), 2 * turn);
      Pair.store(wave, 2 * j, Pair.scale(root, 1 / Math.sqrt(length)));
      slots[j] = this.state.slots[cycle * size + j];
    }
    for (let x = 0; x < size; x++) {
      const change = f64x2.splat(matrix[incoming * size + x] - matrix[outgoing * size + x]);
      for (let j = 0; j < count; j++) {
        const at = 2 * x * size + slots[j];
        Pair.store(
          values,
          at,
          Pair.addProduct(Pair.load(values, at), change, Pair.load(wave, 2 * j)),
        );
      }
    }
    this.work += size * length;
  }

  private update(x: i32, firstSkipped: i32, secondSkipped: i32): void {
    const state = this.state;
    const cycles = state.members[1];
    let covered = 0;
    let ownSkipped = 0;
    for (let row = state.ranks[1] - 1; row >= 0; row--) {
      const cycle = cycles[row];
      if (this.computedFor[x * state.size + cycle] !== state.births[cycle]) {
        if (cycle === firstSkipped || cycle === secondSkipped) {
          if (cycle === state.cycleOf[x]) ownSkipped = state.lengths[cycle];
          continue;
        }
        this.computedFor[x * state.size + cycle] = state.births[cycle];
        this.compute(x, cycle);
      }
      covered += state.lengths[cycle];
    }
    this.work += 2 * state.ranks[1];
    if (covered === state.size) this.rowVersions[x] = state.version;
    else if (covered + ownSkipped === state.size) this.nearlyVersions[x] = state.version;
  }

  private compute(x: i32, cycle: i32): void {
    const state = this.state;
    const size = state.size;
    const length = state.lengths[cycle];
    const norm = 1 / Math.sqrt(length);
    for (let k = 0; k < length; k++) {
      this.scratch[k] = norm * this.matrix[x * size + state.variables[cycle * size + k]];
    }
    for (let j = 0; 2 * j <= length; j++) {
      const entry = this.frequencies.transform(this.scratch, length, j, length);
      Pair.store(this.values, 2 * x * size + state.slots[cycle * size + j], entry);
    }
    this.work += length * length + 20;
  }
}
