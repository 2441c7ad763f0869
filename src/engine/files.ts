import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { OpenedTable, TableInput } from '../analysis/request';
import { InputError } from '../core/input-error';
import { bytesSource } from '../table/bytes/text-source';

const CHUNK_BYTES = 1 << 18;
const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program has it locked',
};

/** A failure of the file system is the user's to mend, so it becomes an InputError. */
function explain(error: unknown, action: string, path: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code && syscall
    ? new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? code}.`)
    : error;
}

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

/**
 * Writes beside the target and renames, so that a failure leaves any earlier file whole.
 * @param inputs files that must not be the target, under any name
 */
export async function writeAtomically(
  path: string,
  content: string | Uint8Array,
  inputs: readonly string[],
): Promise<void> {
  const existing = await stat(path, { bigint: true }).catch(() => undefined);
  for (const input of inputs) {
    const other = await stat(input, { bigint: true }).catch(() => undefined);
    if (existing && other?.ino === existing.ino && other.dev === existing.dev) {
      throw new InputError(
        `${path} is an input of this analysis, and is never written to. Choose another name.`,
      );
    }
  }
  if (existing && !existing.isFile())
    throw new InputError(`Cannot write ${path}: it is not an ordinary file.`);
  const target = existing ? await realpath(path) : path;
  const temporary = join(dirname(target), `.permsym-${randomUUID()}.tmp`);
  try {
    const file = await open(temporary, 'wx', existing && Number(existing.mode));
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw explain(error, 'write', path);
  }
}
