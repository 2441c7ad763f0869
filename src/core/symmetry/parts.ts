import { fromCycles, type Permutation } from '../permutation/permutation';
import { DisjointSets } from './disjoint-sets';
import type { Symmetry } from './symmetry';

/** The orbits that move, sorted into those that must move together. Each part moves freely of the others. */
export function independentParts({ orbits, colouring }: Symmetry): number[][][] {
  const { size, classOf } = colouring;
  const moving = orbits.filter((orbit) => orbit.length > 1);
  const linked = new DisjointSets(moving.length);
  moving.forEach(([x], a) => {
    for (let b = 0; b < a; b++) {
      const first = classOf[x * size + moving[b][0]];
      if (moving[b].some((y) => classOf[x * size + y] !== first)) linked.join(a, b);
    }
  });
  return linked.sets().map((part) => part.map((a) => moving[a]));
}

/** Every reordering within each set, from a swap and a cycle of each. */
export function exchangeWithin(sets: readonly (readonly number[])[], size: number): Permutation[] {
  return sets.flatMap((set) =>
    [set.slice(0, 2), set].slice(0, set.length - 1).map((cycle) => fromCycles([cycle], size)),
  );
}
