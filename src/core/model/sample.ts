import { weightedSum, type SquareMatrix } from '../matrix/square-matrix';

/** Rows that share one covariance matrix. */
export interface RowGroup {
  /** The value in the grouping column; empty when the rows are not grouped. */
  readonly name: string;
  readonly n: number;
  /** S, with the degrees of freedom as its divisor. */
  readonly covariance: SquareMatrix;
}

/** All that the model needs of a table: one or more groups of rows that share one symmetry. */
export interface Sample {
  readonly variables: readonly string[];
  readonly groups: readonly RowGroup[];
  /** The mean is known to be zero, so none was estimated. */
  readonly zeroMean: boolean;
}

/** ν: estimating the mean costs one row. */
export function degreesOfFreedom(n: number, zeroMean: boolean): number {
  return zeroMean ? n : n - 1;
}

export function totalRows(sample: Sample): number {
  return sample.groups.reduce((sum, group) => sum + group.n, 0);
}

/** Whether a model exists depends on the smallest group. */
export function fewestRows(sample: { groups: readonly { n: number }[] }): number {
  return Math.min(...sample.groups.map((group) => group.n));
}

/** The groups' covariances, averaged by their degrees of freedom. */
export function pooledCovariance({ groups, zeroMean }: Sample): SquareMatrix {
  const weights = groups.map((group) => degreesOfFreedom(group.n, zeroMean));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weightedSum(groups.map((group, g) => [weights[g] / total, group.covariance]));
}
