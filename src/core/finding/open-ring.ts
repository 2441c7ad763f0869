import type { Symmetry } from '../symmetry/symmetry';
import type { Profile } from './profile';

const SHORTEST_RING = 4;

/**
 * The log odds that the symmetry's rings are lines: that in each, one link between neighbours is
 * absent, and not like the others. A sequence fits a ring in all but that one entry.
 */
export function logOddsOfLines(
  { layers, noise, size }: Profile,
  { orbits, colouring }: Symmetry,
): number {
  const { classOf, signOf } = colouring;
  const link = (x: number, y: number): number =>
    (signOf[x * size + y] * layers.reduce((sum, { data }) => sum + data[x * size + y], 0)) /
    layers.length;
  let logOdds = 0;
  for (const orbit of orbits.filter(({ length }) => length >= SHORTEST_RING)) {
    const byClass = new Map<number, number[]>();
    orbit.forEach((x, k) => {
      for (const y of orbit.slice(0, k)) {
        const links = byClass.get(classOf[x * size + y]) ?? [];
        byClass.set(classOf[x * size + y], links);
        links.push(link(x, y));
      }
    });
    // Each variable has two neighbours, in one class or in two.
    const strongestFirst = [...byClass.values()]
      .filter(({ length }) => length <= orbit.length)
      .map((links) => (meanOf(links) < 0 ? links.map((own) => -own) : links))
      .sort((a, b) => meanOf(b) - meanOf(a));
    const neighbours = strongestFirst.flatMap((links, k) =>
      k === 0 || (k === 1 && links.length + strongestFirst[0].length === orbit.length) ? links : [],
    );
    if (neighbours.length < SHORTEST_RING) continue;
    const [weakest, ...others] = neighbours.sort((a, b) => a - b);
    const level = meanOf(others);
    const variance = Math.max(noise, meanOf(others.map((own) => (own - level) ** 2)));
    logOdds += (level * (level - 2 * weakest)) / (2 * variance) - Math.log(orbit.length);
  }
  return logOdds;
}

function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}
