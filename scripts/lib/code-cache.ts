import { readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { cachePath, compileBundle } from '../../src/engine/code-cache';

/** Keeps the bytecode of every function of the bundle, for the Node that runs the build. */
export function writeCodeCache(bundle: string): void {
  writeFileSync(bundle, toAscii(readFileSync(bundle, 'utf8')));
  setFlagsFromString('--no-lazy');
  const script = compileBundle(bundle);
  // A cache records the flags, and serves only under the same ones.
  setFlagsFromString('--lazy');
  writeFileSync(cachePath(bundle), script.createCachedData());
}

/** esbuild escapes all but regular expressions, and one wide character doubles the time to load. */
function toAscii(source: string): string {
  return source.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
