import { zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';
import type { Signs } from '../permutation/signed';
import { explainedByClasses, type Colouring } from '../symmetry/colouring';
import { relabel } from '../matching/relabel';
import type { Symmetry } from '../symmetry/symmetry';
import { meanSquare, quickMeanSquare, type Tied } from './cross-products';
import type { Fluctuations } from './fluctuations';

/** Multiplications for choosing the labels again on half of the rows. */
const RELABELLING_WORK = 4e6;

/** The root mean square by which true correlations that should be equal differ from their mean. */
export interface Departure {
  estimate: number;
  /** A 90% interval. */
  lower: number;
  upper: number;
  /** Of no departure. */
  pValue: number;
  /** The standard deviation that sampling alone gives such a difference. */
  noise: number;
  /** The same root mean square over each variable's own correlations. */
  byVariable: number[];
}

export interface VarianceGap {
  /** Of equal variances within each orbit. */
  pValue: number;
  /** The upper 95% limit of the root mean square by which their logarithms differ from their mean. */
  upper: number;
  /** The largest ratio of two standard deviations that should be equal. */
  ratio: number;
  /** The two behind that ratio, the larger first. */
  variables: [number, number];
}

const root = (square: number): number => Math.sqrt(Math.max(0, square));

/**
 * Undefined where the symmetry ties no correlations together.
 * @param wasChosen a search chose it on these same rows, which flatter it
 */
export function departureOf(
  strata: readonly Fluctuations[],
  symmetry: Symmetry,
  wasChosen: boolean,
): Departure | undefined {
  const { size } = symmetry;
  const tied = tiedEntries(symmetry.colouring, false);
  if (tied.constraints === 0) return undefined;
  const { estimate, lower, upper, pValue, noise, squares } = meanSquare(strata, tied);
  const sums = new Float64Array(size);
  const shares = new Float64Array(size);
  for (let k = 0, i = 0; k < squares.length; k++) {
    while (((i + 1) * (i + 2)) / 2 <= tied.entries[k]) i++;
    const j = tied.entries[k] - (i * (i + 1)) / 2;
    const share = 1 - Math.abs(tied.signs[k]) / tied.members[tied.classes[k]];
    sums[i] += squares[k];
    sums[j] += squares[k];
    shares[i] += share;
    shares[j] += share;
  }
  const allowance = wasChosen ? optimism(strata, symmetry) / tied.constraints : 0;
  return {
    estimate: root(estimate),
    lower: root(lower),
    upper: root(upper + Math.max(0, allowance)),
    pValue,
    noise: root(noise),
    byVariable: Array.from(sums, (sum, i) => (shares[i] > 0 ? root(sum / shares[i]) : 0)),
  };
}

/**
 * What a random pairing would show: the departure from every variable being exchangeable.
 * @param signs turn the variables to agree, so that the figure does not depend on how they are coded
 */
export function randomDeparture(strata: readonly Fluctuations[], signs: Signs): number {
  const size = signs.length;
  const classOf = new Int32Array(size * size).map((_, k) => Number(k % (size + 1) > 0));
  const signOf = new Int8Array(size * size).map(
    (_, k) => signs[k % size] * signs[Math.floor(k / size)],
  );
  return size > 2
    ? root(quickMeanSquare(strata, tiedEntries({ size, classOf, signOf, count: 2 }, false)))
    : 0;
}

/** Undefined where the symmetry moves nothing. */
export function varianceGapOf(
  strata: readonly Fluctuations[],
  symmetry: Symmetry,
): VarianceGap | undefined {
  const tied = tiedEntries(symmetry.colouring, true);
  if (tied.constraints === 0) return undefined;
  let widest: Omit<VarianceGap, 'pValue' | 'upper'> = { ratio: 0, variables: [0, 0] };
  for (const { weights, estimates } of strata) {
    const logVariance = (i: number): number =>
      estimates.reduce((sum, values, a) => sum + weights[a] * values[(i * (i + 3)) / 2], 0);
    for (const orbit of symmetry.orbits.filter(({ length }) => length > 1)) {
      const sorted = orbit.map((i) => ({ i, log: logVariance(i) })).sort((a, b) => b.log - a.log);
      const [high, low] = [sorted[0], sorted[sorted.length - 1]];
      const ratio = Math.exp((high.log - low.log) / 2);
      if (ratio > widest.ratio) widest = { ratio, variables: [high.i, low.i] };
    }
  }
  const { pValue, upper } = meanSquare(strata, tied);
  return { pValue, upper: root(upper), ...widest };
}

function tiedEntries({ size, classOf, signOf, count }: Colouring, isDiagonal: boolean): Tied {
  const members = new Int32Array(count + 1);
  const visit = (action: (entry: number, k: number) => void): void => {
    for (let i = 0; i < size; i++) {
      for (let j = isDiagonal ? i : 0; j < (isDiagonal ? i + 1 : i); j++)
        action((i * (i + 1)) / 2 + j, i * size + j);
    }
  };
  visit((_, k) => members[classOf[k]]++);
  const shared = members.subarray(0, count).filter((own) => own > 1);
  const entries = new Int32Array(shared.reduce((sum, own) => sum + own, members[count]));
  const classes = new Int32Array(entries.length);
  const signs = new Int8Array(entries.length);
  let used = 0;
  visit((entry, k) => {
    if (members[classOf[k]] === 1 && signOf[k] !== 0) return;
    entries[used] = entry;
    classes[used] = classOf[k];
    signs[used++] = signOf[k];
  });
  return { entries, classes, signs, members, constraints: entries.length - shared.length };
}

/**
 * How much choosing the labels lowers the squares on the rows that chose them. They are chosen
 * again on half of the batches, and what that gains is compared with what it gains on the other.
 */
function optimism(strata: readonly Fluctuations[], symmetry: Symmetry): number {
  const { size } = symmetry;
  const splits = size > 60 ? [2] : [1, 2, 4];
  let sum = 0;
  for (const run of splits) {
    const halves = [0, 1].map((side) =>
      correlationsOf(strata, size, (a) => Math.floor(a / run) % 2 === side),
    );
    halves.forEach((half, side) => {
      let work = 0;
      const chosen = relabel(
        half,
        symmetry,
        (more) => (work += more) < RELABELLING_WORK * Math.max(1, size / 150) ** 2,
      );
      if (chosen === symmetry) return;
      const gainOn = ({ data }: SquareMatrix): number =>
        explainedByClasses(data, chosen.colouring) - explainedByClasses(data, symmetry.colouring);
      sum += gainOn(half) - gainOn(halves[1 - side]);
    });
  }
  return sum / (2 * splits.length);
}

/** Of the chosen batches, pooled over the strata, with a diagonal of zeros. */
function correlationsOf(
  strata: readonly Fluctuations[],
  size: number,
  isChosen: (batch: number) => boolean,
): SquareMatrix {
  const matrix = zeroMatrix(size);
  for (const { share, weights, estimates } of strata) {
    const total = weights.reduce((sum, weight, a) => sum + (isChosen(a) ? weight : 0), 0);
    estimates.forEach((values, a) => {
      if (!isChosen(a)) return;
      const weight = (share * weights[a]) / total;
      for (let i = 0, k = 0; i < size; i++, k++)
        for (let j = 0; j < i; j++) matrix.data[i * size + j] += weight * values[k++];
    });
  }
  for (let i = 0; i < size; i++)
    for (let j = 0; j < i; j++) matrix.data[j * size + i] = matrix.data[i * size + j];
  return matrix;
}
