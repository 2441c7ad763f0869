// Writes every bundle to dist/.
import { build, type BuildOptions } from 'esbuild';
import { compileKernel } from './lib/kernel';
import { projectRoot } from './lib/paths';

const common: BuildOptions = {
  absWorkingDir: projectRoot,
  outdir: 'dist',
  bundle: true,
  logLevel: 'warning',
};
async function main(): Promise<void> {
  compileKernel();
  await build({
    ...common,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    entryPoints: { cli: 'src/cli/main.ts', worker: 'src/engine/worker.ts' },
  });
}
void main();
