import { namedSides } from './sides';
import { tokensOf } from './tokens';

/** Names this short are clearer whole: x1, s01. */
const SHORT_ENOUGH = 7;
const EDGE_MARKS = /^[\s_.:-]+|[\s_.:-]+$/g;

interface Factored {
  before: string;
  /** What is left of each name. */
  own: string[];
  after: string;
}

/** Takes out the words that all the names begin and end with. Each keeps at least one of its own. */
function factorNames(names: readonly string[]): Factored {
  if (names.length < 2 || names.every(({ length }) => length <= SHORT_ENOUGH))
    return { before: '', own: [...names], after: '' };
  const tokens = names.map(tokensOf);
  const takeShared = (end: 0 | -1): string[] => {
    const taken: string[] = [];
    const canSpare = (own: string[]): boolean =>
      own.at(end) === tokens[0].at(end) && /[\p{L}\d]/u.test(own.toSpliced(end, 1).join(''));
    while (tokens.every(canSpare)) taken.push(tokens.map((own) => own.splice(end, 1))[0][0]);
    return taken;
  };
  const after = takeShared(-1).reverse().join('');
  const before = takeShared(0).join('');
  return { before, own: tokens.map((own) => own.join('')), after };
}

/** Names for axes and chips, less what they all share. A number keeps the word that it counts. */
export function shortLabels(names: readonly string[]): string[] {
  const { before, own } = factorNames(names);
  const isNumbered = own.some((name) => /^\d/.test(name));
  const counter = isNumbered ? (/\p{L}+[^\p{L}]*$/u.exec(before)?.[0] ?? before) : '';
  return own.map((name) => counter + name);
}

/** What a few names share, and what is left of each: `bankssts`, with `lh` and `rh`. */
export function splitNames(names: readonly string[]): { shared: string; own: string[] } {
  const { before, own, after } = factorNames(names);
  return { shared: withoutMarks(before, after), own };
}

function withoutMarks(...parts: string[]): string {
  return parts
    .map((part) => part.replace(EDGE_MARKS, ''))
    .join(' ')
    .trim();
}

/** At most `longest` characters. The middle goes, since names differ at their ends. */
export function abridge(name: string, longest: number): string {
  const letters = Array.from(name);
  if (letters.length <= longest) return name;
  const tail = Math.floor((longest - 1) / 2);
  return [
    ...letters.slice(0, longest - 1 - tail),
    '…',
    ...letters.slice(letters.length - tail),
  ].join('');
}

export interface PairStems {
  /** Such as `lh_…` and `rh_…`. */
  sides: string[];
  /** What each pair's names share; undefined for a pair that is named otherwise. */
  stems: (string | undefined)[];
}

/** Splits the names of pairs into a side and a stem, if most are named so. Like sides must stand in one column. */
export function pairStems(
  pairs: readonly number[][],
  names: readonly string[],
): PairStems | undefined {
  const named = namedSides(pairs, names);
  const sides = named?.pattern.split(' ⇄ ');
  if (!named || sides?.length !== 2) return undefined;
  if (2 * pairs.filter(([x], k) => named.pairs[k][0] !== x).length > pairs.length) sides.reverse();
  const [left, right] = sides.map((side) => side.replaceAll('…', ''));
  const stemOf = ([x, y]: number[]): string | undefined => {
    const name = names[x];
    for (let at = 0; at < name.length; at++) {
      const [before, after] = [name.slice(0, at), name.slice(at + left.length)];
      if (name.startsWith(left, at) && names[y] === before + right + after)
        return withoutMarks(before, after);
    }
    return undefined;
  };
  return { sides, stems: pairs.map(stemOf) };
}
