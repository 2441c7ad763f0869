import { identity, type Permutation } from '../permutation/permutation';
import { exchangeWithin } from '../symmetry/parts';
import { listed } from '../wording';
import { areAmounts, areEvenlySpaced, type Frame } from './frames';
import { disjoint, groupBy, type Hypothesis } from './hypothesis';

export const SHORTEST_RING = 4;

/** The length of the equal runs that gaps cut the numbers into, as they cut those of teeth into jaws or quadrants. */
function runLength({ values }: Frame): number | undefined {
  const isStart = (value: string, k: number): boolean =>
    k > 0 && Number(value) !== Number(values[k - 1]) + 1;
  const length = values.findIndex(isStart);
  const areEqual = values.every((value, k) => isStart(value, k) === (k > 0 && k % length === 0));
  return length >= SHORTEST_RING && areEqual && values.length % (2 * length) === 0
    ? length
    : undefined;
}

/** Runs of numbers or letters: each exchangeable by itself, all reordered alike, turned, or read backwards. */
export function series(frames: readonly Frame[], names: readonly string[]): Hypothesis[] {
  const size = names.length;
  const runs = frames.filter(({ kind }) => /^(number|letter)/.test(kind));
  const clueOf = (own: Frame[]): string => {
    const ends = own.map(({ word, values }) => {
      const [first, last] = [word + values[0], word + values[values.length - 1]];
      return `${first} ${values.length > 2 ? 'to' : 'and'} ${last}`;
    });
    return listed([...new Set(ends)], 2);
  };
  const apart = groupBy(
    runs.filter((run) => !areAmounts(run)),
    ({ kind }) => kind,
  ).map((own) => ({
    generators: exchangeWithin(disjoint(own.map(({ variables }) => variables)), size),
    clue: clueOf(own),
    pairsLikeThings: own.length > 1,
  }));
  const together = groupBy(runs, ({ kind, values }) => kind + values.join()).flatMap((own) => {
    const rows = disjoint(own.map(({ variables }) => variables));
    const { length } = rows[0];
    if (length < 3) return [];
    const members = new Set(rows.flat());
    const others = new Map([...names.entries()].filter(([x]) => !members.has(x)));
    const moving = (to: (k: number) => number): Permutation => {
      const permutation = identity(size);
      for (const row of rows) row.forEach((x, k) => (permutation[x] = row[to(k)]));
      return withRelations(permutation, others, own[0].values, to);
    };
    const turn = moving((k) => (k + 1) % length);
    const backwards = moving((k) => length - 1 - k);
    const isLine = areEvenlySpaced(own[0]) && (length >= SHORTEST_RING || !areAmounts(own[0]));
    const swap = moving((k) => (k < 2 ? 1 - k : k));
    const run = runLength(own[0]);
    const withinRuns = run
      ? [
          moving((k) => k + run - 1 - 2 * (k % run)),
          moving((k) => (k % (2 * run) < run ? k + run : k - run)),
          backwards,
        ]
      : [];
    return [
      ...withinRuns.map((mirror) => [mirror]),
      ...(areAmounts(own[0]) ? [] : [[turn, swap], ...(rows.length > 1 ? [[turn]] : [])]),
      ...(isLine && length >= SHORTEST_RING ? [[turn, backwards]] : []),
      ...(isLine ? [[backwards]] : []),
    ].map((generators) => ({
      generators,
      clue: clueOf(own),
      pairsLikeThings: rows.length > 1,
    }));
  });
  return [...apart, ...together];
}

/** Carries a reordering of things over to the names of their pairs, as VL12 goes with VL1 and VL2. */
function withRelations(
  permutation: Permutation,
  others: ReadonlyMap<number, string>,
  things: readonly string[],
  to: (k: number) => number,
): Permutation {
  const relations = [...others].flatMap(([x, name]) => {
    const members = (name.match(/\d/g) ?? []).map((digit) => things.indexOf(digit));
    const isPair = members.length === 2 && !members.includes(-1) && members[0] !== members[1];
    return isPair ? { x, stem: name.replace(/\d/g, '#'), members } : [];
  });
  const keyOf = (stem: string, members: number[]): string => stem + members.toSorted().join();
  const places = new Map(relations.map(({ x, stem, members }) => [keyOf(stem, members), x]));
  const carried = permutation.slice();
  for (const { x, stem, members } of relations)
    carried[x] = places.get(keyOf(stem, members.map(to))) ?? -1;
  return new Set(carried).size === carried.length && !carried.includes(-1) ? carried : permutation;
}
