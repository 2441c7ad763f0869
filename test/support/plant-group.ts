import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { buildMatrix, fromRows, toRows } from '../../src/core/matrix/square-matrix';
import { signed } from '../../src/core/permutation/signed';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { drawRows, randomCovariance } from './simulate';

/** Variables are the cells of a table with these sides; each move gives a cell's image. */
function onCells(sides: number[], moves: ((cell: number[]) => number[])[], fixed = 0) {
  const cells = sides.reduce<number[][]>(
    (all, side) => all.flatMap((cell) => Array.from({ length: side }, (_, k) => [...cell, k])),
    [[]],
  );
  const place = (cell: number[]) => cell.reduce((index, k, axis) => index * sides[axis] + k, 0);
  const size = cells.length + fixed;
  const generators = moves.map((move) =>
    Int32Array.from({ length: size }, (_, x) => (x < cells.length ? place(move(cells[x])) : x)),
  );
  return new Symmetry(generators, size);
}

const along =
  (axis: number, to: (k: number) => number, where: (cell: number[]) => boolean = () => true) =>
  (cell: number[]) =>
    where(cell) ? cell.with(axis, to(cell[axis])) : cell;
const turn = (axis: number, side: number, where?) => along(axis, (k) => (k + 1) % side, where);
const flip = (axis: number, side: number) => along(axis, (k) => side - 1 - k);
const reorder = (axis: number, side: number, where?) => [
  turn(axis, side, where),
  along(axis, (k) => (k < 2 ? 1 - k : k), where),
];

export const groups = {
  exchangeable: (count: number, fixed = 0) => onCells([count], reorder(0, count), fixed),
  sets: (sets: number, each: number, fixed = 0) =>
    onCells(
      [sets, each],
      Array.from({ length: sets }, (_, s) => reorder(1, each, ([set]) => set === s)).flat(),
      fixed,
    ),
  mirror: (pairs: number, fixed = 0) => onCells([pairs, 2], [flip(1, 2)], fixed),
  rings: (rings: number, length: number) => onCells([rings, length], [turn(1, length)]),
  reflectedRings: (rings: number, length: number) =>
    onCells([rings, length], [turn(1, length), flip(1, length)]),
  grid: (side: number) => onCells([side, side], [flip(0, side), ([i, j]) => [j, i]]),
  torus: (height: number, width: number) =>
    onCells([height, width], [turn(0, height), turn(1, width)]),
  crossed: (raters: number, occasions: number) =>
    onCells([raters, occasions], [...reorder(0, raters), ...reorder(1, occasions)]),
  families: (families: number, siblings: number) =>
    onCells(
      [families, siblings],
      [...reorder(0, families), ...reorder(1, siblings, ([family]) => family === 0)],
    ),
  triplets: (measures: number) => onCells([measures, 3], reorder(1, 3)),
  mirrorByReplicates: (measures: number, replicates: number) =>
    onCells([measures, 2, replicates], [flip(1, 2), ...reorder(2, replicates)]),
};

/** The same group on shuffled variables. */
export function shuffled(symmetry: Symmetry, random: Random) {
  return symmetry.relabelled(signed(random.shuffledIndices(symmetry.size)));
}

/** −1 for a random half of the variables. */
export function randomSigns(size: number, random: Random) {
  return Int8Array.from(random.shuffledIndices(size), (place) => (2 * place < size - 1 ? -1 : 1));
}

export function negated(rows: Float64Array[], signs: Int8Array) {
  return rows.map((row) => row.map((value, x) => signs[x] * value));
}

/**
 * A covariance with just this symmetry. Averaging a random matrix over a large group leaves its
 * classes nearly equal, so here the classes of log Σ take evenly spaced values, in a random order.
 */
export function covarianceWith({ colouring }: Symmetry, random: Random) {
  const { size, classOf, signOf, count } = colouring;
  const ranks = random.shuffledIndices(count);
  const logarithm = buildMatrix(
    size,
    (i, j) =>
      (3 * signOf[i * size + j] * ((ranks[classOf[i * size + j]] + 0.5) / count - 0.5)) /
      Math.sqrt(size),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(toRows(logarithm)),
    { assumeSymmetric: true },
  );
  // Large groups have a few extreme eigenvalues, which are tempered.
  const roots = realEigenvalues.map((value) => Math.exp(Math.asinh(value) / 2));
  const half = eigenvectorMatrix.mulRowVector(roots);
  return fromRows(half.mmul(half.transpose()).to2DArray());
}

/** Rows from a Gaussian that has the group, on shuffled variables. */
export function plantGroup(group: Symmetry, n: number, seed: number, isAveraged = false) {
  const random = new Random(seed);
  const symmetry = shuffled(group, random);
  const rank = Math.max(3, Math.round(group.size / 5));
  const truth = isAveraged
    ? symmetry.project(randomCovariance(group.size, random, rank))
    : covarianceWith(symmetry, random);
  return { symmetry, truth, rows: drawRows(truth, n, random) };
}
