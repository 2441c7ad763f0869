import type { Permutation } from '../permutation/permutation';
import { gridSide } from '../shape/grid';
import { areTwins, classesBetween } from '../symmetry/colouring';
import { independentParts } from '../symmetry/parts';
import type { Symmetry } from '../symmetry/symmetry';
import { withinVariance, type Weighed } from './evidence';
import type { Profile } from './profile';

const BEYOND_DOUBT = 100;
/** Theory's figure for the noise runs low where a few factors explain much. */
const WITHIN_NOISE = 2;
const MOST_KEPT = 16;
/** In log odds. */
const CLOSE = 4;
export const MIRROR = 'mirror';
/** Every variable is exchangeable. */
export const ALL = 'all';
export const SETS = 'sets';
/** Orbits that are all alike, but seldom have a name. */
export const INTRICATE = 'intricate';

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
    return { family: orbits[0]?.length === symmetry.size ? ALL : SETS, isSimple: true };
  const sizes = orbits.map(({ length }) => length);
  if (parts.length === 1 && sizes.every((size) => size === 2))
    return { family: MIRROR, isSimple: true };
  const within = orbits.map((orbit) => classesBetween(colouring, [orbit[0]], orbit).size);
  // Under the square's 8 motions, a cell off the mirror lines sees each cell of another orbit differently.
  const isSquare = (): boolean =>
    orbits.every((orbit, k) =>
      orbit.length === 4
        ? within[k] === 2
        : within[k] === 6 &&
          orbits.every(
            (other) =>
              other === orbit || classesBetween(colouring, [orbit[0]], other).size === other.length,
          ),
    );
  if (parts.length === 1 && gridSide(sizes) && isSquare())
    return { family: 'grid', isSimple: true };
  const isUniform = [sizes, twins, within].every((list) =>
    list.every((value) => value === list[0]),
  );
  if (parts.length === 1 && isUniform) {
    const [classes] = within;
    const isRing = classes === sizes[0] >> 1 && classes > 1;
    if (isRing) return { family: orbits.length > 1 ? 'rings' : 'ring', isSimple: true };
    return { family: classes > 3 ? INTRICATE : `${classes} classes`, isSimple: true };
  }
  return {
    family: twins.some((count) => count > 1) || parts.length > 1 ? 'patchwork' : 'linked',
    isSimple: false,
  };
}

export function contenderOf({ symmetry, ...figures }: Weighed): Contender {
  return { ...figures, generators: symmetry.permutations, ...familyOf(symmetry) };
}

/** The best of each family, and a second mirror if it is a close one. Best first. */
export function shortlist(contenders: readonly Contender[]): Contender[] {
  const kept: Contender[] = [];
  // Of two that are one model, the first stays, whatever rounding says.
  for (const contender of contenders.toSorted((a, b) =>
    Math.abs(a.evidence - b.evidence) < 1e-6 ? 0 : b.evidence - a.evidence,
  )) {
    const { family, evidence, generators } = contender;
    const better = kept.filter((other) => other.family === family);
    const gap = (better.at(0)?.evidence ?? 0) - evidence;
    const isCloseSecond = family === MIRROR && better.length === 1 && gap > 1e-6 && gap < CLOSE;
    const hasRoom = kept.length < MOST_KEPT || family === ALL;
    if (generators.length > 0 && hasRoom && (better.length === 0 || isCloseSecond))
      kept.push(contender);
  }
  return kept;
}

/** Whether it is simple and ties many entries together to within the noise, so that no more need be guessed. */
export function isBeyondDoubt({ size, correlations }: Profile, found?: Contender): boolean {
  if (
    !found?.isSimple ||
    found.evidence < BEYOND_DOUBT ||
    found.correlations.constraints < size ** 2 / 8
  )
    return false;
  return withinVariance(correlations, found.correlations) < WITHIN_NOISE * correlations.noise;
}
