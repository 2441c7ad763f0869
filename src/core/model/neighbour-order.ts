import { correlation } from '../matrix/correlation';
import type { SquareMatrix } from '../matrix/square-matrix';
import { bestGenerator } from '../permutation/cyclic-group';
import type { Permutation } from '../permutation/permutation';

/**
 * Rewrites a symmetry for reading. Stepping round a ring by one place or by three is the same group,
 * and the step between the most correlated variables is the one that people know as neighbours.
 */
export function neighbourOrder(
  covariance: SquareMatrix,
): (permutation: Permutation) => Permutation {
  const { size, data } = correlation(covariance);
  return (permutation) => bestGenerator(permutation, (i, image) => data[i * size + image]);
}
