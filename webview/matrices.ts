import type { Result } from '../src/analysis/result';
import { correlation } from '../src/core/matrix/correlation';
import { buildMatrix, fromRows, type SquareMatrix } from '../src/core/matrix/square-matrix';
import { pooledCovariance } from '../src/core/model/sample';
import type { Signs } from '../src/core/permutation/signed';

/** Remembers a function of a matrix, so that the sample's heatmap outlasts a change of model. */
export function remembered<Value>(
  compute: (matrix: SquareMatrix) => Value,
): (matrix: SquareMatrix) => Value {
  const values = new WeakMap<SquareMatrix, Value>();
  return (matrix) => {
    if (!values.has(matrix)) values.set(matrix, compute(matrix));
    return values.get(matrix) as Value;
  };
}

export const correlationOf: (sample: SquareMatrix) => SquareMatrix = remembered(correlation);

export interface Matrices {
  /** One sample covariance for each group of rows. */
  samples: SquareMatrix[];
  pooled: SquareMatrix;
}

export function matricesOf({ sample, variables }: Result): Matrices {
  const strata = sample.groups.map((group) => ({
    ...group,
    covariance: fromRows(group.covariance),
  }));
  const samples = strata.map(({ covariance }) => covariance);
  return {
    samples,
    pooled: samples.length > 1 ? pooledCovariance({ ...sample, variables, strata }) : samples[0],
  };
}

/** The matrix of the variables, once each is multiplied by its sign. */
export function withSigns({ size, data }: SquareMatrix, signs: Signs): SquareMatrix {
  // Adding 0 turns −0 into 0.
  return buildMatrix(size, (i, j) => signs[i] * signs[j] * data[i * size + j] + 0);
}
