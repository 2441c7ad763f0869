import { zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { SignedPermutation } from '../permutation/signed';
import { SignedSets } from './signed-sets';

/**
 * The entries of a symmetric matrix that a group makes equal up to sign. Two groups with one
 * colouring are one model.
 */
export interface Colouring {
  readonly size: number;
  /** The class of each entry, row-major, numbered in order of first appearance. Class `count` holds the zeros. */
  readonly classOf: Int32Array;
  /** Each entry is this times its class's value. One that equals minus itself has 0. */
  readonly signOf: Int8Array;
  /** The number of free parameters. */
  readonly count: number;
}

/** The colouring of the group that the generators generate. No element of it is listed. */
export function colourEntries(generators: readonly SignedPermutation[], size: number): Colouring {
  const entries = new SignedSets(size * size);
  const upper = (i: number, j: number): number => (i < j ? i * size + j : j * size + i);
  for (const generator of generators) {
    const { images, signs } = generator;
    const moves = movers(generator);
    for (let i = 0; i < size; i++) {
      // The row of an earlier variable that moves has done the mirror entry.
      for (let j = 0; moves[i] && j < size; j++)
        if (j >= i || !moves[j])
          entries.join(upper(i, j), upper(images[i], images[j]), signs[i] * signs[j]);
    }
  }
  const classOf = new Int32Array(size * size);
  const signOf = new Int8Array(size * size);
  let count = 0;
  for (let i = 0; i < size; i++) {
    for (let j = i, k = i * size + i; j < size; j++, k++) {
      const first = entries.find(k);
      signOf[j * size + i] = signOf[k] = entries.signOf(k);
      if (signOf[k] !== 0)
        classOf[j * size + i] = classOf[k] = first === k ? count++ : classOf[first];
    }
  }
  for (let k = signOf.indexOf(0); k >= 0; k = signOf.indexOf(0, k + 1)) classOf[k] = count;
  return { size, classOf, signOf, count };
}

function movers({ images, signs }: SignedPermutation): Int8Array {
  return signs.map((sign, x) => Number(sign < 0 || images[x] !== x));
}

/** The colouring of the group with one more generator. */
export function joinClasses(
  { size, classOf, signOf, count }: Colouring,
  generator: SignedPermutation,
): Colouring {
  const { images, signs } = generator;
  const moves = movers(generator);
  const classes = new SignedSets(count + 1);
  classes.join(count, count, 0);
  for (let i = 0; i < size; i++) {
    for (let j = 0; moves[i] && j < size; j++) {
      if (j < i && moves[j]) continue;
      const k = i * size + j;
      const image = images[i] * size + images[j];
      classes.join(classOf[k], classOf[image], signs[i] * signs[j] * signOf[k] * signOf[image]);
    }
  }
  const numbers = new Int32Array(count + 1);
  const factors = new Int8Array(count + 1);
  let joined = 0;
  for (let c = 0; c < count; c++) {
    const first = classes.find(c);
    factors[c] = classes.signOf(c);
    if (factors[c] !== 0) numbers[c] = first === c ? joined++ : numbers[first];
  }
  for (let c = 0; c <= count; c++) if (factors[c] === 0) numbers[c] = joined;
  const result = {
    size,
    classOf: new Int32Array(classOf.length),
    signOf: new Int8Array(classOf.length),
    count: joined,
  };
  for (let k = 0; k < classOf.length; k++) {
    result.classOf[k] = numbers[classOf[k]];
    result.signOf[k] = signOf[k] * factors[classOf[k]];
  }
  return result;
}

/** Replaces each entry by the mean of its class. */
export function averageOverClasses(matrix: SquareMatrix, colouring: Colouring): SquareMatrix {
  const { classOf, signOf, count } = colouring;
  const sums = new Float64Array(count + 1);
  const members = new Int32Array(count + 1);
  for (let k = 0; k < classOf.length; k++) {
    sums[classOf[k]] += signOf[k] * matrix.data[k];
    members[classOf[k]]++;
  }
  const result = zeroMatrix(matrix.size);
  // Adding 0 turns −0 into 0.
  for (let k = 0; k < classOf.length; k++)
    result.data[k] = (signOf[k] * sums[classOf[k]]) / members[classOf[k]] + 0;
  return result;
}

/** The sum of squares that the class means account for, below the diagonal. */
export function explainedByClasses(
  data: Float64Array,
  { size, classOf, signOf, count }: Colouring,
): number {
  const members = new Int32Array(count + 1);
  const sums = new Float64Array(count + 1);
  for (let i = 0; i < size; i++) {
    for (let k = i * size; k < i * size + i; k++) {
      sums[classOf[k]] += signOf[k] * data[k];
      members[classOf[k]]++;
    }
  }
  let explained = 0;
  for (let c = 0; c < count; c++) if (members[c] > 0) explained += (sums[c] * sums[c]) / members[c];
  return explained;
}

/** Whether the generator takes every entry to one of its own class and sign. */
export function preserves(
  { size, classOf, signOf }: Colouring,
  { images, signs }: SignedPermutation,
): boolean {
  for (let i = 0; i < size; i++) {
    if (images[i] === i && signs[i] > 0) continue;
    for (let j = 0; j < size; j++) {
      const k = i * size + j;
      const image = images[i] * size + images[j];
      if (classOf[k] !== classOf[image] || signOf[k] * signs[i] * signs[j] !== signOf[image])
        return false;
    }
  }
  return true;
}

/** 1 if x and y can be swapped with all else left in place; −1 if x and minus y can; or else 0. */
export function twinSign({ size, classOf, signOf }: Colouring, x: number, y: number): number {
  if (classOf[x * size + x] !== classOf[y * size + y]) return 0;
  let sign = 0;
  for (let z = 0; z < size; z++) {
    if (z === x || z === y) continue;
    const own = signOf[x * size + z] * signOf[y * size + z];
    if (classOf[x * size + z] !== classOf[y * size + z] || own * sign < 0) return 0;
    sign ||= own;
  }
  return sign || 1;
}

export function areTwins(colouring: Colouring, x: number, y: number): boolean {
  return twinSign(colouring, x, y) !== 0;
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
