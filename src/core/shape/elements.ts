import { compose, cyclesOf, power, type Permutation } from '../permutation/permutation';
import { signed } from '../permutation/signed';
import { Random } from '../random';
import { Symmetry } from '../symmetry/symmetry';

const SAMPLED = 120;
const LEAST_SLOTS = 8;

/** Some of a group's elements, by product replacement. The same group always gives the same ones. */
export function someElements({ permutations: generators }: Symmetry): Permutation[] {
  const random = new Random(0);
  const slots = Array.from(
    { length: Math.max(LEAST_SLOTS, generators.length) },
    (_, k) => generators[k % generators.length],
  );
  const elements = [...generators];
  let product = generators[0];
  for (let step = -4 * slots.length; step < SAMPLED; step++) {
    const k = random.below(slots.length);
    slots[k] = compose(slots[k], slots[random.otherThan(k, slots.length)]);
    product = compose(product, slots[k]);
    if (step >= 0) elements.push(product);
  }
  return elements;
}

/** The length that all its cycles share, or 0 if they differ. */
export function commonLength(permutation: Permutation): number {
  const [first, ...others] = cyclesOf(permutation);
  return others.every((cycle) => cycle.length === first.length) ? first.length : 0;
}

/** An element that runs every cycle of the turn backwards, and gives the whole symmetry with it. */
export function findReflection(
  symmetry: Symmetry,
  turn: Permutation,
  elements: readonly Permutation[],
): Permutation | undefined {
  const backwards = power(turn, commonLength(turn) - 1);
  const reflection = elements.find((element) =>
    element.every((image, x) => element[image] === x && element[turn[x]] === backwards[image]),
  );
  return reflection &&
    Symmetry.cyclic(turn).joinedWith(signed(reflection)).parameters === symmetry.parameters
    ? reflection
    : undefined;
}
