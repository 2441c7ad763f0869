// The words for pieces that move, whatever their signs.
import { classesBetween } from '../symmetry/colouring';
import type { Symmetry } from '../symmetry/symmetry';
import { counted, listed } from '../wording';
import type { Motion, Piece, PlacedPiece } from './piece';
import { numberedAlike } from './series';

/** Past this many characters a headline counts the variables instead of naming them. */
const LONGEST_NAMING = 50;
export const MOST_NAMES = 12;

/** Undefined if it is too long for a headline. */
export function naming(text: string): string | undefined {
  return text.length <= LONGEST_NAMING ? text : undefined;
}

/** Two pairs of very short names: "dp ⇄ da, tp ⇄ ta" says more than "…a ⇄ …p". */
export function areClearWhole(pairs: readonly number[][], names: readonly string[]): boolean {
  return pairs.length <= 2 && pairs.flat().every((x) => names[x].length <= 3);
}

export interface Words {
  headline: string;
  sentence: string;
}

/** "flipped left to right" */
function movedBy(motions: readonly Motion[]): string {
  if (motions.length > 1)
    return motions.includes('across') ? 'flipped both ways' : 'flipped about both diagonals';
  return {
    across: 'flipped left to right',
    down: 'flipped top to bottom',
    diagonal: 'flipped about its diagonal',
    antidiagonal: 'flipped about its other diagonal',
    quarter: 'turned',
    half: 'turned half round',
  }[motions[0]];
}

function nounFor({ kind, rows, swaps, motions = [], things = 0 }: Piece): {
  count: number;
  one: string;
  many: string;
} {
  const [height, width] = [rows.length, rows[0].length];
  const table = (noun: string, plural: string): ReturnType<typeof nounFor> => ({
    count: 1,
    one: `${/^(8\d*|11|18)$/.test(String(height)) ? 'an' : 'a'} ${height} × ${width} ${noun}`,
    many: `${plural} of ${height} × ${width}`,
  });
  switch (kind) {
    case 'exchangeable':
      return {
        count: 1,
        one: `an exchangeable set of ${width}`,
        many: `exchangeable sets of ${width}`,
      };
    case 'pairs':
      return { count: height, one: '1 pair', many: 'pairs' };
    case 'rings':
      return { count: height, one: `a ring of ${width}`, many: `rings of ${width}` };
    case 'families':
      return { count: height, one: `a family of ${width}`, many: `families of ${width}` };
    case 'grid':
      return table('grid', 'grids');
    case 'torus':
      return table('torus', 'tori');
    case 'crossed':
      return table('crossed design', 'crossed designs');
    case 'sets':
      return { count: height, one: `a set of ${width}`, many: `sets of ${width}` };
    case 'line': {
      const length = rows.every((row) => row.length === width) ? ` of ${width}` : '';
      const many = `${swaps ? 'interchangeable ' : ''}sequences${length}`;
      return { count: height, one: `a sequence${length}`, many };
    }
    case 'picture':
      return table(`grid, ${movedBy(motions)}`, 'grids');
    case 'relations': {
      const pairs = (things * (things - 1)) / 2;
      const one =
        height === things
          ? `${things} exchangeable things and their ${pairs} pairs`
          : `the ${pairs} pairs of ${things} exchangeable things`;
      return { count: 1, one, many: `sets of ${things} things with their pairs` };
    }
    case 'signs':
      return { count: height, one: '1 change of sign', many: 'changes of sign' };
    case 'other':
      return { count: height, one: `a pattern of ${width}`, many: `patterns of ${width}` };
  }
}

/** "2 rings of 6 and 3 pairs" */
export function tally(pieces: readonly Piece[]): string {
  const nouns = new Map<string, ReturnType<typeof nounFor>>();
  for (const noun of pieces.map(nounFor))
    nouns.set(noun.many, { ...noun, count: noun.count + (nouns.get(noun.many)?.count ?? 0) });
  if (nouns.size > 1 && pieces.every(isFreeSet)) return `${pieces.length} exchangeable sets`;
  if (
    pieces.length > 1 &&
    pieces.every((piece, k) => piece.kind === 'pairs' && isFreeSet(piece, k, pieces))
  )
    return `${pieces.length} separate pairs`;
  if (nouns.size > 3) {
    const sizes = pieces.flatMap(({ kind, rows }) =>
      (['pairs', 'sets', 'rings', 'other'].includes(kind) ? rows : [rows.flat()]).map(
        ({ length }) => length,
      ),
    );
    return `${sizes.length} patterns of ${Math.min(...sizes)} to ${Math.max(...sizes)}`;
  }
  return listed(
    [...nouns.values()].map(({ count, one, many }) => (count === 1 ? one : `${count} ${many}`)),
  );
}

/** A set that can be reordered with all else left in place. */
function isFreeSet(
  piece: Piece & { part?: number },
  _: number,
  all: readonly (Piece & { part?: number })[],
): boolean {
  const isAlone = all.every((other) => other === piece || other.part !== piece.part);
  return (
    isAlone &&
    (piece.kind === 'exchangeable' || (piece.kind === 'pairs' && piece.rows.length === 1))
  );
}

export const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

export function describePiece(
  piece: Piece,
  names: readonly string[],
  pattern: string | undefined,
): Words {
  const { kind, rows, reflects, swaps: areSwapped, motions = [], things } = piece;
  const [height, width] = [rows.length, rows[0].length];
  const label = capital(tally([piece]));
  const named = rows.map((row) => row.map((x) => names[x]));
  const sets = listed(
    named.map((row) => `{${listed(row, 4, ', ')}}`),
    3,
  );
  const plainly = (headline: string, more: string): Words => ({
    headline,
    sentence: `${headline}: ${more}`,
  });
  switch (kind) {
    case 'exchangeable': {
      const headline = `${width === names.length ? 'All' : 'These'} ${width} variables are exchangeable`;
      const short = naming(listed(named[0], Infinity));
      const sentence = `${headline}: ${listed(named[0], MOST_NAMES)} can be put in any order`;
      return {
        headline: short && width < names.length ? `${short} are exchangeable` : headline,
        sentence,
      };
    }
    case 'pairs': {
      const swaps = named.map((pair) => pair.join(' ⇄ '));
      if (height === 1)
        return {
          headline: `1 pair that can be swapped: ${swaps[0]}`,
          sentence: `One pair can be swapped: ${listed(named[0])} are exchangeable`,
        };
      const headline = `${label} that swap together`;
      const detail = pattern ?? naming(swaps.join(', '));
      return {
        headline: detail ? `${headline}: ${detail}` : headline,
        sentence: `${headline}: ${pattern ?? listed(swaps, 4)}`,
      };
    }
    case 'sets':
      return plainly(
        `${label} that are reordered together`,
        `${sets} can be put in any order, if it is the same order in each`,
      );
    case 'rings': {
      const chain = [
        ...(width > MOST_NAMES ? [...named[0].slice(0, 4), '…'] : named[0]),
        named[0][0],
      ].join(' → ');
      if (height === 1) return plainly(`${label} variables`, chain);
      return plainly(
        `${label} that turn together${reflects ? ', in either direction' : ''}`,
        `the first is ${chain}`,
      );
    }
    case 'grid':
      return plainly(label, 'it can be turned and flipped like a square');
    case 'torus':
      return plainly(
        label,
        'a grid that wraps round, and can be shifted along its rows and its columns',
      );
    case 'families':
      return plainly(
        label,
        `the members of each are exchangeable, and so are the families, ${sets}`,
      );
    case 'crossed':
      return {
        headline: label,
        sentence: `${label}, like ${height} raters × ${width} occasions: its rows are exchangeable, and so are its columns. The rows are ${sets}`,
      };
    case 'line': {
      const ends = (row: string[]): string => `${row[0]} to ${row[row.length - 1]}`;
      const spans = listed(named.map(ends), 3);
      if (height === 1) return plainly(`${label} that reads the same backwards`, spans);
      return plainly(
        `${label} that read the same backwards`,
        `${spans} can be reversed together${areSwapped ? ', and can take each other’s places' : ''}`,
      );
    }
    case 'picture': {
      const headline = label.replace(/, .*/, ` that can be ${movedBy(motions)}`);
      return plainly(headline, `its first row runs from ${named[0][0]} to ${named[0][width - 1]}`);
    }
    case 'relations': {
      if (height !== things)
        return plainly(label, 'the things can be put in any order, and their pairs follow');
      const own = named.map((row) => row[row.length - 1]);
      const pairs = named.flatMap((row) => row.slice(0, -1));
      return plainly(label, `${listed(own)} can be put in any order, and ${listed(pairs)} follow`);
    }
    case 'signs': {
      const all = named.flat();
      const who = naming(listed(all, Infinity)) ?? `${all.length} variables`;
      const how =
        all.length === 1 ? '' : height === 1 ? ' together' : `, in ${height} separate sets`;
      return plainly(
        `${who} can change sign${how}`,
        `${height > 1 ? `each of ${sets}` : all.length === 1 ? 'it' : sets} is uncorrelated with all the other variables`,
      );
    }
    case 'other':
      return plainly(
        `${height * width} variables that can be rearranged${height > 1 ? `, in ${tally([piece])}` : ''}`,
        `within ${sets} each can take any other's place, if others move with it`,
      );
  }
}

/** As a picture has, or the two sides of two twins. Undefined for any other symmetry. */
export function crossingMirrors(
  { orbits, colouring }: Symmetry,
  pieces: readonly PlacedPiece[],
): Words | undefined {
  const fours = orbits.filter(({ length }) => length === 4);
  const isTwoMirrors =
    fours.length > 0 &&
    pieces.length > 1 &&
    pieces.every(({ kind, part }) => part === 0 && (kind === 'crossed' || kind === 'pairs')) &&
    orbits.every(({ length }) => length <= 4) &&
    // No variable is mirrored without every set of four following.
    fours.every((four) => classesBetween(colouring, [fours[0][0]], four).size >= 3);
  if (!isTwoMirrors) return undefined;
  const pairs = orbits.filter(({ length }) => length === 2).length;
  const headline = `Two mirrors that cross: ${counted(fours.length, 'set')} of four${pairs > 0 ? ` and ${counted(pairs, 'pair')}` : ''}`;
  return { headline, sentence: `${headline}, which can be flipped both ways, as a rectangle can` };
}

export function describeSeveral(
  pieces: readonly PlacedPiece[],
  label: string,
  names: readonly string[],
): Words {
  const parts = new Set(pieces.map(({ part }) => part)).size;
  if (pieces.every(isFreeSet)) {
    const sets = pieces.map(
      ({ rows }) =>
        `{${listed(
          rows[0].map((x) => names[x]),
          5,
          ', ',
        )}}`,
    );
    const sizes = pieces.map(({ rows }) => rows[0].length);
    const headline = sizes.every((size) => size === 2)
      ? `${label}, each of which can be swapped`
      : new Set(sizes).size > 1 && sizes.length <= 4
        ? `${label}, of ${listed(sizes.map(String))}`
        : label;
    const patterns = pieces.flatMap(
      ({ rows }) => numberedAlike(rows[0].map((x) => names[x]))?.pattern ?? [],
    );
    const detail = new Set(patterns).size === pieces.length && naming(listed(patterns, Infinity));
    return {
      headline: detail ? `${headline}: ${detail}` : headline,
      sentence: `${headline}: each of ${listed(sets, 4)} is exchangeable by itself`,
    };
  }
  const how =
    parts === 1
      ? 'that move together'
      : parts === pieces.length && pieces.every((piece) => nounFor(piece).count === 1)
        ? 'that move independently'
        : `in ${counted(parts, 'independent part')}`;
  const headline = `${capital(label)} ${how}`;
  return { headline, sentence: headline };
}

/** Variables that are the pairs of some things, by what the symmetry does to the things. */
export function describeThings(
  things: readonly string[],
  pieces: readonly Piece[],
): Words & { label: string } {
  const form = tally(pieces);
  const headline = `The ${(things.length * (things.length - 1)) / 2} pairs of ${things.length} things, among them ${form}`;
  const sets = pieces
    .flatMap(({ rows }) => rows)
    .map(
      (row) =>
        `{${listed(
          row.map((k) => things[k]),
          MOST_NAMES,
          ', ',
        )}}`,
    );
  return {
    label: `${form}, of ${things.length} things`,
    headline,
    sentence: `${headline}: ${listed(sets)}`,
  };
}
