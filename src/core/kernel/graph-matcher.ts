import { offDiagonalMoments, type SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import type { Address, Kernel, KernelExports } from './kernel';
import { withScratchKernel } from './memories';

/** See `grow` in assembly/graph-matcher.ts. */
export interface Growth {
  affinityWeight: number;
  contrast: number;
  temperature: number;
  seed: number;
  /** The map is made to commute with this, as far as it can. */
  commutingWith?: Permutation;
}

/** Finds permutations that nearly preserve a noisy symmetric matrix. */
export class GraphMatcher {
  /** The current map: a live view. */
  readonly map: Permutation;
  private readonly kernel: KernelExports;
  private readonly address: Address;
  private readonly softAddress: Address;
  private readonly typicalAffinity: number;
  private readonly generation: number;
  private readonly affinity: Float32Array;
  private readonly commuting: Int32Array;
  private readonly stride: number;

  /** @param leastSelfCost what an entry that maps to itself adds to `mismatch` */
  constructor(
    matrix: SquareMatrix,
    leastSelfCost: number,
    private readonly instance: Kernel,
  ) {
    const { size, data } = matrix;
    const { mean: meanEntry, variance } = offDiagonalMoments(matrix);
    // Half of what a random match costs, where the noise is greater than theory says.
    const selfCost = Math.max(leastSelfCost, variance);
    this.generation = instance.generation;
    const kernel = (this.kernel = instance.exports);
    const matcher = (this.address = kernel.createMatcher(size, selfCost));
    this.softAddress = kernel.createSoftMatcher(matcher);
    const stride = (this.stride = kernel.matcherStride(matcher));
    const graph = instance.floats(kernel.matcherGraph(matcher), size * stride);
    const affinity = (this.affinity = instance.floats(
      kernel.matcherAffinity(matcher),
      size * stride,
    ));
    this.map = instance.ints(kernel.matcherMap(matcher), size);
    this.commuting = instance.ints(kernel.matcherCommuting(matcher), size);

    const loadRows = (isSorted: boolean): void => {
      for (let x = 0; x < size; x++) {
        const row = graph.subarray(x * stride, x * stride + size);
        for (let y = 0; y < size; y++) row[y] = y === x ? 0 : data[x * size + y] - meanEntry;
        if (isSorted) row.sort();
      }
    };
    loadRows(true);
    kernel.compareRows(matcher);
    loadRows(false);

    const nearest = new Float64Array(size).fill(Infinity);
    for (let x = 0; x < size; x++) {
      for (let y = 0; y < size; y++) {
        // A diagonal entry has twice the noise of the others.
        affinity[x * stride + y] += (data[x * size + x] - data[y * size + y]) ** 2 / 2;
        if (y !== x) nearest[x] = Math.min(nearest[x], affinity[x * stride + y]);
      }
    }
    // A variable is no distance from itself, which would favour fixed points over true twins.
    this.typicalAffinity = Math.max(nearest.toSorted()[size >> 1], 1e-12);
    for (let x = 0; x < size; x++) affinity[x * stride + x] = this.typicalAffinity;
  }

  /** False once a later matcher has taken its memory. */
  get isLive(): boolean {
    return this.generation === this.instance.generation;
  }

  /** In the units of `IncrementalScorer.work`. */
  get work(): number {
    return this.kernel.matcherWork(this.address);
  }

  /** How unlike two variables are whatever the map: their sorted rows and diagonal entries compared. */
  distance(x: number, y: number): number {
    return this.affinity[x * this.stride + y];
  }

  /** Builds a whole map from the guess that u goes to v. */
  grow(u: number, v: number, growth: Growth): void {
    const { affinityWeight, contrast, temperature, seed, commutingWith } = growth;
    if (commutingWith) this.commuting.set(commutingWith);
    this.kernel.grow(this.address, u, v, affinityWeight, contrast, temperature, seed);
    this.commuting.fill(-1);
  }

  /** Builds a whole map with no guess, at the cost of up to 25 reassignments. False if stopped. */
  matchSoftly(lastGain: number, shouldStop: () => boolean, seed = 0): boolean {
    this.instance.shouldStop = shouldStop;
    return this.kernel.matchSoftly(this.softAddress, this.typicalAffinity, lastGain, seed) !== 0;
  }

  /** Improves the map by one linear assignment, and returns how many images changed. */
  reassign(): number {
    return this.kernel.reassign(this.address);
  }

  /** The squared differences between the entries that the map pairs up. */
  mismatch(): number {
    return this.kernel.mismatch(this.address);
  }
}

/** Lends a matcher of the matrix until `use` returns. Copy `map` to keep it. */
export function withGraphMatcher<Result>(
  matrix: SquareMatrix,
  leastSelfCost: number,
  use: (matcher: GraphMatcher) => Result,
): Result {
  return withScratchKernel((kernel) => use(new GraphMatcher(matrix, leastSelfCost, kernel)));
}
