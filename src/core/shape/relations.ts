import { identity, type Permutation } from '../permutation/permutation';
import { classesBetween } from '../symmetry/colouring';
import { exchangeWithin } from '../symmetry/parts';
import { Symmetry } from '../symmetry/symmetry';
import type { Closeness, Piece } from './piece';

/** Three things have three pairs, which are only another set of three. */
const FEWEST_THINGS = 4;

/** Exchangeable things, with a variable for each pair of them, and perhaps one for each thing. */
export function asRelations(symmetry: Symmetry, closeness: Closeness): Piece | undefined {
  const [pairs, own, ...others] = symmetry.orbits.toSorted((a, b) => b.length - a.length) as [
    number[],
    ...(number[] | undefined)[],
  ];
  const things = (1 + Math.sqrt(1 + 8 * pairs.length)) / 2;
  if (others.length > 0 || !Number.isInteger(things) || things < FEWEST_THINGS) return undefined;
  const stars = own
    ? starsAbout(own, pairs, symmetry, closeness)
    : starsAmong(pairs, things, symmetry);
  if (stars.length !== things) return undefined;
  const between = (i: number, j: number): number =>
    (i === j ? own?.[i] : stars[i].find((x) => stars[j].includes(x))) ?? -1;
  const rows = stars
    .map((_, i) => Array.from({ length: own ? i + 1 : i }, (_, j) => between(i, j)))
    .filter(({ length }) => length > 0);
  const cells = new Set(rows.flat());
  if (cells.has(-1) || cells.size !== symmetry.size) return undefined;
  const induced = (images: Permutation): Permutation => {
    const moved = identity(symmetry.size);
    for (let i = 0; i < things; i++)
      for (let j = 0; j < (own ? i + 1 : i); j++)
        moved[between(i, j)] = between(images[i], images[j]);
    return moved;
  };
  const whole = new Symmetry(
    exchangeWithin([[...stars.keys()]], things).map(induced),
    symmetry.size,
  );
  return whole.equals(symmetry) ? { kind: 'relations', rows, things } : undefined;
}

/** For each thing, the pairs that hold it. Among four things the other three would serve too, and the closer are meant. */
function starsAbout(
  things: number[],
  pairs: number[],
  { colouring }: Symmetry,
  closeness: Closeness,
): number[][] {
  const { size, classOf } = colouring;
  const level = (stars: number[][]): number =>
    stars
      .flatMap((star, k) => star.map((y) => Math.abs(closeness(things[k], y))))
      .reduce((a, b) => a + b);
  const choices = [...classesBetween(colouring, [things[0]], pairs)]
    .map((colour) => things.map((x) => pairs.filter((y) => classOf[x * size + y] === colour)))
    .filter(([star]) => star.length === things.length - 1);
  return choices.sort((a, b) => level(b) - level(a)).at(0) ?? [];
}

/** The same from the pairs alone: those that hold one thing all overlap, as only a triangle's do besides. */
function starsAmong(pairs: number[], things: number, { colouring }: Symmetry): number[][] {
  const { size, classOf } = colouring;
  const alike = (x: number, colour: number): number[] =>
    pairs.filter((y) => classOf[x * size + y] === colour);
  const overlap = [...classesBetween(colouring, [pairs[0]], pairs)].find(
    (colour) => alike(pairs[0], colour).length === 2 * (things - 2),
  );
  if (overlap === undefined) return [];
  const overlaps = (x: number, y: number): boolean => classOf[x * size + y] === overlap;
  const stars: number[][] = [];
  for (const x of pairs) {
    for (const y of alike(x, overlap)) {
      if (stars.some((star) => star.includes(x) && star.includes(y))) continue;
      const common = alike(x, overlap).filter((z) => overlaps(y, z));
      const star = [x, y, ...common.filter((z) => common.some((w) => overlaps(z, w)))];
      if (star.length !== things - 1 || stars.push(star) > things) return [];
    }
  }
  return stars;
}
