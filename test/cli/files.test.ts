import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, it } from 'vitest';
import { parseSaved } from '../../src/analysis/saved';
import { inputsOf, protectInputs } from '../../src/engine/protect-inputs';
import { dataFile, fixture } from '../support/fixtures';
import { bundle, permsym, scratchFolder } from '../support/permsym';

const folder = scratchFolder(afterAll);
const at = (...names: string[]) => join(folder, ...names);
const [table, prior, saved] = [at('heads.csv'), at('prior.csv'), at('out', 'a.permsym.json')];
fs.mkdirSync(at('out'));
fs.copyFileSync(dataFile('frets.csv')!, table);
fs.copyFileSync(dataFile('frets.prior.csv')!, prior);
const search = ['--optimizer', 'MH', '--iterations', '50', '--prior-matrix', prior];
const printed = permsym('find', table, ...search, '--output', saved, '--json').stdout;

it('--output saves what --json prints, and continue may write it back', () => {
  expect(fs.readFileSync(saved, 'utf8')).toBe(printed);
  const copy = at('utf-16.permsym.json');
  fs.writeFileSync(copy, `\uFEFF${printed}`, 'utf16le');
  expect(permsym('continue', copy, '--output', copy).status).toBe(0);
  expect(parseSaved(fs.readFileSync(copy)).search!.evaluations).toBeGreaterThan(
    parseSaved(printed).search!.evaluations,
  );
});

it('continuing in place keeps the graph, the estimate and the sensitivity', () => {
  const copy = at('studies.permsym.json');
  fs.copyFileSync(fixture('saved', 'format-1.permsym.json'), copy);
  const { graph, estimate, covariance, sensitivity } = parseSaved(fs.readFileSync(copy));
  expect(permsym('continue', copy, '--output', copy).stdout).toContain(graph!.sentence);
  expect(parseSaved(fs.readFileSync(copy))).toMatchObject({
    graph,
    estimate,
    covariance,
    sensitivity,
  });
});

it.each([
  [['find', table, '--output', table], /never written to/],
  [['graph', table, '--prior-matrix', prior, '--edges', prior], /never written to/],
  [['continue', saved, '--csv', table], /never written to/],
  [['continue', saved, '--output', prior], /never written to/],
  [['continue', saved, '--csv', saved], /never written to/],
  [['find', table, '--csv', join(table, 'a.csv')], /Cannot write .*not a folder/],
  [['find', table, '--csv', at('absent', 'a.csv')], /Cannot write .*no such file or folder/],
  [['find', table, '--csv', at('a'), '--output', `${folder}/out/../a`], /both name/],
])('refuses target %# before the work starts', (args, cause) => {
  const read = () => [table, prior, saved].map((path) => fs.readFileSync(path, 'utf8'));
  const before = read();
  const { status, stdout, stderr } = permsym(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(cause);
  expect(read()).toEqual(before);
});

describe("a saved analysis's table is known", () => {
  const inputs = inputsOf(parseSaved(printed), [at('out')]);
  const edited = (path: string) => (fs.writeFileSync(path, 'edited'), path);
  const made = (make: typeof fs.linkSync, from: string, name: string) => (
    make(from, at(name)),
    at(name)
  );

  it.each([
    ['when renamed', () => made(fs.copyFileSync, table, 'renamed.csv')],
    ['when edited, in any letter case', () => edited(at('out', 'HEADS.csv'))],
    ['by a hard link', () => made(fs.linkSync, edited(at('out', 'heads.csv')), 'hard.csv')],
    ['by a symbolic link', () => made(fs.symlinkSync, edited(at('out', 'Heads.csv')), 'soft.csv')],
  ])('%s', async (_, target) => {
    await expect(protectInputs(target(), inputs)).rejects.toThrow(/never written to/);
  });

  it('from any other file', async () => {
    await expect(protectInputs(edited(at('other.csv')), inputs)).resolves.toBeUndefined();
  });
});

it('writes its files though nothing reads its output', async () => {
  const args = [bundle('cli.js'), 'find', table, '--json', '--csv', at('piped.csv')];
  const child = spawn(process.execPath, args);
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(fs.readFileSync(at('piped.csv'), 'utf8')).toMatch(/^\uFEFFrank,/);
});

it.skipIf(process.platform === 'win32')(
  'prints the result if a file fails only later',
  async () => {
    const late = at('late');
    fs.mkdirSync(late);
    execFileSync('mkfifo', [at('pipe')]);
    const files = ['--output', join(late, 'a.json'), '--csv', at('still.csv')];
    const child = spawn(process.execPath, [bundle('cli.js'), 'find', at('pipe'), ...files]);
    const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    // This opens once the table is being read, which is after the checks.
    const pipe = await fs.promises.open(at('pipe'), 'w');
    fs.rmdirSync(late);
    await pipe.writeFile(fs.readFileSync(table));
    await pipe.close();
    const [stdout, stderr, [status]] = await ended;
    expect([status, fs.existsSync(at('still.csv'))]).toEqual([2, true]);
    expect(stderr).toMatch(/Cannot write .*a\.json/);
    expect(stdout).toMatch(/log posterior/i);
  },
);
