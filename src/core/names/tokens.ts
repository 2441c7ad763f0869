/** A name's words, numbers and single marks: `lhFrontal_2` gives lh, Frontal, _ and 2. */
export function tokensOf(name: string): string[] {
  return name.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|\d+|[^]/gu) ?? [];
}

/** A place in a name where a token could be exchanged for another. */
export interface Slot {
  readonly before: string;
  readonly value: string;
  readonly after: string;
}

/** Every word and number of a name, and each letter of an abbreviation: the H of FTHG, the a of Va. */
export function slotsOf(name: string): Slot[] {
  const slot = (from: number, to: number): Slot => ({
    before: name.slice(0, from),
    value: name.slice(from, to),
    after: name.slice(to),
  });
  let end = 0;
  return tokensOf(name).flatMap((token) => {
    const start = end;
    end += token.length;
    if (!/[\p{L}\d]/u.test(token)) return [];
    const isAbbreviation = /^(\p{Lu}{2,}|\p{L}{2})$/u.test(token);
    const letters = isAbbreviation
      ? Array.from(token, (_, k) => slot(start + k, start + k + 1))
      : [];
    return [slot(start, end), ...letters];
  });
}
