import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import {
  access,
  constants,
  open,
  readlink,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
} from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../core/input-error';
import { explain } from './file-errors';

/** On Windows a rename fails while a virus scanner or an indexer has either file open. */
const PASSING_FAULTS = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
const RETRY_DELAYS_MS = [10, 30, 100, 300, 1000, 2000];

/** What is too large to hold comes in chunks. */
export type Content = string | Uint8Array | (() => AsyncIterable<Uint8Array>);

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Some RAM and virtual drives on Windows can write a file, but not tell its real path. */
const UNRESOLVABLE = ['EISDIR', 'EINVAL', 'ENOSYS', 'ENOTSUP', 'UNKNOWN'];

function realOrGivenPath(path: string): Promise<string> {
  return realpath(path).catch((error: unknown) => {
    if (UNRESOLVABLE.includes(codeOf(error))) return resolve(path);
    throw error;
  });
}

/** Where writing to a path would land: links are followed, even to a file that is not there yet. */
async function destinationOf(path: string): Promise<string> {
  try {
    return await realOrGivenPath(path);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || path.endsWith(sep)) throw error;
  }
  const folder = await realOrGivenPath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return join(folder, basename(path));
  // Not `resolve`, which would cancel a `..` against a folder that may be a link itself.
  return destinationOf(isAbsolute(link) ? link : folder + sep + link);
}

/** Tries all but the writing itself. @returns the file's destination @throws InputError */
export function checkWritable(path: string): Promise<string> {
  return withTemporary(path, async (temporary, target) => {
    await writeFile(temporary, '', { flag: 'wx' });
    return target;
  });
}

/**
 * Writes beside the target and renames, so that a failure leaves any earlier file whole.
 * That file's mode and owner stay, and so do its other names.
 * @throws InputError
 */
export function writeAtomically(path: string, content: Content): Promise<void> {
  const data = (): string | Uint8Array | AsyncIterable<Uint8Array> =>
    typeof content === 'function' ? content() : content;
  return withTemporary(path, async (temporary, target, existing) => {
    const file = await open(temporary, 'wx', existing?.mode);
    let hasSameOwner = true as boolean;
    try {
      await writeFile(file, data());
      if (existing) {
        const { uid, gid } = await file.stat();
        if (uid !== existing.uid || gid !== existing.gid)
          await file.chown(existing.uid, existing.gid).catch(() => (hasSameOwner = false));
        // Some file systems have no modes.
        await file.chmod(existing.mode).catch(() => undefined);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    if (hasSameOwner && (existing?.nlink ?? 1) <= 1) return renamePatiently(temporary, target);
    // Only root may give a file away, and a rename would leave a hard link behind. Such a file is
    // written in place, now that there is known to be room.
    await rm(temporary);
    await writeFile(target, data());
  });
}

async function withTemporary<T>(
  path: string,
  use: (temporary: string, target: string, existing?: Stats) => Promise<T>,
): Promise<T> {
  let temporary: string | undefined;
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile())
      throw new InputError(`Cannot write ${path}: it is not an ordinary file.`);
    // A rename asks only the folder, and root is refused nothing.
    if (existing && (existing.mode & 0o222) === 0)
      throw new InputError(`Cannot write ${path}: it is read-only.`);
    if (existing) await access(path, constants.W_OK);
    const target = await destinationOf(path);
    temporary = join(dirname(target), `.permsym-${randomUUID()}.tmp`);
    return await use(temporary, target, existing);
  } catch (error) {
    throw explain(error, 'write', path);
  } finally {
    if (temporary) await rm(temporary, { force: true }).catch(() => undefined);
  }
}

async function renamePatiently(from: string, to: string): Promise<void> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      await rename(from, to);
      return;
    } catch (error) {
      if (!PASSING_FAULTS.includes(codeOf(error))) throw error;
    }
    await setTimeout(delay);
  }
  await rename(from, to);
}
