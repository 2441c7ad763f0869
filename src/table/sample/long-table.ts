import { quote } from '../../core/input-error';
import { listed } from '../../core/wording';
import { planColumns, valueReader, type ColumnPlan } from '../columns/column-plan';
import { detach } from '../columns/column-profile';
import { varianceOf } from '../columns/spread';
import { survey } from '../columns/survey';
import { distinctNames, findColumn } from '../layout/names';
import { scanRows } from '../layout/rows';
import type { Row, Table } from '../layout/table';
import { dropLines, TableError } from '../notices';
import type { ReadOptions } from '../read-options';
import { chooseVariables, observationsIn } from './held-variables';
import { Grid } from './long-grid';
import type { Replay } from './observation-stream';
import { Observations, stratumOf, type RowsKept } from './observations';
import type { Reading } from './variables-in-columns';

/** A long table: each line holds one value, with the observation and the variable that it belongs to. */
export async function readLongTable(
  table: Table,
  options: ReadOptions,
  rowsKept: RowsKept,
): Promise<Reading> {
  const { layout } = table;
  const { rowColumns, nameColumns, valueColumn } = findKeys(layout.names, options);
  const surveyed = await survey(table);
  const { decimal, group } = options;
  const plan = planColumns(
    surveyed.profiles,
    layout,
    { decimal, group, columns: [layout.names[valueColumn]] },
    true,
  );
  const widen = (): Promise<Grid> => fillGrid(table, plan, rowColumns, nameColumns);
  const grid = await widen();
  const variables = grid.variables();
  const candidates = distinctNames(
    variables.map(({ name }) => name.replaceAll('\0', '_').slice(0, 200)),
  );
  const variances = variables.map(({ series }) => varianceOf(series));
  const { used, leftOut } = chooseVariables(candidates, variances, options, options.topVariance);
  const observations = new Observations(
    used.map((k) => candidates[k]),
    options,
    rowsKept,
  );
  for (const [values, place] of observationsIn(
    used.map((k) => variables[k].series),
    grid.rows,
  ))
    observations.add(values, grid.observations[place].stratum);
  const labelName = rowColumns.map((k) => layout.names[k]).join(' ');
  const replay = replayGrid(widen, used, valueColumn, labelName);
  return { survey: surveyed, plan, observations, replay, candidates, used, leftOut };
}

function replayGrid(
  widen: () => Promise<Grid>,
  used: readonly number[],
  valueColumn: number,
  labelName: string,
): Replay {
  return {
    labelName: () => Promise.resolve(labelName),
    async scan(visit) {
      const grid = await widen();
      const all = grid.variables();
      const variables = used.map((k) => all[k]);
      const keys = grid.keys();
      for (const [raw, place] of observationsIn(
        variables.map(({ series }) => series),
        grid.rows,
      )) {
        const goesOn = visit({
          ...grid.observations[place],
          raw,
          label: () => keys[place].replaceAll('\0', ' '),
          placeOf(variable) {
            const line = variables[variable].lines.at(place);
            return line ? { line, column: valueColumn + 1 } : undefined;
          },
        });
        if (!goesOn) return;
      }
    },
  };
}

/** @throws TableError if two lines fill one cell */
async function fillGrid(
  table: Table,
  plan: ColumnPlan,
  rowColumns: number[],
  nameColumns: number[],
): Promise<Grid> {
  const { layout } = table;
  const valuesOf = valueReader(plan);
  // Subject 1 of one stratum is not subject 1 of another.
  const keyColumns =
    plan.stratum === undefined ? rowColumns : [...new Set([plan.stratum, ...rowColumns])];
  const keyOf = ({ record }: Row, columns: number[]): string =>
    columns.map((k) => record.field(k)).join('\0');

  const grid = new Grid();
  const clashes: { line: number; key: string; name: string }[] = [];
  await scanRows(table, (row) => {
    const [value] = valuesOf(row);
    const { line } = row.record;
    const blank = [rowColumns, nameColumns].find((columns) =>
      columns.every((k) => row.record.field(k) === ''),
    );
    if (blank && Number.isNaN(value)) return true;
    if (blank)
      throw new TableError(
        `Line ${line} has a value, but no ${layout.names[blank[0]]}. Fill it in, or leave the line out with --drop-lines ${line}.`,
        line,
        [dropLines(`Leave out line ${line}`, [String(line)])],
      );
    const [key, name] = [keyOf(row, keyColumns), keyOf(row, nameColumns)];
    if (!grid.fill(key, name, value, line)) clashes.push({ line, key, name });
    if (grid.observations.length < grid.rows) {
      const stratum = stratumOf(row, plan.stratum);
      grid.observations.push({ line, stratum: stratum && detach(stratum) });
    }
    return clashes.length === 0;
  });
  for (const { line, key, name } of clashes) {
    let first = line;
    await scanRows(table, (row) => {
      first = row.record.line;
      return keyOf(row, keyColumns) !== key || keyOf(row, nameColumns) !== name;
    });
    const parts = `${key}\0${name}`.split('\0');
    const cell = [...keyColumns, ...nameColumns].map(
      (k, place) => `${layout.names[k]} ${quote(parts[place])}`,
    );
    throw new TableError(
      `Lines ${first} and ${line} both hold a value for ${listed(cell)}. Add the column that tells them apart to --rows-from or --names-from, or leave one out with --drop-lines.`,
      line,
      [first, line].map((one) => dropLines(`Leave out line ${one}`, [String(one)])),
    );
  }

  return grid;
}

function findKeys(
  names: readonly string[],
  { rowsFrom, namesFrom, valuesFrom, transpose, covariance, group }: ReadOptions,
): { rowColumns: number[]; nameColumns: number[]; valueColumn: number } {
  if (!rowsFrom?.length || !namesFrom?.length || valuesFrom === undefined)
    throw new TableError(
      'A long table needs all three of --rows-from, --names-from and --values-from.',
    );
  if (transpose || covariance)
    throw new TableError(
      `--names-from reads a long table, so it cannot go with ${transpose ? '--transpose' : '--covariance'}.`,
    );
  const rowColumns = rowsFrom.map((reference) => findColumn(reference, names, '--rows-from'));
  const nameColumns = namesFrom.map((reference) => findColumn(reference, names, '--names-from'));
  const valueColumn = findColumn(valuesFrom, names, '--values-from');
  const stratum = group === undefined ? [] : [findColumn(group, names, '--group')];
  const all = [...new Set([...rowColumns, ...stratum]), ...nameColumns, valueColumn];
  const twice = all.find((index, k) => all.indexOf(index) !== k);
  if (twice !== undefined)
    throw new TableError(
      `The column ${quote(names[twice])} can have only one part in a long table, but is given two.`,
    );
  return { rowColumns, nameColumns, valueColumn };
}
