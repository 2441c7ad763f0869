// Intraclass correlations of single measures: Shrout and Fleiss, Psychological Bulletin 86, 1979.
import type { SquareMatrix } from '../matrix/square-matrix';
import type { Colouring } from '../symmetry/colouring';
import type { MovedOrbit } from './components';
import { fTail, whereTailIs } from './distributions';

/** Of a 95% interval. */
const EACH_TAIL = 0.025;

export interface Interval {
  estimate: number;
  lower: number;
  upper: number;
}

/** The mean squares of a two-way table of n rows by k raters. With gaps, n and k are averages. */
export interface MeanSquares {
  n: number;
  k: number;
  rows: number;
  rowFreedom: number;
  error: number;
  errorFreedom: number;
  /** Undefined where the raters' means cannot be compared. */
  raters?: number;
}

/** Whether every two of its variables are alike: a pair or an exchangeable set, but no ring. */
export function isExchangeable({ variables, signs }: MovedOrbit, colouring: Colouring): boolean {
  const { size, classOf, signOf } = colouring;
  if (signs[0] === 0) return false;
  const entry = (a: number, b: number): number => {
    const at = variables[a] * size + variables[b];
    return (classOf[at] + 1) * signOf[at] * signs[a] * signs[b];
  };
  return variables.every((_, a) =>
    variables.every((__, b) => a === b || entry(a, b) === entry(0, 1)),
  );
}

/** All that a covariance tells: it has no means. */
export function meanSquaresOf(
  { size, data }: SquareMatrix,
  { variables, signs }: MovedOrbit,
  freedom: number,
): MeanSquares {
  const k = variables.length;
  let [trace, total] = [0, 0];
  variables.forEach((i, a) => {
    trace += data[i * size + i];
    variables.forEach((j, b) => (total += signs[a] * signs[b] * data[i * size + j]));
  });
  const rows = total / k;
  const error = Math.max(0, trace - rows) / (k - 1);
  return { n: freedom + 1, k, rows, rowFreedom: freedom, error, errorFreedom: freedom * (k - 1) };
}

function upperPoint(above: number, below: number): number {
  return whereTailIs((f) => fTail(f, above, below), EACH_TAIL);
}

/** ICC(3,1), to which a rater's constant offset does not matter. */
export function consistency({
  k,
  rows,
  rowFreedom,
  error,
  errorFreedom,
}: MeanSquares): Interval | null {
  const at = (f: number): number => (rows * f - error) / (rows * f + (k - 1) * error);
  return ifFinite({
    estimate: at(1),
    lower: at(1 / upperPoint(rowFreedom, errorFreedom)),
    upper: at(upperPoint(errorFreedom, rowFreedom)),
  });
}

/** ICC(2,1), which counts offsets as disagreement. Its interval has Satterthwaite's degrees of freedom. */
export function agreement(squares: MeanSquares): Interval | null {
  const { n, k, rows, rowFreedom, error, errorFreedom, raters } = squares;
  if (raters === undefined) return null;
  const at = (f: number): number =>
    (rows * f - error) / (rows * f + (k - 1) * error + (k * (raters - error)) / n);
  const estimate = at(1);
  const ofRaters = k * estimate * raters;
  const ofError = (n * (1 + (k - 1) * estimate) - k * estimate) * error;
  const freedom =
    (ofRaters + ofError) ** 2 / (ofRaters ** 2 / (k - 1) + ofError ** 2 / errorFreedom) ||
    errorFreedom;
  return ifFinite({
    estimate,
    lower: at(1 / upperPoint(rowFreedom, freedom)),
    upper: at(upperPoint(freedom, rowFreedom)),
  });
}

function ifFinite(interval: Interval): Interval | null {
  return Object.values(interval).every(Number.isFinite) ? interval : null;
}
