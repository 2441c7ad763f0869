import { doubles, Doubles, ints, Ints } from './arrays';

/**
 * Moves variables between the places of a colouring, and negates them, so that its class means
 * explain more of a matrix.
 */
export class Relabeller {
  /** It is kept in the order, and with the signs, of the places. */
  readonly matrix: Doubles;
  /** For each pair of places, its class times 4, plus 1 and its sign. */
  readonly colours: Ints;
  /** The variable at each place, and the sign that it has there. */
  readonly occupant: Ints;
  readonly signs: Ints;
  private readonly sums: Doubles;
  /** One over each class's size. */
  private readonly weights: Doubles;
  private readonly changes: Doubles;
  private readonly pending: Doubles;
  private readonly touched: Ints;

  constructor(
    private readonly size: i32,
    classCount: i32,
  ) {
    this.matrix = doubles(size * size);
    this.colours = ints(size * size);
    this.occupant = ints(size);
    this.signs = ints(size);
    this.sums = doubles(classCount);
    this.weights = doubles(classCount);
    this.changes = doubles(classCount);
    this.pending = doubles(2 * size);
    this.touched = ints(2 * size);
  }

  /** Call once the matrix and the colours are filled in. */
  start(): void {
    const size = this.size;
    const weights = this.weights;
    for (let i = 0; i < size; i++) {
      this.occupant[i] = i;
      this.signs[i] = 1;
      for (let k = i * size; k <= i * size + i; k++) {
        this.sums[this.colours[k] >> 2] += signOf(this.colours[k]) * this.matrix[k];
        weights[this.colours[k] >> 2] += 1;
      }
    }
    for (let c = 0; c < weights.length; c++) weights[c] = 1 / max(1.0, weights[c]);
  }

  /** The squares that the class means leave in one place's row. */
  misfitAt(x: i32): f64 {
    let squares: f64 = 0;
    for (let k = x * this.size; k < (x + 1) * this.size; k++) {
      const c = this.colours[k] >> 2;
      const gap = this.matrix[k] - signOf(this.colours[k]) * this.sums[c] * this.weights[c];
      squares += gap * gap;
    }
    return squares;
  }

  /** Offers place x its own negative, and then a swap with every other. Returns how many it took. */
  offerSwaps(x: i32): i32 {
    let swaps = 0;
    if (this.bestSign(x, x) < 0 && this.trySwap(x, x, -1, 1)) swaps++;
    for (let y = 0; y < this.size; y++)
      if (y !== x && this.trySwap(x, y, this.bestSign(x, y), this.bestSign(y, x))) swaps++;
    return swaps;
  }

  /** The sign with which the variable now at y would agree with the rest of x's classes. */
  private bestSign(x: i32, y: i32): f64 {
    const size = this.size;
    const matrix = this.matrix;
    const colours = this.colours;
    const sums = this.sums;
    const weights = this.weights;
    let agreement: f64 = 0;
    for (let z = 0; z < size; z++) {
      if (z === x || z === y) continue;
      const colour = colours[x * size + z];
      const others = signOf(colour) * sums[colour >> 2] - matrix[x * size + z];
      agreement += matrix[y * size + z] * others * weights[colour >> 2];
    }
    return agreement < 0 ? -1 : 1;
  }

  /** Puts y's variable at x, and x's at y, with these signs, if that explains more. */
  private trySwap(x: i32, y: i32, atX: f64, atY: f64): bool {
    const size = this.size;
    const changes = this.changes;
    const touched = this.touched;
    const pending = this.pending;
    const sums = this.sums;
    const weights = this.weights;
    let used = this.noteRow(x, y, atX, atX * atY, 0);
    if (y !== x) used = this.noteRow(y, x, atY, 1, used);
    let gain: f64 = 0;
    for (let k = 0; k < used; k++) {
      const c = touched[k];
      const change = changes[c];
      gain += (2 * sums[c] + change) * change * weights[c];
      pending[k] = change;
      changes[c] = 0;
    }
    if (gain < 1e-9) return false;
    for (let k = 0; k < used; k++) sums[touched[k]] += pending[k];
    const matrix = this.matrix;
    for (let z = 0; z < size; z++) exchange(matrix, x * size + z, y * size + z, atX, atY);
    for (let z = 0; z < size; z++) exchange(matrix, z * size + x, z * size + y, atX, atY);
    const moved = this.occupant[x];
    const sign = this.signs[x];
    this.occupant[x] = this.occupant[y];
    this.occupant[y] = moved;
    const arriving = i32(atX) * this.signs[y];
    this.signs[y] = i32(atY) * sign;
    this.signs[x] = arriving;
    return true;
  }

  /**
   * Notes how the sums of x's classes change when it takes y's variable.
   * @param between the factor for the entry of x with y
   */
  private noteRow(x: i32, y: i32, sign: f64, between: f64, used: i32): i32 {
    const size = this.size;
    const matrix = this.matrix;
    const colours = this.colours;
    const changes = this.changes;
    const touched = this.touched;
    for (let z = 0; z < size; z++) {
      const old = matrix[x * size + z];
      const entry =
        z === x ? matrix[y * size + y] : z === y ? between * old : sign * matrix[y * size + z];
      const colour = colours[x * size + z];
      changes[colour >> 2] += signOf(colour) * (entry - old);
      touched[used++] = colour >> 2;
    }
    return used;
  }
}

function signOf(colour: i32): f64 {
  return f64((colour & 3) - 1);
}

/** Where a and b are one place, it takes the first sign. */
function exchange(values: Doubles, a: i32, b: i32, atA: f64, atB: f64): void {
  const arriving = atA * values[b];
  values[b] = atB * values[a];
  values[a] = arriving;
}
