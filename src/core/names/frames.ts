import { slotsOf, type Slot } from './tokens';

const SIDES = [
  'l r',
  'lh rh',
  'left right',
  'lt rt',
  'links rechts',
  'gauche droite',
  'izq der',
  'sin dex',
  'sx dx',
].map((pair) => pair.split(' '));
const ELECTRODE = /^(fp|af|f|fc|ft|c|t|cp|tp|p|po|o)(\d+|z)$/i;

/** Names that differ in one token alone. */
export interface Frame {
  /** `side`, `word`, or `number` or `letter` with its place among the name's others. */
  readonly kind: string;
  /** In order. */
  readonly values: string[];
  /** One for each value. */
  readonly variables: number[];
  /** What a number counts, as `rep` in rep1. */
  readonly word: string;
  readonly clue?: string;
}

export function framesOf(names: readonly string[]): Frame[] {
  const frames = new Map<string, { kind: string; word: string; members: [string, number][] }>();
  names.forEach((name, x) => {
    for (const { kind, before, value, after } of kindsOf(slotsOf(name))) {
      const key = [kind, before, after].join('\n');
      const word = kind.startsWith('number') ? (/\p{L}*$/u.exec(before)?.[0] ?? '') : '';
      const frame = frames.get(key) ?? { kind, word, members: [] };
      frames.set(key, frame);
      frame.members.push([value, x]);
    }
  });
  return [...frames.values()].flatMap(({ kind, word, members: all }) => {
    const members = withoutRelations(all);
    members.sort(([a], [b]) => Number(a) - Number(b) || (a < b ? -1 : 1));
    const values = members.map(([value]) => value);
    const areSides = (pair: string[]): boolean =>
      pair.toSorted().join() === values.join().toLowerCase();
    return members.length < 2 || (kind === 'side' && !SIDES.some(areSides))
      ? []
      : { kind, word, values, variables: members.map(([, x]) => x) };
  });
}

/** Beside 1, 2 and 3 alone, 12, 23 and 31 name their pairs, and are no part of the run. */
function withoutRelations(members: [string, number][]): [string, number][] {
  const things = members.filter(([value]) => /^\d$/.test(value));
  const isThing = (digit: string): boolean => things.some(([value]) => value === digit);
  const areRelations = members.every(
    ([value]) =>
      isThing(value) ||
      (value.length === 2 && value[0] !== value[1] && Array.from(value).every(isThing)),
  );
  return areRelations && things.length < 9 ? things : members;
}

/** Each slot under every kind that it may be of. The first number of r1c2 is another series than the second. */
function kindsOf(slots: readonly Slot[]): (Slot & { kind: string })[] {
  const numbered = (kind: string, form: RegExp): (Slot & { kind: string })[] =>
    slots
      .filter(({ value }) => form.test(value))
      .reverse()
      .map((slot, k) => ({ ...slot, kind: `${kind} ${k}` }));
  return [
    ...slots
      .filter(({ value }) => SIDES.flat().includes(value.toLowerCase()))
      .map((slot) => ({ ...slot, kind: 'side' })),
    ...numbered('number', /^\d+$/),
    ...numbered('letter', /^[a-h]$/i),
    ...slots.filter(({ value }) => /^\D/.test(value)).map((slot) => ({ ...slot, kind: 'word' })),
  ];
}

/** In the 10–20 system an odd electrode faces the next even one across the midline. */
export function electrodePairs(names: readonly string[]): Frame[] {
  const sites = names.map((name) => ELECTRODE.exec(name));
  if (new Set(sites.flatMap((site) => site?.[1].toLowerCase() ?? [])).size < 3) return [];
  const lower = names.map((name) => name.toLowerCase());
  return sites.flatMap((site, x) => {
    const opposite =
      site && Number(site[2]) % 2 === 1
        ? lower.indexOf(`${site[1].toLowerCase()}${Number(site[2]) + 1}`)
        : -1;
    if (opposite < 0) return [];
    const clue = 'odd and even electrodes';
    return { kind: 'side', values: ['odd', 'even'], variables: [x, opposite], word: '', clue };
  });
}

/** Numbers such as 40, 60 and 80 are heights or doses, where 1, 2 and 4 count repeats. */
export function areAmounts({ kind, values }: Frame): boolean {
  const span = Number(values[values.length - 1]) - Number(values[0]);
  return kind.startsWith('number') && values.length > 2 && span >= 2 * values.length;
}

export function areEvenlySpaced({ values }: Frame): boolean {
  return new Set(values.slice(1).map((value, k) => Number(value) - Number(values[k]))).size === 1;
}
