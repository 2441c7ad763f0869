/** Row-major: entry (i, j) is `data[i * size + j]`. Plain data, so it can cross to a worker thread. */
export interface SquareMatrix {
  readonly size: number;
  readonly data: Float64Array;
}

export function zeroMatrix(size: number): SquareMatrix {
  return { size, data: new Float64Array(size * size) };
}

export function buildMatrix(size: number, entry: (i: number, j: number) => number): SquareMatrix {
  const matrix = zeroMatrix(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) matrix.data[i * size + j] = entry(i, j);
  }
  return matrix;
}

export function fromRows(rows: readonly ArrayLike<number>[]): SquareMatrix {
  return buildMatrix(rows.length, (i, j) => rows[i][j]);
}

export function toRows({ size, data }: SquareMatrix): number[][] {
  return Array.from({ length: size }, (_, i) => {
    const row = new Array<number>(size);
    for (let j = 0; j < size; j++) row[j] = data[i * size + j];
    return row;
  });
}

export function diagonal({ size, data }: SquareMatrix): number[] {
  return Array.from({ length: size }, (_, i) => data[i * size + i]);
}

export function meanDiagonal(matrix: SquareMatrix): number {
  return diagonal(matrix).reduce((sum, entry) => sum + entry / matrix.size, 0);
}

/** Of the entries off the diagonal of a symmetric matrix. */
export function offDiagonalMoments({ size, data }: SquareMatrix): {
  mean: number;
  variance: number;
} {
  const count = (size * (size - 1)) / 2;
  let mean = 0;
  let variance = 0;
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) mean += data[i * size + j] / count;
  for (let i = 0; i < size; i++)
    for (let j = 0; j < i; j++) variance += (data[i * size + j] - mean) ** 2 / count;
  return { mean, variance };
}

/** factor · matrix + ridge · I */
export function scaled({ size, data }: SquareMatrix, factor: number, ridge = 0): SquareMatrix {
  const result = zeroMatrix(size);
  for (let k = 0; k < data.length; k++) result.data[k] = factor * data[k];
  for (let i = 0; i < size; i++) result.data[i * size + i] += ridge;
  return result;
}

/** Σ weight · matrix, over at least one term. */
export function weightedSum(terms: readonly (readonly [number, SquareMatrix])[]): SquareMatrix {
  const sum = zeroMatrix(terms[0][1].size);
  for (const [weight, { data }] of terms) {
    for (let k = 0; k < data.length; k++) sum.data[k] += weight * data[k];
  }
  return sum;
}

/** The rows and columns with these indices, in this order. */
export function submatrix({ size, data }: SquareMatrix, indices: ArrayLike<number>): SquareMatrix {
  return buildMatrix(indices.length, (i, j) => data[indices[i] * size + indices[j]]);
}

/** tr(AB) for symmetric matrices. */
export function traceOfProduct(a: SquareMatrix, b: SquareMatrix): number {
  return dot(a.data, 0, b.data, 0, a.data.length);
}

/** The dot product of two slices. Four running sums keep the processor's pipeline full. */
export function dot(a: Float64Array, i: number, b: Float64Array, j: number, count: number): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let k = 0;
  for (; k + 3 < count; k += 4) {
    first += a[i + k] * b[j + k];
    second += a[i + k + 1] * b[j + k + 1];
    third += a[i + k + 2] * b[j + k + 2];
    fourth += a[i + k + 3] * b[j + k + 3];
  }
  for (; k < count; k++) first += a[i + k] * b[j + k];
  return first + second + third + fourth;
}

export function inner(a: Float64Array, b: Float64Array): number {
  return dot(a, 0, b, 0, a.length);
}
