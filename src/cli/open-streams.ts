// A target that is no file to replace: a stream that is already open, a pipe or a device.
import { fstatSync, writeFile, type BigIntStats } from 'node:fs';
import { realpath, stat, writeFile as writeToPath } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../core/input-error';
import { explain } from '../engine/file-errors';
import { STANDARD_STREAM } from '../engine/streams';
import type { Content } from '../engine/write-file';

/** An open descriptor, or the path of a pipe or a device. */
export type Stream = number | string;

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

/** Undefined for an ordinary file, which is replaced whole. @throws InputError */
export async function streamAt(path: string): Promise<Stream | undefined> {
  if (path === STANDARD_STREAM) return STANDARD_OUTPUT;
  const status = await stat(path, { bigint: true }).catch(() => undefined);
  // Whatever its name, replacing the file behind one of these would cut the stream off from it.
  const standard = [STANDARD_OUTPUT, STANDARD_ERROR].find((fd) => status && isOpenAs(fd, status));
  if (standard !== undefined && !status?.isCharacterDevice()) return standard;
  if (status?.isFIFO() || status?.isCharacterDevice()) return path;
  const folder = await realpath(dirname(path)).catch(() => '');
  if (folder !== '/dev/fd' && folder !== `/proc/${process.pid}/fd`) return undefined;
  if (!status) throw new InputError(`Cannot write ${path}: that stream is not open.`);
  return Number(basename(path));
}

function isOpenAs(fd: number, { dev, ino }: BigIntStats): boolean {
  const open = fstatSync(fd, { bigint: true });
  // Some network drives give every file the number 0.
  return ino !== 0n && open.ino === ino && open.dev === dev;
}

/** At the stream's own position, so that what is there stays. @throws InputError */
export async function writeThrough(stream: Stream, content: Content, path: string): Promise<void> {
  const chunks = typeof content === 'function' ? content() : [content];
  if (stream === STANDARD_OUTPUT || stream === STANDARD_ERROR) {
    const standard = stream === STANDARD_OUTPUT ? process.stdout : process.stderr;
    // Waiting for each chunk keeps a slow reader from filling the memory. The stream reports its own errors.
    for await (const chunk of chunks)
      if (await new Promise((resume) => standard.write(chunk, resume))) return;
    return;
  }
  try {
    if (typeof stream === 'string') await writeToPath(stream, chunks);
    else for await (const chunk of chunks) await promisify(writeFile)(stream, chunk);
  } catch (error) {
    // A reader such as `head` may leave before the end.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw explain(error, 'write', path);
  }
}
