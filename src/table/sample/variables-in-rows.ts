import { withCommas } from '../../core/wording';
import { checkNotTooMany, planColumns, valueReader, type ColumnPlan } from '../columns/column-plan';
import { detach } from '../columns/column-profile';
import { LIMITS } from '../limits';
import { distinctNames } from '../layout/names';
import { TableError } from '../notices';
import { chooseVariables, observationsIn } from './held-variables';
import type { Replay } from './observation-stream';
import { Observations, type RowsKept } from './observations';
import type { ReadOptions } from '../read-options';
import { scanRows } from '../layout/rows';
import type { Table } from '../layout/table';
import { varianceOf } from '../columns/spread';
import { survey } from '../columns/survey';
import type { Reading } from './variables-in-columns';

/** A transposed table: each row is a variable, named in the first column of labels. */
export async function readVariablesInRows(
  table: Table,
  options: ReadOptions,
  rowsKept: RowsKept,
): Promise<Reading> {
  if (options.group !== undefined)
    throw new TableError('--group needs observations in rows, so it cannot go with --transpose.');
  const { layout } = table;
  const isChosen = options.topVariance !== undefined || options.columns !== undefined;
  const surveyed = await survey(table, (_, index) => {
    if (!isChosen) checkNotTooMany(index + 1 - (options.exclude?.length ?? 0), true);
    if (index >= LIMITS.heldRows)
      throw new TableError(
        `A transposed table may have ${withCommas(LIMITS.heldRows)} rows at most. Keep fewer.`,
      );
    return true;
  });
  // A name in --include or --exclude is an observation's if the header has it, or else a variable's.
  const inHeader = (wanted: boolean, references?: string[]): string[] | undefined =>
    references?.filter((reference) => layout.names.includes(reference) === wanted);
  const plan = planColumns(
    surveyed.profiles,
    layout,
    {
      decimal: options.decimal,
      include: inHeader(true, options.include),
      exclude: inHeader(true, options.exclude),
    },
    true,
  );
  const valuesOf = valueReader(plan);
  const labelColumn = [...plan.leftOut].find(([, reason]) =>
    ['text', 'labels', 'identifiers', 'dates'].includes(reason),
  )?.[0];
  const textColumn = [...plan.leftOut].find(([, reason]) => reason === 'text')?.[0] ?? labelColumn;

  const labels: string[] = [];
  const variances: number[] = [];
  await scanRows(table, (row) => {
    labels.push(textColumn === undefined ? '' : detach(row.record.field(textColumn).slice(0, 200)));
    variances.push(varianceOf(valuesOf(row)));
    return true;
  });
  const candidates = distinctNames(labels);
  const choice = {
    columns: options.columns,
    include: inHeader(false, options.include),
    exclude: inHeader(false, options.exclude),
  };
  const { used, leftOut } = chooseVariables(candidates, variances, choice, options.topVariance);
  if (used.length * plan.used.length > LIMITS.heldValues) {
    throw new TableError(
      `A transposed table may hold ${withCommas(LIMITS.heldValues)} chosen values at most. Choose fewer variables, or save them in columns.`,
    );
  }

  const replay = replayColumns(table, plan, used);
  const observations = new Observations(
    used.map((k) => candidates[k]),
    options,
    rowsKept,
  );
  await replay.scan(({ raw }) => (observations.add(raw, ''), true));
  return { survey: surveyed, plan, observations, replay, candidates, used, leftOut };
}

/** @param used the rows that are variables */
function replayColumns(table: Table, plan: ColumnPlan, used: readonly number[]): Replay {
  const { names, headerLine, firstDataLine } = table.layout;
  return {
    labelName: () => Promise.resolve(headerLine === null ? undefined : 'column'),
    async scan(visit) {
      const valuesOf = valueReader(plan);
      const places = new Map(used.map((index, k) => [index, k]));
      const series = new Array<Float64Array>(used.length);
      const lines = new Array<number>(used.length);
      let index = 0;
      await scanRows(table, (row) => {
        const place = places.get(index++);
        if (place === undefined) return true;
        series[place] = valuesOf(row).slice();
        lines[place] = row.record.line;
        return true;
      });
      for (const [raw, place] of observationsIn(series, plan.used.length)) {
        const column = plan.used[place];
        const goesOn = visit({
          raw,
          stratum: '',
          line: headerLine ?? firstDataLine,
          label: () => (headerLine === null ? '' : names[column]),
          placeOf: (variable) => ({ line: lines[variable], column: column + 1 }),
        });
        if (!goesOn) return;
      }
    },
  };
}
