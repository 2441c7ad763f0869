import { dot, type SquareMatrix } from '../matrix/square-matrix';
import { fromCycles } from '../permutation/permutation';
import { signed, type SignedPermutation } from '../permutation/signed';
import type { Symmetry } from '../symmetry/symmetry';

/** Two variables, and the sign with which each stands for the other. */
export type Pair = readonly [number, number, number];

/** The one generator of a symmetry whose orbits are pairs that move together. */
export function reflectionOf(symmetry: Symmetry): SignedPermutation | undefined {
  const { generators, orbits, size } = symmetry;
  if (orbits.some(({ length }) => length > 2)) return undefined;
  const swap = fromCycles(orbits, size);
  return generators.length === 1
    ? generators[0]
    : !symmetry.isSigned && symmetry.parameters === pairParameters(size, orbits.length)
      ? signed(swap)
      : undefined;
}

function pairParameters(size: number, even: number): number {
  const odd = size - even;
  return (even * (even + 1) + odd * (odd + 1)) / 2;
}

/**
 * What the variables that a mirror leaves in place could be instead, the best fitting first:
 * disjoint pairs, and the sign that suits each if it stays.
 */
export function reconsiderFixed(
  { size, data }: SquareMatrix,
  { images, signs }: SignedPermutation,
): { pairs: Pair[]; singles: Pair[] } {
  const fixed = [...images.keys()].filter((x) => images[x] === x);
  const mirrored = fixed.map((y) =>
    Float64Array.from(images, (image, z) => (z === y ? 0 : signs[z] * data[y * size + image])),
  );
  const norms = mirrored.map((row) => dot(row, 0, row, 0, size));
  const agreement = (k: number, l: number): number =>
    dot(data, fixed[k] * size, mirrored[l], 0, size) -
    data[fixed[k] * (size + 1)] * mirrored[l][fixed[k]];
  const offers = fixed.flatMap((x, k) =>
    fixed.slice(0, k).map((y, l) => {
      const product = agreement(k, l);
      const gap = data[x * size + x] - data[y * size + y];
      const misfit =
        norms[k] + norms[l] - 2 * data[x * size + y] ** 2 - 2 * Math.abs(product) + gap ** 2;
      return { pair: [y, x, product < 0 ? -1 : 1] as const, misfit };
    }),
  );
  const used = new Set<number>();
  return {
    pairs: offers
      .sort((a, b) => a.misfit - b.misfit)
      .map(({ pair }) => pair)
      .filter(([x, y]) => !used.has(x) && !used.has(y) && used.add(x).add(y)),
    singles: fixed.map((x, k) => [x, x, agreement(k, k) < 0 ? -1 : 1]),
  };
}

export function withPairs(mirror: SignedPermutation, pairs: readonly Pair[]): SignedPermutation {
  const [images, signs] = [mirror.images.slice(), mirror.signs.slice()];
  for (const [x, y, sign] of pairs) {
    [images[x], images[y]] = [y, x];
    signs[x] = signs[y] = sign;
  }
  return { images, signs };
}
