import type { Pattern } from './pattern';
import type { Tile } from './tile';
import { tilesOf } from './tiles';

/** Names are shortened, and at last left out, until the shape is no taller than this. */
const [TALL, TALLEST] = [400, 540];
/** A small shape is drawn larger, to hold its own beside the heatmaps. */
const ENLARGEMENT = 1.25;
const TALLEST_ENLARGED = 250;
const NAME_LENGTHS = [30, 24, 18, 12];
/** More names than this never fit. */
const MOST_NAMED = 160;

export interface Layout {
  tiles: (Tile & { x: number; y: number })[];
  height: number;
  /** Below 1 where even the barest drawing is wider than its column. */
  scale: number;
  /** A list that is too long to show at once. */
  scrolls?: boolean;
}

/** Sets the pieces in centred lines, with names as long as there is room for. */
export function layOut(
  { pieces, marks }: Pattern,
  labels: readonly string[],
  width: number,
): Layout {
  const count = pieces.reduce((sum, { rows }) => sum + rows.flat().length, 0);
  const attempt = (longest: number, zoom = 1): Layout => {
    const room = { width: width / zoom, labels, marks, longest, isAlone: pieces.length === 1 };
    const { tiles, height, scale } = flow(
      pieces.flatMap((piece) => tilesOf(piece, room)),
      room.width,
      longest > 0 ? 10 : 4,
    );
    return { tiles, height: zoom * height, scale: zoom * scale };
  };
  // Without their names, pairs would say nothing. Other shapes still show their form.
  const isList = pieces.every(({ kind }) => kind === 'pairs' || kind === 'signs');
  const crowded = (): Layout => {
    if (!isList) return attempt(0);
    const longest =
      NAME_LENGTHS.find((own) => attempt(own).scale >= 1) ?? Math.min(...NAME_LENGTHS);
    const layout = attempt(longest);
    return { ...layout, scrolls: layout.height > TALL };
  };
  if (count > MOST_NAMED) return crowded();
  const enlarged = attempt(NAME_LENGTHS[0], ENLARGEMENT);
  if (enlarged.height <= TALLEST_ENLARGED && enlarged.scale >= ENLARGEMENT) return enlarged;
  const layouts = NAME_LENGTHS.map((longest) => attempt(longest));
  const fitting = (tallest: number) => (layout: Layout) =>
    layout.height <= tallest && layout.scale > 0.9;
  // The shortest names are hard to read, so a taller drawing comes before them.
  return (
    layouts.slice(0, -1).find(fitting(TALL)) ??
    (isList ? undefined : layouts.find(fitting(TALLEST))) ??
    crowded()
  );
}

export function flow(tiles: readonly Tile[], column: number, gap: number): Layout {
  const width = Math.max(column, ...tiles.map((tile) => tile.width));
  const lines: { tiles: Tile[]; width: number }[] = [];
  for (const tile of tiles) {
    const line = lines.at(-1);
    if (line && line.width + gap + tile.width <= width) {
      line.tiles.push(tile);
      line.width += gap + tile.width;
    } else lines.push({ tiles: [tile], width: tile.width });
  }
  const placed: Layout['tiles'] = [];
  let top = 0;
  for (const line of lines) {
    const height = Math.max(...line.tiles.map((tile) => tile.height));
    let x = (width - line.width) / 2;
    for (const tile of line.tiles) {
      placed.push({ ...tile, x, y: top + (height - tile.height) / 2 });
      x += tile.width + gap;
    }
    top += height + gap;
  }
  const scale = column / width;
  return { tiles: placed, height: Math.max(0, top - gap) * scale, scale };
}
