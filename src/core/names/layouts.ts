// Where the names say little, the order of the columns may still follow the design.
import { identity, type Permutation } from '../permutation/permutation';
import { exchangeWithin } from '../symmetry/parts';
import { areEvenlySpaced, framesOf } from './frames';
import { SHORTEST_RING } from './series';

/** Two neighbours are alike in any smooth series, so a narrower block or picture tells nothing. */
const SHORTEST_SIDE = 3;
/** Of a picture: grey, colour, or colour and infrared. */
const MOST_BANDS = 4;

/** Sends each place of a run to another. */
type Move = (place: number) => number;

/**
 * The generators of each symmetry that the columns may be laid out for: most of them, in the order
 * of their numbers, or else all, in the table's order.
 * @param areTelling the names suggest designs of their own, and then the table's order adds nothing
 */
export function layoutsOf(names: readonly string[], areTelling: boolean): Permutation[][] {
  const size = names.length;
  const frames = framesOf(names);
  const numbered = frames.find(
    (frame) =>
      frame.kind.startsWith('number') && areEvenlySpaced(frame) && 2 * frame.values.length > size,
  );
  if (!numbered && areTelling) return [];
  const run = numbered?.variables ?? [...names.keys()];
  const { length } = run;
  if (length < SHORTEST_RING) return [];
  const along = (move: Move): Permutation => {
    const permutation = identity(size);
    run.forEach((x, place) => (permutation[x] = run[move(place)]));
    return permutation;
  };
  const widths = [...run.keys()].filter((width) => width > 1 && length % width === 0);
  const sets = widths
    .filter((width) => width >= Math.max(SHORTEST_SIDE, length / width))
    .map((width) =>
      Array.from({ length: length / width }, (_, k) => run.slice(k * width, (k + 1) * width)),
    );
  const backwards = reversal(1, length);
  return [
    ...[
      [turn(1, length), backwards],
      ...widths.map((width) => reordering(width, length / width)),
      ...widths.flatMap((width) => pictures(width, length / width)),
    ].map((moves) => moves.map(along)),
    ...sets.map((own) => exchangeWithin(own, size)),
  ];
}

/** Changes one index of an array: that which takes `count` values, `stride` places apart. */
function onIndex(stride: number, count: number, to: (index: number) => number): Move {
  return (place) => {
    const index = Math.floor(place / stride) % count;
    return place + stride * (to(index) - index);
  };
}

function reversal(stride: number, count: number): Move {
  return onIndex(stride, count, (index) => count - 1 - index);
}

function turn(stride: number, count: number): Move {
  return onIndex(stride, count, (index) => (index + 1) % count);
}

function reordering(stride: number, count: number): Move[] {
  return [turn(stride, count), onIndex(stride, count, (index) => (index < 2 ? 1 - index : index))];
}

/** A picture's mirror; and all the symmetry of a square one, whose bands come one by one or pixel by pixel. */
function pictures(width: number, height: number): Move[][] {
  if (Math.min(width, height) < SHORTEST_SIDE) return [];
  const bands = height / width;
  const strides = Number.isInteger(bands) && bands <= MOST_BANDS ? [...new Set([1, bands])] : [];
  const squares = strides.map((stride) => [
    reversal(stride, width),
    onIndex(stride, width ** 2, (pixel) => (pixel % width) * width + Math.floor(pixel / width)),
  ]);
  return [[reversal(1, width)], ...squares];
}
