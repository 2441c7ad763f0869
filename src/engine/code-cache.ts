// Compiling a bundle takes longer than a small analysis, so the build keeps V8's bytecode beside it.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/** V8's own check can pass bytecode from another build of Node, so the name tells them apart. */
export function cachePath(bundle: string): string {
  const { version, versions, platform, arch } = process;
  return `${bundle}.${[version, versions.v8, platform, arch].join('-')}.cache`;
}

/** V8 compiles the source instead if it rejects the bytecode, as it does under other flags. */
export function compileBundle(bundle: string, cachedData?: Buffer): Script {
  // The build leaves only ASCII in it.
  const source = `(function (require, __dirname) {\n${readFileSync(bundle, 'latin1')}\n})`;
  return new Script(source, { filename: bundle, lineOffset: -1, cachedData });
}

/** Runs a bundle that exports nothing, from its cache if it has one for this Node. */
export function runBundle(bundle: string): void {
  const main = compileBundle(bundle, readCache(bundle)).runInThisContext() as (
    load: NodeJS.Require,
    folder: string,
  ) => void;
  main(require, dirname(bundle));
}

function readCache(bundle: string): Buffer | undefined {
  try {
    return readFileSync(cachePath(bundle));
  } catch {
    return undefined;
  }
}
