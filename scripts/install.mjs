// Installs the dependencies unless they match the lock file. Plain JavaScript: it runs before tsx exists.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const stamp = join(root, 'node_modules', '.installed-lock-hash');
const wanted = createHash('sha256')
  .update(readFileSync(join(root, 'package-lock.json')))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  const npmScript = process.env.npm_execpath;
  if (!npmScript) throw new Error('Run this through npm, as in: npm test');
  console.log('Installing dependencies.');
  execFileSync(
    process.execPath,
    [
      npmScript,
      'ci',
      // A global install passes its own flags down.
      '--global=false',
      '--location=project',
      '--include=dev',
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
      '--loglevel=error',
    ],
    { cwd: root, stdio: 'inherit' },
  );
  writeFileSync(stamp, wanted);
}
