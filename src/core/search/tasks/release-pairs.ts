import { movedCycles, type Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import type { Limit } from '../../work/meter';
import type { Scored, Workspace } from '../../work/workspace';
import { Moves } from './moves';

/**
 * The best part of a mirror that holds only in part. Pairs that fail together, as along an edge, gain
 * only once all are let go. So each step releases the pair that is missed least, even at a loss.
 */
export function releasePairs(
  workspace: Workspace,
  input: { start: Permutation; limit: Limit },
): Scored {
  const meter = workspace.startAt(input.start, input.limit);
  const moves = new Moves(workspace.scorer, new Random(0));
  const best = workspace.current();
  const pairs = movedCycles(input.start).filter(({ length }) => length === 2);
  while (pairs.length > 0 && meter.isLeft) {
    const scores = pairs.map(([x, y]) => (meter.step() ? moves.transpose(x, y) : -Infinity));
    const [[x, y]] = pairs.splice(scores.indexOf(Math.max(...scores)), 1);
    moves.transpose(x, y);
    workspace.scorer.accept();
    workspace.keepIfBetter(best);
  }
  return best;
}
