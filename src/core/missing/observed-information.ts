import { buildMatrix, dot, type SquareMatrix } from '../matrix/square-matrix';
import type { Random } from '../random';
import { factorOf, improve, type Gaussian } from './expectation-maximisation';
import type { IncompleteData } from './incomplete-data';

/** A change of the mean and then of the covariance, in units where one complete row has information 1. */
type Direction = Float64Array;

/** What no row bears on has this much information, so that every equation has a solution. */
const LEAST_INFORMATION = 0.01;
const NUDGE = 1e-5;
const TOLERANCE = 0.03;
const MOST_STEPS = 20;

/**
 * The share of the complete rows' information that the observed values hold, about EM's estimate.
 * It is I − J, with J the derivative of an EM step (Dempster, Laird and Rubin, 1977), so that a
 * product with it costs one step, and the matrix of p⁴/4 entries is never formed.
 */
export class ObservedInformation {
  private readonly size: number;
  /** Σ = LLᵀ. */
  private readonly lower: SquareMatrix;
  private readonly inverseLower: SquareMatrix;
  private readonly next: Gaussian;

  constructor(
    private readonly data: IncompleteData,
    private readonly estimate: Gaussian,
    /** Of the rows, those that are real and not the prior's. */
    private readonly realShare: number,
  ) {
    const size = (this.size = data.size);
    const factor = factorOf(estimate.covariance, data.values.length / size);
    this.lower = factor.lower;
    // L⁻¹ = LᵀΣ⁻¹.
    const upper = buildMatrix(size, (i, j) => factor.lower.data[j * size + i]);
    this.inverseLower = timesTransposed(upper, factor.inverse());
    this.next = improve(data, estimate);
  }

  /** How far the estimate would move in the end, if something pulled one EM step towards `pull`. */
  async influenceOf(pull: Gaussian, pause: () => Promise<void>): Promise<SquareMatrix> {
    const moved = await this.solve(this.between(this.next, pull), pause);
    return this.change(moved).covariance;
  }

  /**
   * By how much the gaps multiply the variance of the covariance's entries, on average over the
   * directions that the likelihood weighs alike. It is a trace, which random signs estimate (Hutchinson, 1990).
   */
  async varianceInflation(random: Random, pause: () => Promise<void>): Promise<number> {
    const { size } = this;
    const probes = Math.max(2, Math.min(24, Math.ceil(800 / size ** 2)));
    let sum = 0;
    for (let k = 0; k < probes; k++) {
      const probe = new Float64Array(size + size * size);
      for (let i = 0; i < size; i++) {
        for (let j = 0; j <= i; j++) {
          const entry = (random.below(2) === 0 ? 1 : -1) * (i === j ? 1 : Math.SQRT1_2);
          probe[size + i * size + j] = probe[size + j * size + i] = entry;
        }
      }
      sum += inner(probe, await this.solve(probe, pause)) / inner(probe, probe);
    }
    return Math.max(1, sum / probes);
  }

  /** By conjugate gradients. */
  private async solve(target: Direction, pause: () => Promise<void>): Promise<Direction> {
    let solution: Direction = target.map(() => 0);
    let residual = target;
    let direction = target;
    let left = inner(target, target);
    const enough = TOLERANCE ** 2 * left;
    for (let step = 0; step < MOST_STEPS && left > enough; step++) {
      await pause();
      const image = this.times(direction);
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

  private times(direction: Direction): Direction {
    const { estimate, size } = this;
    const step = NUDGE / Math.sqrt(inner(direction, direction));
    const { mean, covariance } = this.change(direction);
    const nudged = {
      mean: plus(estimate.mean, mean, step),
      covariance: { size, data: plus(estimate.covariance.data, covariance.data, step) },
    };
    const response = this.between(this.next, improve(this.data, nudged));
    return plus(direction, response, (-(1 - LEAST_INFORMATION) * this.realShare) / step);
  }

  private between(from: Gaussian, to: Gaussian): Direction {
    const { size, inverseLower } = this;
    const difference = { size, data: plus(to.covariance.data, from.covariance.data, -1) };
    const direction = new Float64Array(size + size * size);
    direction.set(timesVector(inverseLower, plus(to.mean, from.mean, -1)));
    direction.set(sandwich(inverseLower, difference, Math.SQRT1_2).data, size);
    return direction;
  }

  private change(direction: Direction): Gaussian {
    const { size, lower } = this;
    return {
      mean: timesVector(lower, direction.subarray(0, size)),
      covariance: sandwich(lower, { size, data: direction.subarray(size) }, Math.SQRT2),
    };
  }
}

function inner(a: Float64Array, b: Float64Array): number {
  return dot(a, 0, b, 0, a.length);
}

function plus(a: Float64Array, b: Float64Array, factor: number): Float64Array {
  return a.map((value, k) => value + factor * b[k]);
}

function timesVector({ size, data }: SquareMatrix, vector: Float64Array): Float64Array {
  return vector.map((_, i) => dot(data, i * size, vector, 0, size));
}

/** factor · ABᵀ */
function timesTransposed(a: SquareMatrix, b: SquareMatrix, factor = 1): SquareMatrix {
  const { size } = a;
  return buildMatrix(size, (i, j) => factor * dot(a.data, i * size, b.data, j * size, size));
}

/** factor · ASAᵀ, for a symmetric S. */
function sandwich(a: SquareMatrix, symmetric: SquareMatrix, factor: number): SquareMatrix {
  return timesTransposed(timesTransposed(a, symmetric), a, factor);
}
