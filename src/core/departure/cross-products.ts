import { dot } from '../matrix/square-matrix';
import { Random } from '../random';
import type { Fluctuations } from './fluctuations';

const SIGN_FLIPS = 999;
/** The normal law's 95% point. */
const Z = 1.6449;

/** Entries of the lower triangle that should equal others, with their classes. */
export interface Tied {
  readonly entries: Int32Array;
  readonly classes: Int32Array;
  /** The size of each class. */
  readonly members: Int32Array;
  readonly constraints: number;
}

/** The mean square by which tied entries truly differ, for each constraint. */
export interface MeanSquare {
  /** Unbiased, and so perhaps below zero. */
  readonly estimate: number;
  /** A 90% interval. */
  readonly lower: number;
  readonly upper: number;
  /** Of its being zero. */
  readonly pValue: number;
  /** What sampling adds to it in the table as it stands. */
  readonly noise: number;
  /** Each tied entry's unbiased square. */
  readonly squares: Float64Array;
}

/** Neighbouring stretches are not multiplied, since rows that follow each other may be dependent. */
const areApart = (a: number, b: number): boolean => Math.abs(a - b) > 1;

/**
 * The noise in stretches that lie apart is independent, so the product of their residuals has the
 * true square as its mean. The jackknife gives the interval, and flipping stretches' signs the test.
 */
export function meanSquare(strata: readonly Fluctuations[], tied: Tied): MeanSquare {
  const squares = new Float64Array(tied.entries.length);
  const parts = strata.map((stratum) => {
    const { share, weights } = stratum;
    const residuals = stratum.estimates.map((estimates) => residualsOf(estimates, tied));
    const products = residuals.map(() => new Float64Array(residuals.length));
    residuals.forEach((first, a) => {
      for (let b = 0; b <= a; b++)
        products[a][b] = products[b][a] =
          dot(first, 0, residuals[b], 0, first.length) / tied.constraints;
    });
    const terms = weights.flatMap((_, a) =>
      weights
        .slice(0, a)
        .flatMap((__, b) =>
          areApart(a, b) ? { a, b, weight: weights[a] * weights[b], product: products[a][b] } : [],
        ),
    );
    const total = terms.reduce((sum, { weight }) => sum + weight, 0);
    addSquares(squares, residuals, weights, share / (2 * total));
    return { share, weights, products, terms, total };
  });

  let [estimate, variance, slope, observed, stretches] = [0, 0, 0, 0, 0];
  for (const { share, weights, products, terms } of parts) {
    const without = (left: number): number => {
      let [sum, total] = [0, 0];
      for (const { a, b, weight, product } of terms) {
        if (a === left || b === left) continue;
        sum += weight * product;
        total += weight;
      }
      return sum / total;
    };
    const whole = without(-1);
    const count = weights.length;
    const withMean = products.map((row) =>
      row.reduce((sum, product, b) => sum + weights[b] * product, 0),
    );
    const own = withMean.reduce((sum, product, a) => sum + weights[a] * product, 0);
    estimate += share * whole;
    observed += share * own;
    variance +=
      ((share ** 2 * (count - 1)) / count) *
      weights.reduce((sum, _, a) => sum + (without(a) - whole) ** 2, 0);
    stretches += count - 1;
    // A larger departure would be measured less precisely: its variance grows by 4·slope for each unit.
    const overlap =
      terms.reduce(
        (sum, { a, b, product }) => sum + (product - withMean[a] - withMean[b] + own) ** 2,
        0,
      ) / terms.length;
    const length =
      products.reduce((sum, row, a) => sum + row[a] - 2 * withMean[a] + own, 0) / count;
    if (length > 0) slope += (share ** 2 * overlap) / length / count;
  }
  // Student's point, by the first term of its expansion.
  const t = Z + (Z ** 3 + Z) / (4 * stretches);
  const reach = 2 * t * t * slope;
  return {
    estimate,
    lower: estimate - t * Math.sqrt(variance),
    upper: Math.max(0, estimate) + reach + Math.sqrt(reach ** 2 + t * t * variance),
    pValue: flipSigns(parts, estimate),
    noise: Math.max(0, observed - estimate),
    squares,
  };
}

/** Each entry less the mean of its class. */
function residualsOf(values: Float32Array, { entries, classes, members }: Tied): Float64Array {
  const sums = new Float64Array(members.length);
  const residuals = new Float64Array(entries.length);
  for (let k = 0; k < entries.length; k++) sums[classes[k]] += residuals[k] = values[entries[k]];
  for (let k = 0; k < entries.length; k++) residuals[k] -= sums[classes[k]] / members[classes[k]];
  return residuals;
}

/** The square of the weighted sum, less the products of each stretch with itself and its neighbours. */
function addSquares(
  squares: Float64Array,
  residuals: Float64Array[],
  weights: readonly number[],
  factor: number,
): void {
  const sums = new Float64Array(squares.length);
  residuals.forEach((residual, a) => {
    const before = residuals[Math.max(0, a - 1)];
    const [own, shared] = [weights[a], a === 0 ? 0 : 2 * weights[a - 1]];
    for (let k = 0; k < sums.length; k++) {
      const term = own * residual[k];
      sums[k] += term;
      squares[k] -= factor * term * (term + shared * before[k]);
    }
  });
  for (let k = 0; k < sums.length; k++) squares[k] += factor * sums[k] ** 2;
}

function flipSigns(
  parts: {
    share: number;
    total: number;
    weights: readonly number[];
    terms: { a: number; b: number; weight: number; product: number }[];
  }[],
  estimate: number,
): number {
  const random = new Random(0);
  let asLarge = 1;
  for (let flip = 0; flip < SIGN_FLIPS; flip++) {
    let flipped = 0;
    for (const { share, total, weights, terms } of parts) {
      const signs = weights.map(() => 2 * random.below(2) - 1);
      let sum = 0;
      for (const { a, b, weight, product } of terms) sum += signs[a] * signs[b] * weight * product;
      flipped += (share * sum) / total;
    }
    // Single precision must not reject a symmetry that holds to the last digit.
    if (flipped >= estimate - 1e-12) asLarge++;
  }
  return asLarge / (SIGN_FLIPS + 1);
}
