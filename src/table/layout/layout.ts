import { isNumber, Kind, type CellReader } from '../cells/cell';
import { guessDialect } from '../records/dialect';
import { HeaderFinder, lineAfter, startsWithHash } from './header';
import { distinctNames } from './names';
import { TableError } from '../notices';
import type { Delimiter, ReadOptions } from '../read-options';
import type { TextSource } from '../bytes/text-source';

/** Where the table stands in its file, and what its columns are called. */
export interface Layout {
  readonly delimiter: Delimiter;
  /** Distinct, one for each column. */
  readonly names: string[];
  /** The columns that the header gives no name. */
  readonly unnamed: ReadonlySet<number>;
  readonly headerLine: number | null;
  /** The header holds numbers, so it could be a row of data. */
  readonly isHeaderDoubtful: boolean;
  readonly firstDataLine: number;
  /** Lines above the data that hold numbers themselves, such as settings. */
  readonly numericLinesAbove: number[];
  /** The columns that hold numbers near the top of the file. */
  readonly numericColumns: number[];
  /** Most rows begin with #, so it marks no comment. */
  readonly isHashData: boolean;
}

/** @throws TableError when the file has no table in it */
export function guessLayout(text: TextSource, options: ReadOptions, cells: CellReader): Layout {
  const dialect = guessDialect(text, options, cells);
  const records = dialect.records.filter(({ record }) => record.usedCount() > 0);
  if (records.length === 0) throw new TableError('The table is empty: no line has any content.');
  const rows = records.filter(
    ({ kinds, numbers }) => kinds.length === dialect.width && numbers > 0,
  );
  const isHashData = rows.filter(startsWithHash).length > rows.length / 2;
  const numericColumns = Array.from({ length: dialect.width }, (_, k) => k).filter((k) => {
    const filled = rows.filter(({ kinds }) => kinds[k] !== Kind.Missing);
    return (
      filled.filter(({ kinds }) => isNumber(kinds[k])).length >= Math.max(1, filled.length / 2)
    );
  });
  const usedWidth = rows.reduce((most, { record }) => Math.max(most, record.usedCount()), 0);
  const finder = new HeaderFinder(records, dialect, numericColumns, usedWidth, isHashData);
  const header =
    options.header === false
      ? undefined
      : finder.find(options.header === true, options.skip !== undefined, cells);
  const firstRow = header?.next ?? finder.firstRow();

  const given = [...(header?.names ?? [])];
  // A separator that ends every line makes no column.
  for (let spare = dialect.width - usedWidth; spare > 0 && given.at(-1) === ''; spare--)
    given.pop();
  // R's write.table gives the row labels no name, and not even an empty field.
  if (
    header &&
    given.length === usedWidth - 1 &&
    rows.every(({ kinds }) => kinds[0] === Kind.Integer || !isNumber(kinds[0]))
  ) {
    given.unshift('');
  }
  const isShort = header !== undefined && given.length < usedWidth;
  while (given.length > usedWidth && given.at(-1) === '') given.pop();
  const width = isShort ? given.length : Math.max(given.length, usedWidth);
  const raw = Array.from({ length: width }, (_, k) => given.at(k) ?? '');
  return {
    delimiter: dialect.delimiter,
    names: distinctNames(raw),
    unnamed: new Set(
      header ? raw.flatMap((name, k) => (name === '' || /^Unnamed: \d+$/.test(name) ? k : [])) : [],
    ),
    headerLine: header?.line ?? null,
    isHeaderDoubtful: options.header === undefined && (header?.isDoubtful ?? false),
    firstDataLine:
      records.at(firstRow)?.record.line ?? lineAfter(records[records.length - 1].record),
    numericLinesAbove: records
      .slice(0, firstRow)
      .filter((above) => finder.isRow(above) && above.record.line !== header?.line)
      .map(({ record }) => record.line),
    numericColumns: numericColumns.filter((k) => k < width),
    isHashData,
  };
}
