import { doubles, Doubles, ints, Ints, Pair } from './arrays';
import { CycleSpectra } from './cycle-spectra';
import { gcd } from './frequencies';
import { ScoreModel } from './score-model';

/**
 * The block determinants of cycles that are laid down one after another and taken up in reverse,
 * as a depth-first search does. Each new cycle adds one row to the Cholesky factor of its blocks.
 */
export class CycleStack {
  /** The cycles, end to end. */
  readonly variables: Ints;
  /** Each cycle's variables as a bit mask. */
  readonly orbits: Ints;
  readonly starts: Ints;
  readonly lengths: Ints;
  count: i32 = 0;
  /** For each period, how many cycles its blocks have. */
  readonly ranks: Ints;
  private readonly spectra: StaticArray<CycleSpectra>;
  /** `rows[cycle * (size + 1) + period]` is the cycle's row in that period's blocks. */
  private readonly rows: Ints;
  /** `members[period * size + row]` is the reverse. */
  private readonly members: Ints;
  /** By term, period, frequency, row and column; pairs, with reciprocals on the diagonal. */
  private readonly factors: Doubles;
  private readonly diagonals: Doubles;
  private readonly crosses: Doubles;
  private readonly sharedLengths: Ints;

  constructor(private readonly model: ScoreModel) {
    const size = model.size;
    this.variables = ints(size);
    this.orbits = ints(size);
    this.starts = ints(size + 1);
    this.lengths = ints(size);
    this.ranks = ints(size + 1);
    this.rows = ints(size * (size + 1));
    this.members = ints(size * (size + 1));
    this.factors = doubles(2 * model.termCount * (size + 1) * size * size * size);
    this.diagonals = doubles(size + 4);
    this.crosses = doubles(size * (size + 2));
    this.sharedLengths = ints(size * size);
    this.spectra = new StaticArray<CycleSpectra>(model.termCount);
    for (let t = 0; t < model.termCount; t++) {
      this.spectra[t] = new CycleSpectra(model.matrices[t], model.frequencies);
    }
    for (let k = 0; k < size * size; k++) this.sharedLengths[k] = gcd(k / size + 1, (k % size) + 1);
  }

  /** Adds a cycle on these variables, with the lowest first. The caller orders the rest. */
  push(orbit: i32): void {
    const length = popcnt(orbit);
    const size = this.model.size;
    const cycle = this.count++;
    this.orbits[cycle] = orbit;
    this.variables[this.starts[cycle]] = ctz(orbit);
    this.lengths[cycle] = length;
    this.starts[cycle + 1] = this.starts[cycle] + length;
    const periods = this.model.frequencies.divisors[length];
    for (let k = 0; k < periods.length; k++) {
      const period = periods[k];
      this.rows[cycle * (size + 1) + period] = this.ranks[period];
      this.members[period * size + this.ranks[period]] = cycle;
      this.ranks[period] += 1;
    }
  }

  pop(): void {
    const periods = this.model.frequencies.divisors[this.lengths[--this.count]];
    for (let k = 0; k < periods.length; k++) this.ranks[periods[k]] -= 1;
  }

  /** The log pivot that a cycle adds at frequency 0, where the order of its members is immaterial. */
  logPivotAtZero(term: i32, cycle: i32): f64 {
    const size = this.model.size;
    const matrix = this.model.matrices[term];
    for (let other = 0; other <= cycle; other++) {
      let sum: f64 = 0;
      for (let rows = this.orbits[other]; rows !== 0; rows &= rows - 1) {
        for (let columns = this.orbits[cycle]; columns !== 0; columns &= columns - 1) {
          sum += matrix[ctz(rows) * size + ctz(columns)];
        }
      }
      sum /= Math.sqrt(this.lengths[other] * this.lengths[cycle]);
      if (other < cycle) Pair.store(this.crosses, other * (size + 2), Pair.of(sum, 0));
      else this.diagonals[0] = sum;
    }
    return Math.log(this.extendFactor(term, cycle, 1, 0));
  }

  /** What a cycle's pivots at the other frequencies add to the score, once all cycles are pushed. */
  scoreAboveZero(cycle: i32): f64 {
    const model = this.model;
    const length = this.lengths[cycle];
    const start = this.starts[cycle];
    const periods = model.frequencies.divisors[length];
    let score: f64 = 0;
    for (let t = 0; t < model.termCount; t++) {
      this.spectra[t].diagonal(this.variables, start, length, this.diagonals, 0);
      for (let other = 0; other < cycle; other++) {
        if (this.sharedLength(other, cycle) === 1) continue;
        this.spectra[t].between(
          this.variables,
          this.starts[other],
          this.lengths[other],
          start,
          length,
          this.crosses,
          other * (model.size + 2),
        );
      }
      for (let k = 1; k < periods.length; k++) {
        const period = periods[k];
        let product: f64 = 1;
        for (let f = 0; f < model.frequencies.numerators[period].length; f++) {
          product *= this.extendFactor(t, cycle, period, f);
        }
        score += model.weight(t, period, this.ranks[period]) * Math.log(product);
      }
    }
    return score;
  }

  @inline sharedLength(first: i32, second: i32): i32 {
    return this.sharedLengths[
      (this.lengths[first] - 1) * this.model.size + this.lengths[second] - 1
    ];
  }

  /** Fills the cycle's row of one factor from `crosses` and `diagonals`, and returns its pivot. */
  @inline private extendFactor(term: i32, cycle: i32, period: i32, f: i32): f64 {
    const size = this.model.size;
    const frequencies = this.model.frequencies;
    const factors = this.factors;
    const numerator = frequencies.numerators[period][f];
    const row = this.rows[cycle * (size + 1) + period];
    const block = ((term * (size + 1) + period) * size + f) * size;
    const own = 2 * (block + row) * size;
    let pivot = this.diagonals[numerator * frequencies.quotient(this.lengths[cycle], period)];
    for (let j = 0; j < row; j++) {
      const other = this.members[period * size + j];
      const step = frequencies.quotient(this.sharedLength(other, cycle), period);
      const earlier = 2 * (block + j) * size;
      let entry = Pair.load(this.crosses, other * (size + 2) + 2 * numerator * step);
      for (let k = 0; k < 2 * j; k += 2) {
        const known = Pair.conjugate(Pair.load(factors, earlier + k));
        entry = f64x2.sub(entry, Pair.times(Pair.load(factors, own + k), known));
      }
      entry = Pair.scale(entry, factors[earlier + 2 * j]);
      Pair.store(factors, own + 2 * j, entry);
      pivot -= Pair.squaredNorm(entry);
    }
    if (period === 1 || row + 1 < this.ranks[period]) factors[own + 2 * row] = 1 / Math.sqrt(pivot);
    return pivot;
  }
}
