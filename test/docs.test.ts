import { execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import manifest from '../package.json';
import { projectRoot } from '../scripts/lib/paths';
import { flagOf, OPTION_FIELDS, SETTINGS } from '../src/analysis/options';
import { resultSchema } from '../src/analysis/result';
import { MODEL_WARNINGS } from '../src/analysis/verdict';
import { fixture } from './support/fixtures';
import { bundle, scratchFolder } from './support/permsym';

const pages = [
  'README.md',
  ...readdirSync(join(projectRoot, 'docs')).map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(projectRoot, page), 'utf8');
const matches = (text: string, pattern: RegExp) =>
  Array.from(text.matchAll(pattern), (match) => match[1]);

const folder = scratchFolder(afterAll);
for (const samples of [fixture('data'), join(projectRoot, 'media', 'samples')])
  cpSync(samples, folder, { recursive: true });
const shell = (command: string) => execSync(command, { cwd: folder, encoding: 'utf8' });

it.each(pages.flatMap((page) => matches(read(page), /^permsym (.*)$/gm)))('permsym %s', (args) => {
  const printed = shell(`"${process.execPath}" "${bundle('cli.js')}" ${args}`);
  const redirected = / > (\S+)$/.exec(args);
  expect(redirected ? readFileSync(join(folder, redirected[1]), 'utf8') : printed).toMatch(
    /log ?posterior/i,
  );
});

mkdirSync(join(folder, 'node_modules'));
symlinkSync(projectRoot, join(folder, 'node_modules', manifest.name), 'junction');

const library = read('src/index.ts');
const functions = matches(library, /^export (?:async )?function (\w+)/gm);
it.each(functions)('the example of %s gives what its comments say', (name) => {
  const comment = new RegExp(
    `@example\\n((?: \\* .*\\n)+) \\*/\\nexport (?:async )?function ${name}\\(`,
  );
  const example = comment.exec(library)![1].replace(/^ \* /gm, '');
  const checked = example.replace(/^(.*); \/\/ (.*)$/gm, 'assert.deepEqual($1, $2);');
  expect(checked).toContain('assert.deepEqual');
  const imports = `import assert from 'node:assert/strict';\nimport { ${name} } from '${manifest.name}';`;
  writeFileSync(join(folder, `${name}.mjs`), `${imports}\n${checked}`);
  shell(`"${process.execPath}" ${name}.mjs`);
});

it("the library's example runs", () => {
  writeFileSync(
    join(folder, 'example.mjs'),
    matches(read('docs/command-line.md'), /```js\n([^`]*)/g)[0],
  );
  expect(shell(`"${process.execPath}" example.mjs`)).toMatch(
    /^undecided \[ '\(1,2\)\(3,4\)' \]\n\(1,2\)\(3,4\) 1\.1025\d+ 349160\.1/,
  );
});

it.each(pages)('%s links to what exists, and names real scripts', (page) => {
  for (const link of matches(read(page), /\]\(([^)]+)\)/g)) {
    const [path, anchor] = link.split('#');
    const target = join(dirname(page), path);
    expect(existsSync(join(projectRoot, target)), link).toBe(true);
    if (!anchor) continue;
    const slug = (heading: string) =>
      heading
        .toLowerCase()
        .replace(/[^\w ]/g, '')
        .replaceAll(' ', '-');
    expect(matches(read(path ? target : page), /^#+ (.*)$/gm).map(slug)).toContain(anchor);
  }
  for (const script of matches(read(page), /npm run ([\w:]+)/g))
    expect(manifest.scripts).toHaveProperty([script]);
});

it.each([
  [['command-line', 'input'], Object.keys(OPTION_FIELDS).map(flagOf)],
  [['command-line'], Object.keys(resultSchema.shape)],
  [
    ['extension'],
    [...SETTINGS, ...manifest.contributes.commands.map(({ command }) => command.split('.')[1])],
  ],
  [['input', 'results'], [...MODEL_WARNINGS]],
])('the manual leaves nothing out of %s', (topics, names) => {
  const text = topics.map((topic) => read(`docs/${topic}.md`)).join('\n');
  expect(names.filter((name) => !new RegExp(`\`${name}[\` ]`).test(text))).toEqual([]);
});
