import type { SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import { deriveSeed } from '../random';
import { temper } from '../search/tasks/temper';
import type { Workspace } from '../search/tasks/workspace';
import { averageOverGroups, type WeightedGroup } from './posterior-mean';

const STEPS_PER_VARIABLE = 1000;

/** The posterior mean of Σ over evenly spaced draws from one chain. */
export function averageDraws(
  workspace: Workspace,
  input: { start: Permutation; seed: number },
): SquareMatrix[] {
  const { size } = workspace;
  // A draw costs p² to project, so small problems can afford many.
  const count = Math.min(1000, Math.max(5, Math.round(1e5 / size ** 2)));
  const limit = {
    steps: Math.ceil((STEPS_PER_VARIABLE * Math.min(100, Math.max(50, size))) / count),
  };
  const draws: WeightedGroup[] = [];
  let ladder = [input.start];
  do {
    ({ ladder } = temper(workspace, {
      ladder,
      temperatures: [1],
      seed: deriveSeed(input.seed, draws.length),
      limit,
      keep: 1,
    }));
    draws.push({ permutation: ladder[0], weight: 1 });
  } while (draws.length < count && !workspace.shouldStop());
  return averageOverGroups(workspace, draws);
}
