import { quote } from '../../core/input-error';
import { counted, listed } from '../../core/wording';
import { Kind } from '../cells/cell';
import { mayBeIdentifier, REASONS, type Reason } from '../columns/column-roles';
import { leaveOut, type Warning } from '../notices';
import { useMark } from '../columns/number-format';
import type { DecimalMark, Delimiter, ReadOptions } from '../read-options';
import type { Table } from '../layout/rows';
import type { Reading } from './variables-in-columns';

/** Of the columns that are not variables, a report lists this many. */
const MOST_LISTED = 1000;
const MISSING_CODES = [-99999, -9999, -999, 9999, 99999];

/** How a file was read: every guess, so that it can be checked and overridden. */
export interface ReadReport {
  encoding: string;
  delimiter: Delimiter;
  decimal: DecimalMark | 'mixed';
  headerLine: number | null;
  firstDataLine: number;
  commentLines: number;
  footerLines: number[];
  /** Rows of data in the file. */
  rows: number;
  /** Observations left out for a missing value. */
  droppedRows: number;
  /** The possible variables, in the file's order: its columns, or a transposed table's rows. */
  columns: { name: string; number: number; leftOut?: Reason; unit?: string }[];
  preview: { header: string[]; rows: string[][] };
}

type Read = Omit<Reading, 'observations'> & Partial<Pick<Reading, 'observations'>>;

export function reportReading(
  { text, layout }: Table,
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
    const unit = options.transpose ? '' : survey.profiles[index].unit?.sign;
    columns.push({ name, number: index + 1, ...(reason ? { leftOut: reason } : unit && { unit }) });
  });
  return {
    encoding: text.encoding,
    delimiter: layout.delimiter,
    decimal: marks.size > 1 ? 'mixed' : plan.marks[0],
    headerLine: layout.headerLine,
    firstDataLine: layout.firstDataLine,
    commentLines: survey.comments,
    footerLines: survey.footerLines,
    rows: survey.rows,
    droppedRows: reading.observations?.dropped ?? 0,
    columns,
    preview: { header: layout.names.slice(0, survey.preview[0].length), rows: survey.preview },
  };
}

/** The guesses that would change the result if they were wrong. */
export function readingWarnings(
  { text, layout }: Table,
  reading: Read,
  options: ReadOptions,
): Warning[] {
  const { survey, plan, observations } = reading;
  const warnings: Warning[] = [];
  const warn = (
    code: string,
    message: string,
    ...remedies: NonNullable<Warning['remedies']>
  ): void => {
    warnings.push(remedies.length > 0 ? { code, message, remedies } : { code, message });
  };

  const isGuess = ([, reason]: [number, Reason]): boolean =>
    !['excluded', 'group', 'lowVariance'].includes(reason);
  const named = (
    names: readonly string[],
    leftOut: Read['leftOut'],
  ): { name: string; reason: Reason }[] =>
    [...leftOut].filter(isGuess).map(([index, reason]) => ({ name: names[index], reason }));
  const guessed = named(reading.candidates, reading.leftOut);
  // A transposed table's first column of labels names its variables, and is no loss.
  if (options.transpose) guessed.push(...named(layout.names, plan.leftOut).slice(1));
  if (guessed.length > 0) {
    const numeric = guessed.filter(({ reason }) =>
      ['labels', 'rowNumbers', 'identifiers', 'counter'].includes(reason),
    );
    warn(
      'left-out',
      `Left out: ${listed(
        guessed.map(({ name, reason }) => `${name} (${REASONS[reason]})`),
        8,
      )}.`,
      ...numeric
        .slice(0, 3)
        .map(({ name }) => ({ label: `Use ${name}`, options: { include: [name] } })),
    );
  }
  if (observations && observations.dropped > 0) {
    const gappy = observations.gappiest();
    const where =
      gappy.length > 0
        ? gappy.map(({ name, count }) => `${name} (${count})`)
        : ['the group column'];
    const dropped = counted(observations.dropped, options.transpose ? 'observation' : 'row');
    warn(
      'missing-values',
      `Dropped ${dropped} with missing values, in ${listed(where)}.`,
      ...gappy.slice(0, 1).map(({ name }) => leaveOut([name])),
    );
  }
  if (layout.headerLine === null && options.header === undefined) {
    warn(
      'no-header',
      `No header was found, so line ${layout.firstDataLine} is read as data. If it holds names, use --header.`,
      { label: 'It is a header', options: { header: true } },
    );
  }
  if (layout.isHeaderDoubtful) {
    warn(
      'numeric-header',
      `Line ${layout.headerLine} is read as the header, although it holds numbers. If it is data, use --no-header.`,
      { label: 'It is data', options: { header: false } },
    );
  }
  const skipped = [...layout.numericLinesAbove, ...survey.summaryLines].map(String);
  if (skipped.length > 0) {
    warn(
      'skipped-lines',
      `${skipped.length === 1 ? 'Line' : 'Lines'} ${listed(skipped)} held numbers, but looked like totals or notes and ${skipped.length === 1 ? 'was' : 'were'} not used.`,
    );
  }
  if (plan.assumedPoint && layout.delimiter !== 'comma') {
    const { text: example } = plan.assumedPoint.examples[Kind.AmbiguousPoint];
    warn(
      'decimal-mark',
      `Nothing settles whether the point in ${quote(example)} groups thousands. It is read as a decimal mark; if it is not, use --decimal comma.`,
      useMark('comma'),
    );
  }
  if (
    options.encoding === undefined &&
    !text.encoding.startsWith('utf') &&
    /[^ -~]/.test(layout.names.join(''))
  ) {
    warn(
      'encoding',
      `The file is not Unicode and is read as ${text.encoding}. If names look wrong, use --encoding.`,
    );
  }
  if (options.covariance || options.transpose) return warnings;

  const columns = plan.used.map((index) => survey.profiles[index]);
  const chosen = [...(options.columns ?? []), ...(options.include ?? [])];
  const rising = columns.find((column) => mayBeIdentifier(column) && !chosen.includes(column.name));
  if (rising)
    warn(
      'identifier',
      `${rising.name} holds whole numbers that only rise. If they are identifiers, leave it out.`,
      leaveOut([rising.name]),
    );
  for (const code of MISSING_CODES) {
    const coded = columns
      .filter(({ lowest, highest }) => (code < 0 ? lowest : highest) === code)
      .map(({ name }) => name);
    if (coded.length === 0) continue;
    warn(
      'missing-code',
      `${code} occurs in ${listed(coded)}. If it stands for a missing value, use --missing=${code}.`,
      { label: `Treat ${code} as missing`, options: { missing: [String(code)] } },
    );
  }
  return warnings;
}
