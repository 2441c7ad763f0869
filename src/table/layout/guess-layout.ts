import { isNumber, Kind } from '../cells/cell';
import { TableError } from '../notices';
import type { ReadOptions } from '../read-options';
import type { Head, HeadRecord } from '../records/head';
import type { LineChoice } from '../records/line-ranges';
import { anyVendor } from '../vendors';
import { declaredAnnotations, MOST_ANNOTATIONS, signsOfAnnotation } from './annotations';
import { HeaderFinder, type Header } from './header';
import { whichTable } from './interruptions';
import { matrixLabels } from './labelled-matrix';
import { distinctNames } from './names';
import { follows, isBlank, numericColumnsOf, TableShape } from './shape';
import { addSkipped, type DoubtfulLine, type SkippedRange } from './skipped-lines';
import type { Layout } from './table';

const UNNAMED = anyVendor('unnamed');

/** @throws TableError when the file has no table in it, or two with an equal claim */
export function guessLayout(head: Head, options: ReadOptions, choice: LineChoice): Layout {
  const records = head.records.filter(({ record }) => !isBlank(record));
  if (records.length === 0) throw new TableError('The table is empty: no line has any content.');
  const shape = new TableShape(records, head);
  const finder = new HeaderFinder(records, shape, choice.kept);
  const declared = declaredAnnotations(records);
  const labels = options.covariance ? matrixLabels(records) : undefined;
  let header: Header | undefined;
  if (options.header === false) header = undefined;
  else if (labels) header = { ...finder.take(0), names: labels };
  else if (declared) header = { ...finder.take(2), next: 3 + declared.rows };
  else header = finder.find(options.header === true, options.skip !== undefined);
  const firstRow = header?.next ?? finder.firstRow();
  const preamble = records.slice(0, header?.start ?? firstRow);
  const below = records.slice(firstRow);
  const end = below.findIndex(
    (line) => shape.wordsOverNumbers(line) > Math.max(1, shape.width / 2),
  );
  const rows = below
    .slice(0, end > MOST_ANNOTATIONS ? end : undefined)
    .filter((line) => shape.isRow(line));
  if (header && options.skip === undefined)
    refuseRivalTable(preamble, records[header.start], rows.length);

  const raw = fitNames(header, shape, head.width);
  const skipped: SkippedRange[] = [];
  records.slice(0, firstRow).forEach((above, index) => {
    const { line } = above.record;
    const isNames = line === header?.line && (header.isDoubtful || header.start === index);
    if (!shape.hasFigures(above) || isNames || choice.kept.has(line) || (declared && index < 2))
      return;
    if (shape.isComment(above) && above.kinds.length !== head.width) return;
    const outside = shape.isComment(above) ? 'comment' : 'above the header';
    addSkipped(skipped, line, index < preamble.length ? outside : 'annotation');
  });
  const numericColumns = [
    ...shape.numericColumns.filter((k) => k < raw.length),
    ...numericColumnsOf(rows, raw.length).filter((k) => k >= head.width),
  ];
  return {
    delimiter: head.delimiter,
    names: distinctNames(raw),
    unnamed: new Set(
      header ? raw.flatMap((name, k) => (name === '' || UNNAMED.test(name) ? k : [])) : [],
    ),
    headerLine: header?.line ?? null,
    isHeaderDoubtful: options.header === undefined && (header?.isDoubtful ?? false),
    headerLines: records.slice(preamble.length, firstRow),
    preamble,
    firstDataLine: below.at(0)?.record.line ?? records[records.length - 1].record.lineAfter(),
    skipped,
    doubtful: header && !declared && !options.covariance ? doubtfulRows(below, shape, choice) : [],
    numericColumns,
    reasons: new Map(
      raw.slice(1, 1 + (declared?.columns ?? 0)).map((_, k) => [k + 1, 'bookkeeping']),
    ),
    isWhole: false,
    isSparse: shape.isSparse,
    fewestFields: fewestFields(rows, raw.length, numericColumns, shape),
    mostFields: Math.max(raw.length, head.width),
    hash: labels ? 'label' : shape.hash,
  };
}

/** One name for each column, empty where the header has none. */
function fitNames(
  header: Header | undefined,
  { width, rows }: TableShape,
  fields: number,
): string[] {
  const given = [...(header?.names ?? [])];
  // A separator that ends every line makes no column.
  for (let spare = fields - width; spare > 0 && given.at(-1) === ''; spare--) given.pop();
  // R's write.table gives the row labels no name, and not even an empty field.
  if (
    header &&
    given.length === width - 1 &&
    rows.every(({ kinds }) => kinds[0] === Kind.Integer || !isNumber(kinds[0]))
  ) {
    given.unshift('');
  }
  if (header && given.length < width) return given;
  while (given.length > width && given.at(-1) === '') given.pop();
  return Array.from({ length: Math.max(given.length, width) }, (_, k) => given.at(k) ?? '');
}

/** Text at the end of a row may be left off. So may numbers, where that is the file's habit. */
function fewestFields(
  rows: readonly HeadRecord[],
  width: number,
  numericColumns: number[],
  shape: TableShape,
): number {
  const throughNumbers = (numericColumns.at(-1) ?? width - 1) + 1;
  const counts = rows.map(({ kinds }) => kinds.length);
  // Short rows that no full one follows may be another table.
  const short = counts
    .slice(0, counts.findLastIndex((count) => count >= throughNumbers) + 1)
    .filter((count) => count < throughNumbers);
  const writesGaps = rows.some(
    ({ record }) => record.count >= throughNumbers && record.field(throughNumbers - 1) === '',
  );
  const isHabit = short.length >= 3 && !writesGaps && !shape.isAligned;
  return isHabit ? Math.min(...short) : throughNumbers;
}

function doubtfulRows(
  below: readonly HeadRecord[],
  shape: TableShape,
  { kept }: LineChoice,
): DoubtfulLine[] {
  const top = below.slice(0, 3);
  const ordinary = top.findIndex(
    (line, k) =>
      kept.has(line.record.line) || signsOfAnnotation(line, below.slice(k + 1), shape) === 0,
  );
  return top
    .slice(0, ordinary < 0 ? undefined : ordinary)
    .map(({ record }) => ({ line: record.line, reason: 'annotation' }));
}

/** Above the table with the most numbers may stand another, too long to be its settings. */
function refuseRivalTable(preamble: readonly HeadRecord[], top: HeadRecord, rows: number): void {
  const fewest = Math.max(MOST_ANNOTATIONS / 2, rows / 3);
  const rival = preamble.find((names, index) => {
    const body = preamble.slice(index + 1, index + 1 + Math.ceil(fewest));
    const isRow = (line: HeadRecord): boolean =>
      line.numbers > Math.max(1, names.kinds.length / 2) &&
      line.kinds.length === names.kinds.length;
    return (
      names.numbers === 0 && body.length >= fewest && body.every(isRow) && follows(names, body[0])
    );
  });
  if (!rival) return;
  const { line } = top.record;
  throw whichTable(
    `The file holds two tables, which begin on lines ${rival.record.line} and ${line}.`,
    line,
  );
}
