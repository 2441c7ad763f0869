import { withResiduals, type TiedEntries } from '../kernel/batch-residuals';
import { dot } from '../matrix/square-matrix';
import { Random } from '../random';
import type { Fluctuations } from './fluctuations';

const SIGN_FLIPS = 999;
/** Besag and Clifford's rule: after so many flips as large, more would not make the p-value small. */
const ENOUGH = 100;
/** A square below this is the rounding of single precision. */
const NEGLIGIBLE = 1e-12;
/** Of each end of the interval. */
const LEVEL = 0.05;
/** The normal law's 95% point. */
const Z = 1.6449;

export interface Tied extends TiedEntries {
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

/** The product of two batches' residuals, for each constraint. */
interface Term {
  readonly a: number;
  readonly b: number;
  readonly weight: number;
  readonly product: number;
}

/** What one stratum says. */
interface Part {
  readonly share: number;
  readonly batches: number;
  /** Of batches that lie apart. Their weights sum to 1. */
  readonly terms: readonly Term[];
  readonly estimate: number;
  /** The mean square as it stands, noise included. */
  readonly observed: number;
  /** By how much dependence between neighbouring batches widens the estimate's spread. */
  readonly widening: number;
  /** A larger departure is measured less precisely: the variance grows by 4·slope for each unit. */
  readonly slope: number;
}

/**
 * The noise in batches that lie apart is independent, so the product of their residuals has the
 * true square as its mean. The jackknife gives the interval, and flipping batches' signs the test.
 */
export function meanSquare(strata: readonly Fluctuations[], tied: Tied): MeanSquare {
  const squares = new Float64Array(tied.entries.length);
  const parts = strata.map((stratum) => multiplyBatches(stratum, tied, squares));
  const estimate = sumOf(parts, (part) => part.share * part.estimate);
  const variance = sumOf(parts, (part) => (part.share * part.widening) ** 2 * jackknife(part));
  // Student's point, by the first term of its expansion.
  const t = Z + (Z ** 3 + Z) / (4 * sumOf(parts, ({ batches }) => batches - 1));
  const reach = 2 * t * t * sumOf(parts, ({ share, slope }) => share ** 2 * slope);
  const { pValue, critical } = flipSigns(parts, estimate);
  return {
    estimate,
    // The jackknife is too wide near zero, where the test is exact. So the test decides if zero is in.
    lower:
      pValue > LEVEL
        ? 0
        : Math.max(
            estimate - t * Math.sqrt(variance),
            estimate + reach - Math.sqrt(reach ** 2 + 2 * reach * estimate + critical ** 2),
          ),
    upper: Math.max(0, estimate) + reach + Math.sqrt(reach ** 2 + t * t * variance),
    pValue,
    noise: Math.max(0, sumOf(parts, ({ share, observed }) => share * observed) - estimate),
    squares,
  };
}

/** The estimate alone, which needs no products but those of each batch with its neighbour. */
export function quickMeanSquare(strata: readonly Fluctuations[], tied: Tied): number {
  const squares = new Float64Array(tied.entries.length);
  for (const { share, weights, estimates } of strata)
    withResiduals(estimates, tied, (residuals) => residuals.addSquares(squares, weights, share));
  return squares.reduce((sum, square) => sum + square, 0) / tied.constraints;
}

function sumOf<Item>(items: readonly Item[], value: (item: Item, k: number) => number): number {
  return items.reduce((sum, item, k) => sum + value(item, k), 0);
}

/** @param squares takes each entry's share */
function multiplyBatches(
  { share, weights, estimates }: Fluctuations,
  tied: Tied,
  squares: Float64Array,
): Part {
  const batches = weights.length;
  const products = weights.map(() => new Float64Array(batches));
  const apart: Term[] = [];
  withResiduals(estimates, tied, (residuals) => {
    for (let a = 0; a < batches; a++) {
      for (let b = 0; b <= a; b++) {
        const product = residuals.product(a, b) / tied.constraints;
        products[a][b] = products[b][a] = product;
        // Not neighbours, since rows that follow each other may be dependent.
        if (a - b > 1) apart.push({ a, b, weight: weights[a] * weights[b], product });
      }
    }
    residuals.addSquares(squares, weights, share);
  });
  const total = sumOf(apart, ({ weight }) => weight);
  const terms = apart.map(({ a, b, weight, product }) => ({
    a,
    b,
    weight: weight / total,
    product,
  }));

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
    batches,
    terms,
    observed,
    estimate: sumOf(terms, ({ weight, product }) => weight * product),
    // Centring alone lowers the neighbours' correlation by 1/batches.
    widening: 1 + 2 * Math.max(0, withNext / own + 1 / batches),
    slope: sumOf(terms, ({ a, b, weight }) => weight * centred(a, b) ** 2) / own,
  };
}

function jackknife({ batches, terms, estimate }: Part): number {
  const lostWeights = new Float64Array(batches);
  const lostSums = new Float64Array(batches);
  for (const { a, b, weight, product } of terms) {
    lostWeights[a] += weight;
    lostWeights[b] += weight;
    lostSums[a] += weight * product;
    lostSums[b] += weight * product;
  }
  const squares = lostSums.reduce(
    (sum, lost, left) => sum + ((estimate - lost) / (1 - lostWeights[left]) - estimate) ** 2,
    0,
  );
  return ((batches - 1) / batches) * squares;
}

/** `critical` is the largest estimate that the test would not reject. */
function flipSigns(parts: readonly Part[], estimate: number): { pValue: number; critical: number } {
  const random = new Random(0);
  const signs = new Float64Array(Math.max(...parts.map(({ batches }) => batches)));
  const forms = parts.map(({ share, widening, terms }) => {
    const form = new Float64Array(signs.length ** 2);
    for (const { a, b, weight, product } of terms)
      form[a * signs.length + b] = share * widening * weight * product;
    return form;
  });
  const flips = new Float64Array(SIGN_FLIPS);
  let asLarge = 1;
  for (let flip = 0; flip < SIGN_FLIPS; flip++) {
    let flipped = 0;
    for (const form of forms) {
      for (let a = 0; a < signs.length; a++) signs[a] = 2 * random.below(2) - 1;
      flipped += lowerQuadraticForm(form, signs);
    }
    flips[flip] = flipped;
    if (flipped >= estimate - NEGLIGIBLE && ++asLarge > ENOUGH)
      return { pValue: ENOUGH / (flip + 1), critical: Infinity };
  }
  return {
    pValue: asLarge / (SIGN_FLIPS + 1),
    critical: flips.sort()[Math.round((1 - LEVEL) * (SIGN_FLIPS + 1)) - 1],
  };
}

function lowerQuadraticForm(form: Float64Array, signs: Float64Array): number {
  let sum = 0;
  for (let a = 0; a < signs.length; a++) sum += signs[a] * dot(form, a * signs.length, signs, 0, a);
  return sum;
}
