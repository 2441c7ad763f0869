// Writes every bundle to dist/. With --types, also the library's declarations.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { writeCodeCache } from './lib/code-cache';
import { writeDeclarations } from './lib/declarations';
import { compileKernel } from './lib/kernel';
import { thirdPartyNotices } from './lib/notices';
import { projectRoot } from './lib/paths';
import { runScript } from './lib/run-script';

const common = {
  absWorkingDir: projectRoot,
  outdir: 'dist',
  bundle: true,
  metafile: true,
  minifySyntax: true,
  minifyWhitespace: true,
  legalComments: 'none',
  // For breakpoints under F5. No package holds them.
  sourcemap: 'linked',
  sourcesContent: false,
  logLevel: 'warning',
  // Its ES sources let the bundler drop the decompositions that are not used.
  alias: { 'ml-matrix': './node_modules/ml-matrix/src/index.js' },
} satisfies BuildOptions;

const node = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['vscode'],
} satisfies BuildOptions;

runScript(async () => {
  compileKernel();
  rmSync(join(projectRoot, 'dist'), { recursive: true, force: true });
  const bundles = await Promise.all([
    build({
      ...node,
      entryPoints: { cli: 'src/engine/launcher.ts' },
      banner: { js: '#!/usr/bin/env node' },
    }),
    build({
      ...node,
      entryPoints: {
        engine: 'src/engine/main.ts',
        worker: 'src/engine/launcher.ts',
        'worker.bundle': 'src/engine/worker.ts',
        'cli.bundle': 'src/cli/main.ts',
        index: 'src/index.ts',
        extension: 'src/extension/extension.ts',
      },
    }),
    build({
      ...common,
      entryPoints: { webview: 'webview/main.tsx' },
      target: 'chrome120',
      minify: true,
      define: { global: 'globalThis' },
      // Plotly's registry asks for this only when a map is registered.
      external: ['maplibre-gl/dist/maplibre-gl.css'],
    }),
  ]);
  for (const name of ['cli', 'worker'])
    writeCodeCache(join(projectRoot, 'dist', `${name}.bundle.js`));
  writeFileSync(
    join(projectRoot, 'dist', 'THIRD-PARTY-NOTICES.txt'),
    thirdPartyNotices(bundles.map((bundle) => bundle.metafile)),
  );
  if (process.argv.includes('--types')) writeDeclarations();
});
