import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './paths';

const kernelFolder = join(projectRoot, 'src', 'core', 'kernel');

/** Compiles the AssemblyScript kernel into a module of base64 text that any bundle can hold. */
export function compileKernel(): void {
  const sources = join(kernelFolder, 'assembly');
  const target = join(kernelFolder, 'binary.generated.ts');
  const modified = (path: string): number =>
    statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const inputs = [__filename, ...readdirSync(sources).map((name) => join(sources, name))];
  if (inputs.every((input) => modified(input) < modified(target))) return;

  const binary = join(kernelFolder, 'kernel.wasm');
  execFileSync(
    process.execPath,
    [
      require.resolve('assemblyscript/bin/asc.js'),
      ...['index.ts', '--outFile', '../kernel.wasm', '-O3', '--noAssert'],
      ...['--runtime', 'stub', '--enable', 'simd', '--uncheckedBehavior', 'always'],
      // Keeps function names, for the profiler.
      '--debug',
    ],
    { cwd: sources, stdio: 'inherit' },
  );
  writeFileSync(
    target,
    `export const KERNEL_BASE64: string = '${readFileSync(binary, 'base64')}';\n`,
  );
  rmSync(binary);
}
