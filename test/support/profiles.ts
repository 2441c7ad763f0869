import { weigh, type Suggestion } from '../../src/core/finding/evidence';
import { profileOf } from '../../src/core/finding/profile';
import type { SquareMatrix } from '../../src/core/matrix/square-matrix';
import type { Symmetry } from '../../src/core/symmetry/symmetry';
import { variableNames } from './simulate';

const NEVER = () => false;

/** The profile of n rows whose covariance is just this, so that no test hangs on a draw. */
export function profileWith(covariance: SquareMatrix, n = 500) {
  const variables = variableNames(covariance.size);
  return profileOf({ variables, strata: [{ name: '', n, covariance }], zeroMean: false }, NEVER)!;
}

export function named(more: Partial<Suggestion> = {}): Suggestion {
  return { clue: 'names', logPatterns: 1, excusesSpreads: false, ...more };
}

export function weighOn(covariance: SquareMatrix, symmetry: Symmetry, suggestion?: Suggestion) {
  return weigh(profileWith(covariance), { symmetry, suggestion }, NEVER)!;
}
