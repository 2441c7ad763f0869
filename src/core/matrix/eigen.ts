import { dot, type SquareMatrix } from './square-matrix';

export interface Eigen {
  /** Ascending. */
  readonly values: number[];
  /** One for each value, of unit length. */
  readonly vectors: Float64Array[];
}

const MOST_SWEEPS = 60;

/**
 * Of a symmetric matrix, by Householder's reduction and implicit QL steps (Golub and Van Loan,
 * section 8.3). It works along rows, which makes it several times as fast as ml-matrix's.
 */
export function eigenOf(matrix: SquareMatrix): Eigen {
  const { size } = matrix;
  const { diagonal, below, rows } = tridiagonalise(matrix);
  const negligible = Number.EPSILON * Math.sqrt(dot(matrix.data, 0, matrix.data, 0, size * size));
  for (let first = 0; first < size; first++) {
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      let last = first;
      while (last < size - 1 && Math.abs(below[last]) > negligible) last++;
      if (last === first) break;
      stepQl(diagonal, below, rows, first, last);
    }
  }
  const order = [...diagonal.keys()].sort((a, b) => diagonal[a] - diagonal[b]);
  return { values: order.map((k) => diagonal[k]), vectors: order.map((k) => rows[k]) };
}

/** The rows are the basis in which the matrix is tridiagonal. */
function tridiagonalise({ size, data }: SquareMatrix): {
  diagonal: Float64Array;
  below: Float64Array;
  rows: Float64Array[];
} {
  const work = data.slice();
  const below = new Float64Array(size);
  const normals: Float64Array[] = [];
  for (let k = 0; k < size - 1; k++) {
    const from = k + 1;
    const normal = work.slice(k * size + from, from * size);
    const { length } = normal;
    below[k] = (normal[0] > 0 ? -1 : 1) * Math.sqrt(dot(normal, 0, normal, 0, length));
    normal[0] -= below[k];
    const norm = Math.sqrt(dot(normal, 0, normal, 0, length) / 2) || 1;
    for (let i = 0; i < length; i++) normal[i] /= norm;
    normals.push(normal);
    // With u the normal, (I − uuᵀ)A(I − uuᵀ) = A − uwᵀ − wuᵀ for w = Au − (uᵀAu/2)·u.
    const image = new Float64Array(length);
    for (let i = 0; i < length; i++)
      image[i] = dot(work, (from + i) * size + from, normal, 0, length);
    addMultiple(image, 0, normal, -dot(image, 0, normal, 0, length) / 2);
    for (let i = 0; i < length; i++) {
      addMultiple(work, (from + i) * size + from, image, -normal[i]);
      addMultiple(work, (from + i) * size + from, normal, -image[i]);
    }
  }
  const rows = Array.from({ length: size }, (_, i) => {
    const row = new Float64Array(size);
    row[i] = 1;
    for (let k = i - 1; k >= 0; k--)
      addMultiple(row, k + 1, normals[k], -dot(row, k + 1, normals[k], 0, size - k - 1));
    return row;
  });
  return { diagonal: below.map((_, i) => work[i * size + i]), below, rows };
}

/** Adds factor · other to the target, from that place on. */
function addMultiple(
  target: Float64Array,
  from: number,
  other: Float64Array,
  factor: number,
): void {
  for (let k = 0; k < other.length; k++) target[from + k] += factor * other[k];
}

/** One step with Wilkinson's shift, which chases a bulge from `last` up to `first`. */
function stepQl(
  diagonal: Float64Array,
  below: Float64Array,
  rows: Float64Array[],
  first: number,
  last: number,
): void {
  const slope = (diagonal[first + 1] - diagonal[first]) / (2 * below[first]);
  let along =
    diagonal[last] -
    diagonal[first] +
    below[first] / (slope + (slope < 0 ? -1 : 1) * Math.sqrt(slope * slope + 1));
  let sine = 1;
  let cosine = 1;
  let moved = 0;
  for (let i = last - 1; i >= first; i--) {
    const across = sine * below[i];
    const kept = cosine * below[i];
    const radius = Math.sqrt(across * across + along * along);
    below[i + 1] = radius;
    sine = radius > 0 ? across / radius : 0;
    cosine = radius > 0 ? along / radius : 1;
    const level = diagonal[i + 1] - moved;
    const turn = (diagonal[i] - level) * sine + 2 * cosine * kept;
    moved = sine * turn;
    diagonal[i + 1] = level + moved;
    along = cosine * turn - kept;
    rotate(rows[i], rows[i + 1], cosine, sine);
  }
  diagonal[first] -= moved;
  below[first] = along;
  below[last] = 0;
}

function rotate(upper: Float64Array, lower: Float64Array, cosine: number, sine: number): void {
  for (let k = 0; k < upper.length; k++) {
    const a = upper[k];
    const b = lower[k];
    upper[k] = cosine * a - sine * b;
    lower[k] = sine * a + cosine * b;
  }
}
