import { offDiagonalMoments, type SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import type { Budget } from './budget';

/** The variable and its image. */
export type Anchor = readonly [number, number];

export interface Growth {
  /** The correlation that is expected between two entries that the map pairs up. */
  readonly closeness: number;
  /** The map is its own inverse. */
  readonly isMirror: boolean;
}

export interface GrownMap {
  readonly map: Permutation;
  /** The log likelihood ratio of its entries being paired, against their being strangers. */
  readonly merit: number;
}

/** Growth is first judged at this many anchors, and then at each doubling. */
export const FIRST_CHECK = 10;
/** With more variables than this still free, all whose image leads by these log odds are placed at once. */
const MANY_FREE = 40;
const CLEAR_LEAD = 12;

/** Grows maps that nearly preserve a matrix, from a few guessed anchors. */
export class MapGrower {
  private readonly size: number;
  /** In units of the spread of the entries off the diagonal. */
  private readonly entries: Float64Array;
  /** Row k and column l: the log odds, by the anchors so far, that sources[k] goes to targets[l]. */
  private readonly gains: Float64Array;
  private readonly targetRow: Float64Array;
  private sources: number[] = [];
  private targets: number[] = [];
  /** The log likelihood ratio of entries a and b is bonus + cross·ab − square·(a² + b²). */
  private bonus = 0.5;
  private cross = 0.5;
  private square = 0.5;

  constructor(
    matrix: SquareMatrix,
    leastVariance: number,
    private readonly budget: Budget,
  ) {
    this.size = matrix.size;
    const unit = Math.sqrt(Math.max(offDiagonalMoments(matrix).variance, leastVariance));
    this.entries = new Float64Array(matrix.data.length);
    for (let k = 0; k < this.entries.length; k++) this.entries[k] = matrix.data[k] / unit;
    this.gains = new Float64Array(matrix.data.length);
    this.targetRow = new Float64Array(matrix.size);
  }

  /**
   * Always places next the variable whose best image leads its second by most.
   * @param isPromising asked now and then, with the merit for each entry so far
   * @returns undefined if it was abandoned
   */
  grow(
    anchors: readonly Anchor[],
    { closeness, isMirror }: Growth,
    isPromising: (check: number, merit: number) => boolean = () => true,
  ): GrownMap | undefined {
    const { size } = this;
    this.bonus = -Math.log(1 - closeness ** 2) / 2;
    this.cross = closeness / (1 - closeness ** 2);
    this.square = (closeness * this.cross) / 2;
    const map = new Int32Array(size).fill(-1);
    const isTaken = new Uint8Array(size);
    const placed: number[] = [];
    const place = ([x, y]: Anchor): void => {
      if (map[x] >= 0 || isTaken[y]) return;
      map[x] = y;
      isTaken[y] = 1;
      placed.push(x);
      if (isMirror) place([y, x]);
    };
    anchors.forEach(place);
    this.start(map, isTaken);

    for (let used = 0, check = FIRST_CHECK; this.sources.length > 0;) {
      const areMany = this.sources.length > MANY_FREE;
      // Anchors that would only confirm what is clear are never used.
      const until = areMany ? Math.min(placed.length, used + FIRST_CHECK) : placed.length;
      for (; used < until; used++) this.addAnchor(placed[used], map[placed[used]]);
      if (!this.budget.isLeft) return undefined;
      if (used >= check && 2 * used < size) {
        if (!isPromising(check, this.meritOf(map, placed.slice(0, used)) / used ** 2))
          return undefined;
        check *= 2;
      }
      const { surest, clear } = this.choose(areMany && used >= FIRST_CHECK ? CLEAR_LEAD : Infinity);
      const before = placed.length;
      if (clear.length > 0 || used === placed.length) [surest, ...clear].forEach(place);
      for (const x of placed.slice(before)) this.remove(x, map[x]);
    }
    return { map, merit: this.meritOf(map, placed) };
  }

  private start(map: Int32Array, isTaken: Uint8Array): void {
    const { size, entries, gains, targetRow } = this;
    const [sources, targets]: number[][] = [[], []];
    for (let x = 0; x < size; x++) {
      if (map[x] < 0) sources.push(x);
      if (!isTaken[x]) targetRow[targets.push(x) - 1] = entries[x * size + x];
    }
    for (let k = 0; k < sources.length; k++) {
      const level = entries[sources[k] * (size + 1)];
      for (let l = 0; l < targets.length; l++)
        gains[k * size + l] = diagonalGain(level - targetRow[l]);
    }
    [this.sources, this.targets] = [sources, targets];
    this.budget.spend(3 * sources.length ** 2);
  }

  private addAnchor(a: number, b: number): void {
    const { size, entries, gains, targetRow, sources, targets, bonus, cross, square } = this;
    const free = sources.length;
    for (let l = 0; l < free; l++) targetRow[l] = entries[b * size + targets[l]];
    for (let k = 0; k < free; k++) {
      const entry = entries[a * size + sources[k]];
      const constant = bonus - square * entry * entry;
      const slope = cross * entry;
      for (let l = 0, at = k * size; l < free; l++, at++) {
        const other = targetRow[l];
        gains[at] += constant + (slope - square * other) * other;
      }
      // An entry that maps to itself tells nothing.
      const own =
        a === b ? targets.indexOf(sources[k]) : sources[k] === b ? targets.indexOf(a) : -1;
      if (own >= 0) gains[k * size + own] -= constant + (slope - square * entry) * entry;
    }
    this.budget.spend(1.5 * free * free + size);
  }

  private choose(clearLead: number): { surest: Anchor; clear: Anchor[] } {
    const { size, gains, sources, targets } = this;
    const free = sources.length;
    const clear: Anchor[] = [];
    let surest: Anchor = [sources[0], targets[0]];
    let highest = -Infinity;
    for (let k = 0; k < free; k++) {
      let best = -Infinity;
      let second = -Infinity;
      let bestAt = 0;
      for (let l = 0; l < free; l++) {
        const gain = gains[k * size + l];
        if (gain <= second) continue;
        if (gain > best) {
          second = best;
          best = gain;
          bestAt = l;
        } else second = gain;
      }
      if (best > 0 && best - second > clearLead) clear.push([sources[k], targets[bestAt]]);
      // Twins have no lead on each other, so how good the best is counts too.
      if (2 * best - second > highest) {
        highest = 2 * best - second;
        surest = [sources[k], targets[bestAt]];
      }
    }
    this.budget.spend(1.5 * free * free);
    return { surest, clear };
  }

  private remove(x: number, y: number): void {
    const { size, gains, sources, targets } = this;
    const last = sources.length - 1;
    const k = sources.indexOf(x);
    const l = targets.indexOf(y);
    gains.copyWithin(k * size, last * size, last * size + last + 1);
    for (let row = 0; row < last; row++) gains[row * size + l] = gains[row * size + last];
    sources[k] = sources[last];
    targets[l] = targets[last];
    sources.pop();
    targets.pop();
  }

  private meritOf(map: Int32Array, placed: readonly number[]): number {
    const { size, entries, bonus, cross, square } = this;
    let merit = 0;
    for (let k = 0; k < placed.length; k++) {
      const x = placed[k];
      const y = map[x];
      merit += diagonalGain(entries[x * size + x] - entries[y * size + y]);
      for (let l = 0; l < k; l++) {
        const z = placed[l];
        if ((x === y && map[z] === z) || (z === y && map[z] === x)) continue;
        const a = entries[x * size + z];
        const b = entries[y * size + map[z]];
        merit += bonus + cross * a * b - square * (a * a + b * b);
      }
    }
    this.budget.spend(3 * placed.length ** 2);
    return merit;
  }
}

/** Bounded, since a symmetry may hold only up to each variable's scale. */
function diagonalGain(gap: number): number {
  return (-4 * gap * gap) / (4 + gap * gap);
}
