// The drawing of each kind of piece, in its own coordinates.
import { abridge, pairStems } from '../../src/core/names/labels';
import type { Piece } from '../../src/core/shape/piece';
import { areClearWhole } from '../../src/core/shape/words';
import { textWidth } from '../plots/text-width';
import { lines, picture, relations } from './ordered-tiles';
import {
  box,
  dot,
  namesOf,
  numbersOf,
  type Caption,
  type Room,
  type Stroke,
  type Tile,
} from './tile';

const PAD = 6;
const GAP = 3;
const BLOCK_GAP = 18;
/** Pairs are set in one block until it has this many rows. */
const ROWS_IN_BLOCK = 14;
/** A larger set of numbered names shows the numbers alone, under what the names share. */
const MOST_WHOLE_NAMES = 12;
const HEADING = 18;

export function tilesOf(piece: Piece, room: Room): Tile[] {
  const { kind, rows } = piece;
  switch (kind) {
    case 'pairs':
      return [
        rows.length > 1 || room.isAlone
          ? facingColumns(rows, room)
          : cluster(rows[0], room, 'area'),
      ];
    case 'rings':
      return rows.map((row) => ring(row, { ...room, isAlone: room.isAlone && rows.length === 1 }));
    case 'exchangeable':
    case 'families':
      return rows.map((row) => cluster(row, room, 'area'));
    case 'other':
    case 'signs':
      return rows.map((row) => cluster(row, room, 'dashed'));
    case 'sets':
      return rows.length > 2 * ROWS_IN_BLOCK
        ? rows.map((row) => cluster(row, room, 'area'))
        : [table(piece, room)];
    case 'grid':
    case 'torus':
    case 'crossed':
      return [table(piece, room)];
    case 'line':
      return [lines(piece, room)];
    case 'picture':
      return [picture(piece, room)];
    case 'relations':
      return [relations(piece, room)];
  }
}

/** Where the names tell the sides, those head the columns and each stem is written once, between them. */
function facingColumns(pairs: number[][], room: Room): Tile {
  const { labels, longest } = room;
  const named = longest > 0 && !areClearWhole(pairs, labels) ? pairStems(pairs, labels) : undefined;
  const stems = pairs.map((pair, k) =>
    named ? abridge(named.stems[k] ?? pair.map((x) => labels[x]).join(' ⇄ '), longest) : '',
  );
  const [lefts, rights] = [0, 1].map((side) =>
    named
      ? []
      : namesOf(
          pairs.map((pair) => pair[side]),
          room,
        ),
  );
  const isFew = pairs.length <= 8 && room.isAlone;
  const [size, step] = longest === 0 ? [6, 8] : isFew ? [16, 28] : [11, 15];
  const span = named
    ? Math.max(textWidth(...stems) + size + 12, textWidth(...named.sides) * 2)
    : longest === 0
      ? 9
      : isFew
        ? 70
        : 24;
  const [before, after] = [lefts, rights].map(
    (names) => size / 2 + (named || longest === 0 ? 1 : textWidth(...names) + 8),
  );
  const gap = longest === 0 ? 5 : BLOCK_GAP;
  const pitch = before + span + after + gap;
  const fitting = Math.max(1, Math.floor((room.width + gap) / pitch));
  const rows = Math.ceil(pairs.length / Math.min(fitting, Math.ceil(pairs.length / ROWS_IN_BLOCK)));
  const blocks = Math.ceil(pairs.length / rows);
  const top = named ? 18 : 0;
  const tile: Tile = {
    width: blocks * pitch - gap,
    height: top + rows * step,
    beads: [],
    captions: [],
    strokes: [],
  };
  pairs.forEach((pair, k) => {
    const x = Math.floor(k / rows) * pitch + before;
    const y = top + ((k % rows) + 0.5) * step;
    const [variable] = pair;
    tile.beads.push(dot(variable, x, y, size), dot(pair[1], x + span, y, size));
    if (named) {
      const path = box(x - size / 2 - 1, y - size / 2 - 1, span + size + 2, size + 2);
      tile.strokes.push({ path, look: 'area', variables: pair });
      tile.captions.push({ text: stems[k], x: x + span / 2, y, anchor: 'middle', variable });
      if (k % rows > 0) return;
      tile.captions.push(
        { text: named.sides[0], x: x - size / 2, y: 7, anchor: 'start' },
        { text: named.sides[1], x: x + span + size / 2, y: 7, anchor: 'end' },
      );
      return;
    }
    tile.strokes.push({ path: `M${x} ${y}h${span}`, look: 'line', variables: pair });
    if (longest === 0) return;
    tile.captions.push(
      { text: lefts[k], x: x - size / 2 - 5, y, anchor: 'end', variable },
      { text: rights[k], x: x + span + size / 2 + 5, y, anchor: 'start', variable: pair[1] },
    );
  });
  return tile;
}

/** Clockwise from the top, each beside its neighbours. */
function ring(members: number[], room: Room): Tile {
  const names = namesOf(members, room);
  const reach = textWidth(...names);
  const spacing = room.longest > 0 ? 15 : 6;
  const least = room.isAlone
    ? Math.min(92, room.width / 2 - reach - 20)
    : room.longest > 0
      ? 26
      : 7;
  const radius = Math.min(170, Math.max(least, 7, (members.length * spacing) / (2 * Math.PI)));
  const arc = (2 * Math.PI * radius) / members.length;
  const size = Math.max(3, Math.min(room.longest === 0 ? 6 : room.isAlone ? 16 : 11, arc - 1));
  // Level names would run into each other at the top and the bottom.
  const areRadial = members.length > 8 && reach > arc;
  const margin = size / 2 + (room.longest > 0 ? 5 : 0);
  const cx = radius + margin + reach;
  const cy = radius + margin + (areRadial ? reach : Math.min(reach, 13));
  const angles = members.map((_, k) => (2 * Math.PI * k) / members.length);
  const at = (k: number, distance: number): [number, number] => [
    cx + distance * Math.sin(angles[k]),
    cy - distance * Math.cos(angles[k]),
  ];
  const caption = (variable: number, k: number): Caption => {
    const side = Math.sin(angles[k]);
    const anchor = side >= 0 ? 'start' : 'end';
    const [x, y] = at(k, radius + margin);
    const own = { text: names[k], variable, x, y };
    if (areRadial)
      return { ...own, anchor, angle: (angles[k] * 180) / Math.PI + (side >= 0 ? -90 : 90) };
    return {
      ...own,
      y: y - 5 * Math.cos(angles[k]),
      anchor: Math.abs(side) < 0.3 ? 'middle' : anchor,
    };
  };
  return {
    width: 2 * cx,
    height: 2 * cy,
    beads: members.map((variable, k) => dot(variable, ...at(k, radius), size)),
    captions: room.longest > 0 ? members.map(caption) : [],
    strokes: [
      {
        path: box(cx - radius, cy - radius, 2 * radius, 2 * radius, radius),
        look: 'line',
        variables: members,
      },
    ],
  };
}

/** Members in no order, inside one outline. */
function cluster(members: number[], room: Room, look: Stroke['look']): Tile {
  const numbered = members.length > MOST_WHOLE_NAMES ? numbersOf(members, room) : undefined;
  const names = numbered?.numbers ?? namesOf(members, room);
  const top = numbered ? HEADING : 0;
  const [width, height, pad] =
    room.longest > 0 ? [textWidth(...names) + 16, room.isAlone ? 26 : 19, PAD] : [6, 6, 2];
  const gap = pad / 2;
  const squarest = Math.round(Math.sqrt(((numbered ? 3 : 1.6) * members.length * height) / width));
  const fitting = Math.floor((room.width - 2 * pad + gap) / (width + gap));
  const rows = Math.ceil(members.length / Math.max(1, Math.min(squarest, fitting)));
  const columns = Math.ceil(members.length / rows);
  const size = {
    width: columns * (width + gap) - gap + 2 * pad,
    height: top + rows * (height + gap) - gap + 2 * pad,
  };
  const beads = members.map((variable, k) => {
    const row = Math.floor(k / columns);
    const indent = Math.max(0, (row + 1) * columns - members.length) / 2;
    const x = pad + ((k % columns) + indent) * (width + gap) + width / 2;
    return {
      variable,
      x,
      y: top + pad + row * (height + gap) + height / 2,
      width,
      height,
      text: names[k],
    };
  });
  const path = box(0, top, size.width, size.height - top, 14);
  const captions: Caption[] = numbered
    ? [{ text: numbered.pattern, x: size.width / 2, y: 7, anchor: 'middle' }]
    : [];
  return { ...size, beads, captions, strokes: [{ path, look, variables: members }] };
}

/** Lines join what moves together; on a torus they run off each edge. */
function table({ kind, rows }: Piece, room: Room): Tile {
  const [down, across] = [rows.length, rows[0].length];
  const isLattice = kind === 'grid' || kind === 'torus';
  const isNamed = room.longest > 0;
  const least = isNamed ? textWidth(...namesOf(rows.flat(), room)) + 12 : 6;
  const width = isLattice && room.isAlone ? Math.max(least, Math.min(44, 190 / across)) : least;
  const height = isLattice
    ? Math.min(width, Math.max(isNamed ? 17 : 6, 190 / down))
    : isNamed
      ? 17
      : 6;
  const gap = isNamed ? 10 : GAP + 2;
  const margin = kind === 'torus' ? 12 : GAP + 1;
  const xOf = (column: number): number => margin + column * (width + gap) + width / 2;
  const yOf = (row: number): number => margin + row * (height + gap) + height / 2;
  const size = {
    width: xOf(across - 1) + width / 2 + margin,
    height: yOf(down - 1) + height / 2 + margin,
  };
  const [look, x0, y0] =
    kind === 'torus' ? (['dashed', 0, 0] as const) : (['line', xOf(0), yOf(0)] as const);
  const columnLines = rows[0].map((_, column) => `M${xOf(column)} ${y0}V${size.height - y0}`);
  const rowStrokes = rows.map((variables, row): Stroke =>
    isLattice
      ? { path: `M${x0} ${yOf(row)}H${size.width - x0}`, look }
      : {
          path: box(1, yOf(row) - height / 2 - GAP, size.width - 2, height + 2 * GAP, 12),
          look: 'area',
          variables,
        },
  );
  const beads = rows.flatMap((members, row) =>
    namesOf(members, room).map((text, column) => ({
      ...{ variable: members[column], x: xOf(column), y: yOf(row), width, height, text },
    })),
  );
  return {
    ...size,
    beads,
    captions: [],
    strokes: [{ path: columnLines.join(''), look }, ...rowStrokes],
  };
}
