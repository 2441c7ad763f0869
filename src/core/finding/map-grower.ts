import type { Address, Kernel } from '../kernel/kernel';
import { offDiagonalMoments, type SquareMatrix } from '../matrix/square-matrix';
import type { SignedPermutation } from '../permutation/signed';
import type { Meter } from '../work/meter';

/** The variable, its image and its sign. */
export type Anchor = readonly [number, number, number];

export interface Growth {
  /** The correlation that is expected between two entries that the map pairs up. */
  readonly closeness: number;
  /** The map is its own inverse. */
  readonly isMirror: boolean;
}

export interface GrownMap {
  readonly map: SignedPermutation;
  /** The log likelihood ratio of its entries being paired, against their being unrelated. */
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
  /** See kernel/assembly/image-odds.ts. */
  private readonly odds: Address;

  /** @param priors the log odds of x going to y */
  constructor(
    matrix: SquareMatrix,
    priors: SquareMatrix,
    leastVariance: number,
    private readonly changesSigns: boolean,
    private readonly budget: Meter,
    private readonly instance: Kernel,
  ) {
    const { size, data } = matrix;
    const kernel = instance.exports;
    this.size = size;
    this.odds = kernel.createOdds(size);
    const { mean, variance } = offDiagonalMoments(matrix);
    // Entries that may change sign have no common level.
    const level = changesSigns ? 0 : mean;
    const unit = Math.sqrt(Math.max(variance + (mean - level) ** 2, leastVariance));
    instance.doubles(kernel.oddsPriors(this.odds), data.length).set(priors.data);
    const entries = instance.doubles(kernel.oddsEntries(this.odds), data.length);
    for (let k = 0; k < data.length; k++) entries[k] = (data[k] - level) / unit;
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
    const { size, odds, instance, budget } = this;
    const kernel = instance.exports;
    const map = instance.ints(kernel.oddsMap(odds), size).fill(-1);
    const signs = instance.ints(kernel.oddsSigns(odds), size);
    const placed = instance.ints(kernel.oddsPlaced(odds), size);
    const chosen = instance.ints(kernel.oddsChosen(odds), 3 * size + 3);
    const isTaken = new Uint8Array(size);
    let count = 0;
    const place = (x: number, y: number, sign: number): void => {
      if (map[x] >= 0 || isTaken[y]) return;
      map[x] = y;
      signs[x] = sign;
      isTaken[y] = 1;
      placed[count++] = x;
      if (isMirror) place(y, x, sign);
    };
    const meritOf = (first: number): number => {
      budget.spend(3 * first * first);
      return kernel.meritOfPlaced(odds, first);
    };
    for (const anchor of anchors) place(...anchor);
    const cross = closeness / (1 - closeness ** 2);
    kernel.startOdds(
      odds,
      -Math.log(1 - closeness ** 2) / 2,
      cross,
      (closeness * cross) / 2,
      this.changesSigns ? 0 : Infinity,
    );
    budget.spend(3 * (size - count) ** 2);

    for (let used = 0, check = FIRST_CHECK; count < size;) {
      const free = size - count;
      const areMany = free > MANY_FREE;
      // Anchors that would only confirm what is clear are never used.
      const until = areMany ? Math.min(count, used + FIRST_CHECK) : count;
      const work = (until - used) * (1.5 * free * free + size);
      for (; used < until; used++) kernel.addAnchor(odds, placed[used]);
      if (!budget.spend(work)) return undefined;
      if (used >= check && 2 * used < size) {
        if (!isPromising(check, meritOf(used) / used ** 2)) return undefined;
        check *= 2;
      }
      const clear = kernel.chooseImages(
        odds,
        areMany && used >= FIRST_CHECK ? CLEAR_LEAD : Infinity,
      );
      budget.spend(1.5 * free * free);
      const before = count;
      if (clear > 0 || used === count)
        for (let k = 0; k <= clear; k++) place(chosen[3 * k], chosen[3 * k + 1], chosen[3 * k + 2]);
      for (let k = before; k < count; k++) kernel.removePlaced(odds, placed[k]);
    }
    return { map: { images: map.slice(), signs: Int8Array.from(signs) }, merit: meritOf(size) };
  }
}
