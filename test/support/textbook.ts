// The paper's appendix, step by step on dense matrices. It shares no formula with src/core.
import gammaln from '@stdlib/math-base-special-gammaln';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';

function cycles(sigma: ArrayLike<number>) {
  const found: number[][] = [];
  const seen = new Set<number>();
  for (let first = 0; first < sigma.length; first++) {
    if (seen.has(first)) continue;
    const cycle = [first];
    for (let i = sigma[first]; i !== first; i = sigma[i]) cycle.push(i);
    cycle.forEach((i) => seen.add(i));
    found.push(cycle);
  }
  return found;
}

export function textbookProjection(matrix: Matrix, sigma: ArrayLike<number>) {
  const projected = new Matrix(matrix.rows, matrix.rows).fill(NaN);
  for (let i = 0; i < matrix.rows; i++) {
    for (let j = 0; j < matrix.rows; j++) {
      if (!Number.isNaN(projected.get(i, j))) continue;
      const orbit = [[i, j]];
      for (let u = sigma[i], v = sigma[j]; u !== i || v !== j; u = sigma[u], v = sigma[v]) {
        orbit.push([u, v]);
      }
      const mean = orbit.reduce((sum, [u, v]) => sum + matrix.get(u, v), 0) / orbit.length;
      for (const [u, v] of orbit) projected.set(u, v, mean);
    }
  }
  return projected;
}

/** The orthogonal matrix U and the structure constants (r, d) of its blocks. */
export function textbookBasis(sigma: ArrayLike<number>) {
  const columns: { frequency: number; vector: number[] }[] = [];
  for (const cycle of cycles(sigma)) {
    const length = cycle.length;
    for (let k = 1; k <= length; k++) {
      const beta = Math.floor(k / 2);
      const isReal = beta === 0 || 2 * beta === length;
      const wave = isReal || k % 2 === 0 ? Math.cos : Math.sin;
      const vector = new Array<number>(sigma.length).fill(0);
      cycle.forEach((i, l) => {
        vector[i] = Math.sqrt((isReal ? 1 : 2) / length) * wave((2 * Math.PI * beta * l) / length);
      });
      columns.push({ frequency: beta / length, vector });
    }
  }
  columns.sort((a, b) => a.frequency - b.frequency);
  const blocks = [...new Set(columns.map((column) => column.frequency))].map((frequency) => {
    const d = frequency === 0 || frequency === 0.5 ? 1 : 2;
    return { d, r: columns.filter((column) => column.frequency === frequency).length / d };
  });
  return { basis: new Matrix(columns.map((column) => column.vector)).transpose(), blocks };
}

function logNormalisingConstant(sigma: ArrayLike<number>, delta: number, scale: Matrix) {
  const { basis, blocks } = textbookBasis(sigma);
  const form = basis.transpose().mmul(textbookProjection(scale, sigma).div(2)).mmul(basis);
  let total = 0;
  let start = 0;
  for (const { r, d } of blocks) {
    const end = start + r * d - 1;
    const block = form.subMatrix(start, end, start, end);
    const factor = new CholeskyDecomposition(Matrix.add(block, block.transpose()).div(2));
    const logDeterminant = factor.lowerTriangularMatrix
      .diag()
      .reduce((sum, entry) => sum + 2 * Math.log(entry), 0);
    total -= (r * d * Math.log(d) * (delta - 2)) / 2;
    total -= (r * (1 + ((r - 1) * d) / 2) * Math.log(d)) / 2;
    total -= ((delta + r - 3) / 2 + 1 / d) * logDeterminant;
    total += ((r * (r - 1) * d) / 4) * Math.log(2 * Math.PI);
    for (let k = 1; k <= r; k++)
      total += gammaln(1 + (d * (delta + r - 3)) / 2 - ((k - 1) * d) / 2);
    start = end + 1;
  }
  return total;
}

export function textbookLogPosterior(
  sigma: ArrayLike<number>,
  model: { covariance: Matrix; nu: number; delta: number; scale: Matrix },
) {
  const { covariance, nu, delta, scale } = model;
  const updated = Matrix.mul(covariance, nu).add(scale);
  return (
    logNormalisingConstant(sigma, delta + nu, updated) - logNormalisingConstant(sigma, delta, scale)
  );
}
