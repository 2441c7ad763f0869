import { Symmetry } from '../symmetry/symmetry';

/**
 * Where each variable is named after two things, as a distance C1_H2 is, and every pair has one:
 * the things, and the symmetry among them that moves the variables as this one does.
 */
export function amongNamedThings(
  symmetry: Symmetry,
  names: readonly string[],
): { things: string[]; symmetry: Symmetry } | undefined {
  const ends = names.map((name) => name.split(/[^\p{L}\d]+/u));
  const things = [...new Set(ends.flat())];
  const isComplete =
    ends.every(({ length }) => length === 2) &&
    2 * names.length === things.length * (things.length - 1);
  if (!isComplete) return undefined;
  const stars = things.map((thing) => [...ends.keys()].filter((x) => ends[x].includes(thing)));
  const generators = symmetry.permutations.map((images) =>
    Int32Array.from(stars, (star) =>
      things.findIndex((thing) => star.every((x) => ends[images[x]].includes(thing))),
    ),
  );
  const arePermutations = generators.every(
    (images) => !images.includes(-1) && new Set(images).size === things.length,
  );
  return arePermutations
    ? { things, symmetry: new Symmetry(generators, things.length) }
    : undefined;
}
