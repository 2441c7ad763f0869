import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/lib/paths';

export const fixture = (...parts: string[]) => join(projectRoot, 'test', 'fixtures', ...parts);

export const readJsonFixture = (...parts: string[]) =>
  JSON.parse(readFileSync(fixture(...parts), 'utf8'));

/** A data set's path. Those that may not be redistributed come from PERMSYM_DATA, or are undefined. */
export function dataFile(name: string) {
  const folders = [fixture('data'), process.env.PERMSYM_DATA ?? []].flat();
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}
