import gammaln from '@stdlib/math-base-special-gammaln';
import { totient } from '../permutation/arithmetic';
import { someElements } from '../shape/elements';
import { areTwins, classesBetween, type Colouring } from '../symmetry/colouring';
import { independentParts } from '../symmetry/parts';
import type { Symmetry } from '../symmetry/symmetry';
import type { Profile } from './profile';

/** Prior log odds against signs that only turn each variable to agree with its look-alikes. */
const LOOK_ALIKE_SIGNS = 3;

/** An element that moves less of the group's variables than this is a patch. A swap of 2 of 4 things moves 6 of them and their pairs. */
const PATCH_SHARE = 0.6;

const logFactorial = (n: number): number => gammaln(n + 1);

/** All that the prior asks of a symmetry. */
export interface Outline {
  readonly size: number;
  /** The log of the number of ways to lay it on the variables. */
  readonly logPatterns: number;
  /** How many variables stay as they are, and how many are tied to an earlier one. */
  readonly fixed: number;
  readonly ties: number;
  /** How many parts move freely of each other. */
  readonly parts: number;
  /** The kinds of orbit that move, each as its size, its twins and its classes. */
  readonly kinds: readonly string[];
  /** Each part is one exchangeable set. */
  readonly areSets: boolean;
  /** Within an orbit of four or more, some pairs differ from others, as in a ring. */
  readonly isOrdered: boolean;
  /** Some of it can be moved by itself, unlike the rest. */
  readonly isPatchwork: boolean;
}

export function outlineOf(symmetry: Symmetry): Outline {
  const { size, orbits, colouring } = symmetry;
  const alike = new Map<string, number>();
  let logPatterns = logFactorial(size);
  let sets = 0;
  let isOrdered = false;
  for (const orbit of orbits) {
    const twins = orbit.filter((x) => areTwins(colouring, orbit[0], x)).length;
    const classes = classesBetween(colouring, [orbit[0]], orbit).size;
    const places = orbit.length / twins;
    const kind = `${orbit.length}/${twins}/${classes}`;
    const before = alike.get(kind) ?? 0;
    alike.set(kind, before + 1);
    if (places === 1 && twins > 1) sets++;
    isOrdered ||= orbit.length > 3 && classes > 1;
    // Orbits of one kind can change places. Once the first is laid out, each other can only be turned.
    logPatterns -= Math.log(before + 1);
    if (before > 0 || places === 1) logPatterns -= places * logFactorial(twins) + Math.log(places);
    else if (twins === 1 && places > 3 && classes === places >> 1)
      logPatterns -= Math.log(places * Number(totient(places)));
    else logPatterns -= logAutomorphisms(colouring, orbit);
  }
  const parts = independentParts(symmetry).length;
  const fixed = alike.get('1/1/0') ?? 0;
  alike.delete('1/1/0');
  const outline = {
    size,
    logPatterns: Math.max(0, logPatterns),
    fixed,
    isOrdered,
    ties: size - orbits.length,
    parts,
    kinds: [...alike.keys()].sort(),
    areSets: sets === orbits.length - fixed && parts === sets,
  };
  return { ...outline, isPatchwork: isPatchwork(symmetry, outline) };
}

/** The log of the number of ways to give a pattern signs, or 0 if it has none. */
export function logSignCount({ signs }: Profile, symmetry: Symmetry): number {
  const { isSigned, polarity, orbits } = symmetry;
  if (!isSigned) return 0;
  // Those signs are one choice, and no search.
  if (!symmetry.negating(signs).isSigned) return LOOK_ALIKE_SIGNS;
  const free = polarity.includes(0)
    ? polarity.length - orbits.filter(({ length }) => length > 1).length
    : polarity.length - orbits.length;
  return Math.max(LOOK_ALIKE_SIGNS, free * Math.LN2);
}

/** The log of the number of ways to make so many pairs among so many things. */
export function logMirrorCount(things: number, pairs: number): number {
  return (
    logFactorial(things) - logFactorial(things - 2 * pairs) - logFactorial(pairs) - pairs * Math.LN2
  );
}

/** One rule says all of it: it is exchangeable sets of one size, or one part with orbits of one kind. */
function isUniform({ parts, kinds, areSets }: Omit<Outline, 'isPatchwork'>): boolean {
  return kinds.length === 1 && (parts === 1 || (areSets && kinds[0] !== '2/2/1'));
}

/** Pairs that all swap together. */
export function isMirror({ kinds, parts }: Outline): boolean {
  return kinds.join() === '2/1/1' && parts === 1;
}

/** Holds one variable after another, and multiplies the numbers of places still open to each. */
function logAutomorphisms({ size, classOf }: Colouring, orbit: number[]): number {
  let logOrder = 0;
  for (let cells = [orbit]; cells.length > 0;) {
    const [held] = cells[0];
    logOrder += Math.log(cells[0].length);
    cells = cells
      .flatMap((cell) => {
        const byClass = new Map<number, number[]>();
        for (const x of cell) {
          const others = byClass.get(classOf[held * size + x]);
          if (others) others.push(x);
          else byClass.set(classOf[held * size + x], [x]);
        }
        return [...byClass.values()];
      })
      .filter(({ length }) => length > 1);
  }
  return logOrder;
}

function isPatchwork(symmetry: Symmetry, outline: Omit<Outline, 'isPatchwork'>): boolean {
  if (outline.ties === 0 || isUniform(outline)) return false;
  const moved = symmetry.size - outline.fixed;
  return (
    outline.parts > 1 ||
    someElements(symmetry).some((element) => {
      let own = 0;
      for (let x = 0; x < element.length; x++) if (element[x] !== x) own++;
      return own > 0 && own < PATCH_SHARE * moved;
    })
  );
}
