import type { SquareMatrix } from '../matrix/square-matrix';

/** What a table says of its variables, which decides how a symmetry is worded and laid out. */
export interface Variables {
  readonly names: readonly string[];
  /** Pooled over the strata. */
  readonly covariance: SquareMatrix;
  /** Unknown where only a covariance was given. */
  readonly means?: readonly number[];
}
