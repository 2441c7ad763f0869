// Where landmarks lie on average, and the views that show them upright.
import { tokensOf } from '../../src/core/names/tokens';
import type { Landmarks } from '../../src/core/shape/landmarks';

const HIGH = /^(head|forehead|brow|eyebrow|eye|ear)s?$/i;
const LOW = /^(mouth|lip|chin|hip|knee|ankle|heel|foot|toe)s?$/i;
const SIDE = /^(l|r|left|right)$/i;
const UPWARD = /^(up|vert|vertical|vt|si)$/i;
/** A step along an outline is at most this many times a point's distance from its nearest neighbour. */
const LONGEST_STEP = 2;
/** The numbering follows outlines if at least this share of its steps are that short. */
const LEAST_SHORT = 2 / 3;

export interface Configuration extends Landmarks {
  /** Each point's mean on each axis. Undefined for a point that cannot be placed. */
  places: (number[] | undefined)[];
  /** Where the mirror cuts the sideways axis. */
  centre: number;
}

export interface View {
  across: number;
  upward: number;
  /** −1 where the coordinate grows downwards, as an image's does. */
  direction: number;
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** A midline point with no sideways coordinate is put on the mirror. */
export function configurationOf(landmarks: Landmarks, means: readonly number[]): Configuration {
  const { points, pairs, sideways } = landmarks;
  const centre = mean(
    pairs.flat().flatMap((k) => {
      const variable = points[k].variables[sideways];
      return variable === undefined ? [] : means[variable];
    }),
  );
  const places = points.map(({ variables }, k) => {
    const place = variables.map((variable, axis) =>
      variable === undefined
        ? axis === sideways && landmarks.midline.includes(k)
          ? centre
          : NaN
        : means[variable],
    );
    return place.every(Number.isFinite) ? place : undefined;
  });
  return { ...landmarks, places, centre };
}

/** What one click lights: a pair of points, or one point, with their coordinates. */
export function landmarkParts({
  points,
  pairs,
  midline,
  strays,
  places,
}: Configuration): { points: number[]; variables: number[] }[] {
  return [...pairs, ...[...midline, ...strays].map((k) => [k])]
    .filter((own) => own.every((k) => places[k]))
    .map((own) => ({
      points: own,
      variables: own.flatMap((k) => points[k].variables.flatMap((x) => x ?? [])),
    }));
}

/** With the mirror upright. Three dimensions get the other view of the mirror too, and the profile. */
export function viewsOf(configuration: Configuration): View[] {
  const { axes, sideways } = configuration;
  const breadth = (axis: number): number => {
    const [low, high] = extentOf(configuration, axis);
    return UPWARD.test(axes[axis]) ? Infinity : high - low;
  };
  const others = [...axes.keys()].filter((axis) => axis !== sideways);
  const [upward, ...depths] = others.sort((a, b) => breadth(b) - breadth(a));
  const direction = UPWARD.test(axes[upward]) ? 1 : uprightOn(configuration, upward);
  return [
    { across: sideways, upward, direction },
    ...depths.flatMap((depth) => [
      { across: depth, upward, direction },
      { across: sideways, upward: depth, direction: 1 },
    ]),
  ];
}

export function extentOf({ places }: Configuration, axis: number): [number, number] {
  const values = places.flatMap((place) => place?.[axis] ?? []);
  return [Math.min(...values), Math.max(...values)];
}

/** Eyes go above a mouth. With no such names z goes up, or else the broad end, since a face narrows to its chin. */
function uprightOn({ points, places, sideways, centre }: Configuration, axis: number): number {
  const [high, low] = [HIGH, LOW].map((words) =>
    mean(
      places.flatMap((place, k) =>
        place && tokensOf(points[k].name).some((word) => words.test(word)) ? place[axis] : [],
      ),
    ),
  );
  if (Number.isFinite(high - low)) return high >= low ? 1 : -1;
  if (axis === 2) return 1;
  const placed = places.filter((place) => place !== undefined);
  const middle = mean(placed.map((place) => place[axis]));
  const lean = mean(
    placed.map((place) => (place[axis] - middle) * Math.abs(place[sideways] - centre)),
  );
  return lean >= 0 ? 1 : -1;
}

/** The steps between points that are numbered one after the other along a jaw, a lip or a limb. */
export function outlinesOf({ points, places, pairs, midline }: Configuration): [number, number][] {
  const distance = (a: number, b: number): number =>
    Math.hypot(
      ...(places[a] ?? [Infinity]).map((value, axis) => value - (places[b]?.[axis] ?? -Infinity)),
    );
  const nearest = points.map((_, a) =>
    Math.min(...points.map((_, b) => (a === b ? Infinity : distance(a, b)))),
  );
  const numbers = points.map(({ name }) => Number(/\d+$/.exec(name)?.[0]));
  const steps = [...points.keys()].filter((k) => numbers[k + 1] === numbers[k] + 1);
  const short = steps.filter(
    (k) =>
      places[k] &&
      places[k + 1] &&
      distance(k, k + 1) <= LONGEST_STEP * Math.max(nearest[k], nearest[k + 1]),
  );
  if (short.length < LEAST_SHORT * steps.length) return [];
  const images = new Map([
    ...pairs,
    ...pairs.map(([a, b]) => [b, a] as const),
    ...midline.map((k) => [k, k] as const),
  ]);
  // With its mirror image, a step also closes the loop that the numbering leaves open.
  return short.flatMap((k) => {
    const [a, b] = [images.get(k), images.get(k + 1)];
    const step: [number, number] = [k, k + 1];
    return a === undefined || b === undefined ? [step] : [step, [a, b]];
  });
}

/** Points whose names begin with one word, such as a mouth's. A feature that is not on the midline has one on each side. */
export function featuresOf({ points, places, midline, pairs }: Configuration): number[][] {
  const wordOf = (k: number): string | undefined =>
    tokensOf(points[k].name).find((token) => /\p{L}/u.test(token) && !SIDE.test(token));
  const words = new Set(points.map((_, k) => wordOf(k)));
  if (words.size === 1) return [];
  return [...words]
    .flatMap((word) => {
      const own = pairs.filter(([k]) => wordOf(k) === word);
      const middle = midline.filter((k) => wordOf(k) === word);
      return middle.length > 0
        ? [[...own.flat(), ...middle]]
        : [0, 1].map((side) => own.map((pair) => pair[side]));
    })
    .filter((feature) => feature.length > 1 && feature.every((k) => places[k]));
}
