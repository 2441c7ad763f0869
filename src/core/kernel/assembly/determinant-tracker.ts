import { doubles, Doubles, Pair } from './arrays';
import { CycleSpectra } from './cycle-spectra';
import { CycleState, Edit } from './cycle-state';
import { Frequencies } from './frequencies';
import { InverseFactors } from './inverse-factors';
import { VariableSpectra } from './variable-spectra';

/** Determinants are multiplied, to save logarithms, while the product stays in this range. */
function isInRange(product: f64): bool {
  return product < 1e100 && product > 1e-100;
}

/** Keeps the block determinants of one matrix as cycles come and go, and foresees their change. */
export class DeterminantTracker {
  /** For each period, the sum of its blocks' log determinants. */
  readonly logDeterminants: Doubles;
  readonly variableSpectra: VariableSpectra;
  private readonly cycleSpectra: CycleSpectra;
  private readonly factors: InverseFactors;
  private readonly diagonals: Doubles;
  private readonly cross: Doubles;
  private readonly column: Doubles;
  private readonly firstOld: Doubles;
  private readonly secondOld: Doubles;
  private readonly firstNew: Doubles;
  private readonly secondNew: Doubles;
  private sharedLength: i32 = 1;
  private ownWork: i64 = 0;

  constructor(
    private readonly matrix: Doubles,
    private readonly state: CycleState,
    private readonly frequencies: Frequencies,
  ) {
    const room = 2 * state.size + 4;
    this.logDeterminants = doubles(state.size + 1);
    this.variableSpectra = new VariableSpectra(matrix, state, frequencies);
    this.cycleSpectra = new CycleSpectra(matrix, frequencies);
    this.factors = new InverseFactors(frequencies);
    this.diagonals = doubles(room);
    this.cross = doubles(room);
    this.column = doubles(room);
    this.firstOld = doubles(room);
    this.secondOld = doubles(room);
    this.firstNew = doubles(room);
    this.secondNew = doubles(room);
  }

  work(): i64 {
    return this.ownWork + this.variableSpectra.work + this.factors.work;
  }

  /** Call before the cycle enters the state's blocks. */
  enter(cycle: i32): void {
    const state = this.state;
    const length = state.lengths[cycle];
    const start = cycle * state.size;
    for (let k = 0; k < length; k++)
      this.variableSpectra.refresh(state.variables[start + k], -1, -1);
    this.cycleSpectra.diagonal(state.variables, start, length, this.diagonals, 0);
    const periods = this.frequencies.divisors[length];
    for (let k = 0; k < periods.length; k++) {
      const period = periods[k];
      const numerators = this.frequencies.numerators[period];
      if (state.ranks[period] === 0) this.logDeterminants[period] = 0;
      for (let f = 0; f < numerators.length; f++) {
        this.factors.select(period, f, state.ranks[period]);
        this.variableSpectra.blockColumn(
          state.variables,
          start,
          length,
          period,
          numerators[f],
          this.column,
        );
        this.factors.whiten(this.column, this.firstNew);
        const diagonal = this.diagonals[numerators[f] * this.frequencies.quotient(length, period)];
        this.logDeterminants[period] += Math.log(this.factors.append(this.firstNew, diagonal));
      }
    }
    this.ownWork += length * length;
  }

  /** Call before the cycle leaves the state's blocks. */
  leave(cycle: i32): void {
    const periods = this.frequencies.divisors[this.state.lengths[cycle]];
    for (let k = 0; k < periods.length; k++) {
      const period = periods[k];
      const row = this.state.rowOf(cycle, period);
      for (let f = 0; f < this.frequencies.numerators[period].length; f++) {
        this.factors.select(period, f, this.state.ranks[period]);
        this.logDeterminants[period] += Math.log(this.factors.remove(row));
      }
    }
  }

  /** Does the part of `afterEdit` that all periods share. */
  prepareEdit(edit: Edit): void {
    const variables = edit.variables;
    const first = edit.firstLength;
    const second = edit.secondLength;
    for (let k = 0; k < first + second; k++) {
      this.variableSpectra.refresh(variables[k], edit.firstRemoved, edit.secondRemoved);
    }
    this.cycleSpectra.diagonal(variables, 0, first, this.diagonals, 0);
    if (second > 0) {
      this.cycleSpectra.diagonal(variables, first, second, this.diagonals, first);
      this.sharedLength = this.cycleSpectra.between(
        variables,
        0,
        first,
        first,
        second,
        this.cross,
        0,
      );
    }
    this.ownWork += (first + second) * (first + second) + 300;
  }

  /**
   * The period's log determinant after the prepared edit, which removes up to two rows (−1 for
   * none) and leaves `kept`. Removing rows R multiplies a determinant by det (H⁻¹)_RR; adding rows
   * multiplies it by their Schur complement. NaN where rounding makes that negative.
   */
  afterEdit(edit: Edit, period: i32, firstRow: i32, secondRow: i32, kept: i32): f64 {
    if (edit.isJoin && firstRow >= 0 && secondRow >= 0)
      return this.afterJoin(edit, period, firstRow, secondRow);
    const factors = this.factors;
    const numerators = this.frequencies.numerators[period];
    const firstStep = this.frequencies.quotient(edit.firstLength, period);
    const secondStep = this.frequencies.quotient(edit.secondLength, period);
    const sharedStep =
      firstStep * secondStep > 0 ? this.frequencies.quotient(this.sharedLength, period) : 0;
    let logSum = kept > 0 ? this.logDeterminants[period] : 0;
    let product: f64 = 1;
    for (let f = 0; f < numerators.length; f++) {
      const numerator = numerators[f];
      let firstPivot = firstStep > 0 ? this.diagonals[numerator * firstStep] : 1;
      let secondPivot =
        secondStep > 0 ? this.diagonals[edit.firstLength + numerator * secondStep] : 1;
      let cross =
        sharedStep > 0 ? Pair.load(this.cross, 2 * numerator * sharedStep) : f64x2.splat(0);
      if (kept > 0) {
        factors.select(period, f, this.state.ranks[period]);
        let firstNorm: f64 = 1;
        let secondNorm: f64 = 1;
        if (firstRow >= 0) {
          this.loadColumn(firstRow, this.firstOld);
          firstNorm = factors.squaredNorm(this.firstOld);
        }
        if (secondRow >= 0) {
          this.loadColumn(secondRow, this.secondOld);
          if (firstRow >= 0) factors.projectOut(this.secondOld, this.firstOld, firstNorm);
          secondNorm = factors.squaredNorm(this.secondOld);
        }
        product *= firstNorm * secondNorm;
        for (let which = firstStep > 0 ? 0 : 1; which < (secondStep > 0 ? 2 : 1); which++) {
          const whitened = which === 0 ? this.firstNew : this.secondNew;
          const length = which === 0 ? edit.firstLength : edit.secondLength;
          if (edit.isJoin) this.variableSpectra.joinedColumn(edit, period, numerator, this.column);
          else
            this.variableSpectra.blockColumn(
              edit.variables,
              which * edit.firstLength,
              length,
              period,
              numerator,
              this.column,
            );
          factors.clearEntry(this.column, firstRow);
          factors.clearEntry(this.column, secondRow);
          factors.whiten(this.column, whitened);
          if (firstRow >= 0) factors.projectOut(whitened, this.firstOld, firstNorm);
          if (secondRow >= 0) factors.projectOut(whitened, this.secondOld, secondNorm);
          if (which === 0) firstPivot -= factors.squaredNorm(whitened);
          else secondPivot -= factors.squaredNorm(whitened);
        }
        if (sharedStep > 0) cross = f64x2.sub(cross, factors.inner(this.firstNew, this.secondNew));
      }
      const schur = firstPivot * secondPivot - Pair.squaredNorm(cross);
      if (!(schur > 0 && firstPivot > 0)) return NaN;
      product *= schur;
      if (!isInRange(product)) {
        logSum += Math.log(product);
        product = 1;
      }
    }
    return logSum + Math.log(product);
  }

  /**
   * Where both cycles of a join have rows, the new row is a mixture of those two. The block loses
   * only the unit vector w at right angles to it, which multiplies its determinant by w*H⁻¹w.
   */
  private afterJoin(edit: Edit, period: i32, firstRow: i32, secondRow: i32): f64 {
    const factors = this.factors;
    const state = this.state;
    const w = this.firstOld;
    const roots = this.frequencies.rootsOf(period);
    const numerators = this.frequencies.numerators[period];
    const firstLength = state.lengths[edit.firstRemoved];
    const share = f64(firstLength) / edit.firstLength;
    const shift =
      (state.positionOf[edit.variables[firstLength]] +
        firstLength -
        state.positionOf[edit.variables[0]]) %
      period;
    let logSum = this.logDeterminants[period];
    for (let f = 0; f < numerators.length; f++) {
      const turn = Pair.load(roots, 2 * ((numerators[f] * shift) % period));
      factors.select(period, f, state.ranks[period]);
      factors.clear(w);
      factors.addColumn(firstRow, Pair.of(Math.sqrt(1 - share), 0), w);
      factors.addColumn(secondRow, Pair.scale(turn, -Math.sqrt(share)), w);
      logSum += Math.log(factors.squaredNorm(w));
    }
    return logSum;
  }

  /**
   * The change in the period's log determinant when x and y trade places. With u = e_x − e_y and V
   * the block's basis, H gains α ww* − wt* − tw*, where w = V*u, t = V*Au and α = uᵀAu. So its
   * determinant is multiplied by |1 − t*H⁻¹w|² + w*H⁻¹w · (α − t*H⁻¹t).
   */
  changeBySwap(x: i32, y: i32, period: i32): f64 {
    const factors = this.factors;
    const state = this.state;
    const size = state.size;
    const w = this.firstOld;
    const t = this.firstNew;
    const roots = this.frequencies.rootsOf(period);
    const numerators = this.frequencies.numerators[period];
    const alpha =
      this.matrix[x * size + x] + this.matrix[y * size + y] - 2 * this.matrix[x * size + y];
    const rowX = state.rowOf(state.cycleOf[x], period);
    const rowY = state.rowOf(state.cycleOf[y], period);
    const normX = 1 / Math.sqrt(state.lengths[state.cycleOf[x]]);
    const normY = -1 / Math.sqrt(state.lengths[state.cycleOf[y]]);
    let logSum: f64 = 0;
    let product: f64 = 1;
    for (let f = 0; f < numerators.length; f++) {
      const turnX = (numerators[f] * state.positionOf[x]) % period;
      const turnY = (numerators[f] * state.positionOf[y]) % period;
      if (rowX === rowY && turnX === turnY) continue;
      factors.select(period, f, state.ranks[period]);
      this.variableSpectra.difference(x, y, period, numerators[f], this.column);
      factors.whiten(this.column, t);
      factors.clear(w);
      if (rowX >= 0) factors.addColumn(rowX, Pair.scale(Pair.load(roots, 2 * turnX), normX), w);
      if (rowY >= 0) factors.addColumn(rowY, Pair.scale(Pair.load(roots, 2 * turnY), normY), w);
      const residual = max(0, alpha - factors.squaredNorm(t));
      product *=
        Pair.squaredNorm(f64x2.sub(Pair.of(1, 0), factors.inner(t, w))) +
        factors.squaredNorm(w) * residual;
      if (!isInRange(product)) {
        logSum += Math.log(product);
        product = 1;
      }
    }
    this.ownWork += 100;
    return logSum + Math.log(product);
  }

  private loadColumn(row: i32, out: Doubles): void {
    this.factors.clear(out);
    this.factors.addColumn(row, Pair.of(1, 0), out);
  }
}
