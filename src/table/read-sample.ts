import { quote } from '../core/input-error';
import { scaleVariables } from '../core/matrix/correlation';
import { diagonal, submatrix } from '../core/matrix/square-matrix';
import type { Stratum, Sample } from '../core/model/sample';
import type { Stretch } from '../core/model/stretches';
import { checkNotTooFew, choose } from './columns/column-plan';
import { parseFactor } from './columns/factor';
import { findColumn } from './layout/names';
import { leaveOut, TableError, type Warning } from './notices';
import { openTable } from './open-table';
import { readMatrix } from './sample/read-matrix';
import type { ReadOptions } from './read-options';
import { readingWarnings, reportReading, type ReadReport } from './sample/report';
import type { Table } from './layout/rows';
import { sampleWarnings, shapeWarnings } from './sample/sample-warnings';
import { keepMostVariable } from './columns/spread';
import type { ByteSource } from './bytes/text-source';
import { readVariablesInColumns, type Reading } from './sample/variables-in-columns';
import { readVariablesInRows } from './sample/variables-in-rows';

/** Variances must stay inside this range, which leaves room to multiply them by n. */
const LARGEST_VARIANCE = 1e280;

export interface SampleReading {
  sample: Sample;
  report: ReadReport;
  warnings: Warning[];
  /** For each group, scaled like the sample; a random part of a long table. Absent for a covariance. */
  rows?: Float64Array[][];
  /** For each stratum, in the order of the file. Absent for a covariance. */
  stretches?: Stretch[][];
}

/**
 * Bytes to a sample, streaming.
 * @param rowsWanted how many of each group's rows to return as well
 * @throws InputError that names the cause, with line and column where there is one
 */
export async function readSample(
  source: ByteSource,
  options: ReadOptions = {},
  rowsWanted = 0,
): Promise<SampleReading> {
  if (options.n !== undefined && !options.covariance)
    throw new TableError(
      '--n gives the sample size of a covariance matrix, so it needs --covariance.',
    );
  const table = await openTable(source, options);
  const read = options.transpose ? readVariablesInRows : readVariablesInColumns;
  // As many rows as variables show whether the table is itself a covariance matrix.
  const reading = options.covariance
    ? await readCovariance(table, options)
    : await read(table, options, (size) => Math.max(size, rowsWanted));
  const rawRows = 'observations' in reading ? reading.observations.keptRows() : undefined;
  const rawGroups = 'observations' in reading ? reading.observations.strata() : reading.groups;
  const variables = reading.used.map((index) => reading.candidates[index]);

  const factors = rawGroups.map((group) => factorsFor(group, reading, options));
  const strata = rawGroups.map((group, g) => ({
    ...group,
    covariance: scaleVariables(group.covariance, factors[g]),
  }));
  for (const group of strata) checkRange(group);
  const sample = { variables, strata, zeroMean: options.zeroMean === true };
  return {
    sample,
    stretches: 'observations' in reading ? reading.observations.stretches(factors) : undefined,
    report: reportReading(table, reading, options),
    warnings: [
      ...(rawRows ? shapeWarnings(sample, rawRows[0], table.layout, options) : []),
      ...readingWarnings(table, reading, options),
      ...sampleWarnings(sample, options),
    ],
    rows:
      rowsWanted > 0
        ? rawRows?.map((rows, g) => rows.map((row) => row.map((value, i) => value * factors[g][i])))
        : undefined,
  };
}

async function readCovariance(
  table: Table,
  options: ReadOptions,
): Promise<Omit<Reading, 'observations'> & { groups: Stratum[] }> {
  const { n, zeroMean, group, topVariance } = options;
  if (n === undefined)
    throw new TableError(
      'A covariance matrix needs the number of observations behind it. Give it with --n.',
    );
  if (n < 2 && !zeroMean)
    throw new TableError(`Too few rows: --n is ${n}, and a covariance needs at least 2.`);
  if (group !== undefined)
    throw new TableError('--group needs rows of observations, so it cannot go with --covariance.');
  const { survey, plan, matrix } = await readMatrix(table, options, 'covariance matrix');
  const candidates = table.layout.names;
  const chosen = choose(candidates, (index) => plan.leftOut.get(index), options);
  const stray = chosen.used.find((index) => plan.leftOut.has(index));
  if (stray !== undefined)
    throw new TableError(`${quote(candidates[stray])} is not a column of the covariance matrix.`);
  const variances = diagonal(matrix);
  const { used, leftOut } = keepMostVariable(
    chosen,
    (index) => variances[plan.used.indexOf(index)],
    topVariance,
  );
  checkNotTooFew(used.length, candidates, leftOut);
  const covariance = submatrix(
    matrix,
    used.map((index) => plan.used.indexOf(index)),
  );
  return { survey, plan, candidates, used, leftOut, groups: [{ name: '', n, covariance }] };
}

/** What each variable is multiplied by: its --scale, then whatever standardises it within the group. */
function factorsFor(
  group: Stratum,
  { candidates, used }: Pick<Reading, 'candidates' | 'used'>,
  options: ReadOptions,
): number[] {
  const factors = used.map(() => 1);
  for (const { column, factor } of options.scale ?? []) {
    const place = used.indexOf(findColumn(column, candidates, '--scale'));
    const value = parseFactor(factor);
    if (place >= 0) factors[place] *= value;
  }
  if (!options.standardize) return factors;
  checkRange(group);
  return diagonal(group.covariance).map((variance, i) => {
    const name = candidates[used[i]];
    if (variance === 0)
      throw new TableError(
        `${name} is constant${inGroup(group)}, so it cannot be standardised. Leave it out.`,
        undefined,
        [leaveOut([name])],
      );
    return Math.sign(factors[i]) / Math.sqrt(variance);
  });
}

function checkRange(group: Stratum): void {
  const largest = Math.max(...diagonal(group.covariance));
  if (!(largest < LARGEST_VARIANCE))
    throw new TableError(
      'The values are too large to square (beyond 1e140). Save them in a larger unit.',
    );
  if (largest < 1 / LARGEST_VARIANCE) {
    throw new TableError(
      `Every variable is constant${inGroup(group)}, or varies by less than 1e-140, so there is no covariance to analyse.`,
    );
  }
}

function inGroup({ name }: Stratum): string {
  return name === '' ? '' : ` in the group ${quote(name)}`;
}
