// What a user gets from npm, outside the checkout. The git URL gives what is committed.
import { execFileSync, execSync } from 'node:child_process';
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { npm } from '../../scripts/lib/npm';
import { projectRoot } from '../../scripts/lib/paths';
import { dataFile } from '../support/fixtures';
import { scratchFolder } from '../support/permsym';

const PROGRAM = `import { find, project, readTable, score, type Result } from 'permutation-symmetry';
const result: Result = await find('aspirin.csv', { optimizer: 'BF' });
const { variables } = await readTable('aspirin.csv');
const { model } = await score('aspirin.csv', '(3,4)');
// @ts-expect-error The types are real, and not any.
result.model.n0.length;
console.log(result.model.permutation, variables.join(), model.parameters, project([[1, 0], [0, 3]], '(1,2)').join());
`;

const SOURCES = {
  'the packed tarball'(folder: string) {
    npm(['pack', '--pack-destination', folder], projectRoot);
    return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
  },
  'the git URL': () => `git+${pathToFileURL(projectRoot)}`,
};

it.each(Object.entries(SOURCES))('%s gives the command and the typed library', (_, source) => {
  const folder = scratchFolder(onTestFinished);
  const node = (...args: string[]) =>
    execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npm(['install', source(folder)], folder);
  for (const name of ['aspirin.csv', 'p10.csv']) copyFileSync(dataFile(name)!, join(folder, name));

  // p10.csv needs the worker threads.
  const printed = node(
    process.env.npm_execpath!,
    'exec',
    '--no',
    '--',
    'permsym',
    'find',
    'p10.csv',
  );
  expect(printed).toContain('Permutation: (1,4,3,8,2,6,5,7,10,9)');

  writeFileSync(join(folder, 'use.mts'), PROGRAM);
  const tsc = join(projectRoot, 'node_modules', 'typescript', 'bin', 'tsc');
  node(tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts');
  expect(node('use.mjs')).toBe('(1,2)(3,4) dp,da,tp,ta 7 2,0,0,2\n');
});

it.each(Object.entries(SOURCES))('%s installs globally, and again over itself', (_, source) => {
  const folder = scratchFolder(onTestFinished);
  const prefix = join(folder, 'global');
  const specifier = source(folder);
  const command = process.platform === 'win32' ? 'permsym.cmd' : join('bin', 'permsym');
  for (let time = 0; time < 2; time++) {
    npm(['install', '--global', '--prefix', prefix, specifier], folder);
    const printed = execSync(`"${join(prefix, command)}" find "${dataFile('p10.csv')}"`);
    expect(printed.toString()).toContain('Permutation: (1,4,3,8,2,6,5,7,10,9)');
  }
});
