import { LIMITS } from '../limits';
import { TableError } from '../notices';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Bytes that can be read from the start any number of times. */
export interface ByteSource {
  readonly size: number;
  chunks(): Chunks;
  /** The bytes from `start` up to `end`, or fewer if the file ends first. */
  slice(start: number, end: number): Promise<Uint8Array>;
  /** Awaited where little input makes much work. It rejects if the reading is to stop. */
  pause?(): Promise<void>;
  /** Present if the bytes are no file, but a program's own numbers: doubles, row after row. */
  readonly array?: ArrayShape;
}

export interface ArrayShape {
  readonly columns: number;
  readonly names?: readonly string[];
}

const CHUNK_BYTES = 1 << 18;

export function bytesSource(bytes: Uint8Array, chunkSize = CHUNK_BYTES): ByteSource {
  return {
    size: bytes.length,
    chunks: () => pieces(bytes, chunkSize),
    slice: (start, end) => Promise.resolve(bytes.subarray(start, end)),
  };
}

export function* pieces(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Streams a part of the file. */
export async function* chunksBetween(
  file: ByteSource,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  for (let at = start; at < Math.min(end, file.size); at += CHUNK_BYTES)
    yield await file.slice(at, Math.min(end, at + CHUNK_BYTES));
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One character for each byte, by which signatures are compared. */
export function asLatin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

/** "1.5 GB" or "256 MB". */
export function formatSize(bytes: number): string {
  const [unit, name] = bytes >= 1024 ** 3 ? [1024 ** 3, 'GB'] : [1024 ** 2, 'MB'];
  return `${Number((bytes / unit).toFixed(1))} ${name}`;
}

/** @param fault completes "The file …" */
export function tooLarge(fault: string): TableError {
  return new TableError(
    `The file ${fault}, and the limit is ${formatSize(LIMITS.bytes)}. ` +
      'Keep fewer rows, or compute the covariance elsewhere and give it with --covariance and --n.',
  );
}

/** @param kind such as "gzip file" */
export function damaged(kind: string): TableError {
  return new TableError(`The ${kind} is damaged or cut short. Fetch or save it again.`);
}
