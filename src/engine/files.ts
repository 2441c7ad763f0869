import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { OpenedTable, TableInput } from '../analysis/request';
import { InputError } from '../core/input-error';
import { bytesSource } from '../table/bytes/text-source';
import { explain } from './file-errors';

const CHUNK_BYTES = 1 << 18;

export async function readWholeFile(path: string): Promise<Buffer> {
  try {
    return await readFile(path);
  } catch (error) {
    throw explain(error, 'read', path);
  }
}

/** Opens a table for streaming. A file is only ever read. */
export async function openTableInput(table: TableInput): Promise<OpenedTable> {
  if (!('path' in table))
    return inMemory(table.name, 'text' in table ? Buffer.from(table.text) : table.bytes);
  const { path } = table;
  const status = await stat(path).catch((error: unknown) => {
    throw explain(error, 'read', path);
  });
  // A pipe can be read only once.
  if (!status.isFile() || status.size <= CHUNK_BYTES)
    return inMemory(basename(path), await readWholeFile(path));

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
      const now = await stat(path);
      if (now.mtimeMs !== status.mtimeMs || now.size !== status.size)
        throw new InputError(`${path} changed while it was being read. Try again.`);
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
  return { name: basename(path), size: status.size, chunks, sha256 };
}

function inMemory(name: string, bytes: Uint8Array): OpenedTable {
  return {
    ...bytesSource(bytes),
    name,
    sha256: () => Promise.resolve(createHash('sha256').update(bytes).digest('hex')),
  };
}
