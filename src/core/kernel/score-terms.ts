import type { SquareMatrix } from '../matrix/square-matrix';

/** A matrix whose block determinants enter the score. */
export interface DeterminantTerm {
  readonly matrix: SquareMatrix;
  /** The multiplier of a block's log determinant, indexed by the kind of block. */
  readonly weights: Float64Array;
}

/** The paper's score as the kernels take it: `offset` plus, for each block, a constant and the terms. */
export interface ScoreTerms {
  readonly size: number;
  readonly terms: readonly DeterminantTerm[];
  /** Indexed by the kind of block. */
  readonly constants: Float64Array;
  readonly offset: number;
}
