import { floats, Floats, ints, Ints } from './arrays';
import { shouldStop } from './host';
import { Quad } from './quads';

/** With entries of variance 1, an order sets between these, whatever its length. */
const HOT: f32 = 1.05;
const COLD: f32 = 0.85;
/** Sweeps of cooling from there to nothing, which put the last few variables in place. */
const QUENCH = 30;
const THRESHOLD_BITS = 10;

/**
 * Orders all the variables round one ring by annealing, so that the entries at each lag agree.
 * The strongest wave round the ring forms first, in all variables at once, and draws the others
 * after it. A beam has no such help, since it sees only the variables that it has placed.
 */
export class RingAnnealer {
  /** Rows are padded with zeros to a multiple of 8. */
  readonly stride: i32;
  /** In the present order, with a mean of 0 and a variance of 1, and 0 on the diagonal. */
  readonly entries: Floats;
  /** The variable at each place. */
  readonly order: Ints;
  work: i64 = 0;
  /** The sum of the entries at each lag, twice over, so that any rotation is one slice. */
  private readonly sums: Floats;
  private readonly changes: Floats;
  /** For two variables, the squared distance between their rows. */
  private readonly distances: Floats;
  /** Quantiles of the logarithm of a uniform number. */
  private readonly thresholds: Floats = floats(1 << THRESHOLD_BITS);
  private seed: i32 = 0;

  constructor(private readonly size: i32) {
    const stride = (size + 7) & ~7;
    this.stride = stride;
    this.entries = floats(size * stride);
    this.order = ints(size);
    this.sums = floats(2 * stride);
    this.changes = floats(2 * size);
    this.distances = floats(size * size);
    for (let x = 0; x < size; x++) this.order[x] = x;
    for (let k = 0; k < 1 << THRESHOLD_BITS; k++)
      this.thresholds[k] = Mathf.log((f32(k) + 0.5) / f32(1 << THRESHOLD_BITS));
  }

  /** Shuffles the order and anneals it. Returns false if stopped. */
  run(sweeps: i32, seed: i32): bool {
    this.seed = seed;
    this.measure();
    for (let a = 1; a < this.size; a++) {
      const b = (this.draw() >>> 8) % (a + 1);
      if (b < a) this.swap(b, a);
    }
    for (let k = 0; k < sweeps; k++) {
      if (k % 64 === 0 && shouldStop()) return false;
      this.sweep(HOT + ((COLD - HOT) * f32(k)) / f32(sweeps));
    }
    for (let k = QUENCH; k > 0; k--) this.sweep((COLD * f32(k - 1)) / f32(QUENCH));
    return true;
  }

  @inline private draw(): i32 {
    return (this.seed = this.seed * 1664525 + 1013904223);
  }

  private measure(): void {
    const size = this.size;
    const stride = this.stride;
    const entries = this.entries;
    this.sums.fill(0);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < size; b++) {
        const entry = entries[a * stride + b];
        const lag = (b - a + size) % size;
        this.sums[size + lag] = this.sums[lag] += entry;
        let total = f32x4.splat(0);
        for (let k = 0; k < stride; k += 4) {
          const other = Quad.load(entries, b * stride + k);
          total = Quad.addSquaredGap(total, Quad.load(entries, a * stride + k), other);
        }
        this.distances[this.order[a] * size + this.order[b]] = Quad.sum(total) - 2 * entry * entry;
      }
    }
    this.work += size * size * (stride / 4 + 20);
  }

  /** Offers every swap once. The gain is in half the sum of the lags' squared sums. */
  private sweep(temperature: f32): void {
    const size = this.size;
    const stride = this.stride;
    const entries = this.entries;
    const sums = this.sums;
    const order = this.order;
    const scale = temperature * f32(size);
    for (let a = 0; a < size; a++) {
      for (let b = a + 1; b < size; b++) {
        let first = f32x4.splat(0);
        let second = first;
        for (let k = 0; k < stride; k += 8) {
          first = f32x4.add(first, RingAnnealer.pull(entries, sums, size, stride, a, b, k));
          second = f32x4.add(second, RingAnnealer.pull(entries, sums, size, stride, a, b, k + 4));
        }
        // The pair's own entry keeps its lag. The distance stands in for the gain's square term.
        const gain =
          Quad.sum(f32x4.add(first, second)) +
          2 * entries[a * stride + b] * sums[b - a] +
          this.distances[order[a] * size + order[b]];
        if (gain > scale * this.thresholds[this.draw() >>> (32 - THRESHOLD_BITS)]) this.swap(a, b);
      }
    }
    this.work += ((size * (size - 1)) / 2) * (stride / 4 + 6);
  }

  @inline private static pull(
    entries: Floats,
    sums: Floats,
    size: i32,
    stride: i32,
    a: i32,
    b: i32,
    k: i32,
  ): v128 {
    return f32x4.mul(
      f32x4.sub(Quad.load(entries, b * stride + k), Quad.load(entries, a * stride + k)),
      f32x4.sub(Quad.load(sums, size - a + k), Quad.load(sums, size - b + k)),
    );
  }

  private swap(a: i32, b: i32): void {
    const size = this.size;
    const stride = this.stride;
    const entries = this.entries;
    const changes = this.changes;
    const sums = this.sums;
    for (let k = 0; k < size; k++) {
      changes[k] = changes[size + k] = 0;
      if (k === a || k === b) continue;
      const fromA = entries[a * stride + k];
      const fromB = entries[b * stride + k];
      changes[k] = changes[size + k] = fromB - fromA;
      entries[a * stride + k] = entries[k * stride + a] = fromB;
      entries[b * stride + k] = entries[k * stride + b] = fromA;
    }
    for (let lag = 1, back = size - 1; lag <= back; lag++, back--) {
      const sum =
        sums[lag] + changes[a + lag] + changes[a + back] - changes[b + lag] - changes[b + back];
      sums[lag] = sums[back] = sums[size + lag] = sums[size + back] = sum;
    }
    const variable = this.order[a];
    this.order[a] = this.order[b];
    this.order[b] = variable;
    this.work += 5 * size;
  }
}
