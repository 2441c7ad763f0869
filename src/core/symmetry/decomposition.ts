import type { SquareMatrix } from '../matrix/square-matrix';

/**
 * In a suitable basis every matrix with the symmetry is block diagonal (Graczyk, Ishi, Kołodziejek
 * and Massam, 2022). This stands for `count` blocks of one form.
 */
export interface BlockForm {
  /** r: the block is an r × r symmetric or Hermitian matrix H. */
  readonly rank: number;
  /** d: its entries are real (1), complex (2) or quaternions (4). */
  readonly field: number;
  /** k: each of its eigenvalues is one of the whole matrix this many times. */
  readonly multiplicity: number;
  readonly count: number;
}

/** A column of the orthogonal matrix that makes the blocks. It is zero outside one orbit. */
export interface BasisVector {
  readonly block: number;
  /** That of its block. */
  readonly form: Omit<BlockForm, 'count'>;
  readonly support: readonly number[];
  readonly values: ArrayLike<number>;
}

export interface Decomposition {
  readonly forms: readonly BlockForm[];
  /** For each form, Σ log det H over its blocks, of the projected matrix. −∞ for a singular one. */
  logDeterminants(matrix: SquareMatrix): number[];
  /** Block by block. */
  basis(): BasisVector[];
}

/** The dimension of the space of matrices with these blocks. */
export function freeEntries(forms: readonly BlockForm[]): number {
  return forms.reduce(
    (sum, { rank, field, count }) => sum + count * (rank + (field * rank * (rank - 1)) / 2),
    0,
  );
}

/** uᵀAv */
export function bilinear(
  { size, data }: SquareMatrix,
  u: Pick<BasisVector, 'support' | 'values'>,
  v: Pick<BasisVector, 'support' | 'values'>,
): number {
  let sum = 0;
  for (let k = 0; k < u.support.length; k++) {
    const row = u.support[k] * size;
    let inner = 0;
    for (let l = 0; l < v.support.length; l++) inner += data[row + v.support[l]] * v.values[l];
    sum += u.values[k] * inner;
  }
  return sum;
}
