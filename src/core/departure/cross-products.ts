import { dot } from '../matrix/square-matrix';
import { Random } from '../random';
import type { Fluctuations } from './fluctuations';

const SIGN_FLIPS = 999;
/** Besag and Clifford's rule: after so many flips as large, more would not make the p-value small. */
const ENOUGH = 100;
/** A square below this is the rounding of single precision. */
const NEGLIGIBLE = 1e-12;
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

/** The product of two stretches' residuals, for each constraint. */
interface Term {
  readonly a: number;
  readonly b: number;
  readonly weight: number;
  readonly product: number;
}

/** What one stratum says. */
interface Part {
  readonly share: number;
  readonly stretches: number;
  /** Of stretches that lie apart. Their weights sum to 1. */
  readonly terms: readonly Term[];
  readonly estimate: number;
  /** The mean square as it stands, noise included. */
  readonly observed: number;
  /** By how much dependence between neighbouring stretches widens the estimate's spread. */
  readonly widening: number;
  /** A larger departure is measured less precisely: the variance grows by 4·slope for each unit. */
  readonly slope: number;
}

/**
 * The noise in stretches that lie apart is independent, so the product of their residuals has the
 * true square as its mean. The jackknife gives the interval, and flipping stretches' signs the test.
 */
export function meanSquare(strata: readonly Fluctuations[], tied: Tied): MeanSquare {
  const squares = new Float64Array(tied.entries.length);
  const parts = strata.map((stratum) => multiplyStretches(stratum, tied, squares));
  const estimate = sumOf(parts, (part) => part.share * part.estimate);
  const variance = sumOf(parts, (part) => (part.share * part.widening) ** 2 * jackknife(part));
  // Student's point, by the first term of its expansion.
  const t = Z + (Z ** 3 + Z) / (4 * sumOf(parts, ({ stretches }) => stretches - 1));
  const reach = 2 * t * t * sumOf(parts, ({ share, slope }) => share ** 2 * slope);
  return {
    estimate,
    lower: estimate - t * Math.sqrt(variance),
    upper: Math.max(0, estimate) + reach + Math.sqrt(reach ** 2 + t * t * variance),
    pValue: flipSigns(parts, estimate),
    noise: Math.max(0, sumOf(parts, ({ share, observed }) => share * observed) - estimate),
    squares,
  };
}

/** The estimate alone, which needs no products but those of each stretch with its neighbour. */
export function quickMeanSquare(strata: readonly Fluctuations[], tied: Tied): number {
  const squares = new Float64Array(tied.entries.length);
  for (const { share, weights, estimates } of strata)
    addSquares(
      squares,
      estimates.map((values) => residualsOf(values, tied)),
      weights,
      share,
    );
  return squares.reduce((sum, square) => sum + square, 0) / tied.constraints;
}

function sumOf<Item>(items: readonly Item[], value: (item: Item, k: number) => number): number {
  return items.reduce((sum, item, k) => sum + value(item, k), 0);
}

/** @param squares takes each entry's share */
function multiplyStretches(
  { share, weights, estimates }: Fluctuations,
  tied: Tied,
  squares: Float64Array,
): Part {
  const stretches = weights.length;
  const residuals = estimates.map((values) => residualsOf(values, tied));
  const products = residuals.map(() => new Float64Array(stretches));
  const apart: Term[] = [];
  residuals.forEach((first, a) => {
    for (let b = 0; b <= a; b++) {
      const product = dot(first, 0, residuals[b], 0, first.length) / tied.constraints;
      products[a][b] = products[b][a] = product;
      // Not neighbours, since rows that follow each other may be dependent.
      if (a - b > 1) apart.push({ a, b, weight: weights[a] * weights[b], product });
    }
  });
  const total = sumOf(apart, ({ weight }) => weight);
  const terms = apart.map((term) => ({ ...term, weight: term.weight / total }));
  addSquares(squares, residuals, weights, share);

  const withMean = products.map((row) => sumOf(weights, (weight, b) => weight * row[b]));
  const observed = sumOf(weights, (weight, a) => weight * withMean[a]);
  const centred = (a: number, b: number): number =>
    products[a][b] - withMean[a] - withMean[b] + observed;
  const own = Math.max(
    NEGLIGIBLE,
    sumOf(weights, (_, a) => centred(a, a)),
  );
  const withNext = sumOf(weights.slice(1), (_, a) => centred(a, a + 1));
  return {
    share,
    stretches,
    terms,
    observed,
    estimate: sumOf(terms, ({ weight, product }) => weight * product),
    // Centring alone lowers the neighbours' correlation by 1/stretches.
    widening: 1 + 2 * Math.max(0, withNext / own + 1 / stretches),
    slope: sumOf(terms, ({ a, b, weight }) => weight * centred(a, b) ** 2) / own,
  };
}

function jackknife({ stretches, terms, estimate }: Part): number {
  let squares = 0;
  for (let left = 0; left < stretches; left++) {
    const rest = terms.filter(({ a, b }) => a !== left && b !== left);
    const without =
      sumOf(rest, ({ weight, product }) => weight * product) / sumOf(rest, ({ weight }) => weight);
    squares += (without - estimate) ** 2;
  }
  return ((stretches - 1) / stretches) * squares;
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
  share: number,
): void {
  const factor =
    share /
    (1 - sumOf(weights, (weight, a) => weight * (weight + (a === 0 ? 0 : 2 * weights[a - 1]))));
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

function flipSigns(parts: readonly Part[], estimate: number): number {
  const random = new Random(0);
  const signs = new Int8Array(Math.max(...parts.map(({ stretches }) => stretches)));
  let asLarge = 1;
  for (let flip = 0; flip < SIGN_FLIPS; flip++) {
    let flipped = 0;
    for (const { share, widening, terms } of parts) {
      for (let a = 0; a < signs.length; a++) signs[a] = 2 * random.below(2) - 1;
      let sum = 0;
      for (const { a, b, weight, product } of terms) sum += signs[a] * signs[b] * weight * product;
      flipped += share * widening * sum;
    }
    if (flipped >= estimate - NEGLIGIBLE && ++asLarge > ENOUGH) return ENOUGH / (flip + 1);
  }
  return asLarge / (SIGN_FLIPS + 1);
}
