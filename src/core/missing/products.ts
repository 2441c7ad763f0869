import { buildMatrix, dot, zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';

/** a + factor · b */
export function plus(a: Float64Array, b: Float64Array, factor = 1): Float64Array {
  const sum = new Float64Array(a.length);
  for (let k = 0; k < a.length; k++) sum[k] = a[k] + factor * b[k];
  return sum;
}

export function timesVector({ size, data }: SquareMatrix, vector: Float64Array): Float64Array {
  return vector.map((_, i) => dot(data, i * size, vector, 0, size));
}

/** ABᵀ */
export function timesTransposed(a: SquareMatrix, b: SquareMatrix): SquareMatrix {
  const { size } = a;
  return buildMatrix(size, (i, j) => dot(a.data, i * size, b.data, j * size, size));
}

/** factor · ASAᵀ, for a symmetric S. A lower triangular A takes a third of the time. */
export function sandwich(
  { size, data }: SquareMatrix,
  symmetric: SquareMatrix,
  factor: number,
  isLower: boolean,
): SquareMatrix {
  const result = zeroMatrix(size);
  const row = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const width = isLower ? i + 1 : size;
    for (let k = 0; k < width; k++) row[k] = dot(data, i * size, symmetric.data, k * size, width);
    for (let j = 0; j <= i; j++) {
      const entry = factor * dot(row, 0, data, j * size, isLower ? j + 1 : size);
      result.data[i * size + j] = result.data[j * size + i] = entry;
    }
  }
  return result;
}
