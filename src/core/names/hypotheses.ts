import { fromCycles } from '../permutation/permutation';
import { exchangeWithin } from '../symmetry/parts';
import { listed } from '../wording';
import { areAmounts, electrodePairs, framesOf, type Frame } from './frames';
import { disjoint, groupBy, type Hypothesis } from './hypothesis';
import { readPoints } from './points';
import { series } from './series';
import { tokensOf } from './tokens';

/** A pattern in fewer of the names than this share is taken for chance. */
const LEAST_SHARE = 1 / 3;
/** Among more values than this, a swap of just two is not what the names mean. */
const MOST_SWAPPED_AMONG = 4;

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
    ...sharedParts(names),
  ];
  const moved = ({ generators }: Hypothesis): number =>
    names.filter((_, x) => generators.some((generator) => generator[x] !== x)).length;
  const keys = found.map(({ generators }) => generators.join(';'));
  return found.filter(
    (hypothesis, k) =>
      moved(hypothesis) >= Math.max(2, LEAST_SHARE * size) && keys.indexOf(keys[k]) === k,
  );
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

/** One side goes unmarked, as in `points` and `opp_points`, or `wage` and `hwage`. */
function affixed(names: readonly string[]): Hypothesis[] {
  const places = new Map(names.map((name, x) => [name, x]));
  const pairs = names.flatMap((name, x) => {
    const tokens = tokensOf(name);
    const heads = tokens.slice(1).map((_, k) => tokens.slice(0, k + 1).join(''));
    return [...new Set([name.slice(0, 1), ...heads])].flatMap((head) => {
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

/** Replicates whose names share one part, and differ in a label that counts nothing: `liver`, `liver.1`; `WT_x7`, `WT_k2`. */
function sharedParts(names: readonly string[]): Hypothesis[] {
  const setsWithout = (label: RegExp): Hypothesis[] => {
    const partOf = (x: number): string => names[x].replace(label, '');
    const sets = groupBy([...names.keys()], partOf).filter(({ length }) => length > 1);
    const clue = listed(
      sets.map(([x]) => partOf(x)),
      2,
    );
    return sets.length < 2
      ? []
      : [{ generators: exchangeWithin(sets, names.length), clue, pairsLikeThings: false }];
  };
  // A label that recurs, as `low` in north_low and south_low, names a measure and not a replicate.
  const neverRecurs = (label: RegExp): boolean =>
    new Set(names.map((name) => name.match(label)?.join() ?? name)).size === names.length;
  return [/[ ._-]\d+$/, ...[/\d+/g, /[ ._-].*/, /.*[ ._-]/].filter(neverRecurs)].flatMap(
    setsWithout,
  );
}
