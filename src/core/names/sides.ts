import { slotsOf, type Slot } from './tokens';

/** Of the pairs, this share must be named alike for the names to tell the sides. */
const MOST = 0.7;

export interface Sides {
  /** The pairs, each turned so that like names stand in one column. */
  pairs: number[][];
  /** Such as `lh_… ⇄ rh_…`. */
  pattern: string;
}

/** Numbers are compared apart, since loading the collation tables takes 10 ms. */
function comesBefore(a: string, b: string): boolean {
  if (/^\d+$/.test(a + b)) return Number(a) < Number(b);
  return a.localeCompare(b, 'en', { numeric: true }) < 0;
}

/** What tells the two members of most pairs apart, if their names differ in one same way. */
export function namedSides(
  pairs: readonly number[][],
  names: readonly string[],
): Sides | undefined {
  const found = new Map<string, { pair: number; left: number; slots: [Slot, Slot] }[]>();
  pairs.forEach(([x, y], pair) => {
    const others = slotsOf(names[y]);
    for (const own of slotsOf(names[x])) {
      const other = others.find(
        ({ before, after }) => before === own.before && after === own.after,
      );
      if (!other) continue;
      const isInOrder = comesBefore(own.value, other.value);
      const slots: [Slot, Slot] = isInOrder ? [own, other] : [other, own];
      const key = `${slots[0].value}\n${slots[1].value}`;
      found.set(key, [...(found.get(key) ?? []), { pair, left: isInOrder ? x : y, slots }]);
    }
  });
  const best = [...found.values()].sort((a, b) => b.length - a.length).at(0);
  if (!best || best.length < Math.max(2, MOST * pairs.length)) return undefined;
  const shared = (texts: string[], near: RegExp): string | undefined => {
    const bits = texts.map((text) => near.exec(text)?.[0] ?? '');
    return bits.every((bit) => bit === bits[0]) ? bits[0] : undefined;
  };
  const befores = best.map(({ slots }) => slots[0].before);
  const afters = best.map(({ slots }) => slots[0].after);
  // The mark beside the token stays with it, and so does the word before a number: …_T1.
  const lead =
    (/^\d/.test(best[0].slots[0].value)
      ? shared(befores, /[^\p{L}\d]?\p{L}+[^\p{L}\d]?$/u)
      : undefined) ??
    shared(befores, /[^\p{L}\d]$/u) ??
    '';
  const trail = shared(afters, /^[^\p{L}\d]/u) ?? '';
  const more = (texts: string[], kept: string): string =>
    texts.some((text) => text !== kept) ? '…' : '';
  const leftOf = new Map(best.map(({ pair, left }) => [pair, left]));
  return {
    pairs: pairs.map(([x, y], pair) => (leftOf.get(pair) === y ? [y, x] : [x, y])),
    pattern: best[0].slots
      .map(({ value }) => `${more(befores, lead)}${lead}${value}${trail}${more(afters, trail)}`)
      .join(' ⇄ '),
  };
}
