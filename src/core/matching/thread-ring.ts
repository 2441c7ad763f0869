import { MOST_THREADED, threadRings, WIDEST_BEAM } from '../kernel/ring-threader';
import type { Random } from '../random';
import type { LogCovariance } from './log-covariance';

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
