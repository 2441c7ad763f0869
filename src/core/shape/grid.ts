import { compose, identity, type Permutation } from '../permutation/permutation';
import { signed } from '../permutation/signed';
import { preserves } from '../symmetry/colouring';
import type { Symmetry } from '../symmetry/symmetry';
import { commonLength } from './elements';
import type { Closeness } from './piece';

/** The side of the square whose cells, less any centre, fall into orbits of these sizes. */
export function gridSide(sizes: readonly number[]): number | undefined {
  const cells = sizes.reduce((sum, size) => sum + size, 0);
  const side = Math.ceil(Math.sqrt(cells));
  const onMirrorLines = (side >> 1) * (1 + (side % 2));
  const fits =
    side >= 3 &&
    cells === side * side - (side % 2) &&
    sizes.every((size) => size === 4 || size === 8) &&
    sizes.filter((size) => size === 4).length === onMirrorLines;
  return fits ? side : undefined;
}

/**
 * Lays a square's orbits out from the centre, each where it is closest to its neighbours.
 * The centre of an odd grid is left as −1.
 */
export function layGrid(
  side: number,
  turn: Permutation,
  reflection: Permutation,
  closeness: Closeness,
): number[][] | undefined {
  const layouts = [reflection, compose(turn, reflection)].flatMap(
    (transpose) => fill(side, turn, transpose, closeness) ?? [],
  );
  return layouts.sort((a, b) => b.merit - a.merit).at(0)?.rows;
}

/** Several layouts can have one symmetry. If the file's columns, read row by row, are one, it is the one meant. */
export function inReadingOrder(rows: number[][], { colouring, size }: Symmetry): number[][] {
  const side = rows.length;
  const cells = rows.flat().sort((a, b) => a - b);
  const inOrder = rows.map((_, row) => cells.slice(row * side, (row + 1) * side));
  const [flip, transposition] = [identity(size), identity(size)];
  inOrder.forEach((row, i) =>
    row.forEach((cell, j) => {
      flip[cell] = row[side - 1 - j];
      transposition[cell] = inOrder[j][i];
    }),
  );
  return [flip, transposition].every((motion) => preserves(colouring, signed(motion)))
    ? inOrder
    : rows;
}

function fill(
  side: number,
  turn: Permutation,
  transpose: Permutation,
  closeness: Closeness,
): { rows: number[][]; merit: number } | undefined {
  const last = side - 1;
  let cells = new Int32Array(side * side).fill(-1);
  let merit = 0;
  /** Undefined if the variable's orbit does not fit the cell's. */
  const withOrbit = (
    row: number,
    column: number,
    variable: number,
  ): Int32Array<ArrayBuffer> | undefined => {
    const filled = cells.slice();
    for (let [i, j, x] of [
      [row, column, variable],
      [column, row, transpose[variable]],
    ]) {
      for (let quarter = 0; quarter < 4; quarter++, [i, j, x] = [j, last - i, turn[x]]) {
        if (filled[i * side + j] === x) continue;
        if (filled[i * side + j] >= 0 || filled.includes(x)) return undefined;
        filled[i * side + j] = x;
      }
    }
    return filled;
  };
  const around = (filled: Int32Array, i: number, j: number): number => {
    const neighbours = [
      [i - 1, j],
      [i + 1, j],
      [i, j - 1],
      [i, j + 1],
      [i + 1, j + 1],
      [i + 1, j - 1],
    ]
      .filter(([r, c]) => r >= 0 && c >= 0 && r < side && c < side && filled[r * side + c] >= 0)
      .map(([r, c]) => closeness(filled[i * side + j], filled[r * side + c]));
    return neighbours.reduce((sum, value) => sum + value, 0);
  };
  for (let i = (side >> 1) - 1; i >= 0; i--) {
    for (let j = last >> 1; j >= i; j--) {
      let best: { filled: typeof cells; merit: number } | undefined;
      const placed = new Set(cells);
      for (let x = 0; x < turn.length; x++) {
        const filled = placed.has(x) ? undefined : withOrbit(i, j, x);
        if (filled && (!best || around(filled, i, j) > best.merit))
          best = { filled, merit: around(filled, i, j) };
      }
      if (!best) return undefined;
      cells = best.filled;
      merit += best.merit;
    }
  }
  return {
    rows: Array.from({ length: side }, (_, i) => [...cells.subarray(i * side, (i + 1) * side)]),
    merit,
  };
}

/** One orbit as a grid that wraps round both ways: two shifts that commute, and reach all of it. */
export function layTorus(
  { size }: Symmetry,
  elements: readonly Permutation[],
  closeness: Closeness,
): number[][] | undefined {
  const shifts = [
    ...new Map(elements.flatMap((e) => [e, compose(e, e)]).map((e) => [e.join(), e])).values(),
  ]
    .map((shift) => ({
      shift,
      length: commonLength(shift),
      merit: shift.reduce((sum, image, x) => sum + closeness(x, image), 0),
    }))
    .filter(({ length }) => length > 2 && length < size)
    .sort((a, b) => b.merit - a.merit);
  for (const across of shifts) {
    for (const down of shifts) {
      const commutes = (): boolean =>
        across.shift.every((image, x) => down.shift[image] === across.shift[down.shift[x]]);
      if (across.length * down.length !== size || !commutes()) continue;
      const rows = walk(0, down.shift).map((first) => walk(first, across.shift));
      if (new Set(rows.flat()).size === size) return rows;
    }
  }
  return undefined;
}

/** The cycle through a variable, starting there. */
export function walk(first: number, step: Permutation): number[] {
  const cycle = [first];
  for (let x = step[first]; x !== first; x = step[x]) cycle.push(x);
  return cycle;
}
