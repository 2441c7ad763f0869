import { scaleVariables } from '../matrix/correlation';
import { diagonal, scaled, weightedSum, type SquareMatrix } from '../matrix/square-matrix';
import { degreesOfFreedom } from '../model/sample';
import type { Batch } from '../model/batches';
import { InlineRunner, type TaskRunner } from '../work/runner';
import { climb } from './expectation-maximisation';
import { FitRunner } from './fit-runner';
import { pairCounts, rowCount, standardise, type IncompleteData } from './incomplete-data';
import { pairwise, startingCovariance } from './pairwise';
import { ridgePrior } from './ridge-prior';
import { samplingNoise } from './sampling-noise';

/** Plain data, so that it can be kept. */
export interface IncompleteEstimate {
  /** The sample covariance that the rows are expected to have, were their gaps filled. */
  readonly covariance: SquareMatrix;
  /** How many complete rows would estimate it as well. */
  readonly effectiveRows: number;
  readonly iterations: number;
  readonly converged: boolean;
  /** Time ran out, before it converged or while its noise was measured. */
  readonly isCutShort: boolean;
  /** They average to the estimate's correlations, and scatter about them as its sampling noise does. */
  readonly batches: readonly Batch[];
}

/** How the reader has rows with gaps estimated. Its caller decides where that runs. */
export type GapFitter = (data: IncompleteData, mostBatches: number) => Promise<IncompleteEstimate>;

export interface FitControl {
  readonly runner?: TaskRunner;
  /** At least one step is taken, however late. */
  readonly deadline?: number;
  readonly onProgress?: (fraction: number) => void;
}

/** Of the progress. The rest is for the noise. */
const CLIMB_SHARE = 0.5;

/**
 * The covariance of rows whose values are missing at random, and how well they determine it.
 * @throws FitStopped if the runner is stopped
 */
export async function estimateFromIncomplete(
  given: IncompleteData,
  mostBatches: number,
  { runner = new InlineRunner(), deadline, onProgress }: FitControl = {},
): Promise<IncompleteEstimate> {
  const { size, zeroMean } = given;
  const rows = rowCount(given);
  const { standard: data, spreads } = standardise(given);
  const counts = pairCounts(data.values, size);
  const pairs = pairwise(data, counts);
  const prior = ridgePrior(pairs, counts);
  const work = new FitRunner(runner);
  const start = { mean: new Float64Array(size), covariance: startingCovariance(pairs) };
  let [ranOut, steppedAt] = [false as boolean, Date.now()];
  const { last, steps, converged } = await climb(start, {
    rows,
    prior,
    expect: (model) => work.expect(data, model),
    goesOn: (fraction) => {
      onProgress?.(CLIMB_SHARE * fraction);
      const stepTime = Date.now() - steppedAt;
      steppedAt += stepTime;
      // Even a rough measure of the noise takes as long as a step.
      ranOut = steppedAt + 2 * stepTime > (deadline ?? Infinity);
      return !ranOut;
    },
  });
  const { effectiveRows, influences, isRough } = await samplingNoise(
    { data, counts, priorRows: prior.rows, last },
    Math.min(mostBatches, rows),
    work,
    // The noise of an estimate that is still moving cannot be measured.
    ranOut ? 0 : deadline,
    (fraction) => onProgress?.(1 - (1 - CLIMB_SHARE) * (1 - fraction)),
  );

  const { covariance } = last.filled;
  const factors = diagonal(covariance).map((variance, i) =>
    spreads[i] > 0 ? 1 / Math.sqrt(variance) : 0,
  );
  const drift = weightedSum(influences);
  return {
    covariance: scaleVariables(
      scaled(covariance, rows / degreesOfFreedom(rows, zeroMean)),
      spreads,
    ),
    effectiveRows,
    iterations: steps,
    converged,
    isCutShort: ranOut || isRough,
    batches: influences.map(([n, influence]) => {
      const sums = weightedSum([
        [n, covariance],
        [n, influence],
        [-n / rows, drift],
      ]);
      return { n, products: lowerTriangle(scaleVariables(sums, factors)) };
    }),
  };
}

/** @param signs −1 for a variable whose sign is turned */
export function withSigns({ n, products }: Batch, signs: readonly number[]): Batch {
  const turned = new Float32Array(products.length);
  for (let i = 0, k = 0; i < signs.length; i++)
    for (let j = 0; j <= i; j++, k++) turned[k] = products[k] * signs[i] * signs[j];
  return { n, products: turned };
}

function lowerTriangle({ size, data }: SquareMatrix): Float32Array {
  const entries = new Float32Array((size * (size + 1)) / 2);
  for (let i = 0; i < size; i++)
    entries.set(data.subarray(i * size, i * size + i + 1), (i * (i + 1)) / 2);
  return entries;
}
