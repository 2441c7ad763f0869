import { multiChainSearch } from './auto/multi-chain';
import { bruteForce, exactSeconds } from './brute-force';
import { hillClimbing } from './hill-climbing';
import { metropolisHastings } from './metropolis-hastings';
import type { Problem } from '../model/problem';
import type { TaskRunner } from '../work/runner';
import type { SearchOptions, SearchOutcome, SearchProgress } from './search';
import { SearchLog } from './search-log';

/** `auto` is exact whenever one core would need no longer than this. */
const PROMPT_SECONDS = 6;

/** Searches the cyclic groups for the most probable one. */
export function findSymmetry(
  problem: Problem,
  options: SearchOptions,
  runner: TaskRunner,
  onProgress: (progress: SearchProgress) => void = () => undefined,
): Promise<SearchOutcome> {
  const log = new SearchLog(problem, options, runner, onProgress);
  const isExact = options.optimizer === 'auto' && canBeExact(log);
  switch (options.previous?.optimizer ?? (isExact ? 'BF' : options.optimizer)) {
    case 'BF':
      return bruteForce(log);
    case 'MH':
      return metropolisHastings(log);
    case 'HC':
      return hillClimbing(log);
    case 'auto':
      return multiChainSearch(log);
  }
}

function canBeExact({ problem, options, runner }: SearchLog): boolean {
  const { seconds, iterations } = options;
  const needed = exactSeconds(problem);
  if (seconds === undefined || iterations !== undefined)
    return needed <= Math.min(PROMPT_SECONDS, seconds ?? Infinity);
  return needed / runner.threads <= Math.min(seconds / 2, 600);
}
