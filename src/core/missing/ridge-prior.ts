import { buildMatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { IncompleteData } from './incomplete-data';

/**
 * Imaginary rows of uncorrelated variables, after Schafer's (1997) ridge prior. Without them the
 * likelihood has no maximum unless the variables are seen together far more often than they number.
 * They name no pair of variables, and negating a variable leaves them as they are.
 */
export interface RidgePrior {
  readonly rows: number;
  /** In standard units. */
  readonly variances: Float64Array;
}

/**
 * With p variables, two of which are seen together in m rows on average, it has p²/(p + m) rows: about
 * p where rows are scarce, and fewer the more there are. A variable's variance is the share that its
 * best single predictor leaves, so that the ridge is small beside what a gap is really uncertain by.
 */
export function ridgePrior({ values, size }: IncompleteData): RidgePrior {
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
  const variances = new Float64Array(size).map((_, i) => {
    let least = Number(squares[i * size + i] > 0);
    for (let j = 0; j < size; j++) {
      const k = i * size + j;
      const scale = squares[k] * squares[j * size + i];
      // Akaike's 2/m, or a pair that is seldom seen would predict perfectly.
      if (j !== i && scale > 0)
        least = Math.min(least, 1 - products[k] ** 2 / scale + 2 / counts[k]);
    }
    return least;
  });
  const together = counts.reduce((sum, count) => sum + count) / size ** 2;
  return { rows: size ** 2 / (size + together), variances };
}

/** The covariance of the real rows and the imaginary ones together. */
export function withPrior(
  { size, data }: SquareMatrix,
  rows: number,
  prior: RidgePrior,
): SquareMatrix {
  return buildMatrix(
    size,
    (i, j) =>
      (rows * data[i * size + j] + (i === j ? prior.rows * prior.variances[i] : 0)) /
      (rows + prior.rows),
  );
}
