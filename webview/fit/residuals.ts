import type { SquareMatrix } from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import type { Colouring } from '../../src/core/symmetry/colouring';

/** More points than this only darken the cloud. */
const MOST_POINTS = 3000;
/** The farthest are always among those drawn. */
const FARTHEST_KEPT = 60;

export interface Point {
  i: number;
  j: number;
  colour: number;
  value: number;
  /** Of all the correlations that the symmetry makes equal to this one. */
  mean: number;
}

export interface Residuals {
  /** A fair sample where there are too many. */
  points: Point[];
  /** The farthest first. */
  farthest: Point[];
  /** The same symmetry, laid on the variables at random. */
  shuffled: Point[];
  /** As a candidate's departure has them, but with the noise left in. */
  observed: { estimate: number; random: number; byVariable: number[] };
}

const distance = ({ value, mean }: Point): number => Math.abs(value - mean);

/** Each correlation beside the mean of its class, in every stratum. Those alone in a class say nothing. */
export function residualsOf(
  correlations: readonly SquareMatrix[],
  colouring: Colouring,
): Residuals {
  const { size } = colouring;
  const own = compare(correlations, colouring, [...Array(size).keys()]);
  const random = compare(correlations, colouring, new Random(1).shuffledIndices(size));
  return {
    points: own.points,
    farthest: own.farthest,
    shuffled: random.points,
    observed: { estimate: own.spread, random: random.spread, byVariable: own.byVariable },
  };
}

/** @param placed the variable that takes each place of the colouring */
function compare(
  correlations: readonly SquareMatrix[],
  { size, classOf, signOf, count }: Colouring,
  placed: ArrayLike<number>,
): Pick<Residuals, 'points' | 'farthest'> & { spread: number; byVariable: number[] } {
  const members = new Int32Array(count + 1);
  for (let i = 0; i < size; i++)
    for (let j = i + 1; j < size; j++) members[classOf[i * size + j]]++;
  const pooled = correlations.length * members.reduce((sum, m) => sum + (m > 1 ? m : 0), 0);
  const chance = MOST_POINTS / pooled;
  const random = new Random(2);
  const [squares, weights] = [new Float64Array(size), new Float64Array(size)];
  const points: Point[] = [];
  let farthest: Point[] = [];
  let bar = -1;
  const keepFarthest = (): Point[] =>
    farthest.sort((a, b) => distance(b) - distance(a)).slice(0, FARTHEST_KEPT);

  for (const { data } of correlations) {
    const sums = new Float64Array(count + 1);
    for (let i = 0; i < size; i++)
      for (let j = i + 1; j < size; j++)
        sums[classOf[i * size + j]] += signOf[i * size + j] * data[placed[i] * size + placed[j]];
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) {
        const colour = classOf[i * size + j];
        const sign = signOf[i * size + j];
        if (members[colour] < 2 && sign !== 0) continue;
        const value = data[placed[i] * size + placed[j]];
        const mean = (sign * sums[colour]) / members[colour];
        const square = (value - mean) ** 2;
        const weight = 1 - Math.abs(sign) / members[colour];
        squares[i] += square;
        squares[j] += square;
        weights[i] += weight;
        weights[j] += weight;
        if (chance >= 1 || random.uniform() < chance) points.push({ i, j, colour, value, mean });
        if (Math.abs(value - mean) <= bar) continue;
        if (farthest.push({ i, j, colour, value, mean }) < 4 * FARTHEST_KEPT) continue;
        farthest = keepFarthest();
        bar = distance(farthest[FARTHEST_KEPT - 1]);
      }
    }
  }
  const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  return {
    points,
    farthest: keepFarthest(),
    spread: Math.sqrt(total(squares) / (total(weights) || 1)),
    byVariable: Array.from(squares, (square, i) => Math.sqrt(square / (weights[i] || 1))),
  };
}
