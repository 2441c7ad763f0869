import { weightedSum, type SquareMatrix } from '../matrix/square-matrix';

/** Rows that share one covariance matrix. Users and `--group` call them a group of rows. */
export interface Stratum {
  /** The value in the grouping column; empty when the rows are not grouped. */
  readonly name: string;
  readonly n: number;
  /** S, with the degrees of freedom as its divisor. */
  readonly covariance: SquareMatrix;
}

/** All that the model needs of a table: one or more strata that share one symmetry. */
export interface Sample {
  readonly variables: readonly string[];
  readonly strata: readonly Stratum[];
  /** The mean is known to be zero, so none was estimated. */
  readonly zeroMean: boolean;
}

/** ν: estimating the mean costs one row. */
export function degreesOfFreedom(n: number, zeroMean: boolean): number {
  return zeroMean ? n : n - 1;
}

export function totalRows(sample: Sample): number {
  return sample.strata.reduce((sum, stratum) => sum + stratum.n, 0);
}

/** Whether a model exists depends on the smallest stratum. */
export function fewestRows(sample: { strata: readonly { n: number }[] }): number {
  return Math.min(...sample.strata.map((stratum) => stratum.n));
}

/** The strata' covariances, averaged by their degrees of freedom. */
export function pooledCovariance({ strata, zeroMean }: Sample): SquareMatrix {
  const weights = strata.map((stratum) => degreesOfFreedom(stratum.n, zeroMean));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weightedSum(strata.map((stratum, g) => [weights[g] / total, stratum.covariance]));
}

/** The degrees of freedom of the pooled covariance. */
export function totalFreedom({ strata, zeroMean }: Sample): number {
  return strata.reduce((sum, { n }) => sum + degreesOfFreedom(n, zeroMean), 0);
}
