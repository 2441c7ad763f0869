// The reader makes several passes, so what can be read only once is first copied.
import { createHash, randomUUID } from 'node:crypto';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../core/input-error';
import { LIMITS } from '../table/limits';
import { explain } from './file-errors';

/** Up to this many bytes need no disk. */
const HELD_BYTES = 1 << 22;

export type Spooled = { bytes: Buffer } | { file: FileHandle; size: number; sha256: string };

/**
 * The file has no name, so nobody else can open it, and it goes with the process however that ends.
 * @throws InputError if there is no room for it
 */
export async function spool(
  name: string,
  chunks: AsyncIterable<Buffer>,
  mostBytes: number = LIMITS.bytes,
): Promise<Spooled> {
  const hash = createHash('sha256');
  const held: Buffer[] = [];
  let file: FileHandle | undefined;
  let [size, written] = [0, 0];
  const flush = async (): Promise<void> => {
    try {
      file ??= await namelessFile();
      for (const chunk of held.splice(0)) await file.writeFile(chunk);
      written = size;
    } catch (error) {
      const cause = explain(error, `copy ${name} to`, tmpdir());
      throw cause instanceof InputError
        ? new InputError(`${cause.message} Set TMPDIR to another folder, or name a file instead.`)
        : cause;
    }
  };
  try {
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > mostBytes)
        throw new InputError(
          `There is more in ${name} than the limit of ${mostBytes / 1024 ** 3} GB.`,
        );
      hash.update(chunk);
      held.push(chunk);
      if (size - written > HELD_BYTES) await flush();
    }
    if (!file) return { bytes: Buffer.concat(held) };
    await flush();
    return { file, size, sha256: hash.digest('hex') };
  } catch (error) {
    await file?.close();
    throw error;
  }
}

async function namelessFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `permsym-${randomUUID()}.tmp`);
  const file = await open(path, 'wx+', 0o600);
  await rm(path);
  return file;
}
