import { sumOverGaps } from '../kernel/gap-filler';
import { buildMatrix, inner, type SquareMatrix } from '../matrix/square-matrix';
import { Random } from '../random';
import type { Workspace } from '../work/workspace';
import { expectation, factored, recentred, type Factored, type Gaussian } from './expectation';
import type { IncompleteData } from './incomplete-data';
import { plus, sandwich, timesTransposed, timesVector } from './products';

/** A change of the mean and then of the covariance, in units where one complete row has information 1. */
type Direction = Float64Array;

/** What no row bears on has this much information, so that every equation has a solution. */
export const LEAST_INFORMATION = 0.01;
const NUDGE = 1e-3;
const TOLERANCE = 0.03;
const MOST_STEPS = 20;

/** EM's estimate, with all that a task needs to study the steps around it. */
export interface Neighbourhood {
  /** The rows that the information is taken from, and how many the estimate rests on. */
  readonly data: IncompleteData;
  readonly rows: number;
  /** Of the rows, those that are real and not the prior's. */
  readonly realShare: number;
  readonly estimate: Gaussian;
  readonly model: Factored;
  readonly inverseLower: SquareMatrix;
  /** Where a step on `data` leads from the estimate. */
  readonly next: Gaussian;
  readonly deadline?: number;
}

/** L⁻¹ = LᵀΣ⁻¹. */
export function inverseLowerOf({ lower: { size, data }, precision }: Factored): SquareMatrix {
  return timesTransposed(
    buildMatrix(size, (i, j) => data[j * size + i]),
    precision,
  );
}

/**
 * A task: how a batch of rows pulls one step away from where all the rows lead, and how far the
 * estimate would move in the end if it were so pulled. The second is left out if time runs out.
 */
export function influenceOfBatch(
  workspace: Workspace,
  input: { around: Neighbourhood; batch: IncompleteData; whole: Gaussian },
): { pull: SquareMatrix; influence?: SquareMatrix } {
  const { around, batch, whole } = input;
  const sums = sumOverGaps(batch.values, around.model, workspace.shouldStop);
  const pull = difference(whole, expectation(batch, around.model, [sums]));
  const information = new ObservedInformation(around, workspace);
  const moved = information.isLate() ? undefined : information.solve(information.direction(pull));
  return { pull: pull.covariance, influence: moved && information.change(moved).covariance };
}

/**
 * A task: by how much the gaps multiply the variance of the covariance's entries, on average over
 * the directions that the likelihood weighs alike. It is a trace, which random signs estimate
 * (Hutchinson, 1990). Undefined if time runs out.
 */
export function varianceInflation(
  workspace: Workspace,
  { around, seed }: { around: Neighbourhood; seed: number },
): number | undefined {
  const { size } = around.data;
  const random = new Random(seed);
  const probe = new Float64Array(size + size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = (random.below(2) === 0 ? 1 : -1) * (i === j ? 1 : Math.SQRT1_2);
      probe[size + i * size + j] = probe[size + j * size + i] = entry;
    }
  }
  const solution = new ObservedInformation(around, workspace).solve(probe);
  return solution && inner(probe, solution) / inner(probe, probe);
}

/**
 * The share of the complete rows' information that the observed values hold, about EM's estimate.
 * It is I − J, with J the derivative of an EM step (Dempster, Laird and Rubin, 1977), so that a
 * product with it costs one step, and the matrix of p⁴/4 entries is never formed.
 */
class ObservedInformation {
  readonly isLate: () => boolean;

  constructor(
    private readonly around: Neighbourhood,
    workspace: Workspace,
  ) {
    this.isLate = () => workspace.isLate(around.deadline);
  }

  /** By conjugate gradients. Undefined if time runs out. */
  solve(target: Direction): Direction | undefined {
    let solution: Direction = new Float64Array(target.length);
    let residual = target;
    let direction = target;
    let left = inner(target, target);
    const enough = TOLERANCE ** 2 * left;
    for (let step = 0; step < MOST_STEPS && left > enough; step++) {
      const image = this.isLate() ? undefined : this.times(direction);
      if (!image) return undefined;
      const curvature = inner(direction, image);
      // Short of convergence the information need not be positive.
      if (!(curvature > (LEAST_INFORMATION / 2) * inner(direction, direction)))
        return plus(solution, direction, left / inner(direction, direction) / LEAST_INFORMATION);
      solution = plus(solution, direction, left / curvature);
      residual = plus(residual, image, -left / curvature);
      const before = left;
      left = inner(residual, residual);
      direction = plus(residual, direction, left / before);
    }
    return solution;
  }

  direction({ mean, covariance }: Gaussian): Direction {
    const { inverseLower } = this.around;
    const direction = new Float64Array(mean.length + covariance.data.length);
    direction.set(timesVector(inverseLower, mean));
    direction.set(sandwich(inverseLower, covariance, Math.SQRT1_2, true).data, mean.length);
    return direction;
  }

  change(direction: Direction): Gaussian {
    const { lower } = this.around.model;
    const { size } = lower;
    return {
      mean: timesVector(lower, direction.subarray(0, size)),
      covariance: sandwich(lower, { size, data: direction.subarray(size) }, Math.SQRT2, true),
    };
  }

  private times(direction: Direction): Direction | undefined {
    const { data, rows, realShare, estimate, next } = this.around;
    const step = NUDGE / Math.sqrt(inner(direction, direction));
    const nudged = factored(moved(estimate, this.change(direction), step), rows);
    const sums = sumOverGaps(data.values, nudged, this.isLate);
    if (this.isLate()) return undefined;
    const response = difference(next, recentred(expectation(data, nudged, [sums]), nudged));
    return plus(direction, this.direction(response), (-(1 - LEAST_INFORMATION) * realShare) / step);
  }
}

function moved(from: Gaussian, by: Gaussian, factor: number): Gaussian {
  const { size, data } = from.covariance;
  return {
    mean: plus(from.mean, by.mean, factor),
    covariance: { size, data: plus(data, by.covariance.data, factor) },
  };
}

function difference(from: Gaussian, to: Gaussian): Gaussian {
  return moved(to, from, -1);
}
