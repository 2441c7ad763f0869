import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { projectRoot } from './paths';

/** Its standard library is compiled into the kernel, where the bundler cannot see it. */
const COMPILED_IN = ['node_modules/assemblyscript'];

/** The licence of every package that has code in the bundles. A text that several share stands once. */
export function thirdPartyNotices(metafiles: readonly Metafile[]): string {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const packagesByText = new Map<string, string[]>();
  for (const folder of [...new Set([...folders, ...COMPILED_IN])].sort()) {
    const read = (name: string): string => readFileSync(join(projectRoot, folder, name), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
    const texts = readdirSync(join(projectRoot, folder))
      .filter((file) => /^(?:licen[cs]e|notice|copying)/i.test(file))
      .map((file) => read(file).trim());
    const text = texts.join('\n\n') || `Distributed under the ${license} licence.`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  const sections = Array.from(packagesByText, ([text, names]) => `${names.join('\n')}\n\n${text}`);
  return `${['Permutation Symmetry includes the following software.', ...sections].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
