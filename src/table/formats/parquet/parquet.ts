// Parquet files, through hyparquet. Their schema says what each column holds.
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import type { FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import * as z from 'zod/mini';
import { withCommas } from '../../../core/wording';
import { asLatin1, formatSize, tooLarge, viewOf, type ByteSource } from '../../bytes/byte-source';
import { foreignFormat } from '../../bytes/foreign-formats';
import type { Reason } from '../../columns/reasons';
import { LIMITS } from '../../limits';
import { TableError } from '../../notices';
import type { DeclaredSource, RecordSink } from '../../records/records';
import { StoredRecord, type StoredCell } from '../../records/stored-record';
import { ColumnPages, tooManyValues } from './column-pages';
import { damagedParquet, decoding, ForwardReader } from './guards';

const VALUES_BETWEEN_PAUSES = 1 << 17;
/** It describes every column of every group of rows, and is held as objects. */
const LARGEST_FOOTER = 64 * 1024 ** 2;

/** What pandas notes of the frame that it saved. */
const PANDAS = z.object({
  index_columns: z.array(z.unknown()),
  columns: z.array(
    z.object({ field_name: z.unknown(), pandas_type: z.unknown(), numpy_type: z.unknown() }),
  ),
});

/** @throws TableError if the file is damaged, encrypted or too large */
export async function openParquet(file: ByteSource): Promise<DeclaredSource> {
  const metadata = await readFooter(file);
  const root = decoding(() => parquetSchema(metadata));
  const columns = root.children;
  const reasons = decoding(
    () => (checkSize(metadata, columns.length), reasonsOf(columns, metadata)),
  );
  const names = columns.map(({ element }) => element.name);
  if (columns.length === 0 || names.some((name) => typeof name !== 'string'))
    throw damagedParquet();
  return {
    origin: { format: 'parquet', encoding: 'utf-8', delimiter: 'none' },
    declared: { names, headerLine: 0, firstDataLine: 1, reasons, isWhole: false },
    async scan(sink) {
      const record = new StoredRecord(0, new Array<StoredCell>(columns.length).fill(null));
      for (const group of metadata.row_groups) {
        const chunks = new Map(
          group.columns.map(({ meta_data: chunk }) => [String(chunk?.path_in_schema), chunk]),
        );
        const pages = columns.map((column) =>
          isNested(column)
            ? undefined
            : new ColumnPages(file, chunks.get(column.element.name), [root, column]),
        );
        await scanGroup(file, pages, Number(group.num_rows), record, sink);
      }
    },
  };
}

/** Holds one page of each column, however large the group is. */
async function scanGroup(
  file: ByteSource,
  pages: readonly (ColumnPages | undefined)[],
  rows: number,
  record: StoredRecord,
  sink: RecordSink,
): Promise<void> {
  const { cells } = record;
  const isDone = (): boolean => sink.isDone;
  for (let left = rows; left > 0 && !isDone();) {
    let run = Math.min(left, Math.ceil(VALUES_BETWEEN_PAUSES / pages.length));
    let held = 0;
    for (const column of pages) {
      if (!column) continue;
      if (column.left === 0) await column.turn(left);
      if ((held += column.left) > LIMITS.pagesValues) throw tooManyValues(LIMITS.pagesValues);
      run = Math.min(run, column.left);
    }
    await file.pause?.();
    for (left -= run; run > 0 && !isDone(); run--) {
      for (let k = 0; k < pages.length; k++) cells[k] = pages[k]?.next() ?? null;
      record.line++;
      sink.take(record);
    }
  }
}

async function readFooter(file: ByteSource): Promise<FileMetaData> {
  const end = await file.slice(Math.max(0, file.size - 8), file.size);
  const mark = asLatin1(end.subarray(4));
  if (mark !== 'PAR1') throw damagedParquet();
  const length = viewOf(end).getUint32(0, true) + 8;
  if (length > Math.min(file.size, LARGEST_FOOTER)) throw damagedParquet();
  const footer = await file.slice(file.size - length, file.size);
  return decoding(() => {
    deserializeTCompactProtocol(new ForwardReader(footer));
    const metadata = parquetMetadata(footer, { geoparquet: false });
    if (metadata.row_groups.some(({ columns }) => columns.some((chunk) => chunk.crypto_metadata)))
      throw foreignFormat('an encrypted Parquet file', 'Save it without encryption.');
    return metadata;
  });
}

/** A column of one value takes no room in the file, so each value counts as the 8 bytes of a double. */
function checkSize({ row_groups: groups, num_rows: total }: FileMetaData, columns: number): void {
  if (columns > LIMITS.columns)
    throw new TableError(
      `The file has more than ${withCommas(LIMITS.columns)} columns, which is the limit. Save fewer.`,
    );
  let [rows, bytes] = [0, 0];
  for (const { num_rows: count, columns: chunks } of groups) {
    if (!(count >= 0)) throw damagedParquet();
    rows += Number(count);
    for (const { meta_data: chunk } of chunks) bytes += Number(chunk?.total_uncompressed_size ?? 0);
  }
  // Some writers leave the total at 0.
  if (total > rows) throw damagedParquet();
  const size = Math.max(bytes, 8 * rows * columns);
  if (size > LIMITS.bytes) throw tooLarge(`is too large: it has ${formatSize(size)} when unpacked`);
}

function isNested({ children, element }: SchemaTree): boolean {
  return children.length > 0 || element.repetition_type === 'REPEATED';
}

function reasonsOf(columns: readonly SchemaTree[], metadata: FileMetaData): Map<number, Reason> {
  const pandas = pandasNotes(metadata);
  const kinds = new Map(pandas?.columns.map((column) => [column.field_name, column]));
  const reasons = columns.map((column): Reason | undefined => {
    const { name } = column.element;
    const reason = isNested(column) ? 'nested' : reasonOfType(column.element);
    if (reason) return reason;
    // Other programs keep an index's name, and drop pandas's notes.
    if (pandas?.index_columns.includes(name) || /^__index_level_\d+__$/.test(name)) return 'labels';
    if (/^(?:timedelta|period)/.test(String(kinds.get(name)?.numpy_type))) return 'dates';
    return kinds.get(name)?.pandas_type === 'categorical' ? 'codes' : undefined;
  });
  // A CSV that was converted without types has its numbers as text.
  const isUntyped = !reasons.includes(undefined);
  return new Map(
    reasons.flatMap((reason, k) =>
      reason && !(isUntyped && reason === 'text') ? [[k, reason]] : [],
    ),
  );
}

function reasonOfType({ type, converted_type, logical_type }: SchemaElement): Reason | undefined {
  const meaning = logical_type?.type ?? converted_type ?? '';
  if (meaning === 'INTERVAL' || meaning === 'BSON') return 'text';
  if (type === 'INT96' || /^(?:DATE|TIME)/.test(meaning)) return 'dates';
  const isNumber = /^(?:DECIMAL|FLOAT16)/.test(meaning) || /^(?:INT|FLOAT|DOUBLE)/.test(type ?? '');
  return isNumber ? undefined : 'text';
}

function pandasNotes(metadata: FileMetaData): z.infer<typeof PANDAS> | undefined {
  const notes = metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value;
  try {
    return z.safeParse(PANDAS, JSON.parse(notes ?? '')).data;
  } catch {
    return undefined;
  }
}
