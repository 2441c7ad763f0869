import {
  checkNotTooFew,
  checkNotTooMany,
  planColumns,
  readsTheSame,
  valueReader,
  type ColumnPlan,
  type Selection,
} from '../columns/column-plan';
import { detach } from '../columns/column-profile';
import { findLabelColumn } from '../columns/label-column';
import type { Replay } from './observation-stream';
import { TableError } from '../notices';
import { guessLongForm, type LongForm } from './long-form-guess';
import { Observations, stratumOf, type RowsKept } from './observations';
import type { ReadOptions } from '../read-options';
import { scanRows } from '../layout/rows';
import type { Row, Table } from '../layout/table';
import { keepMostVariable, Spread } from '../columns/spread';
import { survey, type Survey } from '../columns/survey';

/** The top of a file, from which a plan is guessed, is about this many cells. */
const TOP_CELLS = 200_000;

/** A table's observations, and how its variables were chosen. */
export interface Reading extends Selection {
  readonly survey: Survey;
  readonly plan: ColumnPlan;
  readonly observations: Observations;
  readonly replay: Replay;
  /** Everything that could have been a variable: the columns, a transposed table's rows or a long one's names. */
  readonly candidates: readonly string[];
  /** How to read the table, if it looks long. */
  readonly longForm?: LongForm;
}

/**
 * What is a variable shows only at the end of the file, but the top nearly always foretells it.
 * So one pass both profiles the columns and gathers the covariance under the foretold plan, and a
 * second is needed only if that plan was wrong.
 */
export async function readVariablesInColumns(
  table: Table,
  options: ReadOptions,
  rowsKept: RowsKept,
): Promise<Reading> {
  const { layout } = table;
  const gather = (
    plan: ColumnPlan,
  ): { plan: ColumnPlan; observations: Observations; visit: (row: Row) => boolean } => {
    checkNotTooMany(plan.used.length);
    const variables = plan.used.map((index) => layout.names[index]);
    const observations = new Observations(variables, options, rowsKept);
    const valuesOf = valueReader(plan);
    return {
      plan,
      observations,
      visit: (row) => (observations.add(valuesOf(row), stratumOf(row, plan.stratum)), true),
    };
  };

  let surveyed = await survey(
    table,
    (_, index) => index < Math.max(20, TOP_CELLS / layout.names.length),
  );
  let gathered: ReturnType<typeof gather> | undefined;
  if (!surveyed.isComplete) {
    if (options.topVariance === undefined)
      gathered = gather(planColumns(surveyed.profiles, layout, options, false));
    surveyed = await survey(table, gathered?.visit);
  }
  let plan = planColumns(surveyed.profiles, layout, options, true);
  const longForm = options.columns
    ? undefined
    : await guessLongForm(table, surveyed.profiles, plan);
  if (longForm && plan.used.length < 2)
    throw new TableError(longForm.advice, undefined, [longForm.remedy]);
  if (options.topVariance !== undefined) plan = await narrowPlan(table, plan, options.topVariance);
  checkNotTooFew(plan.used.length, layout.names, plan.leftOut);
  if (!gathered || !readsTheSame(gathered.plan, plan)) {
    gathered = gather(plan);
    await scanRows(table, gathered.visit);
  }
  return {
    survey: surveyed,
    plan,
    observations: gathered.observations,
    replay: replayRows(table, surveyed, plan),
    candidates: layout.names,
    used: plan.used,
    leftOut: plan.leftOut,
    longForm,
  };
}

function replayRows(table: Table, { profiles }: Survey, plan: ColumnPlan): Replay {
  let found: Promise<number | undefined> | undefined;
  const labelColumn = (): Promise<number | undefined> =>
    (found ??= findLabelColumn(table, profiles, plan));
  return {
    labelName: async () => table.layout.names.at((await labelColumn()) ?? Infinity),
    async scan(visit) {
      const labels = await labelColumn();
      const valuesOf = valueReader(plan);
      let current: Row;
      const observation = {
        raw: new Float64Array() as Float64Array,
        stratum: '' as string | undefined,
        line: 0,
        label: () => (labels === undefined ? '' : detach(current.record.field(labels))),
        placeOf: (variable: number) => current.record.placeOf(plan.used[variable]),
      };
      await scanRows(table, (row) => {
        current = row;
        observation.raw = valuesOf(row);
        observation.stratum = stratumOf(row, plan.stratum);
        observation.line = row.record.line;
        return visit(observation);
      });
    },
  };
}

async function narrowPlan(table: Table, plan: ColumnPlan, count: number): Promise<ColumnPlan> {
  if (plan.used.length <= count) return plan;
  const valuesOf = valueReader(plan);
  const spreads = plan.used.map(() => new Spread());
  await scanRows(table, (row) => {
    const values = valuesOf(row);
    for (let k = 0; k < values.length; k++) spreads[k].add(values[k]);
    return true;
  });
  const places = new Map(plan.used.map((index, k) => [index, k]));
  const kept = keepMostVariable(plan, (index) => spreads[places.get(index) ?? 0].variance, count);
  return { ...plan, ...kept, marks: plan.marks.filter((_, k) => !kept.leftOut.has(plan.used[k])) };
}
