import { tokensOf } from '../names/tokens';
import type { Symmetry } from '../symmetry/symmetry';
import type { Piece } from './piece';

const REVERSED = /^(r|rev|reverse|reversed|inv|neg)$/i;

/**
 * The fewest variables to negate, so that each stands for the others of its orbit with no change of sign.
 * In a tie the names decide, and then the variable that is drawn first is kept as it is.
 */
export function reversedIn(
  { orbits, polarity }: Symmetry,
  pieces: readonly Piece[],
  names: readonly string[],
): number[] {
  const placeOf = new Map(pieces.flatMap(({ rows }) => rows.flat()).map((x, k) => [x, k]));
  const marked = (side: number[]): number =>
    side.filter((x) =>
      REVERSED.test(tokensOf(names[x]).findLast((token) => /[\p{L}\d]/u.test(token)) ?? ''),
    ).length;
  const start = (side: number[]): number => Math.min(...side.map((x) => placeOf.get(x) ?? 0));
  return orbits
    .flatMap((orbit) => {
      const sides = [1, -1].map((sign) => orbit.filter((x) => polarity[x] === sign));
      return sides.sort(
        (a, b) => a.length - b.length || marked(b) - marked(a) || start(b) - start(a),
      )[0];
    })
    .sort((a, b) => a - b);
}

/** The variables that the symmetry can send to minus themselves. */
export function selfOpposed({ polarity }: Symmetry): number[] {
  return [...polarity.keys()].filter((x) => polarity[x] === 0);
}

/** Those of them that stay in place, in rows that change sign together. */
export function changingInPlace(symmetry: Symmetry): number[][] {
  const { generators } = symmetry;
  const rows = new Map<string, number[]>();
  for (const x of selfOpposed(symmetry)) {
    if (generators.some(({ images }) => images[x] !== x)) continue;
    const key = generators.map(({ signs }) => signs[x]).join();
    rows.set(key, [...(rows.get(key) ?? []), x]);
  }
  return [...rows.values()];
}
