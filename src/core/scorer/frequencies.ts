import { numerators } from '../model/blocks';
import { divisors } from '../permutation/arithmetic';

/** Number theory and roots of unity for every cycle length up to `size`, worked out once. */
export class Frequencies {
  readonly divisors: Int32Array[] = [];
  readonly numerators: Int32Array[] = [];
  /** cos(2πt/m) and sin(2πt/m) stand at `triangle(m - 1) + t`. */
  readonly cos: Float64Array;
  readonly sin: Float64Array;

  constructor(readonly size: number) {
    this.cos = new Float64Array(triangle(size));
    this.sin = new Float64Array(triangle(size));
    for (let m = 0, at = 0; m <= size; m++) {
      this.divisors.push(Int32Array.from(divisors(m)));
      this.numerators.push(Int32Array.from(numerators(m)));
      for (let t = 0; t < m; t++, at++) {
        this.cos[at] = Math.cos((2 * Math.PI * t) / m);
        this.sin[at] = Math.sin((2 * Math.PI * t) / m);
      }
    }
  }
}

/** Where row n starts in a packed lower triangle. */
export function triangle(n: number): number {
  return (n * (n + 1)) >> 1;
}
