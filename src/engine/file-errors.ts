import { InputError } from '../core/input-error';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EBADF: 'it is not open for that',
  EBUSY: 'another program has it locked',
  ELOOP: 'its links run in a circle',
  ENAMETOOLONG: 'its name is too long',
};

/** A failure of the file system is the user's to mend, so it becomes an InputError. */
export function explain(error: unknown, action: string, path: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code && syscall
    ? new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? code}.`)
    : error;
}
