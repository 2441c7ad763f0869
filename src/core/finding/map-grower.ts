import { offDiagonalMoments, type SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';

/** The variable and its image. */
export type Anchor = readonly [number, number];

export interface Growth {
  /** Of two entries that the map pairs up: how closely it is expected to hold. */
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
const FIRST_CHECK = 10;

/** Bounded, since a symmetry may hold only up to each variable's scale. */
function diagonalGain(gap: number): number {
  return (-4 * gap * gap) / (4 + gap * gap);
}

/** Grows maps that nearly preserve a matrix, from a few guessed anchors. */
export class MapGrower {
  /** Multiplications so far. */
  work = 0;
  private readonly size: number;
  /** In units of the spread of the entries off the diagonal. */
  private readonly entries: Float32Array;
  private readonly gains: Float32Array;
  private readonly targetRow: Float32Array;

  constructor(matrix: SquareMatrix, leastVariance: number) {
    this.size = matrix.size;
    const unit = Math.sqrt(Math.max(offDiagonalMoments(matrix).variance, leastVariance));
    this.entries = Float32Array.from(matrix.data, (entry) => entry / unit);
    this.gains = new Float32Array(matrix.data.length);
    this.targetRow = new Float32Array(matrix.size);
  }

  /**
   * Always places next the variable whose best image leads its second by most.
   * @param isPromising asked now and then, with the merit so far; growth is abandoned if not
   */
  grow(
    anchors: readonly Anchor[],
    { closeness, isMirror }: Growth,
    isPromising: (placed: number, merit: number) => boolean = () => true,
  ): GrownMap | undefined {
    const { size, entries, gains, targetRow } = this;
    // The log likelihood ratio of entries a and b is bonus + cross·ab − square·(a² + b²).
    const bonus = -Math.log(1 - closeness ** 2) / 2;
    const cross = closeness / (1 - closeness ** 2);
    const square = (closeness * cross) / 2;
    const map = new Int32Array(size).fill(-1);
    const sourceOf = new Int32Array(size).fill(-1);
    const queue: number[] = [];
    const place = (x: number, y: number): void => {
      map[x] = y;
      sourceOf[y] = x;
      queue.push(x);
      if (isMirror && map[y] < 0) place(y, x);
    };
    for (const [x, y] of anchors) if (map[x] < 0 && sourceOf[y] < 0) place(x, y);
    const pairing = (a: number, b: number): number =>
      bonus + cross * a * b - square * (a * a + b * b);

    // Row k and column l of the gains stand for sources[k] and targets[l].
    const sources = [...map.keys()].filter((x) => map[x] < 0);
    const targets = [...map.keys()].filter((y) => sourceOf[y] < 0);
    const levels = Float32Array.from(targets, (y) => entries[y * size + y]);
    sources.forEach((x, k) => {
      for (let l = 0; l < levels.length; l++)
        gains[k * size + l] = diagonalGain(entries[x * size + x] - levels[l]);
    });
    this.work += 3 * sources.length ** 2;
    const remove = (x: number): void => {
      const last = sources.length - 1;
      const [k, l] = [sources.indexOf(x), targets.indexOf(map[x])];
      gains.copyWithin(k * size, last * size, last * size + last + 1);
      for (let row = 0; row < last; row++) gains[row * size + l] = gains[row * size + last];
      sources[k] = sources[last];
      targets[l] = targets[last];
      sources.pop();
      targets.pop();
    };

    let merit = 0;
    for (let done = 0, check = FIRST_CHECK; ;) {
      const free = sources.length;
      for (; done < queue.length; done++) {
        const a = queue[done];
        const b = map[a];
        merit += diagonalGain(entries[a * size + a] - entries[b * size + b]);
        for (let t = 0; t < done; t++) {
          const x = queue[t];
          // An entry that maps to itself tells nothing.
          if ((a !== b || map[x] !== x) && (x !== b || map[x] !== a))
            merit += pairing(entries[a * size + x], entries[b * size + map[x]]);
        }
        for (let l = 0; l < free; l++) targetRow[l] = entries[b * size + targets[l]];
        const ownSource = a === b ? -1 : sources.indexOf(b);
        const ownTarget = a === b ? -1 : targets.indexOf(a);
        for (let k = 0; k < free; k++) {
          const entry = entries[a * size + sources[k]];
          const constant = bonus - square * entry * entry;
          const slope = cross * entry;
          for (let l = 0, at = k * size; l < free; l++, at++)
            gains[at] += constant + (slope - square * targetRow[l]) * targetRow[l];
          const own = a === b ? targets.indexOf(sources[k]) : k === ownSource ? ownTarget : -1;
          if (own >= 0) gains[k * size + own] -= pairing(entry, entry);
        }
        this.work += free * free + size;
      }
      if (free === 0) return { map, merit };
      if (done >= check && 2 * done < size) {
        if (!isPromising(check, merit / done ** 2)) return undefined;
        check *= 2;
      }
      const [k, l] = this.surest(free);
      place(sources[k], targets[l]);
      for (let t = done; t < queue.length; t++) remove(queue[t]);
    }
  }

  private surest(free: number): [number, number] {
    const { size, gains } = this;
    let surest: [number, number] = [0, 0];
    let bestLead = -Infinity;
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
      const lead = 2 * best - second;
      if (lead > bestLead) {
        bestLead = lead;
        surest = [k, bestAt];
      }
    }
    this.work += free * free;
    return surest;
  }
}
