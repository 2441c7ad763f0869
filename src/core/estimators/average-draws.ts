import type { SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import { deriveSeed } from '../random';
import { temper } from '../search/tasks/temper';
import type { Workspace } from '../work/workspace';
import { Symmetry } from '../symmetry/symmetry';
import { averageOverGroups, type WeightedGroup } from './posterior-mean';

const STEPS_PER_VARIABLE = 1000;

/** The posterior mean of Σ over evenly spaced draws from one chain. */
export function averageDraws(
  workspace: Workspace,
  input: { start: Permutation; seed: number; deadline?: number },
): SquareMatrix[] {
  const { size } = workspace;
  // A draw costs p² to project, so small problems can afford many.
  const count = Math.min(1000, Math.max(5, Math.round(1e5 / size ** 2)));
  const limit = {
    steps: Math.ceil((STEPS_PER_VARIABLE * Math.min(100, Math.max(50, size))) / count),
    deadline: input.deadline,
  };
  const draws: WeightedGroup[] = [];
  let ladder = [input.start];
  while (draws.length < count && !workspace.isLate(input.deadline)) {
    ({ ladder } = temper(workspace, {
      ladder,
      temperatures: [1],
      seed: deriveSeed(input.seed, draws.length),
      limit,
      keep: 1,
    }));
    const [drawn] = ladder;
    draws.push({ symmetry: () => Symmetry.cyclic(drawn), weight: 1 });
  }
  if (draws.length === 0) draws.push({ symmetry: () => Symmetry.cyclic(input.start), weight: 1 });
  return averageOverGroups(workspace, draws);
}
