import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { cachePath, compileBundle } from '../../src/engine/code-cache';
import { dataFile } from '../support/fixtures';
import { bundle, scratchFolder } from '../support/permsym';

const BUNDLES = ['cli.bundle.js', 'worker.bundle.js'];

it.each(BUNDLES)('builds a cache of %s that V8 accepts', (name) => {
  const script = compileBundle(bundle(name), readFileSync(cachePath(bundle(name))));
  expect(script.cachedDataRejected).toBe(false);
});

it.each([
  ['missing', (path: string) => rmSync(path)],
  ['cut short', (path: string) => writeFileSync(path, readFileSync(path).subarray(0, 5000))],
])('runs when the caches are %s', (_, spoil) => {
  const folder = scratchFolder(onTestFinished);
  cpSync(bundle(''), folder, { recursive: true });
  for (const name of BUNDLES) spoil(cachePath(join(folder, name)));
  // p10.csv needs the worker threads.
  const args = [join(folder, 'cli.js'), 'find', dataFile('p10.csv')!];
  expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).toContain(
    '(1,4,3,8,2,6,5,7,10,9)',
  );
});
