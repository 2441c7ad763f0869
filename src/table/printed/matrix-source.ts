// The one step that turns a matrix as papers and programs print it into a square one.
import { listed } from '../../core/wording';
import type { TextSource } from '../bytes/text-source';
import type { CellReader } from '../cells/cell';
import type { Reason } from '../columns/reasons';
import { delimitedSource } from '../formats/delimited';
import { LIMITS } from '../limits';
import { TableError, warning, type Remedy, type Warning } from '../notices';
import { DELIMITERS, isLongForm, type ReadOptions } from '../read-options';
import type { Head } from '../records/head';
import type { LineSet } from '../records/line-ranges';
import type { DeclaredSource, RecordSource, TableRecord } from '../records/records';
import { StoredRecord } from '../records/stored-record';
import { readBlocks, type Block, type Style } from './rows';
import { toSquare, type Square } from './square';
import { columnNumbers, textOf, toLine, type PrintedLine } from './tokens';
import { SAMPLE_SIZE, STATISTIC_FIRST } from './words';

/** A file with more cells holds no matrix within the limit; and unasked, none is sought in more than this. */
const MOST_CELLS = { asked: 2 * LIMITS.variables ** 2, unasked: 20_000 };
/** Nobody prints so wide a matrix whole with anything beside it. */
const WIDEST_PRINTED = 200;
/** Columns such as M, SD and α. */
const MOST_BESIDE = 12;
/** Of coefficients, p-values and counts. */
const ROWS_PER_VARIABLE = 3;
/** A header stands within so many lines above the rows, and so many tables are tried. */
const HEADER_REACH = 4;
const MOST_STARTS = 8;

interface Found {
  readonly square: Square;
  readonly blocks: Block[];
  readonly style: Style;
  readonly notes: string;
  /** The lines with several figures that are no part of it. */
  readonly unused: number[];
}

/**
 * Undefined if the table is no such matrix, or a plain one.
 * @throws TableError if it is one, but --covariance with --n does not say so
 */
export async function squareMatrixSource(
  { source, head, text }: { source: RecordSource; head: Head; text?: TextSource },
  options: ReadOptions,
  cells: CellReader,
  dropped: LineSet,
): Promise<DeclaredSource | undefined> {
  const { covariance, columns, exclude, transpose, group, skip = 0 } = options;
  const isOtherwise =
    (columns ?? exclude ?? group) !== undefined || transpose || isLongForm(options);
  if ((!covariance && isOtherwise) || isPlainlyRectangular(head)) return undefined;
  const most = covariance || isStaircase(head) ? MOST_CELLS.asked : MOST_CELLS.unasked;
  const firstLine = Math.max(1 + skip, head.records.at(0)?.record.line ?? 1);
  const seek = async (from: RecordSource, isAligned: boolean): Promise<Found | undefined> => {
    const records = await readRecords(from, firstLine, most);
    const lines = records
      .filter(({ line }) => !dropped.has(line))
      .map((record) => toLine(record, cells, isAligned))
      .filter(({ tokens }) => tokens.length > 0);
    return findMatrix(lines, isAligned);
  };
  // Stars, brackets and rules mislead the guess of the delimiter.
  const others = (['tab', 'semicolon', 'comma'] as const).filter(
    (name) =>
      !options.delimiter &&
      (name === 'comma' ? head.delimiter === 'space' : name !== head.delimiter) &&
      text?.head.includes(DELIMITERS[name]),
  );
  const readings = [
    ...(head.delimiter === 'space' ? [] : [source]),
    ...(text
      ? others.map((delimiter) => delimitedSource(text, { delimiter, hasEscapes: false }))
      : []),
    ...(text ? [betweenBlanks(text)] : []),
  ];
  let found: Found | undefined;
  let { origin } = source;
  for (const reading of readings) {
    const next = await seek(reading, reading.origin.delimiter === 'space');
    if (next && merit(next) > merit(found)) [found, origin] = [next, reading.origin];
  }
  const isMisread = origin.delimiter !== head.delimiter;
  if (!found || (found.square.isPlain && !isMisread)) return undefined;

  const { square, unused } = found;
  if (covariance) {
    if (options.n === undefined && sampleSize(found) !== undefined)
      throw askForN(
        'A covariance matrix needs the number of observations behind it. Give it with --n.',
        found,
      );
    return toSource(found, origin);
  }
  // Observations may have their own correlations printed below them.
  const size = square.names.length;
  if (size < 3 || !square.isSymmetric || unused.length > size + 2) return undefined;
  throw askForN(
    `The table looks like ${square.isTriangle ? 'one triangle of ' : ''}a printed correlation or covariance matrix of ${size} variables. If it is one, use --covariance with --n.`,
    found,
  );
}

/** One that is not symmetric serves only to point at the fault. */
function merit(found?: Found): number {
  return found ? found.square.names.length + (found.square.isSymmetric ? LIMITS.columns : 0) : 0;
}

/** With no n, the panel asks for it. */
export function asCovariance(n?: number): Remedy {
  return { label: 'Read it as a matrix', options: { covariance: true, ...(n && { n }) } };
}

function askForN(message: string, found: Found): TableError {
  const n = sampleSize(found);
  const hint = n === undefined ? '' : ` The file gives n = ${n}.`;
  return new TableError(message + hint, undefined, [asCovariance(n)]);
}

function sampleSize({ blocks, notes }: Found): number | undefined {
  const counts = blocks.flatMap((block) => block.counts);
  const stated = Number(SAMPLE_SIZE.exec(notes)?.[1].replaceAll(',', ''));
  // Where pairs have different counts, the least is the safe one.
  const n = counts.length > 0 ? counts.reduce((a, b) => Math.min(a, b)) : stated;
  return Number.isInteger(n) && n > 1 ? n : undefined;
}

/** An unbroken run of full rows, too long or too wide for a printed matrix. It spares most tables the search. */
function isPlainlyRectangular({ records }: Head): boolean {
  const counts = records.map(({ numbers }) => numbers);
  const most = Math.max(...counts);
  const rows = counts.slice(counts.indexOf(most), counts.lastIndexOf(most) + 1);
  const full = rows.filter((count) => count === most).length;
  const isUnbroken = full > 2 && !rows.includes(0) && full >= 0.8 * counts.filter(Boolean).length;
  const hasStatistics = records.some(({ record }) =>
    [0, 1].some((k) => STATISTIC_FIRST.test(record.field(k))),
  );
  const longest = hasStatistics ? ROWS_PER_VARIABLE * most + MOST_BESIDE : most + 1;
  return isUnbroken && (full > longest || most > Math.min(WIDEST_PRINTED, full + MOST_BESIDE));
}

/** The last lines of the head each have one number more than the one before, or one fewer. */
function isStaircase({ records }: Head): boolean {
  const counts = records.slice(-10).map(({ numbers }) => numbers);
  return [1, -1].some((step) => counts.every((count, k) => count === counts[0] + k * step));
}

/** None if they hold more than `most` cells. */
async function readRecords(
  source: RecordSource,
  firstLine: number,
  most: number,
): Promise<TableRecord[]> {
  const records: TableRecord[] = [];
  let cells = 0;
  const sink = {
    isDone: false,
    isNearEnd: false,
    take(record: TableRecord): void {
      records.push(record.copy());
      // A line costs as much to hold as some ten cells.
      sink.isDone = (cells += record.count + 10) > most;
    },
  };
  try {
    await source.scan(sink, firstLine);
  } catch (error) {
    // It is for the reading proper to name the fault.
    if (error instanceof TableError) return [];
    throw error;
  }
  return sink.isDone ? [] : records;
}

/** The text cut at blanks, and at the rules that Stata and LaTeX draw. */
function betweenBlanks(text: TextSource): RecordSource {
  async function* chunks(): AsyncGenerator<string> {
    for await (const chunk of text.chunks()) yield chunk.replace(/[|│$\u00A0]|(?<=\s)&|\\\\/g, ' ');
  }
  return delimitedSource({ ...text, chunks }, { delimiter: 'space', hasEscapes: false });
}

/** A triangle's first row may have a label, and then only dashes or NA. */
function isRowOfMarks({ tokens }: PrintedLine): boolean {
  const marks = tokens.filter(({ type, text }) => type === 'mark' && !/^x$/i.test(text));
  const endsInDash = /^[-–—]+$/.test(tokens[tokens.length - 1].text);
  return endsInDash || (tokens[0].field === 0 && marks.length === Math.max(1, tokens.length - 1));
}

/** Tries each line that could be the header, and then none, with each way of reading the labels. */
function findMatrix(lines: readonly PrintedLine[], isAligned: boolean): Found | undefined {
  const figures = lines.map(({ tokens }) => tokens.filter(({ type }) => type === 'figure').length);
  const mayHead = (k: number): boolean =>
    figures[k] === 0 ||
    columnNumbers(lines[k]).length > 1 ||
    // Names may be numbers, which the labels then repeat.
    lines[k].tokens
      .slice(0, 2)
      .every(({ text }, j) => text === lines.at(k + 1 + j)?.tokens[0].text);
  const starts = [...lines.keys()]
    .filter((k) => figures[k] > 0 && (k === 0 || mayHead(k - 1)))
    .slice(0, MOST_STARTS);
  const headers = new Set(
    starts.flatMap((start) =>
      Array.from({ length: HEADER_REACH }, (_, back) => start - 1 - back).filter(
        (k) => k >= 0 && mayHead(k) && !isRowOfMarks(lines[k]),
      ),
    ),
  );
  // Else a matrix with a fault could be read from its middle on, or against its header.
  const labels = new Set(lines.map(({ tokens }) => tokens[0].text));
  const namesRows = (k: number): boolean =>
    lines[k].tokens.length > 1 && lines[k].tokens.every(({ text }) => labels.has(text));
  const bareStarts = starts.filter((start) =>
    figures.slice(0, start).every((count, k) => (count < 2 || mayHead(k)) && !namesRows(k)),
  );
  const attempts = [
    ...Array.from(headers, (k) => ({ header: lines[k], start: k + 1, hasStatistics: true })),
    ...[false, true].flatMap((hasStatistics) =>
      bareStarts.map((start) => ({ header: undefined, start, hasStatistics })),
    ),
  ];
  const notes = lines
    .filter(({ tokens }, k) => 2 * figures[k] < tokens.length || tokens.length < 4)
    .map(({ tokens }) => textOf(tokens))
    .join('\n');
  let faulty: Found | undefined;
  for (const { header, start, hasStatistics } of attempts) {
    for (const label of ['words', 'first', 'item 1', 'outer'] as const) {
      const style = { isAligned, label, hasStatistics };
      const all = readBlocks(header, lines.slice(start), style);
      // What follows the first block may be its p-values, or another group's matrix.
      for (const blocks of new Set(
        [all.length, Math.min(1, all.length)].filter(Boolean),
      ).values()) {
        const taken = all.slice(0, blocks);
        const square = toSquare(taken, style, notes);
        if (!square) continue;
        const own = new Set(
          taken.flatMap((block) => [
            block.header?.line,
            ...block.rows.map(({ line }) => line),
            ...block.passed,
          ]),
        );
        const unused = lines
          .filter(
            ({ line, tokens }, k) =>
              figures[k] > 1 && 2 * figures[k] >= tokens.length && !own.has(line),
          )
          .map(({ line }) => line);
        const found = { square, blocks: taken, style, notes, unused };
        if (square.isSymmetric) return found;
        faulty ??= found;
      }
    }
  }
  return faulty;
}

function toSource(found: Found, origin: RecordSource['origin']): DeclaredSource {
  const { names, lines, entries, isLabelled } = found.square;
  const labelled = <Cell>(label: Cell, cells: Cell[]): Cell[] =>
    isLabelled ? [label, ...cells] : cells;
  return {
    origin,
    declared: {
      names: labelled(
        '(labels)',
        names.map((name, k) => name || `x${k + 1}`),
      ),
      headerLine: found.blocks[0].header?.line ?? (names.some(Boolean) ? 0 : null),
      firstDataLine: lines[0],
      reasons: new Map<number, Reason>(isLabelled ? [[0, 'labels']] : []),
      isWhole: true,
    },
    warnings: () => assumptions(found),
    scan(sink) {
      for (let i = 0; i < entries.length && !sink.isDone; i++)
        sink.take(new StoredRecord(lines[i], labelled(names[i], entries[i])));
      return Promise.resolve();
    },
  };
}

function assumptions({ square, unused }: Found): Warning[] {
  const said = [
    square.diagonal === 'other figures' &&
      'The figures on the diagonal are taken for reliabilities or the like, and replaced by 1.',
    square.hasSpreads &&
      'The correlations are multiplied by the printed standard deviations. To compare the correlations alone, use --standardize.',
  ].filter(Boolean);
  const outside = `Figures outside the matrix were not used, on ${unused.length > 1 ? 'lines' : 'line'} ${listed(unused.map(String))}.`;
  return [
    ...(said.length > 0 ? [warning('printed-matrix', said.join(' '))] : []),
    ...(unused.length > 0 ? [warning('skipped-lines', outside)] : []),
  ];
}
