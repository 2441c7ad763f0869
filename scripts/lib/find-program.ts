import { statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

/** The first that exists of these programs, each a full path or a name on PATH. */
export function findProgram(candidates: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const isFile = (path: string): boolean => {
    try {
      return statSync(path).isFile();
    } catch {
      return false;
    }
  };
  return candidates
    .flatMap((name) => (isAbsolute(name) ? name : folders.map((folder) => join(folder, name))))
    .find(isFile);
}

/** A path under each of the folders where Windows keeps programs. */
export function underProgramFiles(...parts: string[]): string[] {
  const roots = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'];
  return roots.flatMap((root) => process.env[root] ?? []).map((root) => join(root, ...parts));
}
