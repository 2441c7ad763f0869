// A saved sample and prior stand in for the table, so they are checked as a typed matrix is.
import { Cholesky } from '../core/matrix/cholesky';
import { correlation } from '../core/matrix/correlation';
import { fromRows, scaled } from '../core/matrix/square-matrix';
import type { Result } from './result';

/** In correlation units: what the reader allows a matrix that was rounded in print. */
const ROUNDING = 1e-6;

/** @param result whose matrices are known to have the right size */
export function findSampleFlaw({ variables, n, sample, prior, input }: Result): string | undefined {
  if (new Set(variables).size < variables.length) return 'two variables have the same name';
  const sizes = sample.groups.map((stratum) => stratum.n);
  if (!sizes.every(Number.isInteger)) return 'a sample size is not a whole number';
  if (sizes.reduce((sum, size) => sum + size) !== n) return 'its sample sizes do not add up to n';

  // The variables may be some of those of a typed matrix, which had the slack of its own size.
  const slack = ROUNDING * Math.max(variables.length, input.columns.length);
  for (const { covariance } of sample.groups) {
    if (!isSymmetric(covariance)) return 'the sample covariance is not symmetric';
    if (!isSemidefinite(covariance, slack))
      return 'the sample covariance is not positive semidefinite';
    if (covariance.every((row, i) => row[i] === 0)) return 'every variable is constant';
  }
  if (!(prior.delta > 1 && (prior.d ?? 1) > 0)) return "the prior's δ or d is too small";
  if (prior.matrix && !(isSymmetric(prior.matrix) && Cholesky.of(fromRows(prior.matrix))))
    return 'the prior matrix is not symmetric and positive definite';
  return undefined;
}

function isSymmetric(rows: number[][]): boolean {
  const spreads = rows.map((row, i) => Math.sqrt(Math.abs(row[i])));
  return rows.every((row, i) =>
    row.every((entry, j) => Math.abs(entry - rows[j][i]) <= ROUNDING * spreads[i] * spreads[j]),
  );
}

function isSemidefinite(rows: number[][], slack: number): boolean {
  return (
    rows.every((row, i) => row[i] > 0 || row.every((entry) => entry === 0)) &&
    Cholesky.of(scaled(correlation(fromRows(rows)), 1, slack)) !== undefined
  );
}
