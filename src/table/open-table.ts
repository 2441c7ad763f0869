import { asLatin1, formatSize, tooLarge, type ByteSource } from './bytes/byte-source';
import { openText, type TextSource } from './bytes/text-source';
import { CellReader } from './cells/cell';
import { arraySource } from './formats/array';
import { delimitedSource, guessDialect } from './formats/delimited';
import { isTps, openTps } from './formats/tps';
import { declaredLayout } from './layout/declared';
import { guessLayout } from './layout/guess-layout';
import type { Layout, Table } from './layout/table';
import { LIMITS } from './limits';
import { TableError } from './notices';
import { squareMatrixSource } from './printed/matrix-source';
import { isLongForm, type ReadOptions } from './read-options';
import type { Head } from './records/head';
import { LineSet, type LineChoice } from './records/line-ranges';
import type { DeclaredSource, RecordSource } from './records/records';

/** A file either declares its columns, or has a top from which they are guessed. */
type Opened =
  | { source: DeclaredSource; head?: undefined }
  | { source: RecordSource; head: Head; text?: TextSource };

/** Settles the format and the layout. A format is known by its content, whatever the file is called. */
export async function openTable(file: ByteSource, options: ReadOptions): Promise<Table> {
  const choice = {
    kept: new LineSet(options.keepLines, '--keep-lines'),
    dropped: new LineSet(options.dropLines, '--drop-lines'),
  };
  const cells = new CellReader(options.missing, options.statusFlags);
  const opened = await openFormat(file, options, cells, choice);
  if (options.sheet !== undefined && opened.source.origin.format !== 'xlsx')
    throw new TableError('--sheet chooses a sheet of a workbook, and this file is none.');
  const { source, layout } = await layOut(opened, options, cells, choice);
  const ownCells = layout.names.flatMap((name, index) => {
    const own = (options.missing ?? [])
      .filter((entry) => entry.startsWith(`${name}=`))
      .map((entry) => entry.slice(name.length + 1));
    if (own.length === 0) return [];
    return {
      index,
      cells: new CellReader([...(options.missing ?? []), ...own], options.statusFlags),
    };
  });
  const mayHaveSummary = !options.transpose && !options.covariance && !isLongForm(options);
  return { source, cells, ownCells, layout, choice, lateStatistics: new Set(), mayHaveSummary };
}

/** The binary formats are loaded only when one is met. */
async function openFormat(
  file: ByteSource,
  options: ReadOptions,
  cells: CellReader,
  { dropped }: LineChoice,
): Promise<Opened> {
  if (file.size > LIMITS.bytes) throw tooLarge(`has ${formatSize(file.size)}`);
  if (file.array) return { source: await arraySource(file, file.array) };
  const start = asLatin1(await file.slice(0, 8));
  if (['PK\x03\x04', 'PK\x05\x06', '\xD0\xCF\x11\xE0'].includes(start.slice(0, 4))) {
    const { openWorkbook } = await import('./formats/workbook/workbook');
    return openWorkbook(file, options, cells, dropped);
  }
  // A text may begin with these letters too, as a column called PAR1 does.
  if (/^PAR1.{0,3}[^\t\n\r -~\x80-\xFF]/s.test(start)) {
    const { openParquet } = await import('./formats/parquet/parquet');
    return { source: await openParquet(file) };
  }
  if (/^\$FL[23]@\(#\)/.test(start)) {
    const { openSav } = await import('./formats/spss/sav');
    return { source: await openSav(file, options.encoding) };
  }
  const text = await openText(file, options.encoding);
  if (isTps(text)) return { source: await openTps(text, cells, dropped) };
  const head = guessDialect(text, options, cells, dropped);
  return { source: delimitedSource(text, head), head, text };
}

async function layOut(
  opened: Opened,
  options: ReadOptions,
  cells: CellReader,
  choice: LineChoice,
): Promise<{ source: RecordSource; layout: Layout }> {
  if (!opened.head) return { ...opened, layout: declaredLayout(opened.source.declared) };
  const square = await squareMatrixSource(opened, options, cells, choice.dropped);
  if (square) return { source: square, layout: declaredLayout(square.declared) };
  return { ...opened, layout: guessLayout(opened.head, options, choice) };
}
