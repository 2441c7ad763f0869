import { identity } from '../../src/core/permutation/permutation';
import { anneal } from '../../src/core/search/tasks/anneal';
import { enumerate } from '../../src/core/search/tasks/enumerate';
import { thread } from '../../src/core/search/tasks/thread-ring';
import type { TaskRunner } from '../../src/core/work/runner';
import { plant, sampleOf } from './simulate';

/** Under each of several priors, so many small tasks at once of each kind that needs a kernel. Returns their scores. */
export async function everyKernel(runner: TaskRunner, atOnce: number) {
  const sample = sampleOf(plant({ size: 6, lengths: [6], n: 200, seed: 1 }).rows);
  const scores: number[] = [];
  for (const delta of [2, 3, 5, 10, 20, 30]) {
    const problem = { sample, prior: { delta } };
    const walk = { start: identity(6), hot: 2, cold: 1, limit: { steps: 20 } };
    for (const score of [
      async (seed: number) =>
        (await runner.run(problem, anneal, { ...walk, seed })).best.logPosterior,
      async (seed: number) =>
        (await runner.run(problem, thread, { length: 6, width: 50, seed }))[0].logPosterior,
      async (seed: number) =>
        (await runner.run(problem, enumerate, { shards: [seed % 2], shardCount: 2, keep: 1 }))[0]
          .tally.logTotal,
    ])
      scores.push(...(await Promise.all(Array.from({ length: atOnce }, (_, seed) => score(seed)))));
  }
  return scores;
}
