import { readPoints, type Point } from '../names/points';
import type { Symmetry } from '../symmetry/symmetry';
import { CLEARLY_APART } from './signs';
import type { Variables } from './variables';

/** Two pairs of vectors, such as the forces under four feet, are not yet a figure. */
const FEWEST_PAIRS = 3;

/** A mirror that takes points to points. Points are given by their place in `points`. */
export interface Landmarks {
  axes: string[];
  points: Point[];
  /** The axis that runs across the mirror. */
  sideways: number;
  /** Where the means tell the sides, the lesser comes first. */
  pairs: [number, number][];
  midline: number[];
  /** Those whose coordinates do not all follow the mirror. */
  strays: number[];
  /** The means lie as a mirror's do, and so can be drawn. Centred columns' do not. */
  isPlaced: boolean;
}

/** @param symmetry with its signs stated plainly */
export function asLandmarks(
  symmetry: Symmetry,
  { names, means }: Variables,
): Landmarks | undefined {
  const isMirror =
    symmetry.generators.length === 1 && symmetry.orbits.every(({ length }) => length <= 2);
  const read = isMirror ? readPoints(names) : undefined;
  if (!read) return undefined;
  const { axes, points } = read;
  const [{ images, signs }] = symmetry.generators;
  const pointOf = new Map(
    points.flatMap(({ variables }, k) => variables.map((x) => [x, k] as const)),
  );
  /** −1 unless all its coordinates go to one point, each on its own axis. */
  const partners = points.map(({ variables }) => {
    const targets = variables.flatMap((x, axis) => {
      if (x === undefined) return [];
      const target = pointOf.get(images[x]) ?? -1;
      return target >= 0 && points[target].variables[axis] === images[x] ? target : -1;
    });
    return targets.every((target) => target === targets[0]) ? targets[0] : -1;
  });
  const paired = [...points.keys()].filter((k) => partners[k] > k && partners[partners[k]] === k);
  const gap = (k: number, axis: number): number => {
    const x = points[k].variables[axis];
    return means && x !== undefined ? means[images[x]] - means[x] : 0;
  };
  const apart = axes.map((_, axis) => Math.hypot(...paired.map((k) => gap(k, axis))));
  const negated = axes.map(
    (_, axis) => points.filter(({ variables }) => signs[variables[axis] ?? -1] < 0).length,
  );
  const votes = symmetry.isSigned ? negated : apart;
  const sideways = votes.indexOf(Math.max(...votes));
  const isPlaced = apart.every(
    (own, axis) => axis === sideways || apart[sideways] > CLEARLY_APART * own,
  );
  const follows = (k: number): boolean =>
    points[k].variables.every(
      (x, axis) => x === undefined || signs[x] < 0 === (symmetry.isSigned && axis === sideways),
    );
  const pairs = paired
    .filter((k) => follows(k) && follows(partners[k]))
    .map((k): [number, number] =>
      isPlaced && gap(k, sideways) < 0 ? [partners[k], k] : [k, partners[k]],
    );
  const midline = [...points.keys()].filter((k) => partners[k] === k && follows(k));
  const following = new Set([...pairs.flat(), ...midline]);
  const strays = [...points.keys()].filter((k) => !following.has(k));
  // With no sign changed, only the means can tell a mirror from any other pairing of points.
  if (pairs.length < FEWEST_PAIRS || strays.length >= 2 * pairs.length) return undefined;
  if (!symmetry.isSigned && (!isPlaced || midline.length > pairs.length)) return undefined;
  return { axes, points, sideways, pairs, midline, strays, isPlaced };
}

/** The pairs of variables, axis by axis and with each side in one column. */
export function bySide(rows: readonly number[][], { axes, points, pairs }: Landmarks): number[][] {
  const ordered = axes.flatMap((_, axis) =>
    pairs
      .map((pair) => pair.flatMap((k) => points[k].variables[axis] ?? []))
      .filter(({ length }) => length === 2),
  );
  const placed = new Set(ordered.flat());
  return [...ordered, ...rows.filter(([x]) => !placed.has(x))];
}
