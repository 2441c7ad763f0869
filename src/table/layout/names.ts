import { quote } from '../../core/input-error';
import { listed } from '../../core/wording';
import { TableError } from '../notices';

/** A name must neither command a terminal nor turn the text round it. */
export function withoutControls(text: string): string {
  return text
    .replace(/[\u202A-\u202E\u2066-\u2069]/g, '')
    .replace(/\p{Cc}+/gu, ' ')
    .trim();
}

function tidyName(name: string): string {
  return withoutControls(name).replace(/\s+/g, ' ').normalize();
}

/** An empty name becomes x3, by its place; a repeated one becomes a_2. */
export function distinctNames(raw: readonly string[]): string[] {
  const tidy = raw.map(tidyName);
  const reserved = new Set(tidy);
  const timesSeen = new Map<string, number>();
  return tidy.map((given, k) => {
    const base = given || `x${k + 1}`;
    let times = (timesSeen.get(base) ?? 0) + 1;
    let name = base;
    if (times > 1 || (given === '' && reserved.has(base))) {
      for (times = Math.max(times, 2); reserved.has((name = `${base}_${times}`));) times++;
    }
    timesSeen.set(base, times);
    reserved.add(name);
    return name;
  });
}

/**
 * The index of a column given by name, or by its 1-based number. A name wins over a number.
 * @throws TableError if there is none
 */
export function findColumn(reference: string, names: readonly string[], flag: string): number {
  const wanted = tidyName(reference);
  const index = names.indexOf(wanted);
  if (index >= 0) return index;
  if (/^\d+$/.test(wanted) && Number(wanted) >= 1 && Number(wanted) <= names.length)
    return Number(wanted) - 1;
  const near = names.find((name) => name.toLowerCase() === wanted.toLowerCase());
  const hint =
    near === undefined ? `There are ${listed(names, 12)}.` : `Did you mean ${quote(near)}?`;
  throw new TableError(`Unknown column ${quote(reference)} in ${flag}. ${hint}`);
}
