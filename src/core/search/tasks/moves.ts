import { gcd } from '../../permutation/arithmetic';
import type { Random } from '../../random';
import type { IncrementalScorer } from '../../kernel/incremental-scorer';

/**
 * The ways to change a permutation a little. Each proposes to the scorer and returns the proposed
 * log posterior, or −∞ where it does not apply. Each is its own kind's inverse, with the same
 * chance both ways unless it sets `logHastings`.
 */
export class Moves {
  /** log q(back) − log q(forth) for the last `splitOrInterleave`. */
  logHastings = 0;

  constructor(
    private readonly scorer: IncrementalScorer,
    private readonly random: Random,
  ) {}

  /** x and y trade places. */
  swap(x: number, y: number): number {
    const isNoChange = this.lengthAt(x) === 1 ? this.lengthAt(y) === 1 : this.isPair(x, y);
    return isNoChange ? -Infinity : this.scorer.proposeSwap(x, y);
  }

  /** The paper's σ ∘ (x y): cuts the cycle of x and y in two, or joins their two cycles. */
  transpose(x: number, y: number): number {
    const { edit } = this.scorer;
    if (!this.shareCycle(x, y)) return this.scorer.proposeJoin(x, y);
    edit.begin(x, y);
    edit.append(x, 1, this.distance(x, y), 1);
    edit.closeCycle();
    edit.append(y, 1, this.distance(y, x), 1);
    return this.finish();
  }

  /** Takes x out of its cycle and puts it after y, or on its own when y is x. */
  relocate(x: number, y: number): number {
    const { edit, state } = this.scorer;
    if (state.permutation[y] === x) return -Infinity;
    edit.begin(x, y);
    if (x !== y && this.shareCycle(x, y)) {
      edit.append(x, 1, this.distance(x, y), 1);
      edit.append(x, 0, 1, 1);
      edit.append(y, 1, this.distance(y, x) - 1, 1);
    } else {
      edit.append(x, 1, this.lengthAt(x) - 1, 1);
      edit.closeCycle();
      if (x !== y) edit.append(y, 1, this.lengthAt(y), 1);
      edit.append(x, 0, 1, 1);
    }
    return this.finish();
  }

  /** Reverses a segment that starts at x. */
  reverse(x: number): number {
    const { edit } = this.scorer;
    const length = this.lengthAt(x);
    if (length < 3) return -Infinity;
    const count = 2 + this.random.below(length - 2);
    edit.begin(x, x);
    edit.append(x, count - 1, count, length - 1);
    edit.append(x, count, length - count, 1);
    return this.finish();
  }

  /** Replaces the cycle of x by one of its powers of the same length. */
  raise(x: number): number {
    const length = this.lengthAt(x);
    if (length < 3) return -Infinity;
    const exponent = 2 + this.random.below(length - 2);
    if (gcd(exponent, length) !== 1) return -Infinity;
    this.scorer.edit.begin(x, x);
    this.scorer.edit.append(x, 0, length, exponent);
    return this.finish();
  }

  /** Two cycles trade segments of one length, which start at x and y. The same pair undoes it. */
  exchange(x: number, y: number): number {
    const { edit } = this.scorer;
    const shorter = Math.min(this.lengthAt(x), this.lengthAt(y));
    if (shorter < 2 || this.shareCycle(x, y)) return -Infinity;
    const count = 2 + this.random.below(shorter - 1);
    edit.begin(x, y);
    edit.append(y, 0, count, 1);
    edit.append(x, count, this.lengthAt(x) - count, 1);
    edit.closeCycle();
    edit.append(x, 0, count, 1);
    edit.append(y, count, this.lengthAt(y) - count, 1);
    return this.finish();
  }

  /** Squares the cycle of x, which splits it, or takes a square root of it and one of its length. */
  splitOrInterleave(x: number): number {
    const { edit, state } = this.scorer;
    const length = this.lengthAt(x);
    if (this.random.uniform() < 0.5) {
      if (length % 2 !== 0) return -Infinity;
      const half = length >> 1;
      this.logHastings = -Math.log(half * (this.cyclesOfLength(half) + 1));
      edit.begin(x, x);
      edit.append(x, 0, half, 2);
      edit.closeCycle();
      edit.append(x, 1, half, 2);
      return this.finish();
    }
    const partners = length * (this.cyclesOfLength(length) - 1);
    if (partners === 0) return -Infinity;
    this.logHastings = Math.log(partners);
    let y = -1;
    for (let left = this.random.below(partners); left >= 0;) {
      if (this.lengthAt(++y) === length && state.cycleOf[y] !== state.cycleOf[x]) left--;
    }
    edit.begin(x, y);
    for (let k = 0; k < length; k++) {
      edit.append(x, k, 1, 1);
      edit.append(y, k, 1, 1);
    }
    return this.finish();
  }

  private finish(): number {
    this.scorer.edit.closeCycle();
    return this.scorer.proposeEdit();
  }

  private lengthAt(x: number): number {
    const { state } = this.scorer;
    return state.lengths[state.cycleOf[x]];
  }

  private shareCycle(x: number, y: number): boolean {
    const { cycleOf } = this.scorer.state;
    return cycleOf[x] === cycleOf[y];
  }

  private isPair(x: number, y: number): boolean {
    return this.lengthAt(x) === 2 && this.shareCycle(x, y);
  }

  /** The k ≥ 0 with σ^k(x) = y. */
  private distance(x: number, y: number): number {
    const { positionOf } = this.scorer.state;
    const gap = positionOf[y] - positionOf[x];
    return gap < 0 ? gap + this.lengthAt(x) : gap;
  }

  private cyclesOfLength(length: number): number {
    let variables = 0;
    for (let x = 0; x < this.scorer.state.size; x++) if (this.lengthAt(x) === length) variables++;
    return variables / length;
  }
}
