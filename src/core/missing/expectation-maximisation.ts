import { diagonal, inner } from '../matrix/square-matrix';
import {
  factored,
  recentred,
  tryToFactor,
  type Expectation,
  type Factored,
  type Gaussian,
} from './expectation';
import { plus } from './products';
import { withPrior, type RidgePrior } from './ridge-prior';

/** Of a step, in standard errors of a correlation. */
const TOLERANCE = 1e-4;
const MOST_STEPS = 500;
/** By this factor the longest leap grows after one that served, and shrinks after one that did not. */
const LEAP_GROWTH = 4;
/** A leap may add this much to the deviance, which is within noise. */
const ALLOWED_LOSS = 2;

export interface Climb {
  readonly rows: number;
  readonly prior: RidgePrior;
  /** The E step. */
  readonly expect: (model: Factored) => Promise<Expectation>;
  /** Is told after each step how far the work has come, from 0 to 1. False ends it there. */
  readonly goesOn: (fraction: number) => boolean;
}

export interface Step {
  readonly from: Gaussian;
  /** The expected mean and covariance of the rows; and the same with the prior. */
  readonly filled: Gaussian;
  readonly to: Gaussian;
  /** Of `from`, with the prior's. */
  readonly deviance: number;
  /** The greatest, of any entry. */
  readonly change: number;
}

/**
 * The posterior mode, by EM with Varadhan and Roland's (2008) squared extrapolation: two steps show
 * the path, and a leap along it is kept unless it loses likelihood.
 */
export async function climb(
  start: Gaussian,
  problem: Climb,
): Promise<{ last: Step; steps: number; converged: boolean }> {
  const { rows, goesOn } = problem;
  const tolerance = TOLERANCE / Math.sqrt(rows);
  let last = await step(start, problem);
  let steps = 1;
  let longest = LEAP_GROWTH;
  /** The plain steps since the last leap. */
  let path = [last];
  while (
    last.change >= tolerance &&
    steps < MOST_STEPS &&
    goesOn(Math.max(steps / MOST_STEPS, Math.log(last.change) / Math.log(tolerance)))
  ) {
    const leap =
      path.length >= 2 ? extrapolate(path[path.length - 2], last, longest, rows) : undefined;
    const next = await step(leap?.to ?? last.to, problem, leap?.factored);
    steps++;
    path = leap ? [] : [...path.slice(-1), next];
    if (leap && !(next.deviance <= last.deviance + ALLOWED_LOSS)) {
      longest = Math.max(2, leap.length / LEAP_GROWTH);
      continue;
    }
    if (leap?.length === longest) longest *= LEAP_GROWTH;
    last = next;
  }
  return { last, steps, converged: last.change < tolerance };
}

async function step(
  from: Gaussian,
  { rows, prior, expect }: Climb,
  model: Factored = factored(from, rows),
): Promise<Step> {
  const expected = await expect(model);
  const filled = recentred(expected, from);
  const to = { mean: filled.mean, covariance: withPrior(filled.covariance, rows, prior) };
  const penalty =
    model.logDeterminant + inner(Float64Array.from(diagonal(model.precision)), prior.variances);
  return {
    ...{ from, filled, to },
    deviance: expected.deviance + prior.rows * penalty,
    change: plus(flat(to), flat(from), -1).reduce((most, x) => Math.max(most, Math.abs(x)), 0),
  };
}

/** A leap of length 1 ends where the two steps do. Undefined if no longer one gives a covariance. */
function extrapolate(
  first: Step,
  second: Step,
  longest: number,
  rows: number,
): { to: Gaussian; factored: Factored; length: number } | undefined {
  const { size } = first.from.covariance;
  const [start, middle, end] = [first.from, first.to, second.to].map(flat);
  const velocity = plus(middle, start, -1);
  const bend = plus(plus(end, middle, -1), velocity, -1);
  const ideal = Math.sqrt(inner(velocity, velocity) / inner(bend, bend));
  for (let length = Math.min(longest, ideal); length > 1.1; length = (1 + length) / 2) {
    const entries = plus(plus(start, velocity, 2 * length), bend, length ** 2);
    const to = { mean: entries.slice(0, size), covariance: { size, data: entries.slice(size) } };
    const model = tryToFactor(to, rows);
    if (model) return { to, factored: model, length };
  }
  return undefined;
}

function flat({ mean, covariance }: Gaussian): Float64Array {
  const entries = new Float64Array(mean.length + covariance.data.length);
  entries.set(mean);
  entries.set(covariance.data, mean.length);
  return entries;
}
