import type { Posterior } from '../model/posterior';
import type { Permutation } from '../permutation/permutation';
import { Kernel, type Address } from './kernel';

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

/** Scores every cyclic group once, in memory that does not grow with their number. */
export class Enumerator {
  private readonly kernel: Kernel;
  private readonly address: Address;

  constructor(
    private readonly posterior: Posterior,
    readonly keep: number,
    shouldStop: () => boolean,
  ) {
    this.kernel = new Kernel(shouldStop);
    this.address = this.kernel.exports.createEnumerator(this.kernel.loadModel(posterior), keep);
  }

  /** Does one of `shardCount` parts, which together hold each group once. */
  run(shard: number, shardCount: number): Enumeration {
    const { kernel, address, keep } = this;
    const { size, offset } = this.posterior;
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
  }
}
