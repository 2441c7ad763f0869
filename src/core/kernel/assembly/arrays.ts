export type Doubles = StaticArray<f64>;
export type Floats = StaticArray<f32>;
export type Ints = StaticArray<i32>;

export function doubles(length: i32): Doubles {
  return new StaticArray<f64>(length);
}

export function floats(length: i32): Floats {
  return new StaticArray<f32>(length);
}

export function ints(length: i32): Ints {
  return new StaticArray<i32>(length);
}

/** Where row n starts in a packed lower triangle. */
export function triangle(n: i32): i32 {
  return (n * (n + 1)) >> 1;
}

/** Two neighbouring doubles in one SIMD register: a complex number, or two reals. */
export class Pair {
  @inline static load(array: Doubles, index: i32): v128 {
    return v128.load(changetype<usize>(array) + (usize(index) << 3));
  }

  @inline static store(array: Doubles, index: i32, value: v128): void {
    v128.store(changetype<usize>(array) + (usize(index) << 3), value);
  }

  /** One double in both lanes. */
  @inline static twice(array: Doubles, index: i32): v128 {
    return v128.load64_splat(changetype<usize>(array) + (usize(index) << 3));
  }

  @inline static of(re: f64, im: f64): v128 {
    return f64x2.replace_lane(f64x2.splat(re), 1, im);
  }

  @inline static re(z: v128): f64 {
    return f64x2.extract_lane(z, 0);
  }

  @inline static im(z: v128): f64 {
    return f64x2.extract_lane(z, 1);
  }

  @inline static sum(z: v128): f64 {
    return Pair.re(z) + Pair.im(z);
  }

  /** total + a · b, lane by lane. */
  @inline static addProduct(total: v128, a: v128, b: v128): v128 {
    return f64x2.add(total, f64x2.mul(a, b));
  }

  @inline static scale(z: v128, factor: f64): v128 {
    return f64x2.mul(z, f64x2.splat(factor));
  }

  @inline static conjugate(z: v128): v128 {
    return v128.xor(z, i64x2(0, i64.MIN_VALUE));
  }

  @inline static timesI(z: v128): v128 {
    return v128.xor(v128.shuffle<f64>(z, z, 1, 0), i64x2(i64.MIN_VALUE, 0));
  }

  /** The complex product. */
  @inline static times(a: v128, b: v128): v128 {
    return f64x2.add(Pair.scale(a, Pair.re(b)), Pair.scale(Pair.timesI(a), Pair.im(b)));
  }

  @inline static squaredNorm(z: v128): f64 {
    return Pair.sum(f64x2.mul(z, z));
  }

  /** The real dot product of a slice of `a` with the start of `b`. */
  @inline static dot(a: Doubles, start: i32, b: Doubles, count: i32): f64 {
    let first = f64x2.splat(0);
    let second = f64x2.splat(0);
    let k = 0;
    for (; k + 3 < count; k += 4) {
      first = Pair.addProduct(first, Pair.load(a, start + k), Pair.load(b, k));
      second = Pair.addProduct(second, Pair.load(a, start + k + 2), Pair.load(b, k + 2));
    }
    let sum = Pair.sum(f64x2.add(first, second));
    for (; k < count; k++) sum += a[start + k] * b[k];
    return sum;
  }
}
