import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs npm without a shell, so that paths with spaces survive on every platform. */
export function npm(args: string[], cwd: string): void {
  const npmScript = process.env.npm_execpath;
  const [command, ...prefix] = npmScript ? [process.execPath, npmScript] : ['npm'];
  execFileSync(command, [...prefix, ...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
}

/** Installs one package, without its install scripts, into a folder of its own. */
export function installAlone(specifier: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  npm(['install', '--ignore-scripts', specifier], folder);
}
