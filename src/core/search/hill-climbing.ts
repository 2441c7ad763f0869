import { Posterior } from '../model/posterior';
import { withoutProbabilities, type SearchOutcome } from './search';
import type { SearchLog } from './search-log';
import { climb } from './tasks/climb';
import { LEAST_GAIN } from './tasks/polish';
import { higher, type Scored } from '../work/workspace';

/** A neighbourhood is cut into parts of about this many pairs. */
const PAIRS_PER_PART = 3000;

/** The paper's hill climbing: step to the best σ ∘ (x y) for as long as that gains. */
export async function hillClimbing(log: SearchLog): Promise<SearchOutcome> {
  const { problem, runner, options, size, start } = log;
  const { iterations = Infinity } = options;
  const parts = neighbourhoodParts(size);
  const limit = { deadline: log.deadline };
  let current: Scored = {
    permutation: start,
    logPosterior: new Posterior(problem.sample, problem.prior).logPosterior(start),
  };
  let converged = options.previous?.converged === true;
  log.addCandidates([current]);
  log.evaluations++;
  log.mark(current);

  const hasTime = (): boolean => !log.isOver;
  for (let step = 0; step < iterations && !converged && hasTime(); step++) {
    const input = { start: current.permutation, limit };
    let neighbour = current;
    let completeParts = 0;
    for (let next = 0; next < parts.length && hasTime();) {
      const wave = parts.slice(next, (next += runner.threads));
      for (const part of await Promise.all(
        wave.map((range) => runner.run(problem, climb, { ...input, ...range }, parts.length === 1)),
      )) {
        log.evaluations += part.steps;
        log.addCandidates([part.best]);
        neighbour = higher(neighbour, part.best);
        if (part.isComplete) completeParts++;
      }
      log.report('Hill climbing', options.iterations ? step / iterations : null);
    }
    if (neighbour.logPosterior > current.logPosterior + LEAST_GAIN) current = neighbour;
    else converged = completeParts === parts.length;
    log.mark(current);
  }

  const checkpoint = { ...log.checkpoint('HC', [current.permutation]), converged };
  return {
    best: log.groups[0],
    ranking: withoutProbabilities(checkpoint.groups),
    isExact: false,
    isPartial: !converged && runner.isStopped,
    converged,
    checkpoint,
  };
}

function neighbourhoodParts(size: number): { first: number; last: number }[] {
  const parts: { first: number; last: number }[] = [];
  for (let first = 0, x = 0, pairs = 0; x < size - 1; x++) {
    pairs += size - 1 - x;
    if (pairs < PAIRS_PER_PART && x < size - 2) continue;
    parts.push({ first, last: x });
    first = x + 1;
    pairs = 0;
  }
  return parts;
}
