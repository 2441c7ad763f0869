// Packs the built extension as the one .vsix in the project's root.
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import manifest from '../package.json';
import { projectRoot, vsixPath } from './lib/paths';
import { runScript } from './lib/run-script';

const LARGEST_BYTES = 3e6;

runScript(async () => {
  for (const name of readdirSync(projectRoot))
    if (name.endsWith('.vsix')) rmSync(join(projectRoot, name));
  await createVSIX({
    cwd: projectRoot,
    packagePath: vsixPath,
    dependencies: false,
    allowMissingRepository: true,
    // The Marketplace shows the README's pictures and links only from a public repository.
    rewriteRelativeLinks: 'repository' in manifest,
  });
  const { size } = statSync(vsixPath);
  if (size > LARGEST_BYTES)
    throw new Error(`The package has ${size} bytes, over ${LARGEST_BYTES}.`);
});
