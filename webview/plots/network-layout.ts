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

const layouts = new WeakMap<GraphReport, { x: number; y: number }[]>();

/** A place for each vertex. The same graph always gets the same places. */
export function networkLayout(graph: GraphReport): { x: number; y: number }[] {
  const known = layouts.get(graph);
  if (known) return known;
  const nodes = graph.vertexColours.map((): SimulationNodeDatum => ({}));
  // The edges come strongest first.
  const links = graph.edges
    .slice(0, EDGES_PER_VERTEX * nodes.length)
    .map(({ source, target }) => ({ source: source - 1, target: target - 1 }));
  const ticks = nodes.length > 300 ? 80 : 300;
  forceSimulation(nodes)
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force('links', forceLink(links).distance(30))
    .force('charge', forceManyBody().strength(-90))
    .force('x', forceX().strength(0.06))
    .force('y', forceY().strength(0.06))
    .stop()
    .tick(ticks);
  const places = nodes.map(({ x = 0, y = 0 }) => ({ x, y }));
  layouts.set(graph, places);
  return places;
}
