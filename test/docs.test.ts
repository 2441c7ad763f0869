import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { afterAll, expect, it } from 'vitest';
import manifest from '../package.json';
import { projectRoot } from '../scripts/lib/paths';
import { textSummary } from '../src/analysis/export/text-summary';
import { flagOf, OPTION_FIELDS, SETTINGS } from '../src/analysis/options';
import { resultSchema } from '../src/analysis/result';
import { parseSaved } from '../src/analysis/saved';
import { candidate } from '../src/analysis/schema/finding';
import { MODEL_WARNINGS } from '../src/analysis/verdict';
import { PIECE_KINDS } from '../src/core/shape/piece';
import { scratchFolder } from './support/permsym';
import { copySamples, PAGES, printedBy, refreshed, TRANSCRIPT } from './support/transcripts';

const read = (page: string) => readFileSync(join(projectRoot, page), 'utf8');
const matches = (text: string, pattern: RegExp) =>
  Array.from(text.matchAll(pattern), (match) => match[1]);

const folder = scratchFolder(afterAll);
copySamples(folder);
const shell = (command: string) => execSync(command, { cwd: folder, encoding: 'utf8' });

const RING = '(1,2,15,12,14,8,4,13,7,6,3,10,5,11,16,9)';
const near = (value: number) => expect.closeTo(value, 3);
const list = (length: number) => expect.objectContaining({ length });

/** What each example is there to show, by its start. The first that fits holds. */
const OUTCOMES: Record<string, object> = {
  'find sensor-ring.csv --optimizer MH': {
    model: { permutation: RING },
    search: { optimizer: 'MH' },
  },
  'find iris.csv --group': { sample: { groups: [{ n: 50 }, { n: 50 }, { n: 50 }] } },
  // Half of the variance of the petals' width, which is 0.581.
  'find iris.csv --exclude': {
    variables: ['Sepal.Length', 'Petal.Length', 'Petal.Width'],
    sample: {
      groups: [
        { covariance: [list(3), list(3), [expect.anything(), expect.anything(), near(0.2905)]] },
      ],
    },
  },
  'find body-mirror.csv --top-variance': { variables: list(8) },
  'find running-example': { model: { permutation: '(1,2,3,4,5)', logPosterior: near(-60.6466) } },
  'find frets.csv --prior-matrix': {
    model: { permutation: '(1,3)(2,4)' },
    prior: { matrix: list(4) },
  },
  'score aspirin.csv': {
    model: { logBayesFactor: near(1.1026) },
    against: { permutation: '(3,4)' },
  },
  'score gravel.csv': { finding: { orbits: [[1, 2, 3]], parameters: 106 } },
  continue: {
    model: { permutation: RING },
    search: { evaluations: expect.toSatisfy((count) => count > 20_001) },
  },
  'asymmetry body-mirror.csv': { asymmetry: { checked: { rows: 150, wrongCells: 0 } } },
  'orbits aspirin.csv': { jointSymmetry: { parameters: 5, exchangeable: true } },
  'graph sensor-ring.csv': { graph: { threshold: 0.2, edgeCount: 16 } },
  'sensitivity aspirin.csv': { sensitivity: { points: list(6) } },
  'estimate sensor-ring.csv': { estimate: { method: 'recommended' }, covariance: list(16) },
  'estimate aspirin.csv': { estimate: { method: 'map', given: '(3,4)' } },
};

it.each(PAGES.flatMap((page) => matches(read(page), /^permsym (.*)$/gm)))('permsym %s', (args) => {
  const outcome = Object.entries(OUTCOMES).find(([start]) => args.startsWith(start));
  expect(outcome, 'Say in OUTCOMES what this example shows.').toBeDefined();
  const call = args.includes('--output') ? args : `${args} --output example.json`;
  const printed = printedBy(call, folder);
  const [saved] = matches(call, /--output (\S+)/g);
  const result = parseSaved(readFileSync(join(folder, saved)));
  expect(result).toMatchObject(outcome![1]);
  expect(printed).toBe(textSummary(result));
  for (const name of matches(args, /--(?:csv|graphml|edges) (\S+)/g))
    expect(readFileSync(join(folder, name), 'utf8')).toContain(result.variables[0]);
});

const transcripts = PAGES.flatMap((page) => [...read(page).matchAll(TRANSCRIPT)]);

it.each(transcripts.map(([, args, excerpt]) => [args, excerpt]))(
  'permsym %s prints what the manual shows',
  (args, excerpt) => {
    const printed = printedBy(args, folder);
    expect(excerpt, '`npm run docs` refreshes it.').toBe(refreshed(excerpt, printed));
  },
);

it('an excerpt is stale if a figure differs, or its lines are out of order', () => {
  const printed = 'A ring\nIt holds. The departure is 0.02.\n';
  expect(refreshed('A ring\n\nThe departure is 0.03.\n', printed)).toBe(
    'A ring\n\nThe departure is 0.02.\n',
  );
  expect(refreshed('It holds.\nA ring\n', printed)).not.toContain('A ring');
});

mkdirSync(join(folder, 'node_modules'));
symlinkSync(projectRoot, join(folder, 'node_modules', manifest.name), 'junction');

const library = read('src/index.ts');
const functions = matches(library, /^export (?:async )?function (\w+)/gm);
function exampleOf(name: string) {
  const comment = new RegExp(
    `@example\\n((?: \\* .*\\n)+) \\*/\\nexport (?:async )?function ${name}\\b`,
  );
  const example = comment.exec(library)![1].replace(/^ \* /gm, '');
  return `import { ${name} } from '${manifest.name}';\n${example}`;
}

it.each(functions)('the example of %s gives what its comments say', (name) => {
  const checked = exampleOf(name).replace(/^(.*); \/\/ (.*)$/gm, 'assert.deepEqual($1, $2);');
  expect(checked).toContain('assert.deepEqual');
  const program = `import assert from 'node:assert/strict';\n${checked}`;
  writeFileSync(join(folder, `${name}.mjs`), program);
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

it('every example compiles as strict TypeScript', () => {
  const programs = PAGES.flatMap((page) => matches(read(page), /```[jt]s\n([^`]*)/g));
  const faulty = `import { find } from '${manifest.name}';\n(await find('a.csv')).graph.edgeCount;`;
  const paths = [faulty, ...programs, ...functions.map(exampleOf)].map((text, k) => {
    const path = join(folder, `example-${k}.mts`);
    writeFileSync(path, text);
    return path;
  });
  const program = ts.createProgram(paths, {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    typeRoots: [join(projectRoot, 'node_modules', '@types')],
    types: ['node'],
    paths: { [manifest.name]: [join(projectRoot, 'src', 'index.ts')] },
  });
  const [known, ...faults] = paths.map((path) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(path))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
  );
  expect(known).toEqual([expect.stringContaining('undefined')]);
  expect(faults.flat()).toEqual([]);
});

it.each(PAGES)('%s links to what exists, and names real scripts', (page) => {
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
  [['results'], [...Object.keys(resultSchema.shape), ...Object.keys(candidate.shape)]],
  [['results'], [...PIECE_KINDS]],
  [
    ['extension'],
    [...SETTINGS, ...manifest.contributes.commands.map(({ command }) => command.split('.')[1])],
  ],
  [['input', 'results'], [...MODEL_WARNINGS]],
])('the manual leaves nothing out of %s', (topics, names) => {
  const text = topics.map((topic) => read(`docs/${topic}.md`)).join('\n');
  expect(names.filter((name) => !new RegExp(`\`${name}[\` ]`).test(text))).toEqual([]);
});
