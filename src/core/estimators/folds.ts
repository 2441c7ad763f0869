import { Cholesky } from '../matrix/cholesky';
import { diagonal, dot, type SquareMatrix } from '../matrix/square-matrix';
import { RunningCovariance, sampleCovariance } from '../model/running-covariance';
import type { Sample } from '../model/sample';
import { batchLimit, BatchRecorder, type Batch } from '../model/batches';
import { columnMeans } from './ledoit-wolf';

export const FOLDS = 5;

/** A table less a fifth of its rows. Each list is by stratum. */
export interface Fold {
  /** Of the training rows alone, as are the batches. */
  readonly sample: Sample;
  readonly batches: Batch[][];
  readonly training: Float64Array[][];
  /** Less the training rows' means. */
  readonly heldOut: Float64Array[][];
}

/**
 * Holds out consecutive rows: in a time series, a row's neighbours would give it away.
 * @param rows by stratum; at least `FOLDS` in each
 * @param standardize by the training rows alone
 */
export function cutFold(
  whole: Sample,
  rows: readonly Float64Array[][],
  index: number,
  standardize: boolean,
): Fold {
  const { zeroMean } = whole;
  const size = whole.variables.length;
  const parts = rows.map((all, g) => {
    const [from, to] = [index, index + 1].map((k) => Math.floor((k * all.length) / FOLDS));
    let [training, heldOut] = [all.toSpliced(from, to - from), all.slice(from, to)];
    if (standardize) {
      const variances = diagonal(sampleCovariance(training, zeroMean));
      [training, heldOut] = [training, heldOut].map((part) =>
        part.map((row) => row.map((value, i) => value / Math.sqrt(variances[i] || 1))),
      );
    }
    const running = new RunningCovariance(size, zeroMean);
    const recorder = new BatchRecorder(running);
    for (const row of training) {
      running.add(row);
      recorder.note(batchLimit(size, rows.length));
    }
    const means = columnMeans(training, zeroMean);
    return {
      stratum: { name: whole.strata[g].name, n: running.n, covariance: running.covariance() },
      batches: recorder.batches(),
      training,
      heldOut: heldOut.map((row) => row.map((value, i) => value - means[i])),
    };
  });
  return {
    sample: { ...whole, strata: parts.map((part) => part.stratum) },
    batches: parts.map((part) => part.batches),
    training: parts.map((part) => part.training),
    heldOut: parts.map((part) => part.heldOut),
  };
}

/** The Gaussian log-likelihood of each row; −∞ if the estimate is singular. */
export function logDensities(estimate: SquareMatrix, rows: readonly Float64Array[]): number[] {
  const factor = Cholesky.of(estimate);
  if (!factor) return rows.map(() => -Infinity);
  const constant = estimate.size * Math.log(2 * Math.PI) + factor.logDeterminant();
  return rows.map((x) => -(constant + dot(x, 0, factor.solve(x), 0, x.length)) / 2);
}
