import type { GraphMatcher } from '../../kernel/graph-matcher';
import { annealRing, sweepWork } from '../../kernel/ring-annealer';
import { refine, type Match } from '../../matching/refine';
import { divisors } from '../../permutation/arithmetic';
import { fromCycles, power, type Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import { extend, scoreDistinct } from './match';
import { higher, type Scored, type Workspace } from '../../work/workspace';

/** Many short runs find most rings, and only long ones the faintest. */
const SWEEPS = { least: 300, most: 5000 };
const RUNS = 16;
const SHORTEST_INNER_RING = 4;
/** How many of the orders are rejoined. */
const REJOINED = 8;
const KEPT = 4;

/** Whether so much work pays for a run. */
export function canAnnealRing(size: number, work: number): boolean {
  return work >= SWEEPS.least * sweepWork(size);
}

/**
 * Looks for one faint ring through all the variables. An order often sets as smaller rings that are
 * right but wrongly joined. A power of it then holds, and the whole ring is a root of that.
 */
export function annealIntoRing(
  workspace: Workspace,
  { work, seed, deadline }: { work: number; seed: number; deadline?: number },
): Scored[] {
  const matching = workspace.matching(deadline);
  if (!matching) return [];
  const { graph, matcher } = matching;
  const random = new Random(seed);
  const isLate = (): boolean => workspace.isLate(deadline);
  const affordable = Math.floor(work / RUNS / sweepWork(workspace.size));
  const sweeps = Math.min(Math.max(affordable, SWEEPS.least), SWEEPS.most);
  const rings = annealRing(graph.matrix, { sweeps, work, random }, isLate).map((order) =>
    fromCycles([order], workspace.size),
  );
  const rejoined = rings
    .map((ring) => closestPower(ring, matcher))
    .sort((a, b) => a.mismatch - b.mismatch)
    .slice(0, REJOINED)
    .map(({ map }) => {
      matcher.map.set(map);
      return deepestRoot(workspace, refine(matcher, isLate).map, random, deadline);
    });
  return [...rejoined, ...scoreDistinct(workspace, rings, { deadline })]
    .sort((a, b) => b.logPosterior - a.logPosterior)
    .slice(0, KEPT);
}

function closestPower(ring: Permutation, matcher: GraphMatcher): Match {
  return divisors(ring.length)
    .filter((step) => step * SHORTEST_INNER_RING <= ring.length)
    .map((step) => {
      const map = power(ring, step);
      matcher.map.set(map);
      return { map, mismatch: matcher.mismatch() };
    })
    .reduce((a, b) => (b.mismatch < a.mismatch ? b : a));
}

function deepestRoot(
  workspace: Workspace,
  map: Permutation,
  random: Random,
  deadline?: number,
): Scored {
  const limit = { work: 30 * workspace.size ** 3, deadline };
  for (let best = workspace.score(map); ;) {
    const input = { symmetry: best.permutation, seed: random.below(2 ** 30), limit };
    const root = extend(workspace, input).reduce(higher, best);
    if (root === best) return best;
    best = root;
  }
}
