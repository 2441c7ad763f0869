import { eigenOf } from '../matrix/eigen';
import { buildMatrix, dot, type SquareMatrix } from '../matrix/square-matrix';
import { bilinear, type BasisVector } from '../symmetry/decomposition';
import type { Symmetry } from '../symmetry/symmetry';

/** Cells whose gaps differ by less than this ratio are pooled, which changes the evidence by under 1%. */
const POOLED_RATIO = 1.05;
const LEAST_GAP = 1e-6;

/** Entries of the residual, in the eigenbasis of the projected matrix, that lie across like gaps. */
export interface Cell {
  /** The squared gap between their two eigenvalues, over p. A random turn of the axes gives them this variance. */
  gap: number;
  /** One of the two is the largest. */
  readonly isLeading: boolean;
  squares: number;
  /** How many of their directions the symmetry constrains. */
  constraints: number;
}

interface Axis extends Pick<BasisVector, 'block' | 'form'> {
  readonly value: number;
  /** Which of its block's eigenspaces it lies in. */
  readonly space: number;
  readonly vector: Float64Array;
  readonly squared: Float64Array;
}

/**
 * What a symmetry leaves unexplained of a matrix's entries off the diagonal, sorted by the gap
 * between the eigenvalues of the part that it explains. Undefined if stopped.
 */
export function residualSpectrum(
  { size, data }: SquareMatrix,
  symmetry: Symmetry,
  shouldStop: () => boolean,
): Cell[] | undefined {
  const hollow = buildMatrix(size, (i, j) => (i === j ? 0 : data[i * size + j]));
  const projected = symmetry.project(hollow);
  const residual = hollow.data.map((entry, k) => entry - projected.data[k]);
  const axes = axesOf(projected, symmetry, shouldStop);
  const largest = Math.max(...axes.map(({ value }) => value));
  const members = Int32Array.from(symmetry.orbits.flat());
  const lengths = Int32Array.from(symmetry.orbits, ({ length }) => length);
  const cells = new Map<number, Cell & { count: number }>();
  const image = new Float64Array(size);
  for (const [a, first] of axes.entries()) {
    if (shouldStop()) return undefined;
    for (let i = 0; i < size; i++) image[i] = dot(residual, i * size, first.vector, 0, size);
    for (let b = 0; b <= a; b++) {
      const second = axes[b];
      const copies = a === b ? 1 : 2;
      // The variances are weighed apart, so the directions that would change them do not count here.
      let share = 1 - copies * dot(first.squared, 0, second.squared, 0, size);
      if (first.block === second.block)
        share +=
          copies * orbitSquares(first.vector, second.vector, members, lengths) -
          freeShare(first, second);
      const gap = (first.value - second.value) ** 2 / size;
      const isLeading = Math.max(first.value, second.value) > largest - LEAST_GAP;
      const key =
        2 * Math.round(Math.log(1 + gap / LEAST_GAP) / Math.log(POOLED_RATIO)) + Number(isLeading);
      let cell = cells.get(key);
      if (!cell)
        cells.set(key, (cell = { gap: 0, isLeading, squares: 0, constraints: 0, count: 0 }));
      cell.gap += (gap - cell.gap) / ++cell.count;
      cell.squares += (copies / 2) * dot(image, 0, second.vector, 0, size) ** 2;
      cell.constraints += share;
    }
  }
  return shouldStop()
    ? undefined
    : [...cells.values()].filter(({ constraints }) => constraints > 1e-9);
}

/** Of the direction between two axes of one block, the share that the symmetry leaves free. */
function freeShare(first: Axis, second: Axis): number {
  const { field, multiplicity } = first.form;
  if (first.space !== second.space) return field / multiplicity ** 2;
  return first === second ? 1 / multiplicity : 0;
}

/** Of the entrywise product of two vectors, the squares that its means over the orbits explain. */
function orbitSquares(
  u: Float64Array,
  v: Float64Array,
  members: Int32Array,
  lengths: Int32Array,
): number {
  let squares = 0;
  for (let orbit = 0, k = 0; orbit < lengths.length; orbit++) {
    let sum = 0;
    for (const end = k + lengths[orbit]; k < end; k++) sum += u[members[k]] * v[members[k]];
    squares += (sum * sum) / lengths[orbit];
  }
  return squares;
}

/** The eigenvectors of a matrix that has the symmetry, found block by block. */
function axesOf(projected: SquareMatrix, symmetry: Symmetry, shouldStop: () => boolean): Axis[] {
  const blocks: BasisVector[][] = [];
  for (const vector of symmetry.blocks.basis()) (blocks[vector.block] ??= []).push(vector);
  return blocks.flatMap((basis) => {
    if (shouldStop()) return [];
    const [{ block, form }] = basis;
    const axis = (
      value: number,
      k: number,
      weights: ArrayLike<number>,
      parts: BasisVector[],
    ): Axis => {
      const vector = new Float64Array(projected.size);
      parts.forEach(({ support, values }, part) => {
        for (let l = 0; l < support.length; l++) vector[support[l]] += weights[part] * values[l];
      });
      const space = Math.floor(k / form.multiplicity);
      return { block, form, value, space, vector, squared: vector.map((entry) => entry * entry) };
    };
    if (form.rank === 1) {
      const value = bilinear(projected, basis[0], basis[0]);
      return basis.map((own, k) => axis(value, k, [1], [own]));
    }
    const { values, vectors } = eigenOf(inBasis(projected, basis));
    return values.map((value, k) => axis(value, k, vectors[k], basis));
  });
}

function inBasis({ size, data }: SquareMatrix, basis: readonly BasisVector[]): SquareMatrix {
  const images = basis.map(({ support, values }) => {
    const image = new Float64Array(size);
    for (let l = 0; l < support.length; l++)
      for (let i = 0; i < size; i++) image[i] += values[l] * data[support[l] * size + i];
    return image;
  });
  return buildMatrix(basis.length, (a, b) => {
    const { support, values } = basis[b];
    let sum = 0;
    for (let l = 0; l < support.length; l++) sum += images[a][support[l]] * values[l];
    return sum;
  });
}
