import { counted, listed } from '../../core/wording';
import type { Reason } from '../columns/reasons';
import type { Table } from '../layout/table';
import type { SkippedRange } from '../layout/skipped-lines';
import { leaveOut, warning, type Warning } from '../notices';
import { isLongForm, type DecimalMark, type ReadOptions } from '../read-options';
import type { Origin } from '../records/records';
import { cellWarnings, leftOutWarnings } from './column-warnings';
import type { IncompleteReport } from './incomplete-rows';
import { lineWarnings } from './line-warnings';
import { USE_GAPS, type Observations } from './observations';
import type { Reading } from './variables-in-columns';

/** Of the columns that are not variables, a report lists this many. */
const MOST_LISTED = 1000;
/** Past this share of dropped rows, using them is offered. */
const HEAVY_LOSS = 0.1;

/** How a file was read: every guess, so that it can be checked and overridden. */
export interface ReadReport extends Origin {
  decimal: DecimalMark | 'mixed';
  headerLine: number | null;
  firstDataLine: number;
  commentLines: number;
  footerLines: number[];
  /** The lines that could have been rows and are not, with the reason. Absent if there are none. */
  skippedLines?: SkippedRange[];
  /** Rows of data in the file. */
  rows: number;
  /** Observations left out for a missing value. */
  droppedRows: number;
  /** Present if rows with gaps were used. */
  incomplete?: IncompleteReport;
  /** Of each variable's values as the table has them, before any factor. Absent for a covariance. */
  means?: number[];
  /** The possible variables, in the file's order: its columns, a transposed table's rows or a long one's names. */
  columns: { name: string; number: number; leftOut?: Reason; unit?: string }[];
  preview: { header: string[]; rows: string[][] };
}

type Read = Omit<Reading, 'observations' | 'replay'> & Partial<Pick<Reading, 'observations'>>;

export function reportReading(
  { source, layout }: Table,
  reading: Read,
  options: ReadOptions,
): ReadReport {
  const { survey, plan, candidates, leftOut } = reading;
  const marks = new Set(plan.marks);
  const columns: ReadReport['columns'] = [];
  let listedLeftOut = 0;
  candidates.forEach((name, index) => {
    const reason = leftOut.get(index);
    if (reason && ++listedLeftOut > MOST_LISTED) return;
    const unit = options.transpose || isLongForm(options) ? '' : survey.profiles[index].unit?.sign;
    columns.push({ name, number: index + 1, ...(reason ? { leftOut: reason } : unit && { unit }) });
  });
  const skippedLines = [...layout.skipped, ...survey.skipped];
  return {
    ...source.origin,
    decimal: marks.size > 1 ? 'mixed' : plan.marks[0],
    headerLine: layout.headerLine,
    firstDataLine: layout.firstDataLine,
    commentLines: survey.comments,
    footerLines: survey.footerLines,
    ...(skippedLines.length > 0 && { skippedLines }),
    rows: survey.rows,
    droppedRows: reading.observations?.dropped ?? 0,
    ...(reading.observations && { means: reading.observations.means }),
    columns,
    preview: { header: layout.names.slice(0, survey.preview[0].length), rows: survey.preview },
  };
}

/**
 * The guesses that would change the result if they were wrong.
 * @param labels the names of the strata
 */
export function readingWarnings(
  { source, layout }: Table,
  reading: Read,
  labels: readonly string[],
  options: ReadOptions,
): Warning[] {
  const { survey, observations, longForm, candidates } = reading;
  const { encoding, format } = source.origin;
  const warnings = [...(source.warnings?.() ?? []), ...leftOutWarnings(layout, reading, options)];
  if (longForm) warnings.unshift(warning('looks-long', longForm.advice, longForm.remedy));
  if (observations && observations.dropped > 0)
    warnings.push(droppedWarning(observations, options));
  if (layout.headerLine === null && options.header === undefined && !source.declared) {
    const message = `No header was found, so line ${layout.firstDataLine} is read as data. If it holds names, use --header.`;
    warnings.push(
      warning('no-header', message, { label: 'It is a header', options: { header: true } }),
    );
  }
  if (layout.isHeaderDoubtful) {
    const message = `Line ${layout.headerLine} is read as the header, although it holds numbers. If it is data, use --no-header.`;
    warnings.push(
      warning('numeric-header', message, { label: 'It is data', options: { header: false } }),
    );
  }
  warnings.push(...lineWarnings(layout, survey));
  const names = [...layout.names, ...candidates, ...labels].join('');
  // A long file may prove not to be UTF-8 only below its top.
  const isGuessed = encoding.startsWith('utf') ? names.includes('\uFFFD') : /[^ -~]/.test(names);
  if (options.encoding === undefined && isGuessed && format === undefined) {
    const message = `The file is not Unicode and is read as ${encoding}. If names look wrong, use --encoding.`;
    warnings.push(warning('encoding', message));
  }
  return [...warnings, ...cellWarnings(layout, reading, options)];
}

function droppedWarning(observations: Observations, options: ReadOptions): Warning {
  const { dropped, count, usesGaps } = observations;
  const rows = counted(dropped, options.transpose || isLongForm(options) ? 'observation' : 'row');
  if (usesGaps)
    return warning(
      'missing-values',
      `Dropped ${rows} with no value${options.group === undefined ? '' : ' or no group'}.`,
    );
  const gappy = observations.gappiest();
  const where =
    gappy.length > 0 ? gappy.map((gaps) => `${gaps.name} (${gaps.count})`) : ['the group column'];
  const offers = dropped > HEAVY_LOSS * count && observations.couldUseGaps;
  return warning(
    'missing-values',
    `Dropped ${rows} with missing values, in ${listed(where)}.${offers ? ' To use them, give --incomplete use.' : ''}`,
    ...(offers ? [USE_GAPS] : []),
    ...gappy.slice(0, 1).map(({ name }) => leaveOut([name])),
  );
}
