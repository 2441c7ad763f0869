// The cases of an SPSS system file: plain, packed with one-byte codes, or those packed with zlib.
import {
  chunksBetween,
  concatenate,
  formatSize,
  tooLarge,
  viewOf,
  type ByteSource,
} from '../../bytes/byte-source';
import { inflate } from '../../bytes/inflate';
import { LIMITS } from '../../limits';
import { damagedSav, type Dictionary } from './dictionary';

/** The codes from 1 to 251 are small whole numbers. */
const CODE = { padding: 0, end: 252, verbatim: 253, spaces: 254, missing: 255 };
/** Eight codes, and the eight slots that may follow them. */
const LONGEST_BLOCK = 72;
const SPACE = 32;
const ZLIB_ENTRY_BYTES = 24;
export const SYSTEM_MISSING = -Number.MAX_VALUE;

/**
 * Fills `slots` with one case after another, as the file would hold it unpacked, until `visit` returns false.
 * @throws TableError if the cases are cut short, or too large
 */
export async function scanCases(
  file: ByteSource,
  dictionary: Dictionary,
  slots: Uint8Array,
  visit: () => boolean,
): Promise<void> {
  const { compression, bias, isLittleEndian, cases, dataStart } = dictionary;
  const most = cases < 0 ? Infinity : cases;
  if (cases * slots.length > LIMITS.bytes) throw unpackedTooLarge(cases * slots.length);
  const view = viewOf(slots);
  const state = { filled: 0, count: 0, isEnded: most === 0, isStopped: false };
  const advance = (): void => {
    if ((state.filled += 8) < slots.length) return;
    state.filled = 0;
    state.isStopped = !visit();
    state.isEnded = ++state.count === most || state.isStopped;
  };
  const copy = (bytes: Uint8Array, at: number): void => {
    if (at + 8 > bytes.length) throw damagedSav();
    for (let k = 0; k < 8; k++) slots[state.filled + k] = bytes[at + k];
  };
  /** Returns where the next block begins. */
  const readBlock = (bytes: Uint8Array, start: number): number => {
    let next = start + 8;
    if (compression === 'none') {
      copy(bytes, start);
      advance();
      return next;
    }
    for (let at = start; at < Math.min(start + 8, bytes.length) && !state.isEnded; at++) {
      const code = bytes[at];
      if (code === CODE.end) state.isEnded = true;
      if (code === CODE.padding || code === CODE.end) continue;
      if (code === CODE.verbatim) copy(bytes, (next += 8) - 8);
      else if (code === CODE.spaces) slots.fill(SPACE, state.filled, state.filled + 8);
      else
        view.setFloat64(
          state.filled,
          code === CODE.missing ? SYSTEM_MISSING : code - bias,
          isLittleEndian,
        );
      advance();
    }
    return next;
  };
  const readBlocks = (bytes: Uint8Array, fewestBytes: number): Uint8Array => {
    let at = 0;
    while (at + fewestBytes <= bytes.length && !state.isEnded) at = readBlock(bytes, at);
    return bytes.subarray(at);
  };

  let carried: Uint8Array = new Uint8Array();
  for await (const chunk of compression === 'zlib'
    ? inflateBlocks(file, dictionary)
    : chunksBetween(file, dataStart, file.size)) {
    carried = readBlocks(concatenate([carried, chunk]), LONGEST_BLOCK);
    if (state.isEnded) break;
    if (state.count * slots.length > LIMITS.bytes) throw tooLarge('is too large when unpacked');
  }
  readBlocks(carried, 1);
  if (!state.isStopped && (state.filled > 0 || state.count < cases)) throw damagedSav();
}

function unpackedTooLarge(bytes: number): Error {
  return tooLarge(`is too large: it has ${formatSize(bytes)} when unpacked`);
}

/** A .zsav file lists its blocks at its end. */
async function* inflateBlocks(
  file: ByteSource,
  { dataStart, isLittleEndian }: Dictionary,
): AsyncGenerator<Uint8Array> {
  const header = viewOf(await file.slice(dataStart, dataStart + ZLIB_ENTRY_BYTES));
  if (header.byteLength < ZLIB_ENTRY_BYTES) throw damagedSav();
  const [start, length] = [8, 16].map((at) => Number(header.getBigUint64(at, isLittleEndian)));
  if (start + length > file.size || length > LIMITS.heldBytes) throw damagedSav();
  const list = viewOf(await file.slice(start, start + length));
  const blocks = [];
  for (let at = ZLIB_ENTRY_BYTES; at + ZLIB_ENTRY_BYTES <= length; at += ZLIB_ENTRY_BYTES) {
    blocks.push({
      start: Number(list.getBigUint64(at + 8, isLittleEndian)),
      size: list.getUint32(at + 16, isLittleEndian),
      packedSize: list.getUint32(at + 20, isLittleEndian),
    });
  }
  const total = blocks.reduce((sum, { size }) => sum + size, 0);
  if (total > LIMITS.bytes) throw unpackedTooLarge(total);
  for (const block of blocks) {
    const packed = chunksBetween(file, block.start, block.start + block.packedSize);
    for await (const chunk of inflate(file, packed, 'zlib', 'SPSS file')) {
      if ((block.size -= chunk.length) < 0) throw damagedSav();
      yield chunk;
    }
  }
}
