// Runs the unit and command-line tests on the newest Node, which VS Code will have before long.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installAlone } from './lib/npm';
import { cacheFolder, projectRoot } from './lib/paths';

/** Named, so that a run can be repeated. Raise it with each release of Node. */
const VERSION = '26.15.1';

const isWindows = process.platform === 'win32';
const name = `node-${isWindows ? 'win' : process.platform}-${process.arch}`;
const folder = join(cacheFolder, `node-${VERSION}`);
const node = join(folder, 'node_modules', name, 'bin', isWindows ? 'node.exe' : 'node');
if (!existsSync(node)) installAlone(`${name}@${VERSION}`, folder);

function run(script: string, ...args: string[]): void {
  const path = join(projectRoot, 'node_modules', script);
  const { status, error } = spawnSync(node, [path, ...args], {
    cwd: projectRoot,
    stdio: 'inherit',
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

// An install from git builds with the user's Node, and the bytecode is for that one alone.
run('tsx/dist/cli.mjs', 'scripts/build.ts');
run('vitest/vitest.mjs', 'run', '--project', 'unit', ...process.argv.slice(2));
