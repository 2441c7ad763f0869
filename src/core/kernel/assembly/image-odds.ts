import { doubles, Doubles, ints, Ints, Pair } from './arrays';

/** Bounded, since a symmetry may hold only up to each variable's scale. */
function diagonalGain(gap: f64): f64 {
  return (-4 * gap * gap) / (4 + gap * gap);
}

/** While a map is grown: the log odds, by its anchors so far, of each free variable's free images. */
export class ImageOdds {
  /** In units of the spread of the entries off the diagonal. */
  readonly entries: Doubles;
  /** −1 where a variable is free. */
  readonly map: Ints;
  /** The variables that have an image, in the order in which they got it. */
  readonly placed: Ints;
  /** What `choose` finds, as pairs of a variable and its image. */
  readonly chosen: Ints;
  /** Row k and column l are for sources[k] going to targets[l]. */
  private readonly gains: Doubles;
  private readonly targetRow: Doubles;
  private readonly sources: Ints;
  private readonly targets: Ints;
  private free: i32 = 0;
  /** The log likelihood ratio of entries a and b is bonus + cross·ab − square·(a² + b²). */
  private bonus: f64 = 0;
  private cross: f64 = 0;
  private square: f64 = 0;

  constructor(private readonly size: i32) {
    this.entries = doubles(size * size);
    this.gains = doubles(size * size);
    this.targetRow = doubles(size);
    this.map = ints(size);
    this.placed = ints(size);
    this.chosen = ints(2 * size + 2);
    this.sources = ints(size);
    this.targets = ints(size);
  }

  /** Starts from the diagonal alone, for what `map` leaves free. */
  start(bonus: f64, cross: f64, square: f64): void {
    const size = this.size;
    const entries = this.entries;
    const targets = this.targets;
    const targetRow = this.targetRow;
    this.bonus = bonus;
    this.cross = cross;
    this.square = square;
    for (let x = 0; x < size; x++) targets[x] = x;
    let free = 0;
    for (let x = 0; x < size; x++) {
      if (this.map[x] < 0) this.sources[free++] = x;
      else targets[this.map[x]] = -1;
    }
    for (let y = 0, l = 0; y < size; y++) {
      if (targets[y] < 0) continue;
      targetRow[l] = entries[y * size + y];
      targets[l++] = y;
    }
    for (let k = 0; k < free; k++) {
      const level = entries[this.sources[k] * (size + 1)];
      for (let l = 0; l < free; l++) this.gains[k * size + l] = diagonalGain(level - targetRow[l]);
    }
    this.free = free;
  }

  /** Counts that a goes to b. */
  addAnchor(a: i32, b: i32): void {
    const size = this.size;
    const entries = this.entries;
    const gains = this.gains;
    const targetRow = this.targetRow;
    const square = this.square;
    const squares = f64x2.splat(square);
    const free = this.free;
    for (let l = 0; l < free; l++) targetRow[l] = entries[b * size + this.targets[l]];
    for (let k = 0; k < free; k++) {
      const source = this.sources[k];
      const entry = entries[a * size + source];
      const constant = this.bonus - square * entry * entry;
      const slope = this.cross * entry;
      const constants = f64x2.splat(constant);
      const slopes = f64x2.splat(slope);
      const row = k * size;
      let l = 0;
      for (; l + 1 < free; l += 2) {
        const others = Pair.load(targetRow, l);
        const term = Pair.addProduct(
          constants,
          f64x2.sub(slopes, f64x2.mul(squares, others)),
          others,
        );
        Pair.store(gains, row + l, f64x2.add(Pair.load(gains, row + l), term));
      }
      if (l < free) gains[row + l] += constant + (slope - square * targetRow[l]) * targetRow[l];
      // An entry that maps to itself tells nothing.
      const own =
        a === b ? this.find(this.targets, source) : source === b ? this.find(this.targets, a) : -1;
      if (own >= 0) gains[row + own] -= constant + (slope - square * entry) * entry;
    }
  }

  /**
   * Writes first the surest image, and then all that lead their runner-up by more than `clearLead`.
   * @returns how many do that
   */
  choose(clearLead: f64): i32 {
    const gains = this.gains;
    const chosen = this.chosen;
    const free = this.free;
    let clear = 0;
    let highest = -Infinity;
    chosen[0] = this.sources[0];
    chosen[1] = this.targets[0];
    for (let k = 0; k < free; k++) {
      const row = k * this.size;
      // The two highest in each lane, with no branch to mispredict.
      let bests = f64x2.splat(-Infinity);
      let seconds = bests;
      for (let l = 0; l < free; l += 2) {
        const pair = l + 1 < free ? Pair.load(gains, row + l) : Pair.of(gains[row + l], -Infinity);
        seconds = f64x2.pmax(seconds, f64x2.pmin(bests, pair));
        bests = f64x2.pmax(bests, pair);
      }
      const best = max(Pair.re(bests), Pair.im(bests));
      const second = max(
        min(Pair.re(bests), Pair.im(bests)),
        max(Pair.re(seconds), Pair.im(seconds)),
      );
      const isClear = best > 0 && best - second > clearLead;
      // Twins have no lead on each other, so how good the best is counts too.
      const isSurest = 2 * best - second > highest;
      if (!isClear && !isSurest) continue;
      let l = 0;
      while (l + 1 < free && gains[row + l] !== best) l++;
      if (isClear) {
        clear++;
        chosen[2 * clear] = this.sources[k];
        chosen[2 * clear + 1] = this.targets[l];
      }
      if (isSurest) {
        highest = 2 * best - second;
        chosen[0] = this.sources[k];
        chosen[1] = this.targets[l];
      }
    }
    return clear;
  }

  /** Takes a variable and its image off the free lists. */
  remove(x: i32): void {
    const size = this.size;
    const gains = this.gains;
    const k = this.find(this.sources, x);
    const l = this.find(this.targets, this.map[x]);
    const last = --this.free;
    for (let j = 0; j <= last; j++) gains[k * size + j] = gains[last * size + j];
    for (let row = 0; row < last; row++) gains[row * size + l] = gains[row * size + last];
    this.sources[k] = this.sources[last];
    this.targets[l] = this.targets[last];
  }

  /** The log likelihood ratio of the first so many placed variables' entries being paired. */
  merit(count: i32): f64 {
    const size = this.size;
    const entries = this.entries;
    const map = this.map;
    let merit: f64 = 0;
    for (let k = 0; k < count; k++) {
      const x = this.placed[k];
      const y = map[x];
      merit += diagonalGain(entries[x * size + x] - entries[y * size + y]);
      for (let l = 0; l < k; l++) {
        const z = this.placed[l];
        if ((x === y && map[z] === z) || (z === y && map[z] === x)) continue;
        const a = entries[x * size + z];
        const b = entries[y * size + map[z]];
        merit += this.bonus + this.cross * a * b - this.square * (a * a + b * b);
      }
    }
    return merit;
  }

  /** Its place in a free list, or −1. */
  @inline private find(list: Ints, variable: i32): i32 {
    let k = this.free - 1;
    while (k >= 0 && list[k] !== variable) k--;
    return k;
  }
}
