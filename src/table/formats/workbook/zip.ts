// As much of the zip format as a workbook needs: the directory, and one entry at a time as a stream.
import { chunksBetween, damaged, viewOf, type ByteSource } from '../../bytes/byte-source';
import { crc32, inflate } from '../../bytes/inflate';
import { TableError } from '../../notices';

const END = 0x06054b50;
const END_LOCATOR_64 = 0x07064b50;
const ENTRY = 0x02014b50;
const LOCAL_ENTRY = 0x04034b50;
const END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
/** Enough for a hundred thousand entries. */
const LARGEST_DIRECTORY = 1 << 24;
/** A field with this value has its true one in the zip64 extension. */
const ELSEWHERE = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

export interface ZipEntry {
  /** Unpacked. No more than this is ever given. */
  readonly size: number;
  /** @throws TableError if the entry is damaged or encrypted */
  chunks(): AsyncGenerator<Uint8Array>;
}

export const damagedWorkbook = (): TableError => damaged('workbook');

export function passwordProtected(): TableError {
  return new TableError(
    'The workbook is password-protected. Open it in Excel, and save a copy without the password.',
  );
}

/** The entries by their names, in lower case. @throws TableError if the directory is damaged */
export async function readZipDirectory(file: ByteSource): Promise<Map<string, ZipEntry>> {
  try {
    const { start, size } = await findDirectory(file);
    if (size > LARGEST_DIRECTORY || start + size > file.size) throw damagedWorkbook();
    return parseDirectory(file, await file.slice(start, start + size));
  } catch (error) {
    throw error instanceof RangeError ? damagedWorkbook() : error;
  }
}

async function findDirectory(file: ByteSource): Promise<{ start: number; size: number }> {
  const tail = viewOf(
    await file.slice(Math.max(0, file.size - END_BYTES - LONGEST_COMMENT), file.size),
  );
  let end = tail.byteLength - END_BYTES;
  while (tail.getUint32(end, true) !== END) end--;
  if (end < 20 || tail.getUint32(end - 20, true) !== END_LOCATOR_64)
    return { size: tail.getUint32(end + 12, true), start: tail.getUint32(end + 16, true) };
  const at = Math.min(file.size, uint64(tail, end - 12));
  const end64 = viewOf(await file.slice(at, at + 56));
  return { size: uint64(end64, 40), start: uint64(end64, 48) };
}

function parseDirectory(file: ByteSource, directory: Uint8Array): Map<string, ZipEntry> {
  const view = viewOf(directory);
  const decoder = new TextDecoder();
  const entries = new Map<string, ZipEntry>();
  for (let at = 0; at < directory.length;) {
    if (view.getUint32(at, true) !== ENTRY) throw damagedWorkbook();
    const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map(
      (offset) => view.getUint16(at + offset, true),
    );
    const extraStart = at + 46 + nameLength;
    const extraEnd = extraStart + extraLength;
    let wide = extraStart;
    while (wide + 4 <= extraEnd && view.getUint16(wide, true) !== 1)
      wide += 4 + view.getUint16(wide + 2, true);
    const [size, packedSize, start] = [24, 20, 42].map((offset) => {
      const value = view.getUint32(at + offset, true);
      return value === ELSEWHERE && wide < extraEnd ? uint64(view, (wide += 8) - 4) : value;
    });
    const checksum = view.getUint32(at + 16, true);
    const name = decoder.decode(directory.subarray(at + 46, extraStart));
    const entry = { size, packedSize, start, method, checksum, isEncrypted: (flags & 1) === 1 };
    entries.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), {
      size,
      chunks: () => unpack(file, entry),
    });
    at = extraEnd + commentLength;
  }
  return entries;
}

async function* unpack(
  file: ByteSource,
  entry: Record<'size' | 'packedSize' | 'start' | 'method' | 'checksum', number> & {
    isEncrypted: boolean;
  },
): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted) throw passwordProtected();
  if (entry.start + 30 > file.size || ![STORED, DEFLATED].includes(entry.method))
    throw damagedWorkbook();
  const local = viewOf(await file.slice(entry.start, entry.start + 30));
  if (local.getUint32(0, true) !== LOCAL_ENTRY) throw damagedWorkbook();
  const start = entry.start + 30 + local.getUint16(26, true) + local.getUint16(28, true);
  const packed = chunksBetween(file, start, start + entry.packedSize);
  let size = 0;
  let checksum = 0;
  for await (const chunk of entry.method === STORED
    ? packed
    : inflate(file, packed, 'raw', 'workbook')) {
    if ((size += chunk.length) > entry.size) throw damagedWorkbook();
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (size !== entry.size || checksum !== entry.checksum) throw damagedWorkbook();
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
