import type { SquareMatrix } from '../matrix/square-matrix';
import type { CycleEdit } from './cycle-edit';
import { CycleSpectra } from './cycle-spectra';
import type { CycleState } from './cycle-state';
import { triangle, type Frequencies } from './frequencies';
import { InverseFactors } from './inverse-factors';
import { VariableSpectra } from './variable-spectra';

/** Determinants are multiplied, to save logarithms, while the product stays within this range. */
const PRODUCT_RANGE = 1e100;

/** Keeps the block determinants of one matrix as cycles come and go, and foresees their change. */
export class DeterminantTracker {
  /** For each period, the sum of its blocks' log determinants. */
  readonly logDeterminants: Float64Array;
  readonly variableSpectra: VariableSpectra;
  private readonly cycleSpectra: CycleSpectra;
  private readonly factors: InverseFactors;
  private readonly diagonals: Float64Array;
  private readonly cross: Float64Array;
  private readonly column: Float64Array;
  private readonly firstOld: Float64Array;
  private readonly secondOld: Float64Array;
  private readonly firstNew: Float64Array;
  private readonly secondNew: Float64Array;
  private sharedLength = 1;
  private ownWork = 0;

  constructor(
    private readonly matrix: SquareMatrix,
    private readonly state: CycleState,
    private readonly frequencies: Frequencies,
  ) {
    const vector = (): Float64Array => new Float64Array(2 * matrix.size + 2);
    this.logDeterminants = new Float64Array(matrix.size + 1);
    this.variableSpectra = new VariableSpectra(matrix, state, frequencies);
    this.cycleSpectra = new CycleSpectra(matrix, frequencies);
    this.factors = new InverseFactors(frequencies);
    this.diagonals = vector();
    this.cross = vector();
    this.column = vector();
    this.firstOld = vector();
    this.secondOld = vector();
    this.firstNew = vector();
    this.secondNew = vector();
  }

  get work(): number {
    return this.ownWork + this.variableSpectra.work + this.factors.work;
  }

  /** Call before the cycle enters the state's blocks. */
  enter(cycle: number): void {
    const { factors, variableSpectra, column, firstNew, diagonals } = this;
    const { variables, lengths, ranks, size } = this.state;
    const length = lengths[cycle];
    const start = cycle * size;
    for (let k = 0; k < length; k++) variableSpectra.refresh(variables[start + k], -1, -1);
    this.cycleSpectra.diagonal(variables, start, length, diagonals, 0);
    for (const period of this.frequencies.divisors[length]) {
      const numerators = this.frequencies.numerators[period];
      if (ranks[period] === 0) this.logDeterminants[period] = 0;
      for (let f = 0; f < numerators.length; f++) {
        factors.select(period, f, ranks[period]);
        variableSpectra.blockColumn(
          variables,
          start,
          length,
          period,
          numerators[f],
          -1,
          -1,
          column,
        );
        factors.whiten(column, firstNew);
        const diagonal = diagonals[numerators[f] * ((length / period) | 0)];
        this.logDeterminants[period] += Math.log(factors.append(firstNew, diagonal));
      }
    }
    this.ownWork += length * length;
  }

  /** Call before the cycle leaves the state's blocks. */
  leave(cycle: number): void {
    const { state, factors, frequencies } = this;
    for (const period of frequencies.divisors[state.lengths[cycle]]) {
      const row = state.rowOf(cycle, period);
      for (let f = 0; f < frequencies.numerators[period].length; f++) {
        factors.select(period, f, state.ranks[period]);
        this.logDeterminants[period] += Math.log(factors.remove(row));
      }
    }
  }

  /** Does the part of `afterEdit` that all periods share. */
  prepareEdit(edit: CycleEdit): void {
    const { variables, firstLength, secondLength } = edit;
    const { cycleSpectra, diagonals } = this;
    const total = firstLength + secondLength;
    for (let k = 0; k < total; k++) {
      this.variableSpectra.refresh(variables[k], edit.firstRemoved, edit.secondRemoved);
    }
    cycleSpectra.diagonal(variables, 0, firstLength, diagonals, 0);
    if (secondLength > 0) {
      cycleSpectra.diagonal(variables, firstLength, secondLength, diagonals, firstLength);
      this.sharedLength = cycleSpectra.between(
        variables,
        0,
        firstLength,
        firstLength,
        secondLength,
        this.cross,
      );
    }
    this.ownWork += total * total + 100;
  }

  /**
   * The period's log determinant after the prepared edit, which removes up to two rows (−1 for
   * none) and leaves `kept`. Removing rows R multiplies a determinant by det (H⁻¹)_RR; adding rows
   * multiplies it by their Schur complement. NaN where rounding makes that negative.
   */
  afterEdit(
    edit: CycleEdit,
    period: number,
    firstRow: number,
    secondRow: number,
    kept: number,
  ): number {
    const { factors, diagonals, firstOld, secondOld, firstNew, secondNew } = this;
    const { firstLength, secondLength } = edit;
    const numerators = this.frequencies.numerators[period];
    const firstStep = firstLength % period === 0 ? (firstLength / period) | 0 : 0;
    const secondStep = secondLength % period === 0 ? (secondLength / period) | 0 : 0;
    let logSum = kept > 0 ? this.logDeterminants[period] : 0;
    let product = 1;
    for (let f = 0; f < numerators.length; f++) {
      const numerator = numerators[f];
      let firstPivot = firstStep ? diagonals[numerator * firstStep] : 1;
      let secondPivot = secondStep ? diagonals[firstLength + numerator * secondStep] : 1;
      let crossRe = 0;
      let crossIm = 0;
      if (firstStep && secondStep) {
        const at = 2 * numerator * ((this.sharedLength / period) | 0);
        crossRe = this.cross[at];
        crossIm = this.cross[at + 1];
      }
      if (kept > 0) {
        factors.select(period, f, this.state.ranks[period]);
        let firstNorm = 1;
        let secondNorm = 1;
        if (firstRow >= 0) {
          factors.clear(firstOld);
          factors.addColumn(firstRow, 1, 0, firstOld);
          firstNorm = factors.innerRe(firstOld, firstOld);
        }
        if (secondRow >= 0) {
          factors.clear(secondOld);
          factors.addColumn(secondRow, 1, 0, secondOld);
          if (firstRow >= 0) factors.projectOut(secondOld, firstOld, firstNorm);
          secondNorm = factors.innerRe(secondOld, secondOld);
        }
        product *= firstNorm * secondNorm;
        for (let which = firstStep ? 0 : 1; which < (secondStep ? 2 : 1); which++) {
          const whitened = which === 0 ? firstNew : secondNew;
          this.variableSpectra.blockColumn(
            edit.variables,
            which === 0 ? 0 : firstLength,
            which === 0 ? firstLength : secondLength,
            period,
            numerator,
            firstRow,
            secondRow,
            this.column,
          );
          factors.whiten(this.column, whitened);
          if (firstRow >= 0) factors.projectOut(whitened, firstOld, firstNorm);
          if (secondRow >= 0) factors.projectOut(whitened, secondOld, secondNorm);
          const explained = factors.innerRe(whitened, whitened);
          if (which === 0) firstPivot -= explained;
          else secondPivot -= explained;
        }
        if (firstStep && secondStep) {
          crossRe -= factors.innerRe(firstNew, secondNew);
          crossIm -= factors.innerIm(firstNew, secondNew);
        }
      }
      const schur = firstPivot * secondPivot - crossRe * crossRe - crossIm * crossIm;
      if (!(schur > 0 && firstPivot > 0)) return NaN;
      product *= schur;
      if (product > PRODUCT_RANGE || product < 1 / PRODUCT_RANGE) {
        logSum += Math.log(product);
        product = 1;
      }
    }
    return logSum + Math.log(product);
  }

  /**
   * The change in the period's log determinant when x and y trade places. With u = e_x − e_y and V
   * the block's basis, H gains α ww* − wt* − tw*, where w = V*u, t = V*Au and α = uᵀAu. So its
   * determinant is multiplied by |1 − t*H⁻¹w|² + w*H⁻¹w · (α − t*H⁻¹t).
   */
  changeBySwap(x: number, y: number, period: number): number {
    const { factors, state, column, firstOld: w, firstNew: t } = this;
    const { size, data } = this.matrix;
    const { cos, sin } = this.frequencies;
    const numerators = this.frequencies.numerators[period];
    const alpha = data[x * size + x] + data[y * size + y] - 2 * data[x * size + y];
    const rowX = state.rowOf(state.cycleOf[x], period);
    const rowY = state.rowOf(state.cycleOf[y], period);
    const normX = 1 / Math.sqrt(state.lengths[state.cycleOf[x]]);
    const normY = -1 / Math.sqrt(state.lengths[state.cycleOf[y]]);
    const roots = triangle(period - 1);
    let logSum = 0;
    let product = 1;
    for (let f = 0; f < numerators.length; f++) {
      const rootX = roots + ((numerators[f] * state.positionOf[x]) % period);
      const rootY = roots + ((numerators[f] * state.positionOf[y]) % period);
      if (rowX === rowY && rootX === rootY) continue;
      factors.select(period, f, state.ranks[period]);
      this.variableSpectra.difference(x, y, period, numerators[f], column);
      factors.whiten(column, t);
      factors.clear(w);
      if (rowX >= 0) factors.addColumn(rowX, normX * cos[rootX], normX * sin[rootX], w);
      if (rowY >= 0) factors.addColumn(rowY, normY * cos[rootY], normY * sin[rootY], w);
      const re = 1 - factors.innerRe(t, w);
      const im = factors.innerIm(t, w);
      const residual = Math.max(0, alpha - factors.innerRe(t, t));
      product *= re * re + im * im + factors.innerRe(w, w) * residual;
      if (product > PRODUCT_RANGE || product < 1 / PRODUCT_RANGE) {
        logSum += Math.log(product);
        product = 1;
      }
    }
    return logSum + Math.log(product);
  }
}
