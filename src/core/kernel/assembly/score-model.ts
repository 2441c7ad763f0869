import { doubles, Doubles } from './arrays';
import { Frequencies } from './frequencies';

/** The pieces of `Posterior`, which the caller copies in. */
export class ScoreModel {
  readonly frequencies: Frequencies;
  readonly constants: Doubles;
  readonly matrices: StaticArray<Doubles>;
  readonly weights: StaticArray<Doubles>;

  constructor(
    readonly size: i32,
    readonly termCount: i32,
  ) {
    this.frequencies = new Frequencies(size);
    this.constants = doubles(2 * size + 2);
    this.matrices = new StaticArray<Doubles>(termCount);
    this.weights = new StaticArray<Doubles>(termCount);
    for (let term = 0; term < termCount; term++) {
      this.matrices[term] = doubles(size * size);
      this.weights[term] = doubles(2 * size + 2);
    }
  }

  /** What the period's blocks add to the score apart from their determinants. */
  @inline constant(period: i32, rank: i32): f64 {
    const blocks = this.frequencies.numerators[period].length;
    return blocks * this.constants[2 * rank + i32(period > 2)];
  }

  @inline weight(term: i32, period: i32, rank: i32): f64 {
    return this.weights[term][2 * rank + i32(period > 2)];
  }

  /** The free parameters of the period's blocks. */
  @inline parameters(period: i32, rank: i32): i32 {
    const each = period > 2 ? rank * rank : (rank * (rank + 1)) >> 1;
    return this.frequencies.numerators[period].length * each;
  }
}
