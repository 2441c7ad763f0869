import { allPlus } from '../permutation/signed';
import { preserves, twinSets, twinSign } from './colouring';
import { exchangeWithin } from './parts';
import { Symmetry } from './symmetry';

/** The same model, from generators that are easier to read than those that a search piled up. */
export function withFewGenerators(symmetry: Symmetry): Symmetry {
  const { size, orbits, colouring, generators } = symmetry;
  const twins = orbits.flatMap((orbit) => twinSets(colouring, orbit));
  const signs = allPlus(size);
  for (const set of twins) for (const x of set) signs[x] = twinSign(colouring, set[0], x);
  let tidy = new Symmetry(exchangeWithin(twins, size), size).negating(signs);
  // A sole generator keeps the fast blocks, but would hide that a set is exchangeable.
  const sole = symmetry.soleGenerator;
  if (sole && tidy.parameters !== symmetry.parameters) return Symmetry.cyclic(sole);
  for (const generator of generators)
    if (!preserves(tidy.colouring, generator)) tidy = tidy.joinedWith(generator);
  return tidy;
}
