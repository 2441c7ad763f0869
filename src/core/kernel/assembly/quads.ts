import { Floats } from './arrays';

/** Four neighbouring floats in one SIMD register. */
export class Quad {
  @inline static load(array: Floats, index: i32): v128 {
    return v128.load(changetype<usize>(array) + (usize(index) << 2));
  }

  @inline static store(array: Floats, index: i32, value: v128): void {
    v128.store(changetype<usize>(array) + (usize(index) << 2), value);
  }

  @inline static addSquaredGap(total: v128, a: v128, b: v128): v128 {
    const gap = f32x4.sub(a, b);
    return f32x4.add(total, f32x4.mul(gap, gap));
  }

  /** total + curve · x² + slope · x */
  @inline static addParabola(total: v128, x: v128, curve: v128, slope: v128): v128 {
    return f32x4.add(total, f32x4.mul(x, f32x4.add(f32x4.mul(curve, x), slope)));
  }

  @inline static sum(value: v128): f32 {
    const half = f32x4.add(value, v128.shuffle<f32>(value, value, 2, 3, 0, 1));
    return f32x4.extract_lane(half, 0) + f32x4.extract_lane(half, 1);
  }

  /** The sum of each one's lanes, as one quad. */
  @inline static sums(a: v128, b: v128, c: v128, d: v128): v128 {
    const left = f32x4.add(
      v128.shuffle<f32>(a, b, 0, 1, 4, 5),
      v128.shuffle<f32>(a, b, 2, 3, 6, 7),
    );
    const right = f32x4.add(
      v128.shuffle<f32>(c, d, 0, 1, 4, 5),
      v128.shuffle<f32>(c, d, 2, 3, 6, 7),
    );
    return f32x4.add(
      v128.shuffle<f32>(left, right, 0, 2, 4, 6),
      v128.shuffle<f32>(left, right, 1, 3, 5, 7),
    );
  }

  /** The least lane, in every lane. */
  @inline static least(value: v128): v128 {
    const half = f32x4.pmin(value, v128.shuffle<f32>(value, value, 2, 3, 0, 1));
    return f32x4.pmin(half, v128.shuffle<f32>(half, half, 1, 0, 3, 2));
  }
}

/** So many rows of the right-hand matrix stay in the cache while the left-hand one passes. */
const ROWS_IN_CACHE = 64;

/** Compares each row of one matrix with each row of another. Both are padded with zeros to `stride` squared. */
export class RowPairs {
  work: i64 = 0;

  constructor(private readonly stride: i32) {}

  /** out[x, y] += the squared distance between row x of `left` and row y of `right`. */
  addDistances(left: Floats, right: Floats, out: Floats): void {
    this.add(left, right, out, true);
  }

  /** out = left · rightᵀ */
  multiply(left: Floats, right: Floats, out: Floats): void {
    out.fill(0);
    this.add(left, right, out, false);
  }

  @inline private add(left: Floats, right: Floats, out: Floats, isDistance: bool): void {
    const stride = this.stride;
    for (let first = 0; first < stride; first += ROWS_IN_CACHE) {
      for (let x = 0; x < stride * stride; x += 2 * stride) {
        for (let y = first; y < min(first + ROWS_IN_CACHE, stride); y += 4) {
          let a0 = f32x4.splat(0),
            a1 = a0,
            a2 = a0,
            a3 = a0,
            b0 = a0,
            b1 = a0,
            b2 = a0,
            b3 = a0;
          for (let k = 0, at = y * stride; k < stride; k += 4, at += 4) {
            const a = Quad.load(left, x + k);
            const b = Quad.load(left, x + stride + k);
            let other = Quad.load(right, at);
            a0 = RowPairs.addTerm(a0, a, other, isDistance);
            b0 = RowPairs.addTerm(b0, b, other, isDistance);
            other = Quad.load(right, at + stride);
            a1 = RowPairs.addTerm(a1, a, other, isDistance);
            b1 = RowPairs.addTerm(b1, b, other, isDistance);
            other = Quad.load(right, at + 2 * stride);
            a2 = RowPairs.addTerm(a2, a, other, isDistance);
            b2 = RowPairs.addTerm(b2, b, other, isDistance);
            other = Quad.load(right, at + 3 * stride);
            a3 = RowPairs.addTerm(a3, a, other, isDistance);
            b3 = RowPairs.addTerm(b3, b, other, isDistance);
          }
          const below = x + stride + y;
          Quad.store(out, x + y, f32x4.add(Quad.load(out, x + y), Quad.sums(a0, a1, a2, a3)));
          Quad.store(out, below, f32x4.add(Quad.load(out, below), Quad.sums(b0, b1, b2, b3)));
        }
      }
    }
    this.work += (i64(stride) * stride * stride) / 8;
  }

  @inline private static addTerm(total: v128, a: v128, b: v128, isDistance: bool): v128 {
    return isDistance ? Quad.addSquaredGap(total, a, b) : f32x4.add(total, f32x4.mul(a, b));
  }
}
