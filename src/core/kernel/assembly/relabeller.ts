import { doubles, Doubles, ints, Ints } from './arrays';

/** Moves variables between the places of a colouring, so that its class means explain more of a matrix. */
export class Relabeller {
  readonly matrix: Doubles;
  /** The class of each pair of places. */
  readonly classOf: Ints;
  /** The variable at each place. */
  readonly occupant: Ints;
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
    this.classOf = ints(size * size);
    this.occupant = ints(size);
    this.sums = doubles(classCount);
    this.weights = doubles(classCount);
    this.changes = doubles(classCount);
    this.pending = doubles(2 * size);
    this.touched = ints(2 * size);
  }

  /** Call once the matrix and the classes are filled in. */
  start(): void {
    const size = this.size;
    const weights = this.weights;
    for (let i = 0; i < size; i++) {
      this.occupant[i] = i;
      for (let k = i * size; k <= i * size + i; k++) {
        this.sums[this.classOf[k]] += this.matrix[k];
        weights[this.classOf[k]] += 1;
      }
    }
    for (let c = 0; c < weights.length; c++) weights[c] = 1 / weights[c];
  }

  /** The squares that the class means leave in one place's row. */
  misfitAt(x: i32): f64 {
    const size = this.size;
    const occupant = this.occupant;
    let squares: f64 = 0;
    for (let z = 0; z < size; z++) {
      const c = this.classOf[x * size + z];
      const gap = this.matrix[occupant[x] * size + occupant[z]] - this.sums[c] * this.weights[c];
      squares += gap * gap;
    }
    return squares;
  }

  /** Offers place x a swap with every other in turn, and returns how many it took. */
  offerSwaps(x: i32): i32 {
    let swaps = 0;
    for (let y = 0; y < this.size; y++) if (y !== x && this.trySwap(x, y)) swaps++;
    return swaps;
  }

  private trySwap(x: i32, y: i32): bool {
    const size = this.size;
    const matrix = this.matrix;
    const classOf = this.classOf;
    const occupant = this.occupant;
    const changes = this.changes;
    const touched = this.touched;
    const pending = this.pending;
    const sums = this.sums;
    const weights = this.weights;
    const rowX = occupant[x] * size;
    const rowY = occupant[y] * size;
    let used = 0;
    for (let z = 0; z < size; z++) {
      if (z === y) continue;
      const mirrored = z === x ? y : z;
      const change = matrix[rowY + occupant[mirrored]] - matrix[rowX + occupant[z]];
      const gaining = classOf[x * size + z];
      const losing = classOf[y * size + mirrored];
      changes[gaining] += change;
      changes[losing] -= change;
      touched[used++] = gaining;
      touched[used++] = losing;
    }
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
    const moved = occupant[x];
    occupant[x] = occupant[y];
    occupant[y] = moved;
    return true;
  }
}
