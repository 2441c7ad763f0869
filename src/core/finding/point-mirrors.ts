import { dot, type SquareMatrix } from '../matrix/square-matrix';
import type { Point, Points } from '../names/points';
import { identity } from '../permutation/permutation';
import { opposite, signed, type SignedPermutation } from '../permutation/signed';
import { logMirrorCount } from './outline';

const MOST_ROUNDS = 8;

/**
 * Mirrors of whole points that negate one axis, each with the log of the number that it was chosen from.
 * @param rough mirrors of single coordinates, to start from
 */
export function pointMirrors(
  { axes, points }: Points,
  means: readonly number[] | undefined,
  matrix: SquareMatrix,
  rough: readonly SignedPermutation[],
): { mirror: SignedPermutation; logPatterns: number }[] {
  const firsts = points.flatMap(({ variables }) => variables.find((x) => x !== undefined) ?? []);
  return axes.flatMap((_, axis) => {
    const ofMeans = means ? [mirrorOfMeans(points, axis, means)] : [];
    const starts = [...ofMeans, ...rough.map((mirror) => negatingMost(mirror, points, axis))];
    const refined = starts.map((start) => mirrorOfPoints(points, axis, matrix, start));
    return [...ofMeans, ...refined].map((mirror) => {
      const { images } = mirror;
      // The means owe nothing to the covariance, so only pairs that differ from theirs are a choice.
      const chosen = firsts.filter((x) => images[x] >= x && ofMeans.at(0)?.images[x] !== images[x]);
      const pairs = firsts.filter((x) => images[x] > x);
      return {
        mirror,
        logPatterns: Math.min(
          chosen.length * Math.log(points.length),
          logMirrorCount(points.length, pairs.length),
        ),
      };
    });
  });
}

/** Pairs the points, the least distance first. A point may be its own partner. */
function pairUp(
  points: readonly Point[],
  axis: number,
  size: number,
  distance: (first: number[], second: number[], axes: number[]) => number,
): SignedPermutation {
  const axesOf = ({ variables }: Point): number[] =>
    variables.flatMap((x, k) => (x === undefined ? [] : k));
  const own = points.map(({ variables }) => variables.filter((x) => x !== undefined));
  const axes = points.map(axesOf);
  const offers = points.flatMap((_, k) =>
    points
      .slice(0, k + 1)
      .flatMap((__, l) =>
        axes[k].join() === axes[l].join()
          ? { k, l, distance: distance(own[k], own[l], axes[k]) }
          : [],
      ),
  );
  const mirror = signed(identity(size));
  const taken = new Set<number>();
  for (const { k, l } of offers.sort((a, b) => a.distance - b.distance)) {
    if (taken.has(k) || taken.has(l)) continue;
    taken.add(k).add(l);
    own[k].forEach((x, at) => {
      const y = own[l][at];
      [mirror.images[x], mirror.images[y]] = [y, x];
      mirror.signs[x] = mirror.signs[y] = axes[k][at] === axis ? -1 : 1;
    });
  }
  return mirror;
}

/** The mirror that the points' mean positions suggest, if it negates this axis. */
function mirrorOfMeans(
  points: readonly Point[],
  axis: number,
  means: readonly number[],
): SignedPermutation {
  const along = points.flatMap(({ variables }) =>
    variables[axis] === undefined ? [] : means[variables[axis]],
  );
  const middle = along.reduce((sum, mean) => sum + mean) / along.length;
  return pairUp(points, axis, means.length, (first, second, axes) => {
    const gaps = first.map((x, at) =>
      axes[at] === axis ? means[x] + means[second[at]] - 2 * middle : means[x] - means[second[at]],
    );
    // The mean over the coordinates that can differ, of which a point on the midline has one.
    return Math.hypot(...gaps) / Math.sqrt(first === second ? 1 : gaps.length);
  });
}

/** From a rough mirror, pairs whole points again and again by how well their rows mirror each other. */
function mirrorOfPoints(
  points: readonly Point[],
  axis: number,
  { size, data }: SquareMatrix,
  start: SignedPermutation,
): SignedPermutation {
  const rows = Array.from({ length: size }, (_, x) =>
    data.slice(x * size, (x + 1) * size).fill(0, x, x + 1),
  );
  const norms = rows.map((row) => dot(row, 0, row, 0, size));
  let mirror = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { images, signs } = mirror;
    const mirrored = rows.map((row) => row.map((_, z) => signs[z] * row[images[z]]));
    const agreement = (x: number, y: number): number =>
      // Were the two partners, the entry between them would be its own image.
      dot(rows[x], 0, mirrored[y], 0, size) - (images[x] === y ? signs[x] * rows[x][y] ** 2 : 0);
    mirror = pairUp(points, axis, size, (first, second, axes) =>
      first.reduce((sum, x, at) => {
        const y = second[at];
        const sign = axes[at] === axis ? -1 : 1;
        const gap = data[x * size + x] - data[y * size + y];
        return (
          sum +
          (norms[x] + norms[y] - 2 * rows[x][y] ** 2 - 2 * sign * agreement(x, y) + gap ** 2) /
            first.length
        );
      }, 0),
    );
    if (mirror.images.every((image, x) => image === images[x])) break;
  }
  return mirror;
}

/** The mirror or its negative: that which changes the sign of this axis, and not of the others. */
function negatingMost(
  mirror: SignedPermutation,
  points: readonly Point[],
  axis: number,
): SignedPermutation {
  const votes = points.flatMap(({ variables }) =>
    variables.map((x, k) => (x === undefined ? 0 : mirror.signs[x] * (k === axis ? -1 : 1))),
  );
  return votes.reduce((sum, vote) => sum + vote) >= 0 ? mirror : opposite(mirror);
}
