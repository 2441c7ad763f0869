// The drawings of pieces whose members have places: a line, a picture, and things with their pairs.
import type { Motion, Piece } from '../../src/core/shape/piece';
import { textWidth } from '../plots/text-width';
import {
  dot,
  namesOf,
  numbersOf,
  type Bead,
  type Caption,
  type Room,
  type Stroke,
  type Tile,
} from './tile';

const LINE_HEIGHT = 15;
const TALLEST_ARCH = 70;
const THING_HEIGHT = 30;
const TALLEST_PICTURE = 280;
/** Up to here things stand round a circle, with room for a name on each side and diagonal. */
const MOST_IN_A_CIRCLE = 5;

/** Each sequence runs from left to right. Arches over the first join the places that a reversal swaps. */
export function lines({ rows, swaps }: Piece, room: Room): Tile {
  const longest = Math.max(...rows.map(({ length }) => length));
  const step = Math.min(44, room.width / longest);
  const size = Math.max(2, Math.min(16, step - 3));
  const width = step * longest;
  const xOf = (row: number[], k: number): number => width / 2 + (k - (row.length - 1) / 2) * step;
  const arch = Math.min(TALLEST_ARCH, width / 4);
  const reach = textWidth(...namesOf(rows.flat(), room));
  const pitch = size + (room.longest > 0 ? LINE_HEIGHT + 10 : 3);
  const yOf = (row: number): number => arch + size / 2 + row * pitch;
  const [first] = rows;
  const arches = first.slice(0, first.length >> 1).map((variable, k): Stroke => {
    const half = width / 2 - xOf(first, k);
    return {
      path: `M${xOf(first, k)} ${yOf(0)}a${half} ${(2 * half * arch) / width + size / 2} 0 0 1 ${2 * half} 0`,
      look: 'tie',
      variables: [variable, first[first.length - 1 - k]],
    };
  });
  const numbered = rows.length === 1 && reach + 2 > step ? numbersOf(first, room) : undefined;
  const numbers = numbered && textWidth(...numbered.numbers) + 4 <= step && numbered.numbers;
  const captions = rows.flatMap((row, r) =>
    (numbers || namesOf(row, room)).flatMap((text, k): Caption[] => {
      const caption = {
        text,
        variable: row[k],
        x: xOf(row, k),
        y: yOf(r) + (size + LINE_HEIGHT) / 2 + 1,
      };
      if (numbers || reach + 2 <= step) return [{ ...caption, anchor: 'middle' }];
      // The two ends tell the rest.
      if (k === 0) return [{ ...caption, x: caption.x - size / 2, anchor: 'start' }];
      return k === row.length - 1 ? [{ ...caption, x: caption.x + size / 2, anchor: 'end' }] : [];
    }),
  );
  if (numbers) captions.push({ text: numbered.pattern, x: 0, y: 7, anchor: 'start' });
  const rungs = swaps ? first : [];
  return {
    width: Math.max(width, 2 * reach),
    height: arch + rows.length * pitch,
    beads: rows.flatMap((row, r) =>
      row.map((variable, k) => dot(variable, xOf(row, k), yOf(r), size)),
    ),
    captions,
    strokes: [
      ...arches,
      ...rows.map((row, r): Stroke => ({
        path: `M${xOf(row, 0)} ${yOf(r)}H${xOf(row, row.length - 1)}`,
        look: 'line',
      })),
      ...rungs.map((variable): Stroke => ({
        path: `M${xOf(first, first.indexOf(variable))} ${yOf(0)}V${yOf(rows.length - 1)}`,
        look: 'tie',
        variables: [variable],
      })),
    ],
  };
}

/** The cells where they lie, with a dashed line along each mirror. Where their names do not fit, the corners' do. */
export function picture({ rows, motions = [] }: Piece, room: Room): Tile {
  const [down, across] = [rows.length, rows[0].length];
  const pitch = Math.min(48, (room.width - 2 * LINE_HEIGHT) / across, TALLEST_PICTURE / down);
  const size = 0.86 * pitch;
  const areNamed = room.longest > 0 && textWidth(...namesOf(rows.flat(), room)) + 4 <= size;
  const edge = LINE_HEIGHT;
  const [width, height] = [across, down].map((count) => count * pitch + 2 * edge);
  const beads = rows.flatMap((row, i) =>
    namesOf(row, room).map((text, j): Bead => ({
      ...dot(row[j], edge + (j + 0.5) * pitch, edge + (i + 0.5) * pitch, size),
      text: areNamed ? text : undefined,
    })),
  );
  const corners = [0, down - 1].flatMap((i) =>
    [0, across - 1].map((j): Caption => ({
      text: namesOf([rows[i][j]], { ...room, longest: room.longest || 12 })[0],
      variable: rows[i][j],
      x: j === 0 ? edge : width - edge,
      y: i === 0 ? edge / 2 : height - edge / 2,
      anchor: j === 0 ? 'start' : 'end',
    })),
  );
  const mirrors: Partial<Record<Motion, string>> = {
    across: `M${width / 2} 0V${height}`,
    down: `M0 ${height / 2}H${width}`,
    diagonal: `M0 0L${width} ${height}`,
    antidiagonal: `M${width} 0L0 ${height}`,
  };
  const path = motions.map((motion) => mirrors[motion] ?? '').join('');
  return {
    width,
    height,
    beads,
    captions: areNamed ? [] : corners,
    strokes: [{ path, look: 'dashed' }],
  };
}

/** A few things stand round a circle, with each pair's variable on the line between them. More make a triangular table. */
export function relations({ rows, things = 0 }: Piece, room: Room): Tile {
  const offset = things - rows.length;
  const isNamed = room.longest > 0;
  const [width, height] = isNamed ? [textWidth(...namesOf(rows.flat(), room)) + 12, 19] : [6, 6];
  const beadsAt = (place: (i: number, j: number) => number[]): Bead[] =>
    rows.flatMap((row, i) =>
      namesOf(row, room).map((text, j) => {
        const [x, y] = place(i + offset, j);
        // A thing stands out from its pairs.
        const isThing = j === i + offset && things <= MOST_IN_A_CIRCLE;
        return { variable: row[j], x, y, width, height: isThing ? THING_HEIGHT : height, text };
      }),
    );
  if (things > MOST_IN_A_CIRCLE) {
    const [across, down] = [width, height].map((side) => side + (isNamed ? 4 : 1));
    const beads = beadsAt((i, j) => [(j + 0.5) * across, (i - offset + 0.5) * down]);
    return {
      width: rows.length * across,
      height: rows.length * down,
      beads,
      captions: [],
      strokes: [],
    };
  }
  // Four are drawn as a tetrahedron from above, since the diagonals of a square would share their middle.
  const around = things === 4 ? 3 : things;
  const [rx, ry] = [Math.max(110, 1.7 * width), 110];
  const unit = Array.from({ length: things }, (_, k) =>
    k < around
      ? [Math.sin((2 * Math.PI * k) / around), -Math.cos((2 * Math.PI * k) / around)]
      : [0, 0],
  );
  const [right, bottom] = [0, 1].map((axis) => Math.max(...unit.map((place) => place[axis])));
  const places = unit.map(([x, y]) => [
    (right + x) * rx + width / 2,
    (1 + y) * ry + THING_HEIGHT / 2,
  ]);
  const path = places.flatMap((from, i) =>
    places.slice(0, i).map((to) => `M${from.join(' ')}L${to.join(' ')}`),
  );
  return {
    width: 2 * right * rx + width,
    height: (1 + bottom) * ry + THING_HEIGHT,
    beads: beadsAt((i, j) => places[i].map((value, axis) => (value + places[j][axis]) / 2)),
    captions: [],
    strokes: [{ path: path.join(''), look: 'line' }],
  };
}
