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

  /** The least lane, in every lane. */
  @inline static least(value: v128): v128 {
    const half = f32x4.pmin(value, v128.shuffle<f32>(value, value, 2, 3, 0, 1));
    return f32x4.pmin(half, v128.shuffle<f32>(half, half, 1, 0, 3, 2));
  }
}

/** Compares each row of one matrix with each row of another. Rows are padded with zeros to `stride`. */
export class RowPairs {
  work: i64 = 0;

  constructor(
    private readonly size: i32,
    private readonly stride: i32,
  ) {}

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
    for (let x = 0; x < this.size; x++) {
      for (let y = 0; y < this.size; y += 2) {
        const next = min(y + 1, this.size - 1);
        let first = f32x4.splat(0);
        let second = first;
        for (let k = 0; k < stride; k += 4) {
          const own = Quad.load(left, x * stride + k);
          const a = Quad.load(right, y * stride + k);
          const b = Quad.load(right, next * stride + k);
          first = isDistance
            ? Quad.addSquaredGap(first, own, a)
            : f32x4.add(first, f32x4.mul(own, a));
          second = isDistance
            ? Quad.addSquaredGap(second, own, b)
            : f32x4.add(second, f32x4.mul(own, b));
        }
        const halves = f32x4.add(
          v128.shuffle<f32>(first, second, 0, 1, 4, 5),
          v128.shuffle<f32>(first, second, 2, 3, 6, 7),
        );
        out[x * stride + y] += f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
        if (next > y)
          out[x * stride + next] += f32x4.extract_lane(halves, 2) + f32x4.extract_lane(halves, 3);
      }
    }
    this.work += (i64(this.size) * this.size * stride) / 5;
  }
}
