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

/** Every word and number of a name, and the L or R that may begin or end a run of capitals. */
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
    return [
      slot(start, end),
      ...(/^[LR]\p{Lu}/u.test(token) ? [slot(start, start + 1)] : []),
      ...(/\p{Lu}[LR]$/u.test(token) ? [slot(end - 1, end)] : []),
    ];
  });
}
