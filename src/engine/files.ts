import { createHash } from 'node:crypto';
import { createReadStream, type Stats } from 'node:fs';
import { open, readFile, stat, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { OpenedTable, TableInput } from '../analysis/request';
import { InputError } from '../core/input-error';
import { bytesSource } from '../table/bytes/byte-source';
import { explain } from './file-errors';
import { spool } from './spool';
import { chunksOf, isStandardInput, openStream } from './streams';

const CHUNK_BYTES = 1 << 18;
const STANDARD_INPUT_NAME = 'standard input';

export interface OpenedFile extends OpenedTable {
  /** Only the copy of a pipe holds anything open. */
  close?(): Promise<void>;
}

/** For the wait on a pipe. */
export interface Waiting {
  signal?: AbortSignal;
  onWait?: () => void;
}

export async function readWholeFile(path: string): Promise<Buffer> {
  try {
    return await (isStandardInput(path) ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    throw explain(error, 'read', path);
  }
}

/** Opens a table for streaming. A file is only ever read. */
export async function openTableInput(
  table: TableInput,
  waiting: Waiting = {},
): Promise<OpenedFile> {
  if (!('path' in table))
    return inMemory(table.name, 'text' in table ? Buffer.from(table.text) : table.bytes);
  const { path } = table;
  try {
    const status = isStandardInput(path) ? undefined : await stat(path);
    if (!status?.isFile()) return await fromStream(path, status, waiting);
    if (status.size <= CHUNK_BYTES) return inMemory(basename(path), await readFile(path));
    return onDisk(path, status);
  } catch (error) {
    throw explain(error, 'read', path);
  }
}

function onDisk(path: string, status: Stats): OpenedFile {
  const checkUnchanged = async (): Promise<void> => {
    const now = await stat(path);
    if (now.mtimeMs !== status.mtimeMs || now.size !== status.size)
      throw new InputError(`${path} changed while it was being read. Try again.`);
  };
  let digest: string | undefined;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const hash = digest === undefined ? createHash('sha256') : undefined;
    try {
      for await (const chunk of createReadStream(path, {
        highWaterMark: CHUNK_BYTES,
      }) as AsyncIterable<Buffer>) {
        hash?.update(chunk);
        yield chunk;
      }
      await checkUnchanged();
    } catch (error) {
      throw explain(error, 'read', path);
    }
    digest ??= hash?.digest('hex');
  }
  const sha256 = async (): Promise<string> => {
    const reading = chunks();
    while (digest === undefined) await reading.next();
    return digest;
  };
  const slice = async (start: number, end: number): Promise<Uint8Array> => {
    try {
      const file = await open(path);
      const bytes = await readRange(file, start, Math.min(end, status.size)).finally(() =>
        file.close(),
      );
      await checkUnchanged();
      return bytes;
    } catch (error) {
      throw explain(error, 'read', path);
    }
  };
  return { name: basename(path), size: status.size, chunks, sha256, slice };
}

/** @param status none for standard input */
async function fromStream(
  path: string,
  status: Stats | undefined,
  { signal, onWait }: Waiting,
): Promise<OpenedFile> {
  const name = status ? basename(path) : STANDARD_INPUT_NAME;
  const stream = status ? openStream(path, status) : process.stdin;
  if (stream.destroyed) throw new InputError('Standard input can be read only once.');
  onWait?.();
  const copy = await spool(name, chunksOf(stream, signal));
  if ('bytes' in copy) return inMemory(name, copy.bytes);
  const { file, size, sha256 } = copy;
  const slice = (start: number, end: number): Promise<Uint8Array> =>
    readRange(file, start, Math.min(end, size));
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < size; at += CHUNK_BYTES) yield await slice(at, at + CHUNK_BYTES);
  }
  return {
    ...{ name, size, chunks, slice },
    sha256: () => Promise.resolve(sha256),
    close: () => file.close(),
  };
}

async function readRange(file: FileHandle, start: number, end: number): Promise<Uint8Array> {
  const bytes = Buffer.allocUnsafeSlow(Math.max(0, end - start));
  let filled = 0;
  while (filled < bytes.length) {
    const { bytesRead } = await file.read(bytes, filled, bytes.length - filled, start + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return bytes.subarray(0, filled);
}

function inMemory(name: string, bytes: Uint8Array): OpenedFile {
  return {
    ...bytesSource(bytes),
    name,
    sha256: () => Promise.resolve(createHash('sha256').update(bytes).digest('hex')),
  };
}
