import { quote } from '../../core/input-error';
import { listed, withCommas } from '../../core/wording';
import { planColumns, valueReader } from '../columns/column-plan';
import { detach } from '../columns/column-profile';
import { varianceOf } from '../columns/spread';
import { survey } from '../columns/survey';
import { distinctNames, findColumn } from '../layout/names';
import { scanRows, type Row, type Table } from '../layout/rows';
import { LIMITS } from '../limits';
import { dropLines, TableError } from '../notices';
import type { ReadOptions } from '../read-options';
import { chooseVariables, observationsIn } from './held-variables';
import { Observations, stratumOf, type RowsKept } from './observations';
import type { Reading } from './variables-in-columns';

/** In a cell that no line has filled. A value that is infinite has been refused by then. */
const UNFILLED = Infinity;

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
  const valuesOf = valueReader(plan);
  // Subject 1 of one stratum is not subject 1 of another.
  const keyColumns =
    plan.stratum === undefined ? rowColumns : [...new Set([plan.stratum, ...rowColumns])];
  const keyOf = ({ record }: Row, columns: number[]): string =>
    columns.map((k) => record.field(k)).join('\0');

  const grid = new Grid();
  const strata: (string | undefined)[] = [];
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
    if (!grid.fill(key, name, value)) clashes.push({ line, key, name });
    if (strata.length < grid.rows) {
      const stratum = stratumOf(row, plan.stratum);
      strata.push(stratum && detach(stratum));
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
    observations.add(values, strata[place]);
  return { survey: surveyed, plan, observations, candidates, used, leftOut };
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

interface Variable {
  readonly name: string;
  series: Float64Array;
  /** Those that came next in some observation. */
  readonly followers: Set<Variable>;
}

/** The wide table, filled cell by cell in any order. */
class Grid {
  private readonly places = new Map<string, number>();
  private readonly byName = new Map<string, Variable>();
  /** For each observation, the variable that it was last given. */
  private readonly latest: Variable[] = [];

  get rows(): number {
    return this.places.size;
  }

  /** False if the cell has a value already. */
  fill(key: string, name: string, value: number): boolean {
    const place = this.places.get(key) ?? this.rows;
    if (place === this.rows) this.places.set(detach(key), place);
    let variable = this.byName.get(name);
    if (!variable) {
      variable = { name: detach(name), series: new Float64Array(), followers: new Set() };
      this.byName.set(variable.name, variable);
    }
    this.checkSize();
    if (place >= variable.series.length) {
      const longer = new Float64Array(Math.ceil(1.5 * (place + 1))).fill(UNFILLED);
      longer.set(variable.series);
      variable.series = longer;
    }
    if (variable.series[place] !== UNFILLED) return false;
    variable.series[place] = value;
    if (this.byName.size <= LIMITS.variables) this.latest.at(place)?.followers.add(variable);
    this.latest[place] = variable;
    return true;
  }

  /**
   * In the order that every observation keeps, even if the first lacks a line. Where there is no
   * such order, by first appearance.
   */
  variables(): Variable[] {
    const all = [...this.byName.values()];
    for (const { series } of all)
      series.forEach((value, k) => value === UNFILLED && (series[k] = NaN));
    if (all.length > LIMITS.variables) return all;
    const waitsFor = new Map(all.map((variable) => [variable, 0]));
    const tell = ({ followers }: Variable, change: number): void => {
      for (const next of followers) waitsFor.set(next, (waitsFor.get(next) ?? 0) + change);
    };
    for (const variable of all) tell(variable, 1);
    const ordered: Variable[] = [];
    while (ordered.length < all.length) {
      const next = all.find((variable) => waitsFor.get(variable) === 0);
      if (!next) return all;
      waitsFor.delete(next);
      tell(next, -1);
      ordered.push(next);
    }
    return ordered;
  }

  private checkSize(): void {
    const names = this.byName.size;
    if (
      this.rows <= LIMITS.heldRows &&
      names <= LIMITS.columns &&
      this.rows * names <= LIMITS.heldValues
    )
      return;
    throw new TableError(
      `A long table may widen to ${withCommas(LIMITS.heldRows)} rows, ${withCommas(LIMITS.columns)} variables and ${withCommas(LIMITS.heldValues)} cells at most. ` +
        'Check --rows-from and --names-from, or save it with the variables in columns.',
    );
  }
}
