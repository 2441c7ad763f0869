import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/lib/paths';
import type { Result } from '../../src/analysis/result';

export const bundle = (name: string) => join(projectRoot, 'dist', name);

/** Runs the built command line. */
export function permsym(...args: string[]) {
  return spawnSync(process.execPath, [bundle('cli.js'), ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
}

export function permsymJson(...args: string[]): Result {
  const { status, stdout, stderr } = permsym(...args, '--json');
  if (status !== 0) throw new Error(`permsym ended with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** A folder that goes with the test or suite. Its name has the characters that trip up paths. */
export function scratchFolder(cleanUp: (action: () => void) => void) {
  const folder = mkdtempSync(join(tmpdir(), 'permsym é '));
  cleanUp(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
