import { quote } from '../../core/input-error';
import { counted, listed, withCommas } from '../../core/wording';
import type { Kind } from '../cells/cell';
import type { ColumnProfile } from './column-profile';
import { reasonGuesser } from './column-roles';
import { REASONS, type Reason } from './reasons';
import { favoursPoint, type Layout, type Row } from '../layout/table';
import { LIMITS } from '../limits';
import { findColumn } from '../layout/names';
import { TableError } from '../notices';
import { checkNumbers, decimalMarks, refuseUnclearPoint, groupedKind } from './number-format';
import type { DecimalMark, ReadOptions } from '../read-options';

/** Indices of columns, or of a transposed table's rows. */
export interface Selection {
  /** In the order of use. */
  readonly used: readonly number[];
  readonly leftOut: ReadonlyMap<number, Reason>;
}

/** Which of a file's columns are read as numbers, and how. */
export interface ColumnPlan extends Selection {
  /** For each used column. */
  readonly marks: DecimalMark[];
  /** The column that sorts the rows into strata. */
  readonly stratum?: number;
  /** A column whose 1.234 nothing in the file settles. */
  readonly assumedPoint?: ColumnProfile;
}

export type Choice = Pick<ReadOptions, 'columns' | 'include' | 'exclude'>;

/** Applies the user's choice to things that each have a guessed reason to be left out, or none. */
export function choose(
  names: readonly string[],
  guess: (index: number) => Reason | undefined,
  choice: Choice,
): Selection {
  const find = (key: keyof Choice): number[] =>
    (choice[key] ?? []).map((reference) => findColumn(reference, names, `--${key}`));
  const listedOrder = find('columns');
  const repeated = listedOrder.find((index, k) => listedOrder.indexOf(index) !== k);
  if (repeated !== undefined)
    throw new TableError(`--columns names ${quote(names[repeated])} twice.`);
  const wanted = new Set([...listedOrder, ...find('include')]);
  const excluded = new Set(find('exclude'));
  const leftOut = new Map<number, Reason>();
  names.forEach((_, index) => {
    if (excluded.has(index) || (listedOrder.length > 0 && !wanted.has(index)))
      leftOut.set(index, 'excluded');
    else if (!wanted.has(index)) {
      const reason = guess(index);
      if (reason) leftOut.set(index, reason);
    }
  });
  return {
    used: [...new Set([...listedOrder, ...names.keys()])].filter((index) => !leftOut.has(index)),
    leftOut,
  };
}

/** @param isFinal false when the profiles cover only the top of the file */
export function planColumns(
  profiles: readonly ColumnProfile[],
  layout: Layout,
  options: ReadOptions,
  isFinal: boolean,
): ColumnPlan {
  const stratum =
    options.group === undefined ? undefined : findColumn(options.group, layout.names, '--group');
  const chosen = choose(layout.names, reasonGuesser(profiles, layout, options), options);
  const used = chosen.used.filter((index) => index !== stratum);
  const leftOut = new Map(chosen.leftOut);
  if (stratum !== undefined) leftOut.set(stratum, 'group');
  const columns = used.map((index) => profiles[index]);
  checkNumbers(columns);
  const { marks, assumed } = decimalMarks(columns, options.decimal, isFinal);
  if (assumed && isFinal && !favoursPoint(layout)) refuseUnclearPoint(columns);
  return { used, marks, leftOut, stratum, assumedPoint: assumed };
}

export function readsTheSame(a: ColumnPlan, b: ColumnPlan): boolean {
  return String([a.used, a.marks]) === String([b.used, b.marks]);
}

/** Returns a function that gives a row's values under the plan, NaN where missing. It reuses its array. */
export function valueReader({ used, marks }: ColumnPlan): (row: Row) => Float64Array {
  const grouped: Kind[] = marks.map(groupedKind);
  const out = new Float64Array(used.length);
  return ({ kinds, values }) => {
    for (let k = 0; k < out.length; k++) {
      const kind: Kind = kinds[used[k]];
      out[k] = kind === grouped[k] ? Math.round(1000 * values[used[k]]) : values[used[k]];
    }
    return out;
  };
}

export function checkNotTooMany(variables: number, isAtLeast = false): void {
  if (variables <= LIMITS.variables) return;
  throw new TableError(
    `The table has ${isAtLeast ? 'at least ' : ''}${withCommas(variables)} variables, and the limit is ${withCommas(LIMITS.variables)}. ` +
      'Choose some with --columns, or keep those of highest variance with --top-variance.',
    undefined,
    [{ label: 'Keep the 150 of highest variance', options: { topVariance: 150 } }],
  );
}

export function checkNotTooFew(
  variables: number,
  names: readonly string[],
  leftOut: ReadonlyMap<number, Reason>,
): void {
  if (variables >= 2) return;
  const guessed = [...leftOut]
    .filter(([, reason]) => reason !== 'excluded')
    .map(([index, reason]) => `${names[index]} (${REASONS[reason]})`);
  const detail =
    guessed.length > 0 ? ` Left out: ${listed(guessed)}. Bring a column back with --include.` : '';
  const hint =
    names.length === 1
      ? ' Only one column was found; if there are more, name their separator with --delimiter.'
      : '';
  throw new TableError(
    `Too few variables: a symmetry needs at least 2, and there ${variables === 1 ? 'is' : 'are'} ${counted(variables, 'numeric variable')}.${detail}${hint}`,
  );
}
