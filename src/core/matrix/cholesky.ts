import { dot, zeroMatrix, type SquareMatrix } from './square-matrix';

/** A pivot this small beside its diagonal entry is rounding error: the matrix is singular. */
export const SINGULAR_PIVOT = 1e-13;

/**
 * A = LLᵀ on flat arrays. The seeding, the graph fit and cross-validation factor hundreds of
 * matrices, or a few of 1,000 rows, where ml-matrix is several times slower.
 */
export class Cholesky {
  private constructor(readonly lower: SquareMatrix) {}

  /** Undefined unless the symmetric matrix is positive definite to working precision. */
  static of({ size, data }: SquareMatrix): Cholesky | undefined {
    const factor = zeroMatrix(size);
    const lower = factor.data;
    for (let i = 0; i < size; i++) {
      const row = i * size;
      for (let j = 0; j < i; j++) {
        lower[row + j] =
          (data[row + j] - dot(lower, row, lower, j * size, j)) / lower[j * size + j];
      }
      const pivot = data[row + i] - dot(lower, row, lower, row, i);
      if (!(pivot > SINGULAR_PIVOT * data[row + i])) return undefined;
      lower[row + i] = Math.sqrt(pivot);
    }
    return new Cholesky(factor);
  }

  logDeterminant(): number {
    const { size, data } = this.lower;
    let sum = 0;
    for (let i = 0; i < size; i++) sum += 2 * Math.log(data[i * size + i]);
    return sum;
  }

  /** The x with Ax = b. */
  solve(b: Float64Array): Float64Array {
    const { size, data } = this.lower;
    const x = b.slice();
    for (let i = 0; i < size; i++)
      x[i] = (x[i] - dot(data, i * size, x, 0, i)) / data[i * size + i];
    for (let i = size - 1; i >= 0; i--) {
      const solved = (x[i] /= data[i * size + i]);
      for (let j = 0; j < i; j++) x[j] -= data[i * size + j] * solved;
    }
    return x;
  }

  inverse(): SquareMatrix {
    const { size, data: lower } = this.lower;
    // Row j holds column j of L⁻¹, so that both loops read contiguous memory.
    const columns = new Float64Array(size * size);
    for (let j = 0; j < size; j++) {
      const row = j * size;
      columns[row + j] = 1 / lower[row + j];
      for (let i = j + 1; i < size; i++) {
        columns[row + i] = -dot(lower, i * size + j, columns, row + j, i - j) / lower[i * size + i];
      }
    }
    const result = zeroMatrix(size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        const entry = dot(columns, i * size + i, columns, j * size + i, size - i);
        result.data[i * size + j] = result.data[j * size + i] = entry;
      }
    }
    return result;
  }
}
