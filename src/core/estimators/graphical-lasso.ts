import { meanDiagonal, scaled, type SquareMatrix } from '../matrix/square-matrix';

const TOLERANCE = 1e-3;
const MOST_SWEEPS = 100;

/**
 * Friedman, Hastie and Tibshirani's (2008) graphical lasso, with the diagonal unpenalised: the
 * covariance estimate for each penalty, in units of the mean variance. Descending penalties are
 * fastest, since each fit starts from the slopes of the last.
 */
export function graphicalLassoPath(
  covariance: SquareMatrix,
  penalties: readonly number[],
  shouldStop: () => boolean,
): SquareMatrix[] {
  const { size } = covariance;
  const unit = meanDiagonal(covariance);
  const target = scaled(covariance, 1 / unit);
  const slopes = Array.from({ length: size }, () => new Float64Array(size));
  const largest = target.data.reduce(
    (most, entry, k) => (k % (size + 1) === 0 ? most : Math.max(most, Math.abs(entry))),
    0,
  );
  return penalties.map((penalty) => {
    // Positive definite and within the penalty of S, which every later sweep preserves.
    const shrinkage = Math.min(1, penalty / largest);
    const fitted = {
      size,
      data: target.data.map((entry, k) => (k % (size + 1) === 0 ? entry : (1 - shrinkage) * entry)),
    };
    for (let sweep = 0, change = Infinity; sweep < MOST_SWEEPS && change > TOLERANCE; sweep++) {
      change = 0;
      for (let j = 0; j < size && !shouldStop(); j++) {
        regress(fitted, target, j, penalty, slopes[j]).forEach((entry, i) => {
          if (i === j) return;
          change = Math.max(change, Math.abs(entry - fitted.data[j * size + i]));
          fitted.data[j * size + i] = fitted.data[i * size + j] = entry;
        });
      }
    }
    return scaled(fitted, unit);
  });
}

/** The lasso of variable j on the others, by coordinate descent. Returns W · slopes. */
function regress(
  { size, data }: SquareMatrix,
  target: SquareMatrix,
  j: number,
  penalty: number,
  slopes: Float64Array,
): Float64Array {
  const column = new Float64Array(size);
  const addRow = (k: number, weight: number): void => {
    if (weight !== 0) for (let i = 0; i < size; i++) column[i] += weight * data[k * size + i];
  };
  slopes.forEach((slope, k) => {
    addRow(k, slope);
  });
  for (let pass = 0, change = Infinity; pass < MOST_SWEEPS && change > TOLERANCE / 10; pass++) {
    change = 0;
    for (let k = 0; k < size; k++) {
      const variance = data[k * size + k];
      if (k === j || variance === 0) continue;
      const residual = target.data[j * size + k] - column[k] + variance * slopes[k];
      const step =
        (Math.sign(residual) * Math.max(0, Math.abs(residual) - penalty)) / variance - slopes[k];
      slopes[k] += step;
      addRow(k, step);
      change = Math.max(change, Math.abs(step) * variance);
    }
  }
  return column;
}
