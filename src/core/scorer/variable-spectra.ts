import type { SquareMatrix } from '../matrix/square-matrix';
import type { CycleState } from './cycle-state';
import { triangle, type Frequencies } from './frequencies';

/**
 * T[x; c, f] = len(c)^(−½) Σ_k A[x, c_k] exp(2πi f k): each variable's row of the matrix,
 * transformed along each current cycle. A new cycle's block entries are short sums of these.
 * Entries are brought up to date only when read, so that accepting a move stays cheap.
 */
export class VariableSpectra {
  /** Multiplications so far, roughly. */
  work = 0;
  private readonly values: Float64Array;
  /** The birth of the cycle for which each (variable, cycle) was computed. */
  private readonly computedFor: Int32Array;
  private readonly rowVersions: Int32Array;
  private readonly scratch: Float64Array;
  private readonly waveRe: Float64Array;
  private readonly waveIm: Float64Array;
  private readonly rows: Int32Array;

  constructor(
    private readonly matrix: SquareMatrix,
    private readonly state: CycleState,
    private readonly frequencies: Frequencies,
  ) {
    const { size } = matrix;
    this.values = new Float64Array(size * size);
    this.computedFor = new Int32Array(size * size);
    this.rowVersions = new Int32Array(size);
    this.scratch = new Float64Array(size);
    this.waveRe = new Float64Array(size);
    this.waveIm = new Float64Array(size);
    this.rows = new Int32Array(size);
  }

  /** Updates x's row for the cycles now in the blocks, except two (−1 for none) about to go. */
  refresh(x: number, firstSkipped: number, secondSkipped: number): void {
    const { version, births, members, ranks, lengths, size } = this.state;
    if (this.rowVersions[x] === version) return;
    const cycles = members[1];
    let covered = 0;
    for (let row = ranks[1] - 1; row >= 0; row--) {
      const cycle = cycles[row];
      if (this.computedFor[x * size + cycle] !== births[cycle]) {
        if (cycle === firstSkipped || cycle === secondSkipped) continue;
        this.computedFor[x * size + cycle] = births[cycle];
        for (let k = 0; k < lengths[cycle]; k++) {
          this.scratch[k] = this.matrix.data[x * size + this.state.variables[cycle * size + k]];
        }
        this.transform(x, cycle);
      }
      covered += lengths[cycle];
    }
    this.work += ranks[1];
    if (covered === size) this.rowVersions[x] = version;
  }

  /**
   * Writes H_f[c, new] for each cycle c of the block to `out`, real parts then imaginary ones,
   * where the new cycle is a stretch of `variables`. Two rows (−1 for none) are set to zero.
   */
  blockColumn(
    variables: Int32Array,
    start: number,
    length: number,
    period: number,
    numerator: number,
    firstSkipped: number,
    secondSkipped: number,
    out: Float64Array,
  ): void {
    const { values, waveRe, waveIm, rows } = this;
    const { size } = this.matrix;
    const { cos, sin } = this.frequencies;
    const rank = this.state.ranks[period];
    const roots = triangle(period - 1);
    const norm = 1 / Math.sqrt(length);
    for (let l = 0, turn = 0; l < length; l++) {
      rows[l] = variables[start + l] * size;
      waveRe[l] = norm * cos[roots + turn];
      waveIm[l] = -norm * sin[roots + turn];
      if ((turn += numerator) >= period) turn -= period;
    }
    const { columns } = this.state;
    for (let i = 0; i < rank; i++) {
      let re = 0;
      let im = 0;
      if (i !== firstSkipped && i !== secondSkipped) {
        const slot = this.slot(i, period, numerator);
        const realColumn = columns[slot];
        if (period <= 2) {
          for (let l = 0; l < length; l++) re += values[rows[l] + realColumn] * waveRe[l];
        } else {
          const imaginaryColumn = columns[slot + 1];
          for (let l = 0; l < length; l++) {
            const a = values[rows[l] + realColumn];
            const b = values[rows[l] + imaginaryColumn];
            re += a * waveRe[l] - b * waveIm[l];
            im += a * waveIm[l] + b * waveRe[l];
          }
        }
      }
      out[i] = re;
      out[rank + i] = im;
    }
    this.work += rank * length * (period <= 2 ? 1 : 2);
  }

  /** Writes T[x; c, f] − T[y; c, f] for each cycle c of the block to `out`, laid out as above. */
  difference(x: number, y: number, period: number, numerator: number, out: Float64Array): void {
    const { values } = this;
    const { columns, ranks, size } = this.state;
    const rank = ranks[period];
    for (let i = 0; i < rank; i++) {
      const slot = this.slot(i, period, numerator);
      out[i] = values[x * size + columns[slot]] - values[y * size + columns[slot]];
      if (period > 2) {
        out[rank + i] = values[x * size + columns[slot + 1]] - values[y * size + columns[slot + 1]];
      }
    }
  }

  /** Accounts for `incoming` taking the place of `outgoing`. Call it before the state changes. */
  replaceLabel(outgoing: number, incoming: number): void {
    const { values, scratch, rows } = this;
    const { size, data } = this.matrix;
    const { cos, sin } = this.frequencies;
    const cycle = this.state.cycleOf[outgoing];
    const length = this.state.lengths[cycle];
    const position = this.state.positionOf[outgoing];
    for (let slot = 0; slot < length; slot++) {
      const root = triangle(length - 1) + ((((slot + 1) >> 1) * position) % length);
      scratch[slot] = (slot > 0 && slot % 2 === 0 ? sin[root] : cos[root]) / Math.sqrt(length);
      rows[slot] = this.state.columns[cycle * size + slot];
    }
    for (let x = 0; x < size; x++) {
      const change = data[incoming * size + x] - data[outgoing * size + x];
      for (let slot = 0; slot < length; slot++)
        values[x * size + rows[slot]] += change * scratch[slot];
    }
    this.work += size * length;
  }

  /** Frequency j/length has its real part in a cycle's slot 2j − 1 (0 for j = 0), then the imaginary. */
  private slot(row: number, period: number, numerator: number): number {
    const { members, lengths, size } = this.state;
    const cycle = members[period][row];
    return cycle * size + (period === 1 ? 0 : 2 * numerator * ((lengths[cycle] / period) | 0) - 1);
  }

  /** Transforms the values in `scratch`. */
  private transform(x: number, cycle: number): void {
    const { values, scratch } = this;
    const { columns, lengths, size } = this.state;
    const { cos, sin } = this.frequencies;
    const length = lengths[cycle];
    const roots = triangle(length - 1);
    const norm = 1 / Math.sqrt(length);
    for (let j = 0; 2 * j <= length; j++) {
      let re = 0;
      let im = 0;
      for (let k = 0, turn = 0; k < length; k++) {
        re += scratch[k] * cos[roots + turn];
        im += scratch[k] * sin[roots + turn];
        turn += j - length;
        turn += (turn >> 31) & length;
      }
      values[x * size + columns[cycle * size + (j === 0 ? 0 : 2 * j - 1)]] = norm * re;
      if (j > 0 && 2 * j < length) values[x * size + columns[cycle * size + 2 * j]] = norm * im;
    }
    this.work += length * length + 10;
  }
}
