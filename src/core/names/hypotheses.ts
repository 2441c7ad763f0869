import { fromCycles, type Permutation } from '../permutation/permutation';
import { exchangeWithin } from '../symmetry/parts';
import { Symmetry } from '../symmetry/symmetry';
import { listed } from '../wording';
import { slotsOf } from './tokens';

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
/** A pattern in fewer of the names than this share is taken for chance. */
const LEAST_SHARE = 1 / 3;
const SHORTEST_RING = 4;

/** A symmetry that the variables' names suggest. */
export interface Hypothesis {
  readonly symmetry: Symmetry;
  /** What in the names suggests it, such as "lh and rh". */
  readonly clue: string;
}

/** Names that differ in one token: a column for each of its values, and a row for each remainder. */
interface Series {
  readonly values: string[];
  readonly rows: number[][];
  readonly clue: string;
}

/** Turning a pair round and swapping it are one permutation. */
function withoutRepeats({ generators, names, size }: Symmetry): Symmetry {
  return new Symmetry(
    generators.filter((_, k) => names.indexOf(names[k]) === k),
    size,
  );
}

export function hypothesesFromNames(names: readonly string[]): Hypothesis[] {
  const size = names.length;
  const found: Hypothesis[] = [];
  const add = (clue: string, generators: Permutation[]): void => {
    const symmetry = new Symmetry(generators, size);
    const moved = symmetry.orbits.filter(({ length }) => length > 1).flat().length;
    if (
      moved >= Math.max(2, LEAST_SHARE * size) &&
      !found.some((other) => other.symmetry.equals(symmetry))
    )
      found.push({ symmetry: withoutRepeats(symmetry), clue });
  };
  /** Sends column k of every row to column `to(k)`. */
  const columns = ({ rows }: Series, to: (k: number, count: number) => number): Permutation => {
    const permutation = fromCycles([], size);
    for (const row of rows) row.forEach((x, k) => (permutation[x] = row[to(k, row.length)]));
    return permutation;
  };
  const turn = (series: Series): Permutation => columns(series, (k, count) => (k + 1) % count);
  const flip = (series: Series): Permutation => columns(series, (k, count) => count - 1 - k);
  const reorder = (series: Series): Permutation[] => [
    turn(series),
    columns(series, (k) => (k < 2 ? 1 - k : k)),
  ];

  const all = [...seriesIn(names), ...electrodePairs(names)];
  for (const series of all) {
    const { values, rows, clue } = series;
    add(clue, reorder(series));
    if (values.length > 2 && rows.length > 1) add(clue, exchangeWithin(rows, size));
    if (values.length >= SHORTEST_RING && /^\d/.test(values[0]))
      add(clue, [turn(series), flip(series)]);
  }
  const covering = all
    .filter(({ values, rows }) => values.length * rows.length > size / 2)
    .slice(0, 3);
  covering.forEach((first, k) => {
    for (const second of covering.slice(0, k)) {
      const clue = `${second.clue}, by ${first.clue}`;
      add(clue, [...reorder(first), ...reorder(second)]);
      if (
        first.values.length < 3 ||
        first.values.length * second.values.length !== first.rows.flat().length
      )
        continue;
      // A picture's cells: it can be flipped both ways, and if it is square, transposed.
      const table = first.rows.toSorted((a, b) => place(second, a[0]) - place(second, b[0]));
      const transposition =
        table.length === first.values.length
          ? [
              fromCycles(
                table.flatMap((row, i) => row.slice(0, i).map((x, j) => [x, table[j][i]])),
                size,
              ),
            ]
          : [];
      add(clue, [flip(first), flip(second), ...transposition]);
    }
  });
  return found;
}

function place({ rows }: Series, variable: number): number {
  return Math.max(...rows.map((row) => row.indexOf(variable)));
}

/** Those that cover the most variables first. */
function seriesIn(names: readonly string[]): Series[] {
  const frames = new Map<string, { kind: string; word: string; members: Map<string, number> }>();
  names.forEach((name, x) => {
    const seen = new Map<string, number>();
    for (const { before, value, after } of slotsOf(name)) {
      const side = SIDES.find((pair) => pair.includes(value.toLowerCase()));
      const kinds = [
        side && 'side',
        /^\d+$/.test(value) && 'number',
        /^[a-f]$/i.test(value) && 'letter',
      ];
      for (const kind of kinds.filter((own) => typeof own === 'string')) {
        // The first number of r1c2 is another series than the second.
        const ordinal = seen.get(kind) ?? 0;
        seen.set(kind, ordinal + 1);
        const key = [kind, before, after].join('\n');
        const frame = frames.get(key) ?? {
          kind: kind === 'side' ? kind : `${kind} ${ordinal}`,
          word: /\p{L}*$/u.exec(before)?.[0] ?? '',
          members: new Map<string, number>(),
        };
        frames.set(key, frame);
        frame.members.set(value, x);
      }
    }
  });
  const series = new Map<string, Series & { used: Set<number> }>();
  for (const { kind, word, members } of frames.values()) {
    if (members.size < 2) continue;
    const sorted = [...members].sort(([a], [b]) => Number(a) - Number(b) || (a < b ? -1 : 1));
    const values = sorted.map(([value]) => value);
    const row = sorted.map(([, x]) => x);
    if (
      kind === 'side' &&
      !SIDES.some((pair) => pair.toSorted().join() === values.join().toLowerCase())
    )
      continue;
    // Numbers at uneven steps are codes, not a series.
    const steps = values.slice(1).map((value, k) => Number(value) - Number(values[k]));
    if (kind.startsWith('number') && new Set(steps).size > 1) continue;
    const key = kind === 'side' ? kind : `${kind} ${values.join()}`;
    const shown = values.map((value) => (kind.startsWith('number') ? word + value : value));
    const clue = shown.length > 2 ? `${shown[0]} to ${shown[shown.length - 1]}` : listed(shown);
    const own = series.get(key) ?? { values, rows: [], clue, used: new Set<number>() };
    series.set(key, own);
    if (row.some((x) => own.used.has(x))) continue;
    own.rows.push(row);
    for (const x of row) own.used.add(x);
  }
  return [...series.values()]
    .filter(({ used }) => used.size >= LEAST_SHARE * names.length)
    .sort((a, b) => b.used.size - a.used.size);
}

/** In the 10–20 system an odd electrode faces the next even one across the midline. */
function electrodePairs(names: readonly string[]): Series[] {
  const sites = names.map((name) => ELECTRODE.exec(name));
  if (new Set(sites.flatMap((site) => site?.[1].toLowerCase() ?? [])).size < 3) return [];
  const lower = names.map((name) => name.toLowerCase());
  const rows = sites.flatMap((site, x) => {
    const opposite =
      site && Number(site[2]) % 2 === 1
        ? lower.indexOf(`${site[1].toLowerCase()}${Number(site[2]) + 1}`)
        : -1;
    return opposite < 0 || lower.indexOf(lower[x]) !== x ? [] : [[x, opposite]];
  });
  return [{ values: ['odd', 'even'], rows, clue: 'odd and even electrodes' }];
}
