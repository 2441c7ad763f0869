import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { expectAllClose, expectClose } from '../support/expect-close';
import { dataFile, fixture } from '../support/fixtures';
import { bundle, permsym, permsymJson, scratchFolder } from '../support/permsym';
import { plant, repeated, toCsv } from '../support/simulate';

const aspirin = dataFile('aspirin.csv')!;
const folder = scratchFolder(afterAll);
const wide = join(folder, 'wide.csv');
writeFileSync(wide, toCsv(plant({ size: 30, lengths: [4, 4], n: 25, seed: 1, rank: 40 }).rows));
/** So clear that the search ends early, and so wide that the finding is sought on threads. */
const mirror = join(folder, 'mirror.csv');
writeFileSync(mirror, toCsv(plant({ size: 40, lengths: repeated(2, 20), n: 400, seed: 3 }).rows));

describe('output', () => {
  it('is a readable summary by default', () => {
    const { status, stdout, stderr } = permsym('find', aspirin);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toContain('dp and da can be swapped, together with tp and ta.');
    expect(stdout).toContain('3.374 times as probable as no symmetry');
    expect(stdout).toMatch(/1 +0\.5107108 +6 +3 +333\.998 +\(1,2\)\(3,4\)/);
  });

  it('compares two permutations, given by name or in short', () => {
    const { model } = permsymJson(
      'score',
      aspirin,
      '--perm',
      '(dp da)(tp ta)',
      '--against',
      '(34)',
    );
    expectClose(model.logBayesFactor, 181.613770753979 - 180.511177266858);
  });

  it('writes an estimate that --covariance reads back', () => {
    const csv = join(folder, 'estimate.csv');
    const { covariance } = permsymJson('estimate', aspirin, '--method', 'map', '--csv', csv);
    const again = permsymJson('score', csv, '--covariance', '--n', '7', '--perm', '()');
    expect(again.variables).toEqual(['dp', 'da', 'tp', 'ta']);
    expectAllClose(again.sample.groups[0].covariance.flat(), covariance!.flat(), 1e-15);
  });

  it('writes the graph for Cytoscape', () => {
    const [graphml, edges] = ['g.graphml', 'g.csv'].map((name) => join(folder, name));
    const { graph } = permsymJson('graph', aspirin, '--graphml', graphml, '--edges', edges);
    expect(readFileSync(graphml, 'utf8').match(/<edge /g)).toHaveLength(graph!.edgeCount!);
    expect(readFileSync(edges, 'utf8').trim().split('\n')).toHaveLength(1 + graph!.edgeCount!);
  });
});

describe('a call at fault ends with status 2 and its cause', () => {
  it.each([
    [['find', join(folder, 'absent.csv')], /no such file/],
    [['find', folder], /it is a folder/],
    [['score', aspirin, '--perm', '(1,2)', '--generators', '(3,4)'], /not both/],
    [['find', fixture('inputs', 'typo-in-number.csv')], /Line \d+, column \d+/],
    [['find', aspirin, '--delta', '1'], /--delta.*greater than 1/],
    [['find', aspirin, '--time', 'soon'], /--time.*"soon"/],
    [['find', aspirin, '--optimizer', 'SA'], /one of auto, BF, MH, HC/],
    [['find', aspirin, '--columns', 'dp,dq'], /dq/],
    [['find', aspirin, '--scale', 'dp=process.exit()'], /as a factor/],
    [['find', aspirin, '--unheard-of'], /unknown option/],
    [['find', wide, '--optimizer', 'BF'], /would take/],
    [['score', aspirin], /--perm/],
    [['score', aspirin, '--perm', '(1,5)'], /no variable 5/],
    [['continue', aspirin], /damaged/],
  ])('%j', (args, cause) => {
    const { status, stdout, stderr } = permsym(...args, '--json');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe('searching', () => {
  it.each([
    ['auto', [wide, '--iterations', '300000', '--seed', '7']],
    ['auto', [mirror]],
    ['HC', [wide]],
    ['BF', [dataFile('p10.csv')!]],
  ])('%s gives one result with any number of threads (%#)', (optimizer, args) => {
    const [one, three] = ['1', '3'].map((threads) => {
      const result = permsymJson('find', ...args, '--optimizer', optimizer, '--threads', threads);
      return { ...result, search: { ...result.search, seconds: 0 } };
    });
    expect(three).toEqual(one);
  });

  it.each(['auto', 'MH'])('continues a saved %s search', (optimizer) => {
    const saved = join(folder, `${optimizer}.permsym.json`);
    const first = permsymJson('find', wide, '--optimizer', optimizer, '--iterations', '300');
    writeFileSync(saved, JSON.stringify(first));
    const second = permsymJson('continue', saved, '--iterations', '100000');
    expect(second.model.logPosterior).toBeGreaterThan(first.model.logPosterior);
    expect(second.search!.evaluations).toBeGreaterThan(first.search!.evaluations + 10_000);
    expect(second.search!.trace[0]).toEqual(first.search!.trace[0]);
  });

  it.skipIf(process.platform === 'win32')('keeps the best so far on Ctrl+C', async () => {
    const none = permsymJson('score', wide, '--perm', '()').model.logPosterior;
    // Progress is shown only on a terminal.
    const asTerminal =
      'data:text/javascript,Object.assign(process.stderr,{isTTY:true,columns:200})';
    const args = ['find', wide, '--time', '600', '--json'];
    const child = spawn(process.execPath, ['--import', asTerminal, bundle('cli.js'), ...args]);
    onTestFinished(() => void child.kill());
    const [output, closed] = [text(child.stdout), once(child, 'close')];
    let shown = NaN;
    for await (const [line] of on(child.stderr, 'data', { close: ['end'] })) {
      shown = Number(/best log posterior (-?\d+\.\d\d)/.exec(String(line))?.[1]);
      if (shown > none + 1) break;
    }
    child.kill('SIGINT');
    const result = JSON.parse(await output);
    expect(await closed).toEqual([0, null]);
    expect(result.search.partial).toBe(true);
    expect(result.model.logPosterior).toBeGreaterThan(shown - 0.01);
  });
});
