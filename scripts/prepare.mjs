// What npm runs before it packs or installs this folder. Plain JavaScript: tsx may not exist yet.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const { env } = process;

/**
 * npm prepares a clone by running `npm install` in it. Under --global that inherits the flag, so it
 * installs no dependency, and links the clone where the package is about to be unpacked. The
 * package would then go into the clone, and be deleted with it.
 */
function undoStrayLink() {
  if (!env._PACOTE_NO_PREPARE_ || !env.npm_config_global_prefix) return false;
  const { name } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const library = process.platform === 'win32' ? '' : 'lib';
  const place = join(env.npm_config_global_prefix, library, 'node_modules', name);
  const isLink = existsSync(place) && lstatSync(place).isSymbolicLink();
  if (!isLink || realpathSync(place) !== realpathSync(root)) return false;
  rmSync(place);
  mkdirSync(place);
  return true;
}

// In that case npm runs this once more, when it packs the clone.
if (!undoStrayLink()) {
  const tsx = join(root, 'node_modules', 'tsx', 'dist', 'cli.mjs');
  if (!existsSync(tsx)) await import('./install.mjs');
  execFileSync(process.execPath, [tsx, 'scripts/build.ts', '--types'], {
    cwd: root,
    stdio: 'inherit',
  });
}
