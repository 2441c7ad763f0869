import { InputError } from '../input-error';
import { countCyclicGroups } from '../permutation/cyclic-group';
import { counted, rounded } from '../wording';
import type { Problem } from '../model/problem';
import { withoutProbabilities, type SearchOutcome } from './search';
import type { SearchLog } from './search-log';
import { mergeTallies, type Tally } from './tally';
import { enumerate, type Shards } from './tasks/enumerate';

/** On one core, for one matrix. */
const SECONDS_PER_GROUP = 2e-7;
const LONGEST_SECONDS = 2 * 3600;
/** Past this even counting the groups is slow, and the answer is "never" anyway. */
const LARGEST_COUNTED = 30;
const GROUPS_PER_SHARD = 125_000;
const MOST_SHARDS = 256;
/** In a search this short, starting a thread costs as much as its share, so the caller's takes one. */
const BRIEF_SECONDS = 0.5;

/** What the exact search takes on one core. */
export function exactSeconds({ sample, prior }: Problem): number {
  const size = sample.variables.length;
  const matrices = sample.strata.length * (typeof prior.scale === 'object' ? 2 : 1);
  return size > LARGEST_COUNTED ? Infinity : countCyclicGroups(size) * matrices * SECONDS_PER_GROUP;
}

/** Whether the exact search is over in a moment. */
export function isBrief(problem: Problem): boolean {
  return exactSeconds(problem) <= BRIEF_SECONDS;
}

/** Of so many threads, how many a search of the problem needs besides the caller's. */
export function workersNeeded(problem: Problem, threads: number): number {
  if (!isBrief(problem)) return threads;
  return Math.min(threads, shardsFor(problem.sample.variables.length)) - 1;
}

function shardsFor(size: number): number {
  return Math.min(MOST_SHARDS, Math.ceil(countCyclicGroups(size) / GROUPS_PER_SHARD));
}

/** Scores each cyclic group once, which gives exact probabilities. */
export async function bruteForce(log: SearchLog): Promise<SearchOutcome> {
  const { problem, runner, options } = log;
  refuseIfHopeless(log);
  const total = countCyclicGroups(log.size);
  const shardCount = shardsFor(log.size);
  const finishedBefore = options.previous?.shards ?? [];
  const waiting = Array.from({ length: shardCount }, (_, shard) => shard).filter(
    (shard) => !finishedBefore.includes(shard),
  );
  const finished = new Map<number, Tally>();
  const running = new Set<Promise<void>>();
  const runShards = async (shards: Shards, isLight: boolean): Promise<void> => {
    const input = { ...shards, shardCount, keep: options.top };
    for (const result of await runner.run(problem, enumerate, input, isLight)) {
      log.addGroups(result.tally.groups);
      if (!result.isComplete) continue;
      finished.set(result.shard, result.tally);
      log.evaluations += result.groups;
      log.report('Scoring every group', log.evaluations / total);
    }
  };
  const hand = (shards: Shards): void => {
    const task = runShards(shards, false).then(() => void running.delete(task));
    running.add(task);
  };
  const isCallerSharing = isBrief(problem);
  const workers = isCallerSharing && !log.isOver ? workersNeeded(problem, runner.threads) : 0;
  // The workers help themselves, since a busy caller would keep them waiting for the next shard.
  const claims = workers > 0 ? new Int32Array(new SharedArrayBuffer(4 * shardCount)) : undefined;
  for (let k = 0; k < workers; k++) hand({ shards: waiting.toReversed(), claims });
  for (const shard of waiting) {
    while (running.size > runner.threads) await Promise.race(running);
    if (log.isOver && (running.size > 0 || log.groups.length > 0)) break;
    if (isCallerSharing) await runShards({ shards: [shard], claims }, true);
    else hand({ shards: [shard] });
  }
  await Promise.all(running);

  const inOrder = [...finished].sort(([a], [b]) => a - b);
  const tallies = [options.previous?.tally ?? [], inOrder.map(([, tally]) => tally)].flat();
  const tally = tallies.length > 0 ? mergeTallies(tallies, options.top) : undefined;
  const checkpoint = {
    ...log.checkpoint('BF', []),
    shards: [...finishedBefore, ...inOrder.map(([shard]) => shard)],
    tally,
  };
  const isExact = tally !== undefined && checkpoint.shards.length === shardCount;
  return {
    best: log.groups[0],
    ranking: isExact ? tally.groups : withoutProbabilities(checkpoint.groups),
    distribution: isExact ? tally : undefined,
    isExact,
    isPartial: !isExact,
    checkpoint,
  };
}

function refuseIfHopeless({ problem, runner, size }: SearchLog): void {
  const seconds = exactSeconds(problem) / runner.threads;
  // Orbits are bit masks, and their table has 2^p entries.
  if (seconds <= LONGEST_SECONDS && size <= 16) return;
  const hours = seconds / 3600;
  const years = hours / 8766;
  let duration = `about ${counted(Math.ceil(hours), 'hour')}`;
  if (hours > 72) duration = `about ${counted(Math.round(hours / 24), 'day')}`;
  if (years > 2) duration = `about ${rounded(years, 2)} years`;
  if (years > 1e10) duration = 'more years than the universe has had';
  throw new InputError(
    `The exact search (BF) of ${size} variables would take ${duration} on ${counted(runner.threads, 'thread')}. ` +
      'Use the auto optimizer, or fewer variables.',
  );
}
