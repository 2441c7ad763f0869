// The drawing of a mean configuration of landmarks.
import { textWidth } from '../plots/text-width';
import {
  extentOf,
  featuresOf,
  landmarkParts,
  outlinesOf,
  viewsOf,
  type Configuration,
  type View,
} from './configuration';
import { hullOf } from './hull';
import { flow, type Layout } from './layout';
import { box, type Bead, type Caption, type Stroke, type Tile } from './tile';

const TALLEST = 330;
const PAD = 9;
const CAPTION = 16;
const GAP = 10;
/** Numbers are written beside the points of one view, up to this many. */
const MOST_NUMBERED = 40;
const LONGEST_NUMBER = 3;
const NUMBER_HEIGHT = 9;

/** Every view at one scale, the largest at which they fit. */
export function layOutLandmarks(configuration: Configuration, width: number): Layout {
  const views = viewsOf(configuration);
  const spans = configuration.axes.map((_, axis) => {
    const [low, high] = extentOf(configuration, axis);
    return high - low;
  });
  /** With the first `count` views in one line, and any others in a second. */
  const scaleWith = (count: number): number => {
    const lines = [views.slice(0, count), views.slice(count)].filter(({ length }) => length > 0);
    const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
    const down = sum(lines.map((line) => Math.max(...line.map(({ upward }) => spans[upward]))));
    return Math.min(
      (TALLEST - lines.length * (2 * PAD + CAPTION)) / down,
      ...lines.map(
        (line) =>
          (width - line.length * (2 * PAD + GAP)) / sum(line.map(({ across }) => spans[across])),
      ),
    );
  };
  const scale = Math.max(...views.map((_, k) => scaleWith(k + 1)));
  const outlines = outlinesOf(configuration);
  const tiles = views.map((view) =>
    tileOf(configuration, view, scale, outlines, views.length === 1),
  );
  return flow(tiles, width, GAP);
}

function tileOf(
  configuration: Configuration,
  { across, upward, direction }: View,
  scale: number,
  outlines: [number, number][],
  isAlone: boolean,
): Tile {
  const { axes, points, places, sideways, centre, strays } = configuration;
  const [[left, right], [low, high]] = [across, upward].map((axis) =>
    extentOf(configuration, axis),
  );
  const [width, height] = [right - left, high - low].map((span) => span * scale + 2 * PAD);
  const at = (k: number): [number, number] => {
    const [x, y] = [across, upward].map((axis) => places[k]?.[axis] ?? NaN);
    return [PAD + (x - left) * scale, PAD + (direction > 0 ? high - y : y - low) * scale];
  };
  const path = (...ends: number[]): string => `M${ends.map((k) => at(k).join(' ')).join('L')}`;
  const parts = landmarkParts(configuration);
  const size = Math.max(5, Math.min(13, Math.sqrt((width * height) / points.length) / 4.5));
  const beads = parts.flatMap((part) =>
    part.points.map((k): Bead => {
      const coordinates = points[k].variables.flatMap((x) => x ?? []);
      const [x, y] = at(k);
      return {
        variable: coordinates[0],
        coordinates,
        x,
        y,
        width: size,
        height: size,
        isHollow: strays.includes(k),
      };
    }),
  );
  const areNumbered =
    isAlone &&
    points.length <= MOST_NUMBERED &&
    points.every(({ name }) => name.length <= LONGEST_NUMBER);
  const mirror = PAD + (centre - left) * scale;
  const placed = parts.flatMap((part) => part.points);
  const numbers = areNumbered
    ? numbered(
        beads,
        placed.map((k) => points[k].name),
        mirror,
      )
    : [];
  const arrows = `${axes[across]} →, ${axes[upward]} ${direction > 0 ? '↑' : '↓'}`;
  const around = (own: number[]): string =>
    `M${hullOf(own.map(at))
      .map((place) => place.join(' '))
      .join('L')}z`;
  // A lone view gets a silhouette, and each of several a ground that parts it from the next.
  const ground = isAlone ? around(placed) : box(0, 0, width, height, 6);
  const isFacing = across === sideways;
  return {
    width: Math.max(width, textWidth(arrows)),
    height: height + CAPTION,
    beads,
    captions: [
      ...numbers,
      { text: arrows, x: width / 2, y: height + CAPTION / 2, anchor: 'middle', isQuiet: true },
    ],
    strokes: [
      { path: ground, look: 'ground' },
      ...featuresOf(configuration).map((feature): Stroke => ({
        path: around(feature),
        look: 'line',
      })),
      ...(isFacing ? [{ path: `M${mirror} 0V${height}`, look: 'dashed' as const }] : []),
      {
        path: outlines
          .filter((step) => step.every((k) => places[k]))
          .map((step) => path(...step))
          .join(''),
        look: 'line',
      },
      ...parts
        .filter((part) => isFacing && part.points.length === 2)
        .map((part) => ({
          path: path(...part.points),
          look: 'tie' as const,
          variables: part.variables,
        })),
    ],
  };
}

/** Each stands on its point's outer side, or else the inner. With neither free it is left to the tooltip. */
function numbered(beads: readonly Bead[], names: readonly string[], mirror: number): Caption[] {
  const taken = beads.map(({ x, y, width }) => ({ x, y, width, height: width }));
  return beads.flatMap(({ variable, x, y, width: size }, k): Caption[] => {
    const width = textWidth(names[k]);
    const outward = x < mirror - size / 2 ? -1 : 1;
    const free = [outward, -outward]
      .map((side) => ({ x: x + side * ((size + width) / 2 + 3), y, width, height: NUMBER_HEIGHT }))
      .find((own) =>
        taken.every(
          (other) =>
            2 * Math.abs(other.x - own.x) >= other.width + width ||
            2 * Math.abs(other.y - y) >= other.height + own.height,
        ),
      );
    if (!free) return [];
    taken.push(free);
    return [{ text: names[k], variable, x: free.x, y, anchor: 'middle' }];
  });
}
