import { slotsOf } from '../names/tokens';

/** Variables whose names differ in one number. */
export interface Series {
  /** The word before the number, in lower case. */
  word: string;
  /** One for each remainder of the name, in the order of the number. */
  rows: number[][];
}

/** One series for each place that a number has in the names: the first, the second and so on. */
export function numberedSeries(names: readonly string[]): Series[] {
  const places: { word: string; frames: Map<string, [value: number, variable: number][]> }[] = [];
  names.forEach((name, variable) => {
    const numbers = slotsOf(name).filter(({ value }) => /^\d+$/.test(value));
    numbers.forEach(({ before, value, after }, k) => {
      const word = /(\p{L}*)[^\p{L}\d]*$/u.exec(before)?.[1].toLowerCase() ?? '';
      const { frames } = (places[k] ??= { word, frames: new Map() });
      const members = frames.get(`${before}\n${after}`) ?? [];
      members.push([Number(value), variable]);
      frames.set(`${before}\n${after}`, members);
    });
  });
  return places.map(({ word, frames }) => ({
    word,
    rows: [...frames.values()]
      .filter(({ length }) => length > 1)
      .map((members) => members.sort(([a], [b]) => a - b).map(([, variable]) => variable)),
  }));
}

/** What names have in common that differ in one number alone: `WT_rep…`, and each one's number. */
export function numberedAlike(
  names: readonly string[],
): { pattern: string; numbers: string[] } | undefined {
  for (const { before, after } of slotsOf(names[0])) {
    const numbers = names.map((name) => name.slice(before.length, name.length - after.length));
    const isAlike = (name: string, k: number): boolean =>
      /^\d+$/.test(numbers[k]) && name === before + numbers[k] + after;
    if (before + after !== '' && names.every(isAlike))
      return { pattern: `${before}…${after}`, numbers };
  }
  return undefined;
}
