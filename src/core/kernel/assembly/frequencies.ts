import { doubles, Doubles, ints, Ints, Pair, triangle } from './arrays';

export function gcd(a: i32, b: i32): i32 {
  while (b !== 0) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return a;
}

/** Cosine transforms up to this length are tabled whole, in 200 KB. */
const LONGEST_TABLED = 64;

/** Number theory and roots of unity for every cycle length up to `size`, worked out once. */
export class Frequencies {
  readonly divisors: StaticArray<Ints>;
  /** For each period m, the a for which a/m is a reduced fraction in [0, ½]. */
  readonly numerators: StaticArray<Ints>;
  private readonly roots: Doubles;
  private readonly cosines: StaticArray<Doubles>;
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
    const cosines = new StaticArray<Doubles>(min(size, LONGEST_TABLED) + 1);
    for (let m = 1; m < cosines.length; m++) {
      const count = (m >> 1) + 1;
      cosines[m] = doubles(count * (count + 3));
      for (let k = 0; k < count; k++) {
        for (let j = 0; j < count; j++)
          cosines[m][k * (count + 3) + j] = roots[2 * (triangle(m - 1) + ((j * k) % m))];
      }
    }
    this.cosines = cosines;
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

  /** out[j] = Σ_k values[k] · cos(2π jk/m) from index `at`, for j and k up to m/2. It may write three more. */
  @inline cosineTransform(values: Doubles, m: i32, out: Doubles, at: i32): void {
    const count = (m >> 1) + 1;
    if (m > LONGEST_TABLED) {
      for (let j = 0; j < count; j++) out[at + j] = Pair.re(this.transform(values, count, j, m));
    } else {
      const cosines = this.cosines[m];
      for (let j = 0; j < count; j += 4) {
        let low = f64x2.splat(0);
        let high = low;
        for (let k = 0, row = j; k < count; k++, row += count + 3) {
          const value = Pair.twice(values, k);
          low = Pair.addProduct(low, value, Pair.load(cosines, row));
          high = Pair.addProduct(high, value, Pair.load(cosines, row + 2));
        }
        Pair.store(out, at + j, low);
        Pair.store(out, at + j + 2, high);
      }
    }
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
