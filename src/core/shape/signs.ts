import { readPoints } from '../names/points';
import { opposite, type SignedPermutation } from '../permutation/signed';
import { Symmetry } from '../symmetry/symmetry';
import { selfOpposed } from './reversals';
import type { Variables } from './variables';

/** Means tell the sides of a mirror if they lie this many times farther apart on one axis than on the rest. */
export const CLEARLY_APART = 3;

/**
 * The same model, with the overall sign of each generator chosen as a person would state it.
 * A covariance cannot tell a generator from its negative: "x changes sign" from "y does".
 */
export function withPlainSigns(symmetry: Symmetry, { names, means }: Variables): Symmetry {
  if (symmetry.generators.every(({ signs }) => signs.every((sign) => sign > 0))) return symmetry;
  const points = readPoints(names)?.points ?? [];
  const axisOf = new Map(
    points.flatMap(({ variables }) => variables.map((x, axis) => [x, axis] as const)),
  );
  const generators: SignedPermutation[] = [];
  const negatedBy = ({ signs }: SignedPermutation): number[] =>
    [...signs.keys()].filter((x) => signs[x] < 0);
  /** Reasons against a generator. The first on which it differs from its negative decides. */
  const objections: ((generator: SignedPermutation) => number)[] = [
    (own) => Number(negatedBy(own).length === symmetry.size),
    (own) => Number(means !== undefined && meansDeny(own, means, axisOf)),
    // A mirror of space negates one axis, which is x unless the means say otherwise.
    (own) => {
      const axes = new Set(negatedBy(own).map((x) => axisOf.get(x) ?? Infinity));
      return axes.size === 1 ? Math.min(...axes) : Infinity;
    },
    (own) => selfOpposed(new Symmetry([own], symmetry.size)).length,
    (own) => selfOpposed(new Symmetry([...generators, own], symmetry.size)).length,
    (own) => negatedBy(own).length,
    ({ signs }) => Number(signs[0] < 0),
  ];
  for (const own of symmetry.generators) {
    const other = opposite(own);
    const deciding = objections.find((against) => against(own) !== against(other));
    generators.push(deciding && deciding(other) < deciding(own) ? other : own);
  }
  return new Symmetry(generators, symmetry.size);
}

/** Partners lie apart on the axis that a mirror negates, and level on the others. */
function meansDeny(
  { images, signs }: SignedPermutation,
  means: readonly number[],
  axisOf: ReadonlyMap<number | undefined, number>,
): boolean {
  const [kept, negated] = [1, -1].map((sign) =>
    Math.hypot(
      ...means.flatMap((mean, x) =>
        axisOf.has(x) && signs[x] === sign ? mean - means[images[x]] : [],
      ),
    ),
  );
  return kept > CLEARLY_APART * negated;
}
