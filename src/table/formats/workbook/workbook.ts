// A workbook's sheet as a source of records, and the choice of that sheet.
import { quote } from '../../../core/input-error';
import { listed } from '../../../core/wording';
import type { ByteSource } from '../../bytes/byte-source';
import type { CellReader } from '../../cells/cell';
import { withoutControls } from '../../layout/names';
import { LIMITS } from '../../limits';
import { TableError, warning } from '../../notices';
import type { ReadOptions } from '../../read-options';
import { addressOf, type CellPlace } from '../../records/address';
import { HeadCollector, type Head } from '../../records/head';
import type { LineSet } from '../../records/line-ranges';
import type { Origin, RecordSource } from '../../records/records';
import { StoredRecord, type StoredCell } from '../../records/stored-record';
import { openPackage, within, type SheetPart } from './package';
import { findMerges, SheetScanner, type Book, type Merges } from './sheet';
import { lookAtTop, type SheetTop } from './sheet-top';
import type { ZipEntry } from './zip';

/** Statistics without a label are sought in this many rows at the end. */
const TAIL_ROWS = 200;
const MOST_OFFERED = 12;

interface Sheet extends SheetTop {
  readonly name: string;
  readonly isHidden: boolean;
  readonly entry: ZipEntry;
}

/** @throws TableError if it is not clear which sheet to read */
export async function openWorkbook(
  file: ByteSource,
  options: ReadOptions,
  cells: CellReader,
  dropped: LineSet,
): Promise<{ source: RecordSource; head: Head }> {
  const { book, sheets: parts } = await openPackage(file);
  const wanted = options.sheet === undefined ? undefined : findSheet(options.sheet, parts);
  const sheets: Sheet[] = [];
  for (const { name, isHidden, entry } of parts) {
    if (!entry || (wanted && name !== wanted && isHidden)) continue;
    if (!wanted || name === wanted) within(entry, LIMITS.sheetBytes, `The sheet ${quote(name)}`);
    if (entry.size <= LIMITS.sheetBytes)
      sheets.push({ name, isHidden, entry, ...(await lookAtTop(entry, book, options, cells)) });
  }
  const tables = likeliest(sheets);
  const sheet = sheets.find(({ name }) => name === wanted) ?? onlyOne(tables);
  const origin = {
    format: 'xlsx',
    encoding: 'utf-8',
    delimiter: 'none',
    sheet: withoutControls(sheet.name),
    sheets: sheets
      .filter((other) => other === sheet || tables.includes(other))
      .map(({ name }) => withoutControls(name)),
    ...(sheet.start > 0 && { firstColumn: sheet.start + 1 }),
  } as const;
  const source = sheetSource(sheet, book, await findMerges(sheet.entry), origin);
  const collector = new HeadCollector('none', cells, dropped);
  await source.scan(collector, 1 + (options.skip ?? 0));
  const head = collector.finish();
  if (head.records.length === 0 && options.skip === undefined)
    throw new TableError(`The sheet ${quote(origin.sheet)} is empty.`);
  return { source, head };
}

/** A name wins over a number. */
function findSheet(reference: string, parts: readonly SheetPart[]): string {
  const plain = (name: string): string => withoutControls(name).normalize().toLowerCase();
  const part =
    parts.find(({ name }) => name === reference) ??
    parts.find(({ name }) => plain(name) === plain(reference)) ??
    (/^[1-9]\d*$/.test(reference) ? parts.at(Number(reference) - 1) : undefined);
  if (part?.entry) return part.name;
  const names = parts.filter(({ entry }) => entry).map(({ name }) => name);
  const fault = part
    ? `The sheet ${quote(part.name)} is a chart`
    : `Unknown sheet ${quote(reference)} in --sheet`;
  throw whichSheet(`${fault}. The workbook has`, names, '');
}

/** Those with the best claim to hold a table. */
function likeliest(sheets: readonly Sheet[]): Sheet[] {
  const claim = ({ rowsWithSeveral, rowsWithOne, isHidden, end }: Sheet): number => {
    const content = rowsWithSeveral > 1 ? 3 : rowsWithOne > 1 ? 2 : Math.min(1, end);
    return 2 * content + Number(!isHidden);
  };
  const best = Math.max(...sheets.map(claim));
  return sheets.filter((sheet) => claim(sheet) === best);
}

/** The only table, or the only one with the columns that the options name. */
function onlyOne(tables: readonly Sheet[]): Sheet {
  const most = Math.max(...tables.map(({ named }) => named.size));
  const fitting = tables.filter(({ named }) => named.size === most);
  if (fitting.length === 1 || fitting[0].rowsWithOne < 2) return fitting[0];
  const names = fitting.map(({ name }) => name);
  throw whichSheet(
    'The workbook has tables on several sheets:',
    names,
    ' Choose one with --sheet.',
  );
}

function whichSheet(opening: string, sheets: string[], advice: string): TableError {
  const names = sheets.map(withoutControls);
  return new TableError(
    `${opening} ${listed(names.map(quote), MOST_OFFERED)}.${advice}`,
    undefined,
    names.slice(0, MOST_OFFERED).map((sheet) => ({ label: sheet, options: { sheet } })),
  );
}

/** Every record is as wide as the table, and a gap between rows is a blank one, as in a saved CSV. */
function sheetSource(sheet: Sheet, book: Book, merges: Merges, origin: Origin): RecordSource {
  const { entry, start, end, aside } = sheet;
  const toRecord = (line: number, row: readonly StoredCell[]): StoredRecord => {
    const cells = new Array<StoredCell>(Math.max(end, aside ? 0 : row.length) - start);
    for (let k = 0; k < cells.length; k++) cells[k] = row[start + k] ?? null;
    if (row.length <= start) cells[0] = row.at(-1) ?? null;
    return new StoredRecord(line, cells, start + 1);
  };
  let uncomputed: CellPlace | undefined;
  const advice =
    'Open the workbook in Excel or LibreOffice and save it, so that they are computed.';
  return {
    origin,
    warnings: () =>
      [
        uncomputed &&
          warning(
            'uncomputed-formulas',
            `Formulas with no stored result, as in ${addressOf(origin, uncomputed)}, are read as gaps. ${advice}`,
          ),
        aside?.number &&
          warning(
            'left-out',
            `Left out: the figures to the right of the table, as in ${addressOf(origin, aside.number)}. If they are variables, name one with --include.`,
          ),
      ].filter((said) => said !== undefined),
    async scan(sink, firstLine) {
      const waiting: StoredRecord[] = [];
      const deliver = (count: number): void => {
        for (const record of waiting.splice(0, count)) if (!sink.isDone) sink.take(record);
      };
      let next = firstLine;
      const scanner = new SheetScanner(book, merges, (line, row) => {
        if (line < firstLine) return true;
        if (line > next) waiting.push(toRecord(next, []));
        next = line + 1;
        if (waiting.push(toRecord(line, row)) >= 2 * TAIL_ROWS) deliver(TAIL_ROWS);
        return !sink.isDone;
      });
      await scanner.scan(entry);
      uncomputed ??= scanner.uncomputed;
      sink.isNearEnd = true;
      deliver(waiting.length);
    },
  };
}
