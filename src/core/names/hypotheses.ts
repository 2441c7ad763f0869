import { fromCycles, identity, type Permutation } from '../permutation/permutation';
import { exchangeWithin } from '../symmetry/parts';
import { listed } from '../wording';
import { electrodePairs, framesOf, type Frame } from './frames';
import { readPoints } from './points';
import { tokensOf } from './tokens';

/** A pattern in fewer of the names than this share is taken for chance. */
const LEAST_SHARE = 1 / 3;
const SHORTEST_RING = 4;
/** Among more values than this, a swap of just two is not what the names mean. */
const MOST_SWAPPED_AMONG = 4;

/** Ways of rearranging the variables that their names suggest. */
export interface Hypothesis {
  readonly generators: readonly Permutation[];
  /** What in the names suggests it, such as "lh and rh". */
  readonly clue: string;
  /** Sides or counters recur over several stems, as in `left_eye` and `left_ear`: surely the same things. */
  readonly pairsLikeThings: boolean;
}

export function hypothesesFromNames(names: readonly string[]): Hypothesis[] {
  const size = names.length;
  const axes = new Set(readPoints(names)?.axes.flatMap((axis) => [axis, axis.slice(-1)]));
  // The coordinates of a point are not meant to change places.
  const frames = framesOf(names).filter(({ values }) => !values.some((value) => axes.has(value)));
  const found = [
    ...swaps([...frames, ...electrodePairs(names)], size),
    ...affixed(names),
    ...series(frames, names),
    ...transpositions(names),
  ];
  const moved = ({ generators }: Hypothesis): number =>
    names.filter((_, x) => generators.some((generator) => generator[x] !== x)).length;
  const keys = found.map(({ generators }) => generators.join(';'));
  return found.filter(
    (hypothesis, k) =>
      moved(hypothesis) >= Math.max(2, LEAST_SHARE * size) && keys.indexOf(keys[k]) === k,
  );
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** The rows that share no variable with an earlier one. */
function disjoint(rows: readonly number[][]): number[][] {
  const used = new Set<number>();
  return rows.filter((row) => !row.some((x) => used.has(x)) && row.map((x) => used.add(x)));
}

/** Numbers such as 40, 60 and 80 are heights or doses, where 1, 2 and 4 count repeats. */
function areAmounts({ kind, values }: Frame): boolean {
  const span = Number(values[values.length - 1]) - Number(values[0]);
  return kind.startsWith('number') && values.length > 2 && span >= 2 * values.length;
}

function areEvenlySpaced({ values }: Frame): boolean {
  return new Set(values.slice(1).map((value, k) => Number(value) - Number(values[k]))).size === 1;
}

/** Two tokens that recur over several stems, such as N and S, or that are the words for two sides. */
function swaps(frames: readonly Frame[], size: number): Hypothesis[] {
  const pairs = frames
    .filter((frame) => frame.values.length <= MOST_SWAPPED_AMONG && !areAmounts(frame))
    .flatMap((frame) =>
      frame.values.flatMap((second, l) =>
        frame.values.slice(0, l).map((first, k) => ({
          key: frame.kind === 'side' ? frame.kind : [frame.kind, first, second].join('\n'),
          clue: frame.clue ?? listed([frame.word + first, frame.word + second]),
          pair: [frame.variables[k], frame.variables[l]],
        })),
      ),
    );
  return groupBy(pairs, ({ key }) => key)
    .filter((own) => own.length > 1 || own[0].key === 'side')
    .map((own) => ({
      generators: [fromCycles(disjoint(own.map(({ pair }) => pair)), size)],
      clue: own[0].clue,
      pairsLikeThings: !own[0].key.startsWith('word'),
    }));
}

/** One side goes unmarked, as in `points` and `opp_points`. */
function affixed(names: readonly string[]): Hypothesis[] {
  const places = new Map(names.map((name, x) => [name, x]));
  const pairs = names.flatMap((name, x) => {
    const tokens = tokensOf(name);
    return tokens.slice(1).flatMap((_, k) => {
      const head = tokens.slice(0, k + 1).join('');
      const tail = name.slice(head.length);
      return [
        { stem: places.get(head), clue: `… and …${tail}` },
        { stem: places.get(tail), clue: `… and ${head}…` },
      ].flatMap(({ stem, clue }) => (stem === undefined ? [] : { clue, pair: [stem, x] }));
    });
  });
  return groupBy(pairs, ({ clue }) => clue)
    .filter((own) => own.length > 1)
    .map((own) => ({
      generators: [fromCycles(disjoint(own.map(({ pair }) => pair)), names.length)],
      clue: own[0].clue,
      pairsLikeThings: false,
    }));
}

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
function series(frames: readonly Frame[], names: readonly string[]): Hypothesis[] {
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
      ...(rows.length > 1 && !areAmounts(own[0]) ? [[turn, swap], [turn]] : []),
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

/** Names with two numbers that can change places, as the cells of a square picture have. */
function transpositions(names: readonly string[]): Hypothesis[] {
  const places = new Map(names.map((name, x) => [name, x]));
  return [/(\d+)(\D+)(\d+)(\D*)$/, /(\d+)(\D+)(\d+)(.*)$/].flatMap((numbers) => {
    const images = Int32Array.from(
      names,
      (name, x) => places.get(name.replace(numbers, '$3$2$1$4')) ?? x,
    );
    const moved = images.findIndex((image, x) => image !== x);
    if (moved < 0 || images.some((image, x) => images[image] !== x)) return [];
    const clue = listed([names[moved], names[images[moved]]]);
    return { generators: [images], clue, pairsLikeThings: false };
  });
}
