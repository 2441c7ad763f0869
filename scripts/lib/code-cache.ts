import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { cachePath, compileBundle } from '../../src/engine/code-cache';

/** Keeps the bytecode of every function of the bundle, for the Node that runs the build. */
export function writeCodeCache(bundle: string): void {
  setFlagsFromString('--no-lazy');
  const script = compileBundle(bundle);
  // A cache records the flags, and serves only under the same ones.
  setFlagsFromString('--lazy');
  writeFileSync(cachePath(bundle), script.createCachedData());
}
