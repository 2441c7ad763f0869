import { fromCycles } from '../permutation/permutation';
import { twinSets } from '../symmetry/colouring';
import { exchangeWithin } from '../symmetry/parts';
import { Symmetry } from '../symmetry/symmetry';

/**
 * The smaller group in which exchangeable sets of one size are all reordered alike: families become
 * a crossed design. Who stands opposite whom is arbitrary until it is relabelled. Undefined unless
 * two sets have one size.
 */
export function inLockstep(symmetry: Symmetry): Symmetry | undefined {
  const { polarity, size } = symmetry;
  if (polarity.includes(0)) return undefined;
  const { orbits, colouring, permutations: generators } = symmetry.negating(polarity);
  const sets = orbits.flatMap((orbit) => twinSets(colouring, orbit));
  const alike = (length: number): number[][] => sets.filter((set) => set.length === length);
  const [tied = []] = [...new Set(sets.map(({ length }) => length))]
    .filter((length) => length > 1)
    .map(alike)
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.flat().length - a.flat().length);
  if (tied.length === 0) return undefined;
  const setOf = new Map(sets.flatMap((set) => set.map((x) => [x, set])));
  const inOrder = generators.map((generator) => {
    const lifted = generator.slice();
    for (const set of sets) set.forEach((x, k) => (lifted[x] = setOf.get(generator[x])?.[k] ?? x));
    return lifted;
  });
  const together = [2, tied[0].length].map((length) =>
    fromCycles(
      tied.map((set) => set.slice(0, length)),
      size,
    ),
  );
  const free = exchangeWithin(
    sets.filter((set) => !tied.includes(set)),
    size,
  );
  return new Symmetry([...together, ...inOrder, ...free], size).negating(polarity);
}
