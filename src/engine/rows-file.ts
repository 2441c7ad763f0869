// A table with a line for each row need not fit in memory, so it waits on disk until it is saved.
import { appendFileSync, createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explain } from './file-errors';

/** Lends the path of a private file that is not there yet, and removes it afterwards. @throws InputError */
export async function withRowsFile<T>(use: (path: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'permsym-')).catch((error: unknown) => {
    throw explain(error, 'write', tmpdir());
  });
  try {
    return await use(join(folder, 'rows.csv'));
  } finally {
    await rm(folder, { recursive: true, force: true }).catch(() => undefined);
  }
}

export function appendingTo(path: string): (text: string) => void {
  return (text) => {
    try {
      appendFileSync(path, text);
    } catch (error) {
      throw explain(error, 'write', path);
    }
  };
}

/** The file's content, as often as it is asked for. */
export function chunksOfFile(path: string): () => AsyncIterable<Uint8Array> {
  return () => createReadStream(path);
}
