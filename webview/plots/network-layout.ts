import {
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from 'd3-force';
import type { GraphReport } from '../../src/analysis/result';

/** Weaker edges would pull a dense graph into a ball. */
const EDGES_PER_VERTEX = 4;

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

const layouts = new WeakMap<GraphReport, { x: number; y: number }[]>();

/** A place for each vertex. The same graph always gets the same places. */
export function networkLayout(graph: GraphReport): { x: number; y: number }[] {
  const known = layouts.get(graph);
  if (known) return known;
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
  const places = nodes.map(({ x = 0, y = 0 }) => ({ x, y }));
  layouts.set(graph, places);
  return places;
}
