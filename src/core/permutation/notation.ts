import { InputError, quote } from '../input-error';
import { fromCycles, movedCycles, type Permutation } from './permutation';

const SEPARATOR = /(?<=\))\s*;/;

/** Cycle notation, 1-based and without fixed points: `(1,2)(3,4)`, or `()`. gips reads it too. */
export function formatPermutation(permutation: Permutation): string {
  const cycles = movedCycles(permutation).map((cycle) => `(${cycle.map((i) => i + 1).join(',')})`);
  return cycles.join('') || '()';
}

/** The inverse of `formatPermutation`, for text that this program wrote or has checked. */
export function readFormatted(text: string, size: number): Permutation {
  const cycles = text.match(/[\d,]+/g) ?? [];
  return fromCycles(
    cycles.map((cycle) => cycle.split(',').map((member) => Number(member) - 1)),
    size,
  );
}

/** Whether the text lists several permutations. A semicolon inside a name separates nothing. */
export function isList(text: string): boolean {
  return SEPARATOR.test(text);
}

/**
 * Permutations between semicolons, each as `parsePermutation` reads it.
 * @throws InputError as that does
 */
export function parseGenerators(text: string, variables: readonly string[]): Permutation[] {
  return text.split(SEPARATOR).map((part) => parsePermutation(part.trim(), variables));
}

/**
 * Reads cycle notation as people type it: `(1,2)(3,4)`, `(1 2)(3 4)`, `(dp,da)(tp,ta)`, or
 * `(12)(34)` with at most 9 variables. A number is a position; a name in double quotes is a name
 * even if it looks like a number.
 * @throws InputError on bad syntax, an unknown variable or a repeated one
 */
export function parsePermutation(text: string, variables: readonly string[]): Permutation {
  const fail = (cause: string): never => {
    throw new InputError(`Cannot read the permutation ${quote(text)}: ${cause}.`);
  };
  const longestFirst = variables.filter(Boolean).sort((a, b) => b.length - a.length);
  let rest = text.trim();

  const byName = (name: string): number => {
    const index = variables.indexOf(name);
    return index >= 0 ? index : fail(`no variable is called ${quote(name)}`);
  };
  const byNumber = (digits: string): number => {
    if (Number(digits) >= 1 && Number(digits) <= variables.length) return Number(digits) - 1;
    if (variables.includes(digits)) return byName(digits);
    return fail(`there is no variable ${digits}; they are numbered 1 to ${variables.length}`);
  };
  const takeMembers = (atCycleStart: boolean): number[] => {
    const quoted = /^"((?:[^"]|"")*)"/.exec(rest);
    const name = longestFirst.find(
      (candidate) =>
        rest.startsWith(candidate) &&
        !/^\d+$/.test(candidate) &&
        /^[\s,)]?$/.test(rest.charAt(candidate.length)),
    );
    const word = quoted?.[0] ?? name ?? /^[^\s,()]+/.exec(rest)?.[0];
    if (word === undefined) return fail(`expected a variable before ${quote(rest)}`);
    rest = rest.slice(word.length).trimStart();
    if (quoted) return [byName(quoted[1].replaceAll('""', '"'))];
    if (!/^\d+$/.test(word)) return [byName(word)];
    const isCompact = variables.length <= 9 && atCycleStart && rest.startsWith(')');
    return isCompact ? Array.from(word, byNumber) : [byNumber(word)];
  };

  const cycles: number[][] = [];
  const used = new Set<number>();
  while (rest !== '') {
    if (!rest.startsWith('(')) fail(`expected "(" before ${quote(rest)}, as in (1,2)(3,4)`);
    rest = rest.slice(1).trimStart();
    const cycle: number[] = [];
    while (!rest.startsWith(')')) {
      if (cycle.length > 0 && rest.startsWith(',')) rest = rest.slice(1).trimStart();
      if (rest === '') fail('a closing ")" is missing');
      for (const member of takeMembers(cycle.length === 0)) {
        if (used.has(member)) {
          fail(`variable ${member + 1} (${variables[member]}) appears more than once`);
        }
        used.add(member);
        cycle.push(member);
      }
    }
    rest = rest.slice(1).trimStart();
    cycles.push(cycle);
  }
  return fromCycles(cycles, variables.length);
}
