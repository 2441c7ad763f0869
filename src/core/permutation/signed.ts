import { compose, type Permutation } from './permutation';

/** +1 or −1 for each variable. */
export type Signs = Int8Array;

/** Sends each variable x to `signs[x]` times the variable `images[x]`. */
export interface SignedPermutation {
  readonly images: Permutation;
  readonly signs: Signs;
}

export function allPlus(size: number): Signs {
  return new Int8Array(size).fill(1);
}

/** The same permutation, with no sign changing. */
export function signed(images: Permutation): SignedPermutation {
  return { images, signs: allPlus(images.length) };
}

/** Changing every sign at once leaves a covariance as it is, and so does not count. */
export function changesSigns({ signs }: SignedPermutation): boolean {
  return signs.some((sign) => sign !== signs[0]);
}

/** Every sign changed, which acts on a covariance as the original does. */
export function opposite({ images, signs }: SignedPermutation): SignedPermutation {
  return { images, signs: signs.map((sign) => -sign) };
}

/** outer ∘ inner: `inner` acts first. */
export function composeSigned(
  outer: SignedPermutation,
  inner: SignedPermutation,
): SignedPermutation {
  return {
    images: compose(outer.images, inner.images),
    signs: inner.signs.map((sign, x) => sign * outer.signs[inner.images[x]]),
  };
}

/** What a generator becomes when each variable x is renamed and signed as `change` says. */
export function conjugate(
  { images, signs }: SignedPermutation,
  change: SignedPermutation,
): SignedPermutation {
  const result = signed(images.slice());
  images.forEach((image, x) => {
    result.images[change.images[x]] = change.images[image];
    result.signs[change.images[x]] = signs[x] * change.signs[x] * change.signs[image];
  });
  return result;
}
