import type { Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import type { Limit } from '../../work/meter';
import type { ScoredGroup } from '../tally';
import type { Walk } from './anneal';
import { Moves } from './moves';
import { Leaderboard } from './visit-recorder';
import type { Workspace } from '../../work/workspace';

/** A gain below this is rounding, and taking it could go round in circles. */
export const LEAST_GAIN = 1e-7;

/**
 * Takes every swap, transposition or relocation that gains, until none does or the limit is
 * reached. The best groups that it scores on the way are the result's runners-up.
 */
export function polish(
  workspace: Workspace,
  input: { start: Permutation; seed: number; limit: Limit; keep: number },
): Walk & { groups: ScoredGroup[]; work: number } {
  const { scorer, size } = workspace;
  const random = new Random(input.seed);
  const moves = new Moves(scorer, random);
  const meter = workspace.startAt(input.start, input.limit);
  const leaderboard = new Leaderboard(input.keep);
  let accepted = 0;
  const consider = (logPosterior: number): void => {
    if (logPosterior > leaderboard.floor)
      leaderboard.add(scorer.proposedPermutation(), logPosterior, 0);
    if (logPosterior < scorer.logPosterior + LEAST_GAIN) return;
    scorer.accept();
    accepted++;
  };
  const sweep = (): boolean => {
    const acceptedBefore = accepted;
    for (const x of random.shuffledIndices(size)) {
      for (let y = 0; y < size; y++) {
        if (!meter.step()) return false;
        consider(moves.relocate(x, y));
        if (x === y) continue;
        if (!meter.step()) return false;
        consider(x < y ? moves.swap(x, y) : moves.transpose(x, y));
      }
    }
    return accepted > acceptedBefore;
  };
  while (sweep());
  const end = workspace.current();
  const { steps, work } = meter;
  return { end, best: end, steps, work, accepted, groups: leaderboard.ranked(1) };
}
