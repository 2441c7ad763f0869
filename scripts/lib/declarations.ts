import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { projectRoot } from './paths';

const folder = join(projectRoot, 'dist', 'types');

/**
 * Writes the library's declarations, with those of zod that they need. The package then depends on
 * nothing, and must not: a global install from git unpacks dependencies into a folder that it replaces.
 */
export function writeDeclarations(): void {
  execFileSync(
    process.execPath,
    [require.resolve('typescript/bin/tsc'), '--project', 'scripts/tsconfig.library.json'],
    { cwd: projectRoot, stdio: 'inherit' },
  );
  const zod = join(folder, 'zod');
  for (const part of ['mini', 'core', 'locales'])
    cpSync(join(projectRoot, 'node_modules', 'zod', 'v4', part), join(zod, part), {
      recursive: true,
      filter: (path) => path.endsWith('.d.cts') || statSync(path).isDirectory(),
    });
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue;
    const path = join(folder, name);
    const copy = relative(dirname(path), join(zod, 'mini', 'index.cjs')).replaceAll(sep, '/');
    writeFileSync(path, readFileSync(path, 'utf8').replace(/(['"])zod\/mini\1/g, `'./${copy}'`));
  }
}
