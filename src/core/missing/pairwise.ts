import { Cholesky } from '../matrix/cholesky';
import { buildMatrix, scaled, type SquareMatrix } from '../matrix/square-matrix';
import { Random } from '../random';
import { thin, type IncompleteData } from './incomplete-data';

/** Of values in one row. They serve only to start EM and to scale its prior, so a part of the rows will do. */
const MOST_PAIRS = 5e6;
/** EM leaves a nearly singular start slowly. */
const LEAST_EIGENVALUE = 0.05;

/** Each from the rows that have both variables, and 0 if there are none. */
export interface Pairwise {
  readonly correlations: SquareMatrix;
  readonly counts: SquareMatrix;
}

/** For standardised data. @param together in how many of all the rows each two variables are seen */
export function pairwise(data: IncompleteData, together: SquareMatrix): Pairwise {
  const pairs = together.data.reduce((sum, count) => sum + count);
  const { values, size } = thin(data, MOST_PAIRS / pairs, new Random(0));
  const [counts, products, squares] = [0, 1, 2].map(() => new Float64Array(size * size));
  const seen = new Int32Array(size);
  for (let start = 0; start < values.length; start += size) {
    let count = 0;
    for (let i = 0; i < size; i++) if (!Number.isNaN(values[start + i])) seen[count++] = i;
    for (let a = 0; a < count; a++) {
      const value = values[start + seen[a]];
      for (let b = 0; b < count; b++) {
        const k = seen[a] * size + seen[b];
        counts[k]++;
        products[k] += value * values[start + seen[b]];
        squares[k] += value * value;
      }
    }
  }
  const correlations = buildMatrix(size, (i, j) => {
    const scale = Math.sqrt(squares[i * size + j] * squares[j * size + i]);
    return i === j ? 1 : scale && products[i * size + j] / scale;
  });
  return { correlations, counts: { size, data: counts } };
}

/** Pairwise correlations need not fit together, so they are shrunk until they do. */
export function startingCovariance({ correlations }: Pairwise): SquareMatrix {
  let weight = 1 - LEAST_EIGENVALUE;
  while (!Cholesky.of(scaled(correlations, weight, 1 - weight - LEAST_EIGENVALUE))) weight *= 0.8;
  return scaled(correlations, weight, 1 - weight);
}
