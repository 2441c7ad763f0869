import { scaleVariables } from '../matrix/correlation';
import {
  buildMatrix,
  diagonal,
  scaled,
  weightedSum,
  type SquareMatrix,
} from '../matrix/square-matrix';
import { degreesOfFreedom } from '../model/sample';
import type { Stretch } from '../model/stretches';
import { Random } from '../random';
import {
  expectedMoments,
  greatestChange,
  improve,
  type Gaussian,
} from './expectation-maximisation';
import { standardise, type IncompleteData } from './incomplete-data';
import { ObservedInformation } from './observed-information';
import { ridgePrior, withPrior } from './ridge-prior';

/** Called between steps, so that a long estimate can show progress and be cancelled. */
export type Pause = () => Promise<void>;

export interface IncompleteEstimate {
  /** The sample covariance that the rows are expected to have, were their gaps filled. */
  readonly covariance: SquareMatrix;
  /** How many complete rows would estimate it as well. */
  readonly effectiveRows: number;
  readonly iterations: number;
  readonly converged: boolean;
  /** They average to the estimate's correlations, and scatter about them as its sampling noise does. */
  readonly stretches: (signs: readonly number[]) => Stretch[];
}

/** How the reader has rows with gaps estimated. Its caller decides where that runs. */
export type GapFitter = (
  data: IncompleteData,
  mostStretches: number,
) => Promise<IncompleteEstimate>;

/** Of a step, in standard errors of a correlation. */
const TOLERANCE = 1e-4;
const MOST_ITERATIONS = 500;

/** The covariance of rows whose values are missing at random, and how well they determine it. */
export async function estimateFromIncomplete(
  data: IncompleteData,
  mostStretches: number,
  pause: Pause = () => Promise.resolve(),
): Promise<IncompleteEstimate> {
  const { size, zeroMean } = data;
  const rows = data.values.length / size;
  const { standard, spreads } = standardise(data);
  let model: Gaussian = {
    mean: new Float64Array(size),
    covariance: buildMatrix(size, (i, j) => Number(i === j && spreads[i] > 0)),
  };
  const prior = ridgePrior(standard);
  let { covariance } = model;
  let iterations = 0;
  let converged = false;
  for (; iterations < MOST_ITERATIONS && !converged; iterations++) {
    await pause();
    const filled = improve(standard, model);
    covariance = filled.covariance;
    const next = { mean: filled.mean, covariance: withPrior(covariance, rows, prior) };
    converged = greatestChange(model, next) < TOLERANCE / Math.sqrt(rows);
    model = next;
  }

  // Filled-in values agree with the model too well, so a stretch's own sums understate its noise.
  const information = new ObservedInformation(standard, model, rows / (rows + prior.rows));
  const count = Math.min(mostStretches, rows);
  const influences: [number, SquareMatrix][] = [];
  for (let s = 0; s < count; s++) {
    const [first, end] = [s, s + 1].map((k) => Math.round((k * rows) / count));
    const pull = expectedMoments(standard, model, first, end);
    influences.push([end - first, await information.influenceOf(pull, pause)]);
  }
  const inflation = await information.varianceInflation(new Random(0), pause);
  return {
    covariance: scaleVariables(
      scaled(covariance, rows / degreesOfFreedom(rows, zeroMean)),
      spreads,
    ),
    // The imaginary rows steady the estimate, but are no evidence.
    effectiveRows: Math.round((rows + prior.rows) / inflation - prior.rows),
    iterations,
    converged,
    stretches: (signs) => {
      const factors = diagonal(covariance).map((variance, i) =>
        spreads[i] > 0 ? signs[i] / Math.sqrt(variance) : 0,
      );
      const drift = weightedSum(influences);
      return influences.map(([n, influence]) => {
        const sums = weightedSum([
          [n, covariance],
          [n, influence],
          [-n / rows, drift],
        ]);
        return { n, products: lowerTriangle(scaleVariables(sums, factors)) };
      });
    },
  };
}

function lowerTriangle({ size, data }: SquareMatrix): Float32Array {
  const entries = new Float32Array((size * (size + 1)) / 2);
  for (let i = 0; i < size; i++)
    entries.set(data.subarray(i * size, i * size + i + 1), (i * (i + 1)) / 2);
  return entries;
}
