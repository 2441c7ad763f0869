import { readPoints } from '../names/points';
import { cyclesOf } from '../permutation/permutation';
import { opposite, type SignedPermutation } from '../permutation/signed';
import { Symmetry } from '../symmetry/symmetry';
import type { Variables } from './variables';

/** Means tell the sides of a mirror if they lie this many times farther apart on one axis than on the rest. */
const CLEARLY_APART = 3;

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
  /** Each is a reason against the generator, and the first that differs decides. */
  const objections = (generator: SignedPermutation): number[] => {
    const { signs } = generator;
    const negated = [...signs.keys()].filter((x) => signs[x] < 0);
    const axes = new Set(negated.map((x) => axisOf.get(x)));
    const isOneAxis = points.length > 0 && axes.size === 1 && !axes.has(undefined);
    return [
      Number(negated.length === signs.length),
      Number(means !== undefined && meansDeny(generator, means, axisOf)),
      // A mirror of space negates one axis, which is x unless the means say otherwise.
      isOneAxis ? (axisOf.get(negated[0]) ?? 0) : Infinity,
      selfNegating(generator),
      negated.length,
      Number(signs[0] < 0),
    ];
  };
  const generators = symmetry.generators.map((generator) => {
    const [own, other] = [generator, opposite(generator)].map(objections);
    const k = own.findIndex((objection, at) => objection !== other[at]);
    return other[k] < own[k] ? opposite(generator) : generator;
  });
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

/** The number of variables that some power of the generator sends to minus themselves. */
function selfNegating({ images, signs }: SignedPermutation): number {
  return cyclesOf(images)
    .filter((cycle) => cycle.reduce((sign, x) => sign * signs[x], 1) < 0)
    .flat().length;
}
