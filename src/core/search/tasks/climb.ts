import type { Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import type { Limit } from '../../work/meter';
import { Moves } from './moves';
import type { Scored, Workspace } from '../../work/workspace';

/** Scores part of the neighbourhood {σ ∘ (x y)}: the pairs x < y with x from `first` to `last`. */
export function climb(
  workspace: Workspace,
  input: { start: Permutation; first: number; last: number; limit: Limit },
): { best: Scored; steps: number; isComplete: boolean } {
  const { scorer, size } = workspace;
  const moves = new Moves(scorer, new Random(0));
  const meter = workspace.startAt(input.start, input.limit);
  let best: Scored = { permutation: input.start, logPosterior: -Infinity };
  for (let x = input.first; x <= input.last; x++) {
    for (let y = x + 1; y < size; y++) {
      if (!meter.step()) return { best, steps: meter.steps, isComplete: false };
      const logPosterior = moves.transpose(x, y);
      if (logPosterior > best.logPosterior)
        best = { permutation: scorer.proposedPermutation(), logPosterior };
    }
  }
  return { best, steps: meter.steps, isComplete: true };
}
