// Rewrites the settings in package.json from the options. Run it after changing one.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { settingsManifest } from '../src/extension/options/settings';
import { projectRoot } from './lib/paths';

const path = join(projectRoot, 'package.json');
const manifest = JSON.parse(readFileSync(path, 'utf8')) as {
  contributes: { configuration: { properties: unknown } };
};
manifest.contributes.configuration.properties = settingsManifest();
writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`);
