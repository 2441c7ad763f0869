import { agreeingSigns } from '../matrix/orientation';
import { buildMatrix, type SquareMatrix } from '../matrix/square-matrix';
import { cyclesOf, type Permutation } from '../permutation/permutation';
import { opposite, type SignedPermutation } from '../permutation/signed';
import type { Symmetry } from '../symmetry/symmetry';

/** The signs with which a permutation best preserves the matrix. */
export function withBestSigns(
  { size, data }: SquareMatrix,
  images: Permutation,
): SignedPermutation {
  const agreement = buildMatrix(size, (i, j) =>
    // The entry between two partners is its own image, whatever their signs.
    images[i] === j && images[j] === i
      ? 0
      : data[i * size + j] * data[images[i] * size + images[j]],
  );
  return withClosedCycles({ images, signs: agreeingSigns(agreement) });
}

/**
 * Mends the signs so that a cycle brings each variable back as it was. Only a mirror may send one
 * to minus itself. Any other sign would say that variables are uncorrelated, not that they are alike.
 */
export function withClosedCycles(generator: SignedPermutation): SignedPermutation {
  const cycles = cyclesOf(generator.images);
  const isMirror = cycles.every(({ length }) => length <= 2);
  const open = ({ signs }: SignedPermutation): (readonly number[])[] =>
    cycles.filter((cycle) => cycle.reduce((product, x) => product * signs[x], 1) < 0);
  const other = opposite(generator);
  const nearer = open(other).length < open(generator).length ? other : generator;
  const signs = nearer.signs.slice();
  for (const cycle of open(nearer)) if (cycle.length > 1 || !isMirror) signs[cycle[0]] *= -1;
  return { images: generator.images, signs };
}

/** Whether it cuts the variables into uncorrelated blocks, as a change of signs alone does. */
export function onlyUncorrelates({ colouring: { size, signOf } }: Symmetry): boolean {
  if (!signOf.includes(0)) return false;
  const reached = new Set([0]);
  for (const x of reached)
    for (let y = 0; y < size && reached.size < size; y++)
      if (signOf[x * size + y] !== 0) reached.add(y);
  return reached.size < size;
}
