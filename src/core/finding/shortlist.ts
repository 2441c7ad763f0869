import type { Permutation } from '../permutation/permutation';
import { gridSide } from '../shape/grid';
import { areTwins, classesBetween } from '../symmetry/colouring';
import { independentParts } from '../symmetry/parts';
import type { Symmetry } from '../symmetry/symmetry';
import type { Weighed } from './evidence';

const MOST_KEPT = 16;
export const MIRROR = 'mirror';

/** A weighed symmetry as plain data, which can cross between threads. */
export interface Contender extends Omit<Weighed, 'symmetry'> {
  readonly generators: readonly Permutation[];
  /** Only the best of each family is kept. */
  readonly family: string;
  /** One rule says all of it: a mirror, rings, a grid, sets. The others are patchworks of such. */
  readonly isSimple: boolean;
}

export function familyOf(symmetry: Symmetry): Pick<Contender, 'family' | 'isSimple'> {
  const { colouring } = symmetry;
  const parts = independentParts(symmetry);
  const orbits = parts.flat();
  const twins = orbits.map((orbit) => orbit.filter((x) => areTwins(colouring, orbit[0], x)).length);
  const areFreeSets = orbits.every((orbit, k) => twins[k] === orbit.length);
  if (areFreeSets && twins.every((count) => count > 2))
    return { family: orbits[0]?.length === symmetry.size ? 'all' : 'sets', isSimple: true };
  const sizes = orbits.map(({ length }) => length);
  if (parts.length === 1 && sizes.every((size) => size === 2))
    return { family: MIRROR, isSimple: true };
  if (parts.length === 1 && gridSide(sizes)) return { family: 'grid', isSimple: true };
  if (parts.length === 1 && sizes.every((size, k) => size === sizes[0] && twins[k] === twins[0])) {
    const classes = classesBetween(colouring, [orbits[0][0]], orbits[0]).size;
    const isRing = classes === sizes[0] >> 1 && classes > 1;
    return {
      family: isRing ? (orbits.length > 1 ? 'rings' : 'ring') : `${classes} classes`,
      isSimple: true,
    };
  }
  return {
    family: twins.some((count) => count > 1) || parts.length > 1 ? 'patchwork' : 'linked',
    isSimple: false,
  };
}

export function contenderOf({ symmetry, ...figures }: Weighed): Contender {
  return { ...figures, generators: symmetry.generators, ...familyOf(symmetry) };
}

/** The best of each family, best first. */
export function shortlist(contenders: readonly Contender[]): Contender[] {
  const best = new Map<string, Contender>();
  for (const contender of contenders) {
    const rival = best.get(contender.family);
    // Of two that are one model, the first stays, whatever rounding says.
    if (contender.generators.length > 0 && (!rival || contender.evidence > rival.evidence + 1e-6))
      best.set(contender.family, contender);
  }
  return [...best.values()].sort((a, b) => b.evidence - a.evidence).slice(0, MOST_KEPT);
}
