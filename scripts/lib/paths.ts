import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { name, version } from '../../package.json';

export const projectRoot: string = resolve(__dirname, '..', '..');

/** Large tools live outside the checkout, so that every clone shares one copy. */
export const cacheFolder: string = resolve(
  process.env.PERMSYM_CACHE ?? join(homedir(), '.cache', 'permutation-symmetry'),
);

/** Bundles, workspaces and screenshots that tests leave behind. */
export const testOutput: string = join(projectRoot, '.test-output');

export const vsixPath: string = join(projectRoot, `${name}-${version}.vsix`);
