import { InputError, quote } from '../input-error';
import { cyclesOf, fromCycles, inverse, type Permutation } from './permutation';
import { signed, type SignedPermutation } from './signed';

const QUOTED = /"((?:[^"]|"")*)"/y;
const MINUS = /^[-−]\s*/;

/** Cycle notation, 1-based and without fixed points: `(1,2)(3,4)`, or `()`. gips reads it too. */
export function formatPermutation(permutation: Permutation): string {
  return formatSigned(signed(permutation));
}

/**
 * The same, with a minus before each variable into which the step changes sign: `(-1,-2)(3,4)(-5)`.
 * @param nameOf how to write a variable, if not by its number
 */
export function formatSigned(
  { images, signs }: SignedPermutation,
  nameOf: (variable: number) => string = (variable) => String(variable + 1),
): string {
  const sources = inverse(images);
  const write = (x: number): string => (signs[sources[x]] < 0 ? '-' : '') + nameOf(x);
  const cycles = cyclesOf(images).filter((cycle) => cycle.length > 1 || signs[cycle[0]] < 0);
  return cycles.map((cycle) => `(${cycle.map(write).join(',')})`).join('') || '()';
}

/** The inverse of `formatPermutation`, for text that this program wrote or has checked. */
export function readFormatted(text: string, size: number): Permutation {
  return readSigned(text, size).images;
}

/** The inverse of `formatSigned`. */
export function readSigned(text: string, size: number): SignedPermutation {
  const cycles = (text.match(/[\d,-]+/g) ?? []).map((cycle) =>
    cycle.split(',').map((member) => ({
      variable: Math.abs(Number(member)) - 1,
      sign: Math.sign(Number(member)),
    })),
  );
  return fromMembers(cycles, size);
}

/** A variable in a cycle, with the sign of the step into it. */
interface Member {
  readonly variable: number;
  readonly sign: number;
}

function fromMembers(cycles: readonly Member[][], size: number): SignedPermutation {
  const result = signed(
    fromCycles(
      cycles.map((cycle) => cycle.map(({ variable }) => variable)),
      size,
    ),
  );
  for (const cycle of cycles)
    cycle.forEach(
      ({ variable }, k) => (result.signs[variable] = cycle[(k + 1) % cycle.length].sign),
    );
  return result;
}

/**
 * Whether the text is more than one plain permutation: several of them, or one with signs.
 * @param variables their names, so that a minus or a semicolon in one is not mistaken
 */
export function isList(text: string, variables: readonly string[] = []): boolean {
  const bare = variables
    .filter((name) => /[-−;]/.test(name))
    .reduce(
      (rest, name) => rest.replaceAll(name, 'x'),
      text.replace(new RegExp(QUOTED.source, 'g'), 'x'),
    );
  return /\)\s*;|[(,]\s*[-−]|\s[-−]\S/.test(bare);
}

/**
 * Permutations between semicolons, each as `parsePermutation` reads it, and with a minus before
 * each variable into which the step changes sign. A name that begins with a minus is that name.
 * @throws InputError as `parsePermutation` does
 */
export function parseGenerators(text: string, variables: readonly string[]): SignedPermutation[] {
  const reader = new CycleReader(text, variables);
  const generators = [reader.generator()];
  while (reader.take(';')) generators.push(reader.generator());
  return generators;
}

/**
 * Reads cycle notation as people type it: `(1,2)(3,4)`, `(1 2)(3 4)`, `(dp,da)(tp,ta)`, or
 * `(12)(34)` with at most 9 variables. A number is a position; a name in double quotes is a name
 * even if it looks like a number.
 * @throws InputError on bad syntax, an unknown variable or a repeated one
 */
export function parsePermutation(text: string, variables: readonly string[]): Permutation {
  const reader = new CycleReader(text, variables);
  const { images, signs } = reader.generator();
  if (reader.take(';')) reader.fail('this is one permutation; give several with --generators');
  if (signs.includes(-1))
    reader.fail('a permutation changes no sign; give signs with --generators');
  return images;
}

class CycleReader {
  private rest: string;
  private readonly longestFirst: string[];

  constructor(
    private readonly text: string,
    private readonly variables: readonly string[],
  ) {
    this.rest = text.trim();
    this.longestFirst = variables.filter(Boolean).sort((a, b) => b.length - a.length);
  }

  fail(cause: string): never {
    throw new InputError(`Cannot read the permutation ${quote(this.text)}: ${cause}.`);
  }

  take(mark: string): boolean {
    if (!this.rest.startsWith(mark)) return false;
    this.rest = this.rest.slice(mark.length).trimStart();
    return true;
  }

  /** The cycles up to the next semicolon. */
  generator(): SignedPermutation {
    const cycles: Member[][] = [];
    const used = new Set<number>();
    while (this.rest !== '' && !(cycles.length > 0 && this.rest.startsWith(';'))) {
      if (!this.take('('))
        this.fail(
          MINUS.test(this.rest)
            ? 'a minus goes inside the brackets, before a variable, as in (-1,-2)(-3)'
            : `expected "(" before ${quote(this.rest)}, as in (1,2)(3,4)`,
        );
      const cycle: Member[] = [];
      while (!this.take(')')) {
        if (cycle.length > 0) this.take(',');
        if (this.rest === '') this.fail('a closing ")" is missing');
        for (const member of this.members(cycle.length === 0)) {
          const { variable } = member;
          if (used.has(variable))
            this.fail(
              `variable ${variable + 1} (${this.variables[variable]}) appears more than once`,
            );
          used.add(variable);
          cycle.push(member);
        }
      }
      cycles.push(cycle);
    }
    return fromMembers(cycles, this.variables.length);
  }

  /** One variable; or all of a cycle that is written without separators. */
  private members(atCycleStart: boolean): Member[] {
    const minus = this.nextName() === undefined ? MINUS.exec(this.rest)?.[0] : undefined;
    if (minus) this.take(minus);
    const sign = minus ? -1 : 1;
    QUOTED.lastIndex = 0;
    const quoted = QUOTED.exec(this.rest);
    const word = quoted?.[0] ?? this.nextName() ?? /^[^\s,()]+/.exec(this.rest)?.[0];
    if (word === undefined)
      this.fail(`expected a variable ${minus ? 'after a minus, ' : ''}before ${quote(this.rest)}`);
    this.take(word);
    if (quoted) return [{ variable: this.byName(quoted[1].replaceAll('""', '"')), sign }];
    if (!/^\d+$/.test(word)) return [{ variable: this.byName(word), sign }];
    const isCompact =
      !minus && this.variables.length <= 9 && atCycleStart && this.rest.startsWith(')');
    return Array.from(isCompact ? word : [word], (digits) => ({
      variable: this.byNumber(digits),
      sign,
    }));
  }

  private nextName(): string | undefined {
    const { rest } = this;
    return this.longestFirst.find(
      (name) =>
        rest.startsWith(name) && !/^\d+$/.test(name) && /^[\s,)]?$/.test(rest.charAt(name.length)),
    );
  }

  private byName(name: string): number {
    const index = this.variables.indexOf(name);
    return index >= 0 ? index : this.fail(`no variable is called ${quote(name)}`);
  }

  private byNumber(digits: string): number {
    const { variables } = this;
    if (Number(digits) >= 1 && Number(digits) <= variables.length) return Number(digits) - 1;
    if (variables.includes(digits)) return this.byName(digits);
    return this.fail(`there is no variable ${digits}; they are numbered 1 to ${variables.length}`);
  }
}
