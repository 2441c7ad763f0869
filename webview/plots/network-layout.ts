import {
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from 'd3-force';
import type { GraphReport } from '../../src/analysis/result';
import type { Pattern } from '../shape/pattern';

/** Weaker edges would pull a dense graph into a ball. */
const EDGES_PER_VERTEX = 4;
/** Up to here there is room for a name at each vertex, wherever it lies. */
const MOST_SCATTERED = 30;
/** Up to here the names fit down the two sides. */
const MOST_ROWS = 80;
const ROW_HEIGHT = 14;
const BOW_STEPS = 10;
const [SMALL, TALL] = [280, 520];

export interface Place {
  x: number;
  y: number;
  /** Where its name goes, if there is room for one. */
  label?: `${'top' | 'middle' | 'bottom'} ${'left' | 'center' | 'right'}`;
}

export interface NetworkLayout {
  places: Place[];
  height: number;
  /** Otherwise the places run from −1 to 1, and fill the plot. */
  keepsAspect: boolean;
}

export function relativeStrength(
  { edges }: GraphReport,
  edge: GraphReport['edges'][number],
): number {
  return Math.abs(edge.partialCorrelation / edges[0].partialCorrelation) || 0;
}

/** Follows the strongest edge to a new vertex each time. Starting from it, a ring does not tangle. */
function tour(size: number, links: readonly { source: number; target: number }[]): number[] {
  const visited = new Set<number>();
  for (let start = 0; start < size; start++) {
    let at: number | undefined = visited.has(start) ? undefined : start;
    while (at !== undefined) {
      const here: number = at;
      visited.add(here);
      const link = links.find(
        ({ source, target }) =>
          (source === here && !visited.has(target)) || (target === here && !visited.has(source)),
      );
      at = link && link.source + link.target - here;
    }
  }
  return [...visited];
}

const layouts = new WeakMap<GraphReport, { pattern?: Pattern; layout: NetworkLayout }>();

/** A place for each vertex, such that the symmetry is one of the drawing too. */
export function networkLayout(graph: GraphReport, pattern: Pattern | undefined): NetworkLayout {
  const known = layouts.get(graph);
  if (known && known.pattern === pattern) return known.layout;
  const layout = layOut(graph, pattern);
  layouts.set(graph, { pattern, layout });
  return layout;
}

function layOut(graph: GraphReport, pattern: Pattern | undefined): NetworkLayout {
  const size = graph.vertexColours.length;
  const height = size > 8 ? TALL : SMALL;
  const pieces = pattern?.pieces.filter(({ kind }) => kind !== 'signs') ?? [];
  if (!pattern || pieces.length === 0) {
    if (size <= MOST_SCATTERED || size > 2 * MOST_ROWS)
      return { places: byForces(graph), height, keepsAspect: true };
    return roundAnOval(
      inTourOrder(
        graph,
        [...Array(size).keys()].map((vertex) => [vertex]),
      ).flat(),
    );
  }
  const [{ kind, rows }] = pieces;
  const drawn = new Set(rows.flat());
  const others = pattern.runs.flat().filter((vertex) => !drawn.has(vertex));
  if (pieces.length === 1 && kind === 'pairs') return facing(inTourOrder(graph, rows), others);
  const places: Place[] = [];
  if (pieces.length === 1 && ['grid', 'picture', 'torus'].includes(kind)) {
    const label = rows[0].length <= 12 ? 'top center' : undefined;
    const width = rows[0].length;
    [...rows.flat(), ...others].forEach(
      (vertex, k) => (places[vertex] = { x: k % width, y: -Math.floor(k / width), label }),
    );
    return { places, height, keepsAspect: true };
  }
  // Rings that turn together take turns round one circle, so that turning it turns them all.
  const areInterleaved = pieces.length === 1 && (kind === 'rings' || kind === 'sets');
  const order = areInterleaved
    ? [...rows[0].flatMap((_, k) => rows.map((row) => row[k])), ...others]
    : pattern.runs.flat();
  if (size > MOST_SCATTERED) return roundAnOval(order);
  order.forEach((vertex, k) => {
    const angle = (2 * Math.PI * (k + 0.5)) / size;
    const [x, y] = [Math.sin(angle), Math.cos(angle)];
    const level = Math.abs(y) < 0.9 ? 'middle' : y > 0 ? 'top' : 'bottom';
    places[vertex] = { x, y, label: `${level} ${x > 0 ? 'right' : 'left'}` };
  });
  return { places, height, keepsAspect: true };
}

/** The way of an edge. Within one side of an oval it bows inwards, clear of the vertices between its ends. */
export function routeOf(
  { places, keepsAspect }: NetworkLayout,
  source: number,
  target: number,
): Place[] {
  const [from, to] = [places[source], places[target]];
  if (keepsAspect || from.x * to.x <= 0) return [from, to];
  const bow = Math.min(0.5, 0.06 + 0.5 * Math.abs(to.y - from.y));
  return Array.from({ length: BOW_STEPS + 1 }, (_, step) => {
    const share = step / BOW_STEPS;
    const shrink = 1 - 4 * bow * share * (1 - share);
    return { x: (from.x + share * (to.x - from.x)) * shrink, y: from.y + share * (to.y - from.y) };
  });
}

/** The sets, with those that are strongly joined next to each other. */
function inTourOrder({ edges, vertexColours }: GraphReport, sets: number[][]): number[][] {
  const setOf = new Map(sets.flatMap((set, k) => set.map((vertex) => [vertex + 1, k] as const)));
  const links = edges.slice(0, EDGES_PER_VERTEX * vertexColours.length).flatMap((edge) => {
    const [source, target] = [setOf.get(edge.source), setOf.get(edge.target)];
    return source === undefined || target === undefined ? [] : { source, target };
  });
  return tour(sets.length, links).map((k) => sets[k]);
}

/** Clockwise from the top. */
function roundAnOval(order: number[]): NetworkLayout {
  const half = Math.ceil(order.length / 2);
  return facing(
    order.slice(0, half).map((vertex, k) => [order[order.length - 1 - k], vertex]),
    [],
  );
}

/** Down the two sides of an oval, a row to each pair, and below them on the midline what stays in place. */
function facing(pairs: number[][], middle: number[]): NetworkLayout {
  const count = pairs.length + middle.length;
  const isNamed = count <= MOST_ROWS;
  const level = (row: number): number => (count > 1 ? 1 - (2 * row) / (count - 1) : 0);
  const places: Place[] = [];
  pairs.forEach(([left, right], row) => {
    const x = Math.sqrt(1 - (0.9 * level(row)) ** 2);
    places[left] = { x: -x, y: level(row), label: isNamed ? 'middle left' : undefined };
    places[right] = { x, y: level(row), label: isNamed ? 'middle right' : undefined };
  });
  middle.forEach((vertex, k) => {
    places[vertex] = {
      x: 0,
      y: level(pairs.length + k),
      label: isNamed ? 'middle right' : undefined,
    };
  });
  const height = isNamed
    ? Math.max(Math.min(TALL, 40 + 44 * count), 40 + ROW_HEIGHT * count)
    : TALL;
  return { places, height, keepsAspect: false };
}

/** The same graph always gets the same places. */
function byForces(graph: GraphReport): Place[] {
  const nodes = graph.vertexColours.map((): SimulationNodeDatum => ({}));
  // The edges come strongest first.
  const links = graph.edges.slice(0, EDGES_PER_VERTEX * nodes.length).map((edge) => ({
    source: edge.source - 1,
    target: edge.target - 1,
    strength: relativeStrength(graph, edge) ** 2,
  }));
  tour(nodes.length, links).forEach((vertex, place) => {
    const [angle, radius] = [(2 * Math.PI * place) / nodes.length, 20 * Math.sqrt(nodes.length)];
    nodes[vertex] = { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
  const ticks = nodes.length > 300 ? 80 : 300;
  forceSimulation(nodes)
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force(
      'links',
      forceLink(links)
        .distance(30)
        .strength((link) => 0.5 * link.strength),
    )
    .force('charge', forceManyBody().strength(-90))
    .force('x', forceX().strength(0.035))
    .force('y', forceY().strength(0.035))
    .stop()
    .tick(ticks);
  const label = nodes.length <= MOST_SCATTERED ? 'top center' : undefined;
  return nodes.map(({ x = 0, y = 0 }) => ({ x, y, label }));
}
