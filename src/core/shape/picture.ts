import { identity } from '../permutation/permutation';
import { signed, type SignedPermutation } from '../permutation/signed';
import { preserves } from '../symmetry/colouring';
import { Symmetry } from '../symmetry/symmetry';
import { MOTIONS, type Motion, type Piece } from './piece';
import type { Series } from './series';

/** With fewer rows or columns, a flip is a plain swap of two halves. */
const SHORTEST_SIDE = 3;
const DOWN = ['r', 'row', 'y', 'i', 'lat'];
const ACROSS = ['c', 'col', 'column', 'x', 'j', 'lon'];

type Move = (i: number, j: number, lastRow: number, lastColumn: number) => [number, number];
const MOVES: Record<Motion, Move> = {
  across: (i, j, _, right) => [i, right - j],
  down: (i, j, bottom) => [bottom - i, j],
  diagonal: (i, j) => [j, i],
  antidiagonal: (i, j, bottom, right) => [right - j, bottom - i],
  quarter: (i, j, bottom) => [j, bottom - i],
  half: (i, j, bottom, right) => [bottom - i, right - j],
};

/** Cells that the names lay out in a table, with some of a rectangle's flips and turns but not all of a square's. */
export function asPicture(symmetry: Symmetry, series: readonly Series[]): Piece | undefined {
  for (const rows of tablesOf(series)) {
    const [height, width] = [rows.length, rows[0].length];
    if (Math.min(height, width) < SHORTEST_SIDE) continue;
    const moveOf = (motion: Motion): SignedPermutation => {
      const images = identity(symmetry.size);
      rows.forEach((row, i) =>
        row.forEach((x, j) => {
          const [k, l] = MOVES[motion](i, j, height - 1, width - 1);
          images[x] = rows[k][l];
        }),
      );
      return signed(images);
    };
    const possible = height === width ? MOTIONS : (['across', 'down', 'half'] as const);
    const held = possible.filter((motion) => preserves(symmetry.colouring, moveOf(motion)));
    if (held.length === 0 || held.length === MOTIONS.length) continue;
    // Half a turn follows from any two flips, and from a quarter turn.
    const motions = held.length > 1 ? held.filter((motion) => motion !== 'half') : held;
    if (new Symmetry(motions.map(moveOf), symmetry.size).parameters === symmetry.parameters)
      return { kind: 'picture', rows, motions };
  }
  return undefined;
}

/** From two numbers, as in r1c1 or px_3_4; or from one, as in pixel17, cut into rows of any length. */
function tablesOf(series: readonly Series[]): number[][][] {
  const [first, second] = [series.at(0), series.at(1)];
  if (!first || series.length > 2) return [];
  if (!second) {
    if (first.rows.length !== 1) return [];
    const [cells] = first.rows;
    const count = cells.length;
    return [...cells.keys()]
      .filter((width) => count % width === 0)
      .map((width) =>
        Array.from({ length: count / width }, (_, i) => cells.slice(i * width, (i + 1) * width)),
      );
  }
  const isTurned = ACROSS.includes(first.word) && DOWN.includes(second.word);
  const areCells =
    isTurned || second.word === '' || (DOWN.includes(first.word) && ACROSS.includes(second.word));
  const [columns, rows] = isTurned ? [second.rows, first.rows] : [first.rows, second.rows];
  const isFull =
    rows.length > 0 &&
    rows.every(({ length }) => length === columns.length) &&
    columns.every(({ length }) => length === rows.length);
  if (!areCells || !isFull) return [];
  const table = columns[0].flatMap((x) => rows.filter((row) => row.includes(x)));
  return table.length === rows.length ? [table] : [];
}
