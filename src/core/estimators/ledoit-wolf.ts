import { meanDiagonal, scaled, traceOfProduct, type SquareMatrix } from '../matrix/square-matrix';
import { degreesOfFreedom, type Stratum } from '../model/sample';

export function columnMeans(rows: readonly Float64Array[], zeroMean: boolean): Float64Array {
  const means = new Float64Array(rows[0].length);
  if (!zeroMean)
    for (const row of rows)
      row.forEach((value, i) => (means[i] += (value - rows[0][i]) / rows.length));
  return zeroMean ? means : means.map((mean, i) => mean + rows[0][i]);
}

/**
 * Ledoit and Wolf's (2004) shrinkage of the covariance, with divisor n, towards a multiple of I.
 * @param rows all of the stratum's rows, or a random part. Without them the fourth moment that sets
 *   the intensity is the Gaussian one (Chen, Wiesel, Eldar and Hero, 2010).
 */
export function ledoitWolf(
  { n, covariance }: Stratum,
  zeroMean: boolean,
  rows?: readonly Float64Array[],
): SquareMatrix {
  const { size } = covariance;
  const nu = degreesOfFreedom(n, zeroMean);
  const meanVariance = meanDiagonal(covariance) * (nu / n);
  const unit = scaled(covariance, 1 / meanDiagonal(covariance));
  const squaredNorm = traceOfProduct(unit, unit);
  let noise = (((nu - 2) / nu) * squaredNorm + size ** 2) / (nu + 2);
  if (rows) {
    const means = columnMeans(rows, zeroMean);
    const squaredLength = (row: Float64Array): number =>
      row.reduce((sum, value, i) => sum + (value - means[i]) ** 2 / meanVariance, 0);
    const moment = (order: number): number =>
      rows.reduce((sum, row) => sum + squaredLength(row) ** order, 0) / rows.length;
    // Over all rows the second moment is p; dividing by it takes a subsample's luck out of the fourth.
    noise = (moment(2) * (size / moment(1)) ** 2 - squaredNorm) / n;
  }
  const intensity = squaredNorm > size ? Math.min(1, Math.max(0, noise / (squaredNorm - size))) : 1;
  return scaled(unit, (1 - intensity) * meanVariance, intensity * meanVariance);
}
