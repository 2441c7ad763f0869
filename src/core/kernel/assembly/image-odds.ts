import { doubles, Doubles, ints, Ints, Pair } from './arrays';

/** Bounded, since a symmetry may hold only up to each variable's scale. */
function diagonalGain(gap: f64): f64 {
  return (-4 * gap * gap) / (4 + gap * gap);
}

/** Moves the last row to row k, and the last column to column l. */
function closeUp(matrix: Doubles, size: i32, k: i32, l: i32, last: i32): void {
  for (let j = 0; j <= last; j++) matrix[k * size + j] = matrix[last * size + j];
  for (let row = 0; row < last; row++) matrix[row * size + l] = matrix[row * size + last];
}

/** While a signed map is grown: the log odds, by its anchors so far, of each free variable's free images. */
export class ImageOdds {
  /** In units of the spread of the entries off the diagonal. */
  readonly entries: Doubles;
  /** The log odds of x going to y, before any anchor and beside the diagonal. */
  readonly priors: Doubles;
  /** −1 where a variable is free. */
  readonly map: Ints;
  /** Of each variable that has an image. */
  readonly signs: Ints;
  /** The variables that have an image, in the order in which they got it. */
  readonly placed: Ints;
  /** What `choose` finds, as triples of a variable, its image and its sign. */
  readonly chosen: Ints;
  /** Row k and column l are for sources[k] going to ±targets[l], at log odds of gain ± agreement. */
  private readonly gains: Doubles;
  private readonly agreements: Doubles;
  private readonly targetRow: Doubles;
  private readonly sources: Ints;
  private readonly targets: Ints;
  private free: i32 = 0;
  /** The log likelihood ratio of entries a and b is bonus + cross·ab − square·(a² + b²). */
  private bonus: f64 = 0;
  private cross: f64 = 0;
  private square: f64 = 0;
  /** What a change of sign costs. */
  private signCost: f64 = 0;

  constructor(private readonly size: i32) {
    this.entries = doubles(size * size);
    this.priors = doubles(size * size);
    this.gains = doubles(size * size);
    this.agreements = doubles(size * size);
    this.signs = ints(size);
    this.targetRow = doubles(size + 1);
    this.map = ints(size);
    this.placed = ints(size);
    this.chosen = ints(3 * size + 3);
    this.sources = ints(size);
    this.targets = ints(size);
  }

  /** Starts from the priors and the diagonal, for what `map` leaves free. */
  start(bonus: f64, cross: f64, square: f64, signCost: f64): void {
    const size = this.size;
    const entries = this.entries;
    const targets = this.targets;
    const targetRow = this.targetRow;
    this.bonus = bonus;
    this.cross = cross;
    this.square = square;
    this.signCost = signCost;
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
      for (let l = 0; l < free; l++) {
        this.gains[k * size + l] =
          this.priors[this.sources[k] * size + targets[l]] + diagonalGain(level - targetRow[l]);
        this.agreements[k * size + l] = 0;
      }
    }
    this.free = free;
  }

  /** Counts what a variable's image says of the others'. */
  addAnchor(a: i32): void {
    const size = this.size;
    const entries = this.entries;
    const gains = this.gains;
    const agreements = this.agreements;
    const targetRow = this.targetRow;
    const square = this.square;
    const squares = f64x2.splat(-square);
    const free = this.free;
    const b = this.map[a];
    const sign = f64(this.signs[a]);
    for (let l = 0; l < free; l++) targetRow[l] = entries[b * size + this.targets[l]];
    for (let k = 0; k < free; k++) {
      const source = this.sources[k];
      const entry = entries[a * size + source];
      const constant = this.bonus - square * entry * entry;
      const slope = sign * this.cross * entry;
      const constants = f64x2.splat(constant);
      const slopes = f64x2.splat(slope);
      const row = k * size;
      let l = 0;
      for (; l + 1 < free; l += 2) {
        const others = Pair.load(targetRow, l);
        const term = Pair.addProduct(constants, f64x2.mul(squares, others), others);
        Pair.store(gains, row + l, f64x2.add(Pair.load(gains, row + l), term));
        Pair.store(
          agreements,
          row + l,
          Pair.addProduct(Pair.load(agreements, row + l), slopes, others),
        );
      }
      if (l < free) {
        gains[row + l] += constant - square * targetRow[l] * targetRow[l];
        agreements[row + l] += slope * targetRow[l];
      }
      // An entry that maps to itself tells nothing, unless it changes sign.
      const own =
        a === b ? this.find(this.targets, source) : source === b ? this.find(this.targets, a) : -1;
      if (own < 0) continue;
      const half = (constant + (this.cross - square) * entry * entry) / 2;
      gains[row + own] -= half;
      agreements[row + own] -= sign * half;
    }
  }

  /**
   * Writes first the surest image, and then all that lead their runner-up by more than `clearLead`.
   * @returns how many do that
   */
  choose(clearLead: f64): i32 {
    const gains = this.gains;
    const agreements = this.agreements;
    const odds = this.targetRow;
    const costs = f64x2.splat(-this.signCost);
    const chosen = this.chosen;
    const free = this.free;
    let clear = 0;
    let highest = -Infinity;
    chosen[0] = this.sources[0];
    chosen[1] = this.targets[0];
    chosen[2] = 1;
    for (let k = 0; k < free; k++) {
      const row = k * this.size;
      // The two highest in each lane, with no branch to mispredict.
      let bests = f64x2.splat(-Infinity);
      let seconds = bests;
      for (let l = 0; l < free; l += 2) {
        const isWhole = l + 1 < free;
        const gain = isWhole ? Pair.load(gains, row + l) : Pair.of(gains[row + l], -Infinity);
        const agreement = isWhole
          ? Pair.load(agreements, row + l)
          : Pair.of(agreements[row + l], 0);
        const pair = f64x2.add(gain, f64x2.pmax(agreement, f64x2.sub(costs, agreement)));
        Pair.store(odds, l, pair);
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
      while (l + 1 < free && odds[l] !== best) l++;
      const sign = 2 * agreements[row + l] < -this.signCost ? -1 : 1;
      if (isClear) {
        clear++;
        chosen[3 * clear] = this.sources[k];
        chosen[3 * clear + 1] = this.targets[l];
        chosen[3 * clear + 2] = sign;
      }
      if (isSurest) {
        highest = 2 * best - second;
        chosen[0] = this.sources[k];
        chosen[1] = this.targets[l];
        chosen[2] = sign;
      }
    }
    return clear;
  }

  /** Takes a variable and its image off the free lists. */
  remove(x: i32): void {
    const size = this.size;
    const k = this.find(this.sources, x);
    const l = this.find(this.targets, this.map[x]);
    const last = --this.free;
    closeUp(this.gains, size, k, l, last);
    closeUp(this.agreements, size, k, l, last);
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
        const sign = f64(this.signs[x] * this.signs[z]);
        if (sign > 0 && ((x === y && map[z] === z) || (z === y && map[z] === x))) continue;
        const a = entries[x * size + z];
        const b = sign * entries[y * size + map[z]];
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
