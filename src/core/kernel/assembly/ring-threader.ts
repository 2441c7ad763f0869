import { floats, Floats, ints, Ints } from './arrays';
import { shouldStop } from './host';
import { Quad } from './quads';
import { Shortlist } from './shortlist';

/** By this depth the right order has begun to pull ahead, if it ever will, and the beam narrows. */
const DECISIVE_DEPTH = 12;
const NARROWING: f32 = 0.8;
const NARROWEST = 8;
const ORDERS_BETWEEN_POLLS = 1 << 14;

/**
 * Threads variables onto rings of one length, by beam search. In the right order the matrix is
 * constant along each lag, within a ring and between two, so every variable placed predicts the
 * entries of the next. Pooling a whole lag halves the noise that pairwise matching faces.
 */
export class RingThreader {
  /** Rows are padded to a multiple of 16. */
  readonly stride: i32;
  /** With a mean of 0 and a variance of 1, both off the diagonal and on it. */
  readonly entries: Floats;
  readonly diagonal: Floats;
  /** The best order of the last run. */
  readonly order: Ints;
  /** The log likelihood ratio of each of its beginnings, against no symmetry. */
  readonly evidence: Floats;
  work: i64 = 0;
  /** The beam: a row of `depth` variables for each partial order. */
  private orders: StaticArray<u8>;
  private nextOrders: StaticArray<u8>;
  private readonly scores: Floats;
  private readonly shortlist: Shortlist;
  /** For two places of the order, the class of their entry among those of the later one's ring. */
  private readonly classes: Ints;
  private readonly sums: Floats;
  /** For the next variable's entry with each place: how its class's sum is shrunk to a mean. */
  private readonly shrinkages: Floats;
  /** The log ratio of that entry's predictive density to its marginal one is a parabola. */
  private readonly curves: Floats;
  private readonly slopes: Floats;
  private logPrecision: f32 = 0;
  /** For each variable, the score of the order in hand with that variable next. */
  private readonly offers: Floats;
  private length: i32 = 0;

  /** @param reliability the share of the entries' variance that is not noise */
  constructor(
    private readonly size: i32,
    widest: i32,
    private readonly reliability: f32,
    private readonly diagonalReliability: f32,
  ) {
    const stride = (size + 15) & ~15;
    const room = widest * DECISIVE_DEPTH + NARROWEST * size;
    this.stride = stride;
    this.entries = floats(size * stride);
    this.diagonal = floats(stride);
    this.order = ints(size);
    this.evidence = floats(size);
    this.orders = new StaticArray<u8>(room);
    this.nextOrders = new StaticArray<u8>(room);
    this.scores = floats(widest + NARROWEST);
    this.shortlist = new Shortlist(widest + NARROWEST);
    this.classes = ints(size * size);
    this.sums = floats(size);
    this.shrinkages = floats(size);
    this.curves = floats(size);
    this.slopes = floats(size);
    this.offers = floats(stride);
  }

  /** Fills as many rings as fit, and returns how many variables that is; 0 if stopped. */
  run(length: i32, width: i32, seed: i32): i32 {
    const size = this.size;
    const shortlist = this.shortlist;
    const offers = this.offers;
    const placed = size - (size % length);
    this.classify(length);
    shortlist.count = 1;
    this.scores[0] = 0;
    for (let depth = 0; depth < placed; depth++) {
      const parents = shortlist.count;
      if (depth >= DECISIVE_DEPTH) width = i32(NARROWING * f32(width));
      shortlist.clear(max(width, NARROWEST));
      this.predict(depth);
      for (let parent = 0; parent < parents; parent++) {
        if (parent % ORDERS_BETWEEN_POLLS === 0 && shouldStop()) return 0;
        this.scoreNext(parent * depth, depth, this.scores[parent]);
        if (depth % length > 0) {
          for (let y = 0; y < size; y += 4) {
            const isAbove = f32x4.gt(Quad.load(offers, y), f32x4.splat(shortlist.floor));
            for (let lanes = i32x4.bitmask(isAbove); lanes !== 0; lanes &= lanes - 1)
              shortlist.add((parent << 8) | (y + ctz(lanes)), offers[y + ctz(lanes)]);
          }
          continue;
        }
        // Nothing predicts a ring's first variable. A second try allows for its being on no ring.
        const tries = depth === 0 ? (size + 3) >> 2 : placed === size ? 1 : 2;
        for (let k = 0; k < tries; k++) {
          seed = seed * 1664525 + 1013904223;
          let y = (seed >>> 8) % size;
          while (offers[y] === -Infinity) y = (y + 1) % size;
          shortlist.add((parent << 8) | y, this.scores[parent]);
          offers[y] = -Infinity;
        }
      }
      shortlist.trim();
      if (shortlist.count === 0) return 0;
      this.extend(depth);
    }
    this.retraceBest(placed);
    return placed;
  }

  private classify(length: i32): void {
    this.length = length;
    for (let later = 0; later < this.size; later++) {
      for (let earlier = 0; earlier <= later; earlier++) {
        const ring = earlier - (earlier % length);
        const lag = (later - earlier) % length;
        this.classes[later * this.size + earlier] =
          ring + (later < ring + length ? min(lag, length - lag) : lag);
      }
    }
  }

  /** Works out what every order of this depth shares: how far each class's mean is trusted. */
  private predict(depth: i32): void {
    const counts = this.sums;
    const classes = this.classes;
    counts.fill(0);
    for (let later = depth - (depth % this.length); later < depth; later++) {
      for (let k = 0; k <= later; k++) counts[classes[later * this.size + k]] += 1;
    }
    this.logPrecision = 0;
    for (let k = 0; k <= depth; k++) {
      const signal = k === depth ? this.diagonalReliability : this.reliability;
      const noise: f32 = 1 - signal;
      const shrinkage = signal / (noise + counts[classes[depth * this.size + k]] * signal);
      const variance = noise + noise * shrinkage;
      this.shrinkages[k] = shrinkage;
      this.curves[k] = (variance - 1) / (variance + variance);
      this.logPrecision -= Mathf.log(variance) / 2;
    }
    this.work += depth * (this.length + 30);
  }

  /** Fills `offers` for the order that starts at this index of `orders`. */
  private scoreNext(start: i32, depth: i32, score: f32): void {
    const size = this.size;
    const stride = this.stride;
    const orders = this.orders;
    const entries = this.entries;
    const classes = this.classes;
    const sums = this.sums;
    const curves = this.curves;
    const slopes = this.slopes;
    const offers = this.offers;
    const ring = depth - (depth % this.length);
    for (let k = 0; k <= depth; k++) sums[k] = 0;
    for (let later = ring; later < depth; later++) {
      const x = i32(orders[start + later]);
      for (let k = 0; k < later; k++)
        sums[classes[later * size + k]] += entries[x * stride + orders[start + k]];
      sums[ring] += this.diagonal[x];
    }
    let constant = score + this.logPrecision;
    for (let k = 0; k <= depth; k++) {
      const mean = sums[classes[depth * size + k]] * this.shrinkages[k];
      const slope = mean - 2 * curves[k] * mean;
      slopes[k] = slope;
      constant -= (slope * mean) / 2;
    }
    for (let y = 0; y < stride; y += 16) {
      let a = f32x4.splat(constant),
        b = a,
        c = a,
        d = a;
      for (let k = 0; k <= depth; k++) {
        const row = k < depth ? entries : this.diagonal;
        const at = k < depth ? orders[start + k] * stride + y : y;
        const curve = f32x4.splat(curves[k]);
        const slope = f32x4.splat(slopes[k]);
        a = Quad.addParabola(a, Quad.load(row, at), curve, slope);
        b = Quad.addParabola(b, Quad.load(row, at + 4), curve, slope);
        c = Quad.addParabola(c, Quad.load(row, at + 8), curve, slope);
        d = Quad.addParabola(d, Quad.load(row, at + 12), curve, slope);
      }
      Quad.store(offers, y, a);
      Quad.store(offers, y + 4, b);
      Quad.store(offers, y + 8, c);
      Quad.store(offers, y + 12, d);
    }
    for (let y = size; y < stride; y++) offers[y] = -Infinity;
    for (let k = 0; k < depth; k++) offers[orders[start + k]] = -Infinity;
    this.work += depth * (stride / 4 + depth - ring + 5) + 150;
  }

  /** Makes the shortlist the beam. */
  private extend(depth: i32): void {
    const orders = this.orders;
    const next = this.nextOrders;
    for (let child = 0, to = 0; child < this.shortlist.count; child++) {
      const item = this.shortlist.items[child];
      for (let k = 0, from = (item >> 8) * depth; k < depth; k++) next[to++] = orders[from + k];
      next[to++] = u8(item);
      this.scores[child] = this.shortlist.scores[child];
    }
    this.orders = next;
    this.nextOrders = orders;
  }

  private retraceBest(placed: i32): void {
    let best = 0;
    for (let k = 1; k < this.shortlist.count; k++) if (this.scores[k] > this.scores[best]) best = k;
    for (let depth = 0; depth < placed; depth++) {
      this.order[depth] = this.orders[best * placed + depth];
      this.predict(depth);
      this.scoreNext(best * placed, depth, depth > 0 ? this.evidence[depth - 1] : 0);
      this.evidence[depth] = this.offers[this.order[depth]];
    }
  }
}
