// One column of one group of rows, a page at a time. hyparquet itself would hold the whole group.
import type { ColumnMetaData, DecodedArray, SchemaElement, SchemaTree } from 'hyparquet';
import { decompressLz4, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { withCommas } from '../../../core/wording';
import { concatenate, formatSize, viewOf, type ByteSource } from '../../bytes/byte-source';
import { crc32, unpackBlock } from '../../bytes/inflate';
import { LIMITS } from '../../limits';
import { TableError } from '../../notices';
import type { StoredCell } from '../../records/stored-record';
import { checkRuns, damagedParquet, decoding, ForwardReader } from './guards';

type PageHeader = ReturnType<typeof parquetHeader>;
type Decoder = Parameters<typeof readPage>[2];

/** Read at once, so that small pages do not cost a read each. A header may hold long statistics. */
const WINDOW_BYTES = [1 << 16, 1 << 24];
/** None may give more than the page's header declares. Snappy is built into hyparquet. */
const COMPRESSORS: Decoder['compressors'] = {
  GZIP: unpackBlock.gzip,
  BROTLI: unpackBlock.brotli,
  ZSTD: (packed, length) => decompressZstd(packed, new Uint8Array(length)),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};
const CODECS = ['UNCOMPRESSED', 'SNAPPY', ...Object.keys(COMPRESSORS)];
const UNITS_IN_DAY = { MILLIS: 864e5, MICROS: 864e8, NANOS: 864e11 };

export function tooManyValues(most: number): TableError {
  return new TableError(
    `The Parquet file's pages are too large: the limit is ${withCommas(most)} values and ${formatSize(LIMITS.heldBytes)} when unpacked. Save it with smaller row groups.`,
  );
}

export class ColumnPages {
  private values: ArrayLike<StoredCell> = [];
  private place = 0;
  private dictionary?: DecodedArray;
  private readonly codec: Decoder['codec'];
  private readonly decoder: Decoder;
  /** In the file: where the next page begins, and the bytes last read. */
  private at: number;
  private window: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array() };

  constructor(
    private readonly file: ByteSource,
    chunk: ColumnMetaData | undefined,
    schemaPath: SchemaTree[],
  ) {
    if (!chunk) throw damagedParquet();
    const { codec, type, dictionary_page_offset, data_page_offset } = chunk;
    if (codec === 'LZO')
      throw new TableError('The Parquet file is compressed with LZO. Save it with Snappy.');
    this.at = Number(dictionary_page_offset || data_page_offset);
    if (!CODECS.includes(codec) || !(this.at >= 0)) throw damagedParquet();
    this.codec = codec;
    this.decoder = {
      ...{ codec: 'UNCOMPRESSED', type, schemaPath, pathInSchema: schemaPath[1].path },
      element: asDecoded(schemaPath[1].element),
      parsers: DEFAULT_PARSERS,
    };
  }

  /** The values of the present page that have not been taken. */
  get left(): number {
    return this.values.length - this.place;
  }

  next(): StoredCell {
    return this.values[this.place++];
  }

  /** Goes on to the next page that has values. @param rowsLeft in the group */
  async turn(rowsLeft: number): Promise<void> {
    while (this.left === 0) {
      const header = await this.readHeader();
      const count = checkedCount(header, rowsLeft);
      const bytes = await this.read(header.compressed_page_size);
      this.at += header.compressed_page_size;
      const packed = bytes.subarray(0, header.compressed_page_size);
      const isSound =
        this.at <= this.file.size &&
        (header.crc === undefined || header.crc >>> 0 === crc32(packed));
      if (!isSound) throw damagedParquet();
      if (count > 0) decoding(() => this.decode(header, packed, count));
    }
  }

  private decode(header: PageHeader, packed: Uint8Array, count: number): void {
    const { decoder } = this;
    const page = unpackPage(header, packed, this.codec, decoder);
    const unpacked = {
      ...header,
      compressed_page_size: page.length,
      uncompressed_page_size: page.length,
    };
    const { data } = readPage(
      { view: viewOf(page), offset: 0 },
      unpacked,
      decoder,
      this.dictionary,
      0,
    );
    if (data?.length !== count) throw damagedParquet();
    if (header.type === 'DICTIONARY_PAGE') this.dictionary = convert(data, decoder);
    else {
      this.values = toCells(data, decoder.schemaPath[1].element);
      this.place = 0;
    }
  }

  private async readHeader(): Promise<PageHeader> {
    for (const least of [1, ...WINDOW_BYTES]) {
      const reader = new ForwardReader(await this.read(least));
      try {
        const header = parquetHeader(reader);
        this.at += reader.offset;
        return header;
      } catch {
        // It may go on beyond the bytes at hand.
      }
    }
    throw damagedParquet();
  }

  /** At least so many bytes from the present place on, unless the file ends. */
  private async read(length: number): Promise<Uint8Array> {
    const { at, file } = this;
    if (at >= file.size) throw damagedParquet();
    if (at + length > this.window.start + this.window.bytes.length)
      this.window = { start: at, bytes: await file.slice(at, at + length + WINDOW_BYTES[0]) };
    return this.window.bytes.subarray(at - this.window.start);
  }
}

/** The page's number of values. @throws TableError before a page too large is unpacked */
function checkedCount(header: PageHeader, rowsLeft: number): number {
  const { data_page_header, data_page_header_v2, dictionary_page_header } = header;
  const data = data_page_header ?? data_page_header_v2;
  const count = (data ?? dictionary_page_header)?.num_values ?? 0;
  const sizes = [header.compressed_page_size, header.uncompressed_page_size];
  const nulls = data_page_header_v2?.num_nulls ?? 0;
  const isSound = [count, nulls, ...sizes].every((size) => Number.isInteger(size) && size >= 0);
  if (!isSound || (data && count > rowsLeft)) throw damagedParquet();
  if (count > LIMITS.pageValues || Math.max(...sizes) > LIMITS.heldBytes)
    throw tooManyValues(LIMITS.pageValues);
  return count;
}

/** A page begins with the levels that mark its nulls. In version 2 those are not compressed. */
function unpackPage(
  header: PageHeader,
  packed: Uint8Array,
  codec: Decoder['codec'],
  { type, element }: Decoder,
): Uint8Array {
  const {
    data_page_header: first,
    data_page_header_v2: second,
    uncompressed_page_size: size,
  } = header;
  const plainBytes = second
    ? second.repetition_levels_byte_length + second.definition_levels_byte_length
    : 0;
  const isPlain = second?.is_compressed === false || size === plainBytes;
  const rest = isPlain
    ? undefined
    : decompressPage(packed.subarray(plainBytes), size - plainBytes, codec, COMPRESSORS);
  const page =
    rest && plainBytes === 0
      ? rest
      : rest
        ? concatenate([packed.subarray(0, plainBytes), rest])
        : packed;
  const data = first ?? second;
  if (!data) return page;
  let start = plainBytes;
  if (element.repetition_type !== 'REQUIRED') {
    if (first) start = 4 + viewOf(page).getUint32(0, true);
    checkRuns(page.subarray(second?.repetition_levels_byte_length ?? 4), 1, data.num_values);
  }
  if (data.encoding === 'RLE' && (type === 'BOOLEAN' || second))
    checkRuns(page.subarray(start + 4), 1, data.num_values);
  else if (/^RLE|DICTIONARY$/.test(data.encoding) && start < page.length)
    checkRuns(page.subarray(start + 1), page[start], data.num_values);
  return page;
}

/** hyparquet knows a decimal by its older annotation, and refuses or parses types that are only text here. */
function asDecoded(element: SchemaElement): SchemaElement {
  const { logical_type: logical, converted_type: converted } = element;
  if (logical?.type === 'DECIMAL')
    return { ...element, converted_type: 'DECIMAL', scale: logical.scale };
  const isOpaque = /^(?:JSON|BSON|INTERVAL|GEO)/.test(logical?.type ?? converted ?? '');
  return isOpaque ? { ...element, converted_type: undefined, logical_type: undefined } : element;
}

/** Numbers go into a typed array, which lies outside the heap. */
function toCells(data: DecodedArray, element: SchemaElement): ArrayLike<StoredCell> {
  if (data instanceof Float64Array) return data;
  const { logical_type: logical, converted_type: converted } = element;
  const timeUnit =
    logical?.type === 'TIME' ? logical.unit : /^TIME_(.*)/.exec(converted ?? '')?.[1];
  const values = data as ArrayLike<unknown>;
  const first: unknown = Array.prototype.find.call(values, (value) => value !== null);
  if (timeUnit === undefined && (typeof first === 'number' || typeof first === 'bigint')) {
    const numbers = new Float64Array(values.length);
    for (let k = 0; k < numbers.length; k++) {
      if (values[k] === undefined) throw damagedParquet();
      numbers[k] = Number(values[k] ?? NaN);
    }
    return numbers;
  }
  return Array.from(values, (value): StoredCell => {
    if (value === undefined) throw damagedParquet();
    if (value === null || typeof value === 'string') return value;
    if (value instanceof Date) return { days: value.getTime() / UNITS_IN_DAY.MILLIS };
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    if (timeUnit === undefined) return '(binary)';
    return { days: Number(value) / UNITS_IN_DAY[timeUnit as keyof typeof UNITS_IN_DAY] };
  });
}
