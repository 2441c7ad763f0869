import {
  MOST_THREADED,
  threadRings,
  WIDEST_BEAM,
  type Threading,
} from '../../kernel/ring-threader';
import { fromCycles, type Permutation } from '../../permutation/permutation';
import type { Random } from '../../random';
import type { LogCovariance } from './log-covariance';
import { refine, scoreDistinct } from './match';
import type { Candidate, Workspace } from './workspace';

/** The beam width that so much work pays for, once the narrow rest of the way is paid. */
export function affordableWidth(size: number, work: number): number {
  if (size > MOST_THREADED) return 0;
  return Math.min(WIDEST_BEAM, Math.floor((work - 3 * size ** 3) / (45 * size + 4500)));
}

/** The likeliest order of all the variables round one ring; none if stopped. */
export function threadRing(
  graph: LogCovariance,
  width: number,
  random: Random,
  shouldStop: () => boolean,
): number[][] {
  const beam = { length: graph.matrix.size, width, seed: random.below(2 ** 30) };
  const { order } = threadRings(graph, beam, shouldStop);
  return order.length > 0 ? [order] : [];
}

/** Looks for rings of one length. That finds faint ones, which matching misses. */
export function thread(
  workspace: Workspace,
  input: { length: number; width: number; seed: number; deadline?: number },
): Candidate[] {
  const { deadline } = input;
  const matching = workspace.matching(deadline);
  if (!matching) return [];
  const isLate = (): boolean => workspace.isLate(deadline);
  const maps = readings(threadRings(matching.graph, input, isLate), input.length, workspace.size);
  if (maps.length === 0) return [];
  // An order can be right but for its joints, as when it steps round a ring two places at a time.
  matching.matcher.map.set(maps[0]);
  return scoreDistinct(workspace, [...maps, refine(matching.matcher, isLate).map], {});
}

/** All the rings; and the first few, if those after them only lose evidence. */
function readings({ order, evidence }: Threading, length: number, size: number): Permutation[] {
  const rings = Array.from({ length: order.length / length }, (_, k) =>
    order.slice(k * length, (k + 1) * length),
  );
  if (rings.length === 0) return [];
  const totals = rings.map((_, k) => evidence[(k + 1) * length - 1]);
  const counts = new Set([rings.length, totals.indexOf(Math.max(...totals)) + 1]);
  return [...counts].map((count) => fromCycles(rings.slice(0, count), size));
}
