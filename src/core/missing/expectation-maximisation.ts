// Dempster, Laird and Rubin's (1977) EM for a Gaussian, with values missing at random.
import { Cholesky } from '../matrix/cholesky';
import {
  buildMatrix,
  dot,
  scaled,
  submatrix,
  zeroMatrix,
  type SquareMatrix,
} from '../matrix/square-matrix';
import type { IncompleteData } from './incomplete-data';

export interface Gaussian {
  readonly mean: Float64Array;
  readonly covariance: SquareMatrix;
}

/** A hundredth of a row on the diagonal lets collinear and constant variables through. */
const RIDGE_ROWS = 0.01;

/** For standardised data. */
export function factorOf(covariance: SquareMatrix, rows: number): Cholesky {
  for (let ridge = RIDGE_ROWS / rows; ridge < 1e3; ridge *= 10) {
    const factor = Cholesky.of(scaled(covariance, 1, ridge));
    if (factor) return factor;
  }
  throw new RangeError('The covariance is not finite.');
}

/**
 * The E step: the expected mean of some rows, and their expected scatter about the model's mean,
 * over their number. With K the precision, a row's gaps m have the covariance (K_mm)⁻¹ and the mean
 * −(K_mm)⁻¹K_mo·z_o, so that the cost grows with the gaps and not with what is there.
 */
export function expectedMoments(
  data: IncompleteData,
  model: Gaussian,
  first = 0,
  end = data.values.length / data.size,
): Gaussian {
  const { values, size, zeroMean } = data;
  const precision = factorOf(model.covariance, values.length / size).inverse();
  const sum = new Float64Array(size);
  const { data: scatter } = zeroMatrix(size);
  const z = new Float64Array(size);
  const gaps: number[] = [];
  for (let row = first; row < end; row++) {
    gaps.length = 0;
    for (let i = 0; i < size; i++) {
      z[i] = values[row * size + i] - model.mean[i];
      if (!Number.isNaN(z[i])) continue;
      z[i] = 0;
      gaps.push(i);
    }
    if (gaps.length > 0) {
      const count = gaps.length;
      const block = submatrix(precision, gaps);
      const { data: uncertainty } = (Cholesky.of(block) ?? factorOf(block, 1)).inverse();
      const pull = new Float64Array(count);
      for (let a = 0; a < count; a++) pull[a] = dot(precision.data, gaps[a] * size, z, 0, size);
      for (let a = 0; a < count; a++) {
        z[gaps[a]] = -dot(uncertainty, a * count, pull, 0, count);
        for (let b = 0; b <= a; b++)
          scatter[gaps[a] * size + gaps[b]] += uncertainty[a * count + b];
      }
    }
    for (let i = 0; i < size; i++) {
      const value = z[i];
      sum[i] += value;
      for (let j = 0, k = i * size; j <= i; j++, k++) scatter[k] += value * z[j];
    }
  }
  const rows = end - first;
  return {
    mean: model.mean.map((value, i) => (zeroMean ? 0 : value + sum[i] / rows)),
    covariance: buildMatrix(size, (i, j) => scatter[Math.max(i, j) * size + Math.min(i, j)] / rows),
  };
}

/** An E step and an M step. */
export function improve(data: IncompleteData, model: Gaussian): Gaussian {
  const { mean, covariance } = expectedMoments(data, model);
  const shift = mean.map((value, i) => value - model.mean[i]);
  return {
    mean,
    covariance: buildMatrix(
      data.size,
      (i, j) => covariance.data[i * data.size + j] - shift[i] * shift[j],
    ),
  };
}

export function greatestChange(before: Gaussian, after: Gaussian): number {
  const greatest = (a: Float64Array, b: Float64Array): number =>
    a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);
  return Math.max(
    greatest(before.mean, after.mean),
    greatest(before.covariance.data, after.covariance.data),
  );
}
