// Tables in which a variable is not a column must be held whole: transposed ones, and long ones.
import {
  checkNotTooFew,
  checkNotTooMany,
  choose,
  type Choice,
  type Selection,
} from '../columns/column-plan';
import { keepMostVariable } from '../columns/spread';

/** @param variances NaN for a variable without values */
export function chooseVariables(
  candidates: readonly string[],
  variances: readonly number[],
  choice: Choice,
  topVariance?: number,
): Selection {
  const chosen = choose(
    candidates,
    (index) => (Number.isNaN(variances[index]) ? 'empty' : undefined),
    choice,
  );
  const selection = keepMostVariable(chosen, (index) => variances[index], topVariance);
  checkNotTooFew(selection.used.length, candidates, selection.leftOut);
  checkNotTooMany(selection.used.length);
  return selection;
}

/** Turns one series for each variable into one observation after another. It reuses its array. */
export function* observationsIn(
  series: readonly Float64Array[],
  count: number,
): Generator<[Float64Array, number]> {
  const observation = new Float64Array(series.length);
  for (let place = 0; place < count; place++) {
    for (let k = 0; k < series.length; k++) observation[k] = series[k][place] ?? NaN;
    yield [observation, place];
  }
}
