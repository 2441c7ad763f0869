import { isLate, sooner } from '../deadline';
import { weightedSum, type SquareMatrix } from '../matrix/square-matrix';
import { readFormatted } from '../permutation/notation';
import { deriveSeed } from '../random';
import type { Problem } from '../model/problem';
import type { TaskRunner } from '../work/runner';
import type { RankedGroup } from '../search/search';
import { Symmetry } from '../symmetry/symmetry';
import { averageDraws } from './average-draws';
import { averageOverGroups } from './posterior-mean';

/** A table that holds this much of the posterior is averaged as it stands. */
const NEARLY_ALL = 0.999;
const CHAINS = 8;

/** What a search knows of the posterior. */
export interface Searched {
  best: Symmetry;
  /** Empty if the best is known beforehand. */
  ranking: readonly RankedGroup[];
  /** Where its chains ended. */
  positions: readonly string[];
}

export function knownBeforehand(best: Symmetry): Searched {
  return { best, ranking: [], positions: [] };
}

/** The posterior mean of Σ over the whole posterior: from its table if that is nearly all of it, or else from draws. */
export async function posteriorAverage(
  problem: Problem,
  searched: Searched,
  seed: number,
  runner: TaskRunner,
  deadline?: number,
  chainCount: number = CHAINS,
): Promise<SquareMatrix[]> {
  const size = problem.sample.variables.length;
  const { best, ranking, positions } = searched;
  if (ranking.length === 0 || isLate(runner, deadline))
    return averageOverGroups(problem, [{ symmetry: () => best, weight: 1 }]);
  const table = ranking.filter(({ probability }) => probability !== null && probability > 1e-12);
  const weighted = table.map(({ permutation, probability }) => ({
    symmetry: () => Symmetry.read([permutation], size),
    weight: probability ?? 0,
  }));
  if (weighted.reduce((sum, group) => sum + group.weight, 0) >= NEARLY_ALL)
    return averageOverGroups(problem, weighted);

  const starts = [best.names.at(0) ?? '()', ...positions];
  const waves = Math.ceil(chainCount / runner.threads);
  const chains = await Promise.all(
    Array.from({ length: chainCount }, (_, chain) =>
      runner.run(problem, averageDraws, {
        start: readFormatted(starts[chain % starts.length], size),
        seed: deriveSeed(seed, chain),
        deadline: sooner(deadline, (Math.floor(chain / runner.threads) + 1) / waves),
      }),
    ),
  );
  return problem.sample.strata.map((_, g) =>
    weightedSum(chains.map((chain) => [1 / chainCount, chain[g]])),
  );
}
