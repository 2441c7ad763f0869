import { doubles, Doubles, ints, Ints, Pair, triangle } from './arrays';

export function gcd(a: i32, b: i32): i32 {
  while (b !== 0) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return a;
}

/** Number theory and roots of unity for every cycle length up to `size`, worked out once. */
export class Frequencies {
  readonly divisors: StaticArray<Ints>;
  /** For each period m, the a for which a/m is a reduced fraction in [0, ½]. */
  readonly numerators: StaticArray<Ints>;
  private readonly roots: Doubles;
  private readonly quotients: StaticArray<u16>;

  constructor(readonly size: i32) {
    const divisors = new StaticArray<Ints>(size + 1);
    const numerators = new StaticArray<Ints>(size + 1);
    const roots = doubles(2 * triangle(size));
    const quotients = new StaticArray<u16>((size + 1) * (size + 1));
    const found = ints(size + 1);
    for (let m = 0, at = 0; m <= size; m++) {
      let count = 0;
      for (let d = 1; d <= m; d++) {
        if (m % d !== 0) continue;
        found[count++] = d;
        quotients[m * (size + 1) + d] = u16(m / d);
      }
      divisors[m] = found.slice<Ints>(0, count);
      count = 0;
      for (let a = 0; 2 * a <= m; a++) if (gcd(a, m) === 1) found[count++] = a;
      numerators[m] = found.slice<Ints>(0, count);
      for (let t = 0; t < m; t++) {
        roots[at++] = Math.cos((2 * Math.PI * t) / m);
        roots[at++] = Math.sin((2 * Math.PI * t) / m);
      }
    }
    this.divisors = divisors;
    this.numerators = numerators;
    this.roots = roots;
    this.quotients = quotients;
  }

  /** length / period, or 0 when the period does not divide the length or the length is 0. */
  @inline quotient(length: i32, period: i32): i32 {
    return i32(this.quotients[length * (this.size + 1) + period]);
  }

  /** The m-th roots of unity: exp(2πi t/m) is the pair at index 2t. */
  @inline rootsOf(m: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this.roots) + (usize(triangle(m - 1)) << 4));
  }

  /** Σ_k values[k] · exp(2πi jk/m), over the first `count` values. */
  @inline transform(values: Doubles, count: i32, j: i32, m: i32): v128 {
    const roots = this.rootsOf(m);
    let sum = f64x2.splat(0);
    for (let k = 0, turn = 0; k < count; k++) {
      sum = Pair.addProduct(sum, Pair.twice(values, k), Pair.load(roots, 2 * turn));
      turn += j - m;
      turn += (turn >> 31) & m;
    }
    return sum;
  }
}
