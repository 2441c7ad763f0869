import { dot, type SquareMatrix } from './square-matrix';

/** Enough to tell look-alikes apart, and all of a small table. */
const COMPARED_COLUMNS = 128;
const POWER_STEPS = 30;

/**
 * Signs under which each variable's row agrees with that of its nearest look-alike: a maximum
 * spanning tree on the rows' cosines. Negating a column changes its own sign, and no other but all at once.
 */
export function lookAlikeSigns({ size, data }: SquareMatrix): Int8Array {
  const width = Math.min(size, COMPARED_COLUMNS);
  const rows = new Float64Array(size * width);
  for (let x = 0; x < size; x++) {
    rows.set(data.subarray(x * size, x * size + width), x * width);
    if (x < width) rows[x * width + x] = 0;
  }
  const product = (x: number, y: number): number => dot(rows, x * width, rows, y * width, width);
  const norms = Array.from({ length: size }, (_, x) => Math.sqrt(product(x, x)) || 1);
  const signs = new Int8Array(size);
  const links = new Float64Array(size);
  for (let x = 0; x >= 0;) {
    signs[x] = links[x] < 0 ? -1 : 1;
    let next = -1;
    for (let y = 0; y < size; y++) {
      if (signs[y] !== 0) continue;
      // Two variables alone have no rows to compare.
      const cosine = size > 2 ? product(x, y) / (norms[x] * norms[y]) : data[1];
      if (Math.abs(cosine) > Math.abs(links[y])) links[y] = signs[x] * cosine;
      if (next < 0 || Math.abs(links[y]) > Math.abs(links[next])) next = y;
    }
    x = next;
  }
  return signs;
}

/** Signs under which the entries off the diagonal are as positive as can be: those of the leading eigenvector. */
export function agreeingSigns(matrix: SquareMatrix): Int8Array {
  return Int8Array.from(leadingAxis(matrix), (value) => (value < 0 ? -1 : 1));
}

/** The leading eigenvector of the entries off the diagonal, of any length. */
export function leadingAxis(matrix: SquareMatrix): Float64Array {
  const { size, data } = matrix;
  // The shift makes the largest eigenvalue, and not the most negative one, lead.
  const shift = Math.sqrt(dot(data, 0, data, 0, data.length) / size);
  let vector = Float64Array.from(lookAlikeSigns(matrix));
  for (let step = 0; step < POWER_STEPS; step++) {
    const before = vector;
    const norm = Math.sqrt(dot(before, 0, before, 0, size)) || 1;
    vector = before.map(
      (own, x) =>
        (dot(data, x * size, before, 0, size) + (shift - data[x * size + x]) * own) / norm,
    );
  }
  return vector;
}
