import { withScratchKernel } from '../kernel/memories';
import { dot, type SquareMatrix } from '../matrix/square-matrix';
import type { SignedPermutation } from '../permutation/signed';
import type { Random } from '../random';
import type { Symmetry } from '../symmetry/symmetry';
import type { Meter } from '../work/meter';
import { closedWalkOdds } from './closed-walks';
import { FIRST_CHECK, MapGrower, type Anchor, type GrownMap, type Growth } from './map-grower';
import { withClosedCycles } from './signs';

const CLOSENESS = [0.85, 0.95, 0.7];
/** Of the maps that reach a check, this share grows on. */
const SURVIVING_SHARE = 0.3;
const REGROWTHS = 3;
/** Merits this near are those of one map. */
const TIE = 1e-3;
const KEPT_SHARE = 0.4;

export interface Hunt {
  guesses: number;
  /** Of each way of growing. */
  keep: number;
  random: Random;
  /** The variance of an entry that is noise alone. */
  noise: number;
  /** Rough maps, to be grown again from parts of themselves. */
  hints: readonly SignedPermutation[];
  changesSigns: boolean;
  budget: Meter;
}

/**
 * Permutations that nearly preserve the matrix and are not in the known group, the best first.
 * Each grows from a guess that u goes to v, perhaps with some w held fixed.
 */
export function nearAutomorphisms(
  matrix: SquareMatrix,
  known: Symmetry,
  hunt: Hunt,
): SignedPermutation[] {
  if (!hunt.budget.isLeft) return [];
  const priors = closedWalkOdds(matrix);
  const guess = guesser(matrix, priors, known, hunt);
  return withScratchKernel((kernel) => {
    const { noise, changesSigns, budget } = hunt;
    const grower = new MapGrower(matrix, priors, noise, changesSigns, budget, kernel);
    return growBest(grower, matrix.size, guess, hunt);
  });
}

function growBest(
  grower: MapGrower,
  size: number,
  guess: () => Anchor[] | undefined,
  hunt: Hunt,
): SignedPermutation[] {
  const { random, budget } = hunt;
  // What is left goes in equal parts to guessing, to mending the best maps, and to the caller.
  const [guessingEnds, mendingEnds] = [1, 2].map(
    (part) => budget.fraction + (part * (1 - budget.fraction)) / 3,
  );
  const isBefore = (end: number): boolean => budget.fraction < end && budget.isLeft;
  const partOf = (map: SignedPermutation): Anchor[] =>
    Array.from(random.shuffledIndices(size).subarray(0, Math.ceil(KEPT_SHARE * size)), (x) => [
      x,
      map.images[x],
      map.signs[x],
    ]);
  const ways = CLOSENESS.flatMap((closeness) =>
    [true, false].map((isMirror) => ({
      growth: { isMirror, closeness } satisfies Growth,
      grown: [] as GrownMap[],
      isPromising: survivors(),
    })),
  );
  for (const hint of hunt.hints) {
    const mutual = partOf(hint).filter(([x, y]) => hint.images[y] === x);
    const grown = mutual.length > 0 && grower.grow(mutual, ways[0].growth);
    if (grown) ways[0].grown.push(grown);
  }
  for (let k = 0; k < hunt.guesses && isBefore(guessingEnds); k++) {
    const way = ways[k % ways.length];
    const anchors = guess();
    const grown = anchors && grower.grow(anchors, way.growth, way.isPromising);
    if (grown) way.grown.push(grown);
  }
  /** An early mistake is undone by growing again from a random part of the map. */
  const mend = (start: GrownMap, growth: Growth): SignedPermutation => {
    let best = start;
    for (let failures = 0; failures < REGROWTHS && isBefore(mendingEnds); failures++) {
      const again = grower.grow(partOf(best.map), growth) ?? best;
      if (again.merit > best.merit + TIE) [best, failures] = [again, -1];
      else if (again.merit > best.merit - TIE) failures++;
    }
    return withClosedCycles(best.map);
  };
  const ranked = ways.map(({ grown }) =>
    grown
      .sort((a, b) => b.merit - a.merit)
      .filter((entry, k) => k === 0 || grown[k - 1].merit - entry.merit > TIE),
  );
  return Array.from({ length: hunt.keep }, (_, place) =>
    ways.flatMap(({ growth }, way) =>
      place < ranked[way].length ? [mend(ranked[way][place], growth)] : [],
    ),
  ).flat();
}

/** Lets a map grow on if it is among the best that have come as far. */
function survivors(): (check: number, merit: number) => boolean {
  const seen = new Map<number, number[]>();
  return (check, merit) => {
    const merits = seen.get(check) ?? [];
    seen.set(check, [...merits, merit]);
    // By the second check, a map that is right has begun to fit.
    if (check > FIRST_CHECK && merit < 0) return false;
    return merits.filter((other) => other > merit).length <= SURVIVING_SHARE * merits.length;
  };
}

/** Draws anchors that no element of the known group has, favouring variables whose rows look alike. */
function guesser(
  { size, data }: SquareMatrix,
  priors: SquareMatrix,
  known: Symmetry,
  { random, changesSigns, noise }: Hunt,
): () => Anchor[] | undefined {
  const { classOf } = known.colouring;
  const level = (entry: number): number => (changesSigns ? Math.abs(entry) : entry);
  const sorted = data.map(level);
  for (let x = 0; x < size; x++) {
    sorted[x * size + x] = 0;
    sorted.subarray(x * size, (x + 1) * size).sort();
  }
  const product = (x: number, y: number): number => dot(sorted, x * size, sorted, y * size, size);
  const norms = Array.from({ length: size }, (_, x) => product(x, x));
  const moved = known.orbits.filter((orbit) => orbit.length > 1).flat();
  return () => {
    const u = random.below(size);
    // Variances mislead where the symmetry holds only up to scale.
    const diagonalWeight = random.below(3) > 0 ? 1 : 0;
    const holdsOne = random.uniform() < (moved.length > 0 ? 0.6 : 0.2);
    const w = holdsOne ? random.otherThan(u, size) : undefined;
    const isNew = (v: number): boolean =>
      classOf[v * size + v] !== classOf[u * size + u] ||
      (w !== undefined && classOf[w * size + v] !== classOf[w * size + u]);
    // In squares of entries, of which log odds of 1 are worth four times the noise.
    const unlikeness = (v: number): number =>
      norms[v] -
      2 * product(u, v) -
      4 * noise * priors.data[u * size + v] +
      diagonalWeight * (data[u * size + u] - data[v * size + v]) ** 2 +
      (w === undefined ? 0 : (level(data[w * size + u]) - level(data[w * size + v])) ** 2);
    const images = [...norms.keys()]
      .filter((v) => v !== w && isNew(v))
      .map((v) => ({ v, distance: unlikeness(v) }))
      .sort((a, b) => a.distance - b.distance);
    if (images.length === 0) return undefined;
    const { v } = images[Math.floor((images.length + 1) ** (random.uniform() ** 1.5)) - 1];
    if (w === undefined) return [[u, v, 1]];
    const isOpposite = changesSigns && data[w * size + u] * data[w * size + v] < 0;
    return [
      [u, v, 1],
      [w, w, isOpposite ? -1 : 1],
    ];
  };
}
