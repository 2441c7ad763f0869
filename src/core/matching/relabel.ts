import { withRelabeller } from '../kernel/relabeller';
import type { SquareMatrix } from '../matrix/square-matrix';
import type { Symmetry } from '../symmetry/symmetry';

/** The worst-fitting variables are offered every other place: this many, and more if they stand out. */
const FEWEST_MOVERS = 3;
const MOST_MOVERS = 24;
const STANDS_OUT = 1.4;
/** Up to here all of them are. */
const LARGEST_SWEPT = 30;
const MOST_SWEEPS = 8;

/**
 * Keeps a symmetry's shape, and swaps or negates the variables in its places while that brings the matrix
 * nearer to it. Returns the same object if no swap does.
 * @param spend is told the work, and ends it by returning false
 * @param isThorough every variable is tried, and not only those that fit worst
 */
export function relabel(
  matrix: SquareMatrix,
  symmetry: Symmetry,
  spend: (work: number) => boolean,
  isThorough: boolean = matrix.size <= LARGEST_SWEPT,
): Symmetry {
  const { size } = matrix;
  const moved = symmetry.orbits.filter((orbit) => orbit.length > 1).flat();
  return withRelabeller(matrix, symmetry.colouring, ({ occupant, signs, misfitAt, offerSwaps }) => {
    let hasChanged = false;
    for (let sweep = 0, swaps = 1; sweep < MOST_SWEEPS && swaps > 0; sweep++) {
      const ranked = moved
        .map((x) => ({ x, misfit: misfitAt(x) }))
        .sort((a, b) => b.misfit - a.misfit);
      const typical = ranked.at(ranked.length >> 1)?.misfit ?? 0;
      const movers = ranked.filter(
        ({ misfit }, k) =>
          isThorough || k < FEWEST_MOVERS || (k < MOST_MOVERS && misfit > STANDS_OUT * typical),
      );
      swaps = 0;
      for (const { x } of movers) {
        if (!spend(8 * size * size)) break;
        swaps += offerSwaps(x);
      }
      hasChanged ||= swaps > 0;
    }
    return hasChanged
      ? symmetry.relabelled({ images: occupant, signs: Int8Array.from(signs) })
      : symmetry;
  });
}
