import type { Permutation } from '../permutation/permutation';
import type { Address } from './kernel';
import { withScratchKernel } from './memories';
import type { ScoreTerms } from './score-terms';

export interface Enumeration {
  groups: number;
  isComplete: boolean;
  /** In no order. */
  best: { permutation: Permutation; logPosterior: number }[];
  /** log Σ exp(log posterior), indexed by the number of parameters. */
  logMassByParameters: number[];
  /** The same over the groups that have an orbit, indexed by the orbit's bit mask. */
  logMassByOrbit: number[];
}

/** Scores one of `shardCount` parts, which together hold each cyclic group once. */
export function enumerateShard(
  posterior: ScoreTerms,
  { shard, shardCount, keep }: { shard: number; shardCount: number; keep: number },
  shouldStop: () => boolean,
): Enumeration {
  return withScratchKernel((kernel) => {
    const { size, offset } = posterior;
    const address = kernel.exports.createEnumerator(kernel.loadModel(posterior), keep);
    kernel.shouldStop = shouldStop;
    const scores = (array: Address, length: number): number[] =>
      Array.from(kernel.doubles(array, length), (score) => score + offset);
    const groups = kernel.exports.enumerate(address, shard, shardCount);
    const permutations = kernel.ints(kernel.exports.bestPermutations(address), keep * size);
    return {
      groups: Math.abs(groups),
      isComplete: groups >= 0,
      best: scores(kernel.exports.bestScores(address), keep)
        .map((logPosterior, k) => ({
          logPosterior,
          permutation: permutations.slice(k * size, (k + 1) * size),
        }))
        .filter(({ logPosterior }) => logPosterior > -Infinity),
      logMassByParameters: scores(
        kernel.exports.logMassByParameters(address),
        (size * (size + 1)) / 2 + 1,
      ),
      logMassByOrbit: scores(kernel.exports.logMassByOrbit(address), 2 ** size),
    };
  });
}
