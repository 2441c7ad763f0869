import type { Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import type { Limit } from '../../work/meter';
import type { ScoredGroup } from '../tally';
import { Moves } from './moves';
import { Leaderboard } from './visit-recorder';
import type { Workspace } from '../../work/workspace';

/** Scores one of `parts` parts of the swaps and transpositions of a permutation, and takes none. */
export function survey(
  workspace: Workspace,
  input: { start: Permutation; part: number; parts: number; limit: Limit; keep: number },
): { groups: ScoredGroup[]; steps: number; work: number; isComplete: boolean } {
  const { scorer, size } = workspace;
  const moves = new Moves(scorer, new Random(0));
  const meter = workspace.startAt(input.start, input.limit);
  const leaderboard = new Leaderboard(input.keep);
  const scoreAll = (): boolean => {
    for (let x = input.part; x < size; x += input.parts) {
      for (let y = 0; y < size; y++) {
        if (!meter.step()) return false;
        const logPosterior =
          x === y ? moves.relocate(x, x) : x < y ? moves.swap(x, y) : moves.transpose(x, y);
        if (logPosterior > leaderboard.floor)
          leaderboard.add(scorer.proposedPermutation(), logPosterior, 0);
      }
    }
    return true;
  };
  const isComplete = scoreAll();
  return { groups: leaderboard.ranked(1), steps: meter.steps, work: meter.work, isComplete };
}
