import { sliceSeconds, WORK_PER_SECOND } from '../work/meter';
import type { SearchOutcome } from './search';
import type { SearchLog } from './search-log';
import { byScore, mergeTallies } from './tally';
import { transposeAtRandom } from './tasks/transpose-at-random';

const DEFAULT_ITERATIONS = 100_000;
/** Up to here a slice is short enough to run on the thread that must answer a cancel. */
const LARGEST_INLINE = 300;

/** The paper's Algorithm 1: one chain of uniform transpositions, reweighted by 1/φ. */
export async function metropolisHastings(log: SearchLog): Promise<SearchOutcome> {
  const { problem, runner, options, keep, size } = log;
  const iterations =
    options.iterations ?? (options.seconds === undefined ? DEFAULT_ITERATIONS : Infinity);
  let position = log.start;
  let tally = options.previous?.tally;
  let accepted = options.previous?.accepted ?? 0;
  let done = 0;
  do {
    const limit = {
      steps: iterations - done,
      work: sliceSeconds(size) * WORK_PER_SECOND,
      deadline: log.deadline,
    };
    const input = {
      start: position,
      seed: log.nextSeed(),
      limit,
      keep,
      stepsBefore: log.evaluations,
    };
    const slice = await runner.run(problem, transposeAtRandom, input, size <= LARGEST_INLINE);
    const bestBefore = log.groups.at(0)?.logPosterior ?? -Infinity;
    log.trace.push(
      ...slice.trace.map((point) => ({ ...point, best: Math.max(point.best, bestBefore) })),
    );
    log.addCandidates([slice.best]);
    log.evaluations += slice.steps;
    done += slice.steps;
    accepted += slice.accepted;
    position = slice.end.permutation;
    tally = tally ? mergeTallies([tally, slice.tally], keep) : slice.tally;
    log.report(
      'Metropolis–Hastings',
      Math.max(done / iterations, log.timeFraction()),
      accepted / log.evaluations,
    );
  } while (done < iterations && !log.isOver);

  return {
    best: log.groups[0],
    ranking: tally.groups
      .toSorted((a, b) => b.probability - a.probability || byScore(a, b))
      .slice(0, options.top),
    distribution: tally,
    isExact: false,
    isPartial: done < iterations && runner.isStopped && !options.previous?.isFinished,
    acceptanceRate: accepted / log.evaluations,
    checkpoint: { ...log.checkpoint('MH', [position]), tally, accepted },
  };
}
