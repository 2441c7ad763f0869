import type { SquareMatrix } from '../matrix/square-matrix';
import { compose, identity, inverse } from '../permutation/permutation';
import { Symmetry } from './symmetry';

/** The worst-fitting variables are offered every other place: this many, and more if they stand out. */
const FEWEST_MOVERS = 3;
const MOST_MOVERS = 24;
const STANDS_OUT = 1.4;
/** Up to here all of them are. */
const LARGEST_SWEPT = 30;
const MOST_SWEEPS = 8;

/**
 * Keeps a symmetry's shape, and swaps the variables in its places while that brings the matrix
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
  const { size, data } = matrix;
  const { classOf, count } = symmetry.colouring;
  const occupant = identity(size);
  const sums = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < size; i++) {
    for (let k = i * size; k <= i * size + i; k++) {
      sums[classOf[k]] += data[k];
      weights[classOf[k]]++;
    }
  }
  for (let c = 0; c < count; c++) weights[c] = 1 / weights[c];
  const changes = new Float64Array(count);
  const pending = new Float64Array(2 * size);
  const touched = new Int32Array(2 * size);

  /** Swaps the variables at two places if the class means then explain more. */
  const trySwap = (x: number, y: number): boolean => {
    const [rowX, rowY] = [occupant[x] * size, occupant[y] * size];
    let used = 0;
    for (let z = 0; z < size; z++) {
      if (z === y) continue;
      const mirrored = z === x ? y : z;
      const change = data[rowY + occupant[mirrored]] - data[rowX + occupant[z]];
      changes[(touched[used++] = classOf[x * size + z])] += change;
      changes[(touched[used++] = classOf[y * size + mirrored])] -= change;
    }
    let gain = 0;
    for (let k = 0; k < used; k++) {
      const c = touched[k];
      gain += (2 * sums[c] + changes[c]) * changes[c] * weights[c];
      pending[k] = changes[c];
      changes[c] = 0;
    }
    if (gain < 1e-9) return false;
    for (let k = 0; k < used; k++) sums[touched[k]] += pending[k];
    [occupant[x], occupant[y]] = [occupant[y], occupant[x]];
    return true;
  };

  const misfitAt = (x: number): number => {
    let squares = 0;
    for (let z = 0; z < size; z++) {
      const c = classOf[x * size + z];
      squares += (data[occupant[x] * size + occupant[z]] - sums[c] * weights[c]) ** 2;
    }
    return squares;
  };
  const moved = symmetry.orbits.filter((orbit) => orbit.length > 1).flat();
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
      for (let y = 0; y < size; y++) if (y !== x && trySwap(x, y)) swaps++;
    }
    hasChanged ||= swaps > 0;
  }
  if (!hasChanged) return symmetry;
  const placeOf = inverse(occupant);
  return new Symmetry(
    symmetry.generators.map((generator) => compose(occupant, compose(generator, placeOf))),
    size,
  );
}
