import { fromCycles, type Permutation } from '../permutation/permutation';
import { Symmetry } from '../symmetry/symmetry';
import { withinVariance, type Weighed } from './evidence';
import { strangerVariance, type Profile } from './profile';

/** A pair fits if its misfit is at most this times the mirror's, or this share of a random pair's. */
const LIKE_THE_OTHERS = 1.25;
const CLOSE_IN_ANY_CASE = 0.1;
/** In the mirror's own standard deviations of a difference in log variance. */
const VARIANCES_ALIKE = 4;
const CLOSE_LOG_VARIANCES = 0.3;

/** The one swap of all its pairs, for a symmetry whose orbits are pairs that move together. */
function swapOf({ orbits, size }: Symmetry): Permutation {
  return fromCycles(orbits, size);
}

/** Disjoint pairs among the variables that a mirror leaves in place, the best fitting first. */
export function sparePairs(profile: Profile, mirror: Weighed): { pair: number[]; fits: boolean }[] {
  const { size, layers, correlations, variances } = profile;
  const swap = swapOf(mirror.symmetry);
  const fixed = [...swap.keys()].filter((x) => swap[x] === x);
  const tolerance = Math.max(
    LIKE_THE_OTHERS * withinVariance(correlations, mirror.correlations),
    CLOSE_IN_ANY_CASE * strangerVariance(correlations),
  );
  const gapVariance = 2 * withinVariance(variances, mirror.variances);
  const widestGap = Math.max(VARIANCES_ALIKE ** 2 * gapVariance, CLOSE_LOG_VARIANCES ** 2);
  const pairs = fixed.flatMap((x, k) =>
    fixed.slice(0, k).map((y) => {
      let [squares, gap] = [0, 0];
      for (const { data } of layers) {
        gap += (data[x * size + x] - data[y * size + y]) ** 2 / layers.length;
        squares += mirroredSquares(data, swap, x, y);
      }
      const misfit = squares / (2 * layers.length * (size - 2));
      return {
        pair: [y, x],
        misfit: misfit * (1 + gap / gapVariance / size),
        fits: misfit <= tolerance && gap <= widestGap,
      };
    }),
  );
  const used = new Set<number>();
  return pairs
    .sort((a, b) => a.misfit - b.misfit)
    .filter(({ pair: [x, y] }) => !used.has(x) && !used.has(y) && used.add(x).add(y));
}

/** Between x's row and the mirror image of y's, but for their own two columns. */
function mirroredSquares(data: Float64Array, swap: Permutation, x: number, y: number): number {
  const size = swap.length;
  let squares = 0;
  for (let z = 0; z < size; z++) {
    const gap = data[x * size + z] - data[y * size + swap[z]];
    if (z !== x && z !== y) squares += gap * gap;
  }
  return squares;
}

export function withPairs(mirror: Symmetry, pairs: readonly number[][]): Symmetry {
  return Symmetry.cyclic(
    fromCycles([...mirror.orbits.filter(({ length }) => length > 1), ...pairs], mirror.size),
  );
}
