import { quote } from '../core/input-error';
import { scaleVariables } from '../core/matrix/correlation';
import { diagonal, submatrix } from '../core/matrix/square-matrix';
import { estimateFromIncomplete, type GapFitter } from '../core/missing/estimate';
import type { Stratum, Sample } from '../core/model/sample';
import type { Batch } from '../core/model/batches';
import { counted } from '../core/wording';
import type { ByteSource } from './bytes/byte-source';
import { checkNotTooFew, choose } from './columns/column-plan';
import { parseFactor } from './columns/factor';
import { keepMostVariable } from './columns/spread';
import { findColumn } from './layout/names';
import type { Table } from './layout/table';
import { BackslashError, CellError, leaveOut, TableError, type Warning } from './notices';
import { openTable } from './open-table';
import { asCovariance } from './printed/matrix-source';
import { isLongForm, type ReadOptions } from './read-options';
import { useIncompleteRows, type IncompleteReport } from './sample/incomplete-rows';
import { readLongTable } from './sample/long-table';
import { ObservationStream } from './sample/observation-stream';
import type { Gathered, Observations } from './sample/observations';
import { readMatrix } from './sample/read-matrix';
import { readingWarnings, reportReading, type ReadReport } from './sample/report';
import { sampleWarnings } from './sample/sample-warnings';
import { shapeWarnings } from './sample/shape-warnings';
import { readVariablesInColumns, type Reading } from './sample/variables-in-columns';
import { readVariablesInRows } from './sample/variables-in-rows';

/** A grand total above subtotals above rows takes one more reading for each level. */
const MOST_REREADINGS = 3;
/** Variances must stay inside this range, which leaves room to multiply them by n. */
const LARGEST_VARIANCE = 1e280;

export interface SampleReading {
  sample: Sample;
  report: ReadReport;
  warnings: Warning[];
  /** For each stratum, scaled like the sample: complete rows, and of many a random part. Absent for a covariance, or if most have gaps. */
  rows?: Float64Array[][];
  /** For each stratum, in the order of the file. Absent for a covariance. */
  batches?: Batch[][];
  /** Reads the observations again. Absent for a covariance. */
  stream?: ObservationStream;
}

/**
 * Bytes to a sample, streaming.
 * @param rowsWanted how many of each stratum's rows to return as well
 * @param fitGaps estimates the covariance under `--incomplete use`
 * @throws InputError that names the cause, with line and column where there is one
 */
export async function readSample(
  source: ByteSource,
  options: ReadOptions = {},
  rowsWanted = 0,
  fitGaps: GapFitter = estimateFromIncomplete,
): Promise<SampleReading> {
  if (options.n !== undefined && !options.covariance)
    throw new TableError(
      '--n gives the sample size of a covariance matrix, so it needs --covariance.',
    );
  const table = await openTable(source, options);
  return sampleTable(table, options, rowsWanted, fitGaps).catch((error: unknown) => {
    throw error instanceof CellError ? error.in(table.source.origin) : error;
  });
}

async function sampleTable(
  opened: Table,
  options: ReadOptions,
  rowsWanted: number,
  fitGaps: GapFitter,
): Promise<SampleReading> {
  const { table, reading, found } =
    options.covariance && !isLongForm(options)
      ? { table: opened, reading: await readCovariance(opened, options), found: undefined }
      : await readAndGather(opened, options, rowsWanted, fitGaps);
  const gathered = found?.gathered;
  const rawStrata =
    'strata' in reading ? reading.strata : (gathered ?? []).map(({ stratum }) => stratum);
  const variables = reading.used.map((index) => reading.candidates[index]);

  const factors = rawStrata.map((stratum) => factorsFor(stratum, reading, options));
  const strata = rawStrata.map((stratum, g) => ({
    ...stratum,
    covariance: scaleVariables(stratum.covariance, factors[g]),
  }));
  for (const stratum of strata) checkRange(stratum);
  const sample = { variables, strata, zeroMean: options.zeroMean === true };
  const hasRows = rowsWanted > 0 && gathered?.every(({ rows }) => rows.length > 0);
  return {
    sample,
    stream:
      'replay' in reading ? new ObservationStream(reading.replay, strata, factors) : undefined,
    batches: gathered?.map((stratum, g) => stratum.batches(factors[g].map(Math.sign))),
    report: {
      ...reportReading(table, reading, options),
      ...(found?.report && { incomplete: found.report }),
    },
    warnings: [
      ...(gathered && !isLongForm(options)
        ? shapeWarnings(sample, gathered[0].rows, table.layout, reading.survey, options)
        : []),
      ...readingWarnings(
        table,
        reading,
        strata.map(({ name }) => name),
        options,
      ),
      ...(found?.warnings ?? []),
      ...sampleWarnings(sample, options),
    ],
    rows: hasRows
      ? gathered?.map(({ rows }, g) =>
          rows.map((row) => row.map((value, i) => value * factors[g][i])),
        )
      : undefined,
  };
}

/** Rows with gaps are dropped, unless that would leave too little and they can be used. */
async function readAndGather(
  opened: Table,
  options: ReadOptions,
  rowsWanted: number,
  fitGaps: GapFitter,
): Promise<{ table: Table; reading: Reading; found: Found }> {
  const read = await readObservations(opened, options, rowsWanted);
  const { observations } = read.reading;
  if (options.incomplete === undefined && observations.needsGaps) {
    try {
      const using = await readAndGather(
        read.table,
        { ...options, incomplete: 'use' },
        rowsWanted,
        fitGaps,
      );
      const left = observations.count - observations.dropped;
      const said = using.found.warnings?.find(({ code }) => code === 'incomplete-rows');
      if (said)
        said.message = `Dropping the rows with gaps would leave ${counted(left, 'row')} for ${observations.variables.length} variables. ${said.message}`;
      return using;
    } catch (error) {
      // What the user did not ask for is no ground for a refusal.
      if (!(error instanceof TableError)) throw error;
    }
  }
  return { ...read, found: await gather(observations, fitGaps) };
}

/** Reads again if the rest of the file overturns what its top suggested. */
async function readObservations(
  opened: Table,
  options: ReadOptions,
  rowsWanted: number,
): Promise<{ table: Table; reading: Reading }> {
  const route = isLongForm(options)
    ? readLongTable
    : options.transpose
      ? readVariablesInRows
      : readVariablesInColumns;
  let table = opened;
  // As many rows as variables show whether the table is itself a covariance matrix.
  const read = (): Promise<Reading> => route(table, options, (size) => Math.max(size, rowsWanted));
  let reading = await read().catch((error: unknown) => {
    if (!(error instanceof BackslashError) || !table.source.escaped) throw error;
    table = { ...table, source: table.source.escaped() };
    return read().catch((second: unknown) => {
      const isFurther =
        !(second instanceof TableError) || (second.line ?? Infinity) > (error.line ?? 0);
      throw isFurther ? second : error;
    });
  });
  for (let k = 0; k < MOST_REREADINGS && reading.survey.lateStatistics.length > 0; k++) {
    table = {
      ...table,
      lateStatistics: new Set([...table.lateStatistics, ...reading.survey.lateStatistics]),
    };
    reading = await read();
  }
  return { table, reading };
}

interface Found {
  gathered: Gathered[];
  report?: IncompleteReport;
  warnings?: Warning[];
}

async function gather(observations: Observations, fitGaps: GapFitter): Promise<Found> {
  if (observations.usesGaps && observations.partial > 0)
    return useIncompleteRows(observations, fitGaps);
  return { gathered: observations.collected().map((rows) => observations.fromCompleteRows(rows)) };
}

async function readCovariance(
  table: Table,
  options: ReadOptions,
): Promise<Omit<Reading, 'observations' | 'replay'> & { strata: Stratum[] }> {
  const { n, zeroMean, group, topVariance } = options;
  if (n === undefined)
    throw new TableError(
      'A covariance matrix needs the number of observations behind it. Give it with --n.',
      undefined,
      [asCovariance()],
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
  return { survey, plan, candidates, used, leftOut, strata: [{ name: '', n, covariance }] };
}

/** What each variable is multiplied by: its --scale, then whatever standardises it within the stratum. */
function factorsFor(
  stratum: Stratum,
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
  checkRange(stratum);
  return diagonal(stratum.covariance).map((variance, i) => {
    const name = candidates[used[i]];
    if (variance === 0)
      throw new TableError(
        `${name} is constant${inStratum(stratum)}, so it cannot be standardised. Leave it out.`,
        undefined,
        [leaveOut([name])],
      );
    return Math.sign(factors[i]) / Math.sqrt(variance);
  });
}

function checkRange(stratum: Stratum): void {
  const largest = Math.max(...diagonal(stratum.covariance));
  if (!(largest < LARGEST_VARIANCE))
    throw new TableError(
      'The values are too large to square (beyond 1e140). Save them in a larger unit.',
    );
  if (largest < 1 / LARGEST_VARIANCE) {
    throw new TableError(
      `Every variable is constant${inStratum(stratum)}, or varies by less than 1e-140, so there is no covariance to analyse.`,
    );
  }
}

function inStratum({ name }: Stratum): string {
  return name === '' ? '' : ` in the group ${quote(name)}`;
}
