import type { GraphMatcher } from '../../kernel/graph-matcher';
import { refine, type Match } from '../../matching/refine';
import { groupName } from '../../permutation/cyclic-group';
import { compose, cyclesOf, type Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import { Meter, workWithin, type Limit } from '../../work/meter';
import type { Scored, Matching, Workspace } from '../../work/workspace';

/** How many of a task's maps are scored exactly. */
const SHORTLIST = 12;
/** A map that fits this many times worse than a symmetry is no part of a larger one. */
const WORST_EXTENSION = 1.5;
const PRODUCTS_TRIED = 4;

/**
 * Looks for a strong symmetry as a near-automorphism of the log covariance. Such a symmetry is an
 * isolated mode that no walk finds, but one right guess u → v is often enough to grow all of it.
 */
export function match(
  workspace: Workspace,
  input: { seed: number; limit: Limit; isSoftFirst: boolean },
): Scored[] {
  const { deadline } = input.limit;
  const matching = workspace.matching(deadline);
  if (!matching) return [];
  const { matcher, twins } = matching;
  const isSpent = allowance(workspace, matcher, input.limit);
  const random = new Random(input.seed);
  const shortlist: Match[] = [];
  const consider = (isOver: () => boolean): void => {
    if (matcher.mismatch() >= (shortlist.at(SHORTLIST - 1)?.mismatch ?? Infinity)) return;
    const found = refine(matcher, isOver);
    if (shortlist.some(({ mismatch }) => Math.abs(mismatch - found.mismatch) < 1e-6 * mismatch))
      return;
    shortlist.push(found);
    shortlist.sort((a, b) => a.mismatch - b.mismatch).splice(SHORTLIST);
  };
  // It is of no use half done, so it may outlast its work.
  const isLate = (): boolean => workspace.isLate(deadline);
  if (input.isSoftFirst && matcher.matchSoftly(3 + 3 * random.uniform(), isLate, input.seed))
    consider(isLate);
  while (!isSpent()) {
    const u = random.below(twins.length);
    growFromGuess(matching, u, likelyAmong(twins[u], random), random);
    consider(isSpent);
  }
  return scoreDistinct(
    workspace,
    shortlist.map(({ map }) => map),
    input.limit,
  );
}

/**
 * Looks for a symmetry of which this one is a power. The two would commute, so one guess u → v maps
 * a whole cycle, and growing from so many pairs seldom goes astray.
 */
export function extend(
  workspace: Workspace,
  input: { symmetry: Permutation; seed: number; limit: Limit },
): Scored[] {
  const { symmetry, limit } = input;
  const matching = workspace.matching(limit.deadline);
  if (!matching) return [];
  const { matcher } = matching;
  const isSpent = allowance(workspace, matcher, limit);
  const random = new Random(input.seed);
  const cycles = cyclesOf(symmetry);
  const movable = cycles.filter(
    (cycle) => cycle.length > 1 && cycles.some((other) => isAlike(cycle, other)),
  );
  if (movable.length === 0) return [];
  matcher.map.set(symmetry);
  const worst = WORST_EXTENSION * matcher.mismatch();
  const maps: Permutation[] = [];
  do {
    const cycle = movable[random.below(movable.length)];
    const u = cycle[random.below(cycle.length)];
    const images = movable
      .filter((other) => isAlike(cycle, other))
      .flat()
      .sort((a, b) => matcher.distance(u, a) - matcher.distance(u, b));
    growFromGuess(matching, u, likelyAmong(images, random), random, symmetry);
    if (matcher.mismatch() > worst) continue;
    // Of the group that the two generate, a generator is among the first few products.
    let { map } = refine(matcher, isSpent);
    for (let k = 0; k < PRODUCTS_TRIED; k++, map = compose(map, symmetry)) maps.push(map);
  } while (!isSpent() && maps.length < SHORTLIST);
  return scoreDistinct(workspace, maps, limit);
}

/** One candidate for each group, in the order given. */
export function scoreDistinct(
  workspace: Workspace,
  maps: readonly Permutation[],
  { steps, deadline }: Limit,
): Scored[] {
  const distinct = new Map(maps.map((map) => [groupName(map), map]));
  return [...distinct.values()]
    .slice(0, steps)
    .flatMap((map, k) =>
      workspace.isLate(k === 0 ? undefined : deadline) ? [] : workspace.score(map),
    );
}

function isAlike(cycle: readonly number[], other: readonly number[]): boolean {
  return other !== cycle && other.length === cycle.length;
}

/** Tells whether the matcher has used up the limit, from now on. */
function allowance(workspace: Workspace, matcher: GraphMatcher, limit: Limit): () => boolean {
  const work = workWithin(limit, workspace.size);
  const meter = new Meter({ work, deadline: limit.deadline }, workspace.shouldStop, matcher);
  return () => !meter.isLeft;
}

/** The earlier, the likelier: the rank is uniform on a log scale. */
function likelyAmong(ranked: ArrayLike<number>, random: Random): number {
  return ranked[Math.floor((ranked.length + 1) ** random.uniform()) - 1];
}

/** No one setting suits all symmetries, so each guess draws its own. */
function growFromGuess(
  { matcher, graph }: Matching,
  u: number,
  v: number,
  random: Random,
  commutingWith?: Permutation,
): void {
  matcher.grow(u, v, {
    // In a ring all variables are alike, and their affinities are only noise.
    affinityWeight: [0, 0.5, 0.5, 1][random.below(4)],
    contrast: 1 + 0.7 * random.uniform(),
    temperature: 2 * graph.noiseVariance * random.uniform(),
    seed: random.below(2 ** 30),
    commutingWith,
  });
}
