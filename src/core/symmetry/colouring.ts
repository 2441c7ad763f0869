import { zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import { DisjointSets } from './disjoint-sets';

/** The entries of a symmetric matrix that a group makes equal. Two groups with one colouring are one model. */
export interface Colouring {
  readonly size: number;
  /** The class of each entry, row-major, numbered in order of first appearance. */
  readonly classOf: Int32Array;
  /** The number of free parameters. */
  readonly count: number;
}

/** The colouring of the group that the permutations generate. No element of it is listed. */
export function colourEntries(generators: readonly Permutation[], size: number): Colouring {
  const entries = new DisjointSets(size * size);
  for (const generator of generators)
    for (let i = 0; i < size; i++) if (generator[i] !== i) joinRow(entries, generator, i);
  const classOf = new Int32Array(size * size);
  let count = 0;
  for (let i = 0; i < size; i++) count = numberRow(entries, classOf, size, i, count);
  return { size, classOf, count };
}

/** Joins the entries of a row that moves to their images, in the upper triangle. */
function joinRow(entries: DisjointSets, generator: Permutation, i: number): void {
  const size = generator.length;
  for (let j = 0; j < size; j++) {
    if (j >= i || generator[j] === j)
      entries.join(upper(i, j, size), upper(generator[i], generator[j], size));
  }
}

function upper(i: number, j: number, size: number): number {
  return Math.min(i, j) * size + Math.max(i, j);
}

/** Numbers the classes that first appear in a row, on from `count`, and returns the new count. */
function numberRow(
  entries: DisjointSets,
  classOf: Int32Array,
  size: number,
  i: number,
  count: number,
): number {
  for (let j = i; j < size; j++) {
    const first = entries.find(i * size + j);
    classOf[j * size + i] = classOf[i * size + j] =
      first === i * size + j ? count++ : classOf[first];
  }
  return count;
}

/** The colouring of the group with one more generator. */
export function joinClasses(
  { size, classOf, count }: Colouring,
  generator: Permutation,
): Colouring {
  const classes = new DisjointSets(count);
  for (let i = 0; i < size; i++) {
    if (generator[i] === i) continue;
    const image = generator[i] * size;
    for (let j = 0; j < size; j++) {
      // The row of an earlier variable that moves has done the mirror entry.
      if (j >= i || generator[j] === j)
        classes.join(classOf[i * size + j], classOf[image + generator[j]]);
    }
  }
  const numbers = new Int32Array(count);
  let joined = 0;
  for (let c = 0; c < count; c++) {
    const first = classes.find(c);
    numbers[c] = first === c ? joined++ : numbers[first];
  }
  const renumbered = new Int32Array(classOf.length);
  for (let k = 0; k < classOf.length; k++) renumbered[k] = numbers[classOf[k]];
  return { size, classOf: renumbered, count: joined };
}

/** Replaces each entry by the mean of its class. */
export function averageOverClasses(matrix: SquareMatrix, colouring: Colouring): SquareMatrix {
  const { classOf, count } = colouring;
  const sums = new Float64Array(count);
  const members = new Int32Array(count);
  for (let k = 0; k < classOf.length; k++) {
    sums[classOf[k]] += matrix.data[k];
    members[classOf[k]]++;
  }
  const result = zeroMatrix(matrix.size);
  for (let k = 0; k < classOf.length; k++) result.data[k] = sums[classOf[k]] / members[classOf[k]];
  return result;
}

/** The sum of squares that the class means account for, below the diagonal. */
export function explainedByClasses(
  data: Float64Array,
  { size, classOf, count }: Colouring,
): number {
  const members = new Int32Array(count);
  const sums = new Float64Array(count);
  for (let i = 0; i < size; i++) {
    for (let k = i * size; k < i * size + i; k++) {
      sums[classOf[k]] += data[k];
      members[classOf[k]]++;
    }
  }
  let explained = 0;
  for (let c = 0; c < count; c++) if (members[c] > 0) explained += (sums[c] * sums[c]) / members[c];
  return explained;
}

/** Whether the permutation takes every entry to one of its own class. */
export function preserves({ size, classOf }: Colouring, permutation: Permutation): boolean {
  for (let i = 0; i < size; i++) {
    if (permutation[i] === i) continue;
    const image = permutation[i] * size;
    for (let j = 0; j < size; j++) {
      if (classOf[i * size + j] !== classOf[image + permutation[j]]) return false;
    }
  }
  return true;
}

/** Whether x and y can be swapped with all else left in place. */
export function areTwins({ size, classOf }: Colouring, x: number, y: number): boolean {
  if (classOf[x * size + x] !== classOf[y * size + y]) return false;
  for (let z = 0; z < size; z++) {
    if (z !== x && z !== y && classOf[x * size + z] !== classOf[y * size + z]) return false;
  }
  return true;
}

/** Cuts an orbit into the sets whose members can be reordered freely. */
export function twinSets(colouring: Colouring, orbit: readonly number[]): number[][] {
  const sets: number[][] = [];
  for (const x of orbit) {
    const set = sets.find(([first]) => areTwins(colouring, first, x));
    if (set) set.push(x);
    else sets.push([x]);
  }
  return sets;
}

/** The classes of the entries off the diagonal that join one set of variables to another. */
export function classesBetween(
  { size, classOf }: Colouring,
  rows: readonly number[],
  columns: readonly number[],
): Set<number> {
  const classes = new Set<number>();
  for (const i of rows) for (const j of columns) if (i !== j) classes.add(classOf[i * size + j]);
  return classes;
}
