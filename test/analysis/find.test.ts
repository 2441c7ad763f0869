import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { groupName } from '../../src/core/permutation/cyclic-group';
import { Random } from '../../src/core/random';
import { analyseInline, run } from '../support/analyse';
import { expectAllClose } from '../support/expect-close';
import { dataFile } from '../support/fixtures';
import { permsymJson } from '../support/permsym';
import { normalRows, plant } from '../support/simulate';

const codes = ({ warnings }: { warnings: { code: string }[] }) => warnings.map(({ code }) => code);

describe('probabilities', () => {
  it('of MH come within 0.015 of the exact ones on aspirin', async () => {
    const exact = await run('find', 'aspirin.csv');
    const chain = await run('find', 'aspirin.csv', { optimizer: 'MH', iterations: 500_000 });
    const estimated = new Map(
      chain.posterior!.top.map((row) => [row.permutation, row.probability]),
    );
    const gaps = exact.posterior!.top.map((row) =>
      Math.abs(row.probability! - (estimated.get(row.permutation) ?? 0)),
    );
    expect(chain.posterior!.exact).toBe(false);
    expect(gaps.reduce((a, b) => a + b) / 2).toBeLessThan(0.015);
  });

  it.each([
    ['multiplied by 1e100', (x: number) => x * 1e100],
    ['multiplied by 1e-100', (x: number) => x * 1e-100],
    ['shifted by 1e9', (x: number) => x + 1e9],
  ])('stay when the data is %s', async (_, change) => {
    // Multiples of 1/1024 take the shift without rounding.
    const rows = plant({ size: 6, lengths: [2, 2], n: 15, seed: 2 }).rows.map((row) =>
      row.map((x) => Math.round(1024 * x) / 1024),
    );
    const before = (await run('find', rows)).posterior!.top;
    const after = (
      await run(
        'find',
        rows.map((row) => row.map(change)),
      )
    ).posterior!.top;
    expect(after.map((row) => row.permutation)).toEqual(before.map((row) => row.permutation));
    expectAllClose(
      after.map((row) => row.probability!),
      before.map((row) => row.probability!),
    );
  });
});

describe('the verdict', () => {
  it('calls a planted symmetry strong', async () => {
    const { rows, permutation } = plant({ size: 8, lengths: [4, 4], n: 200, seed: 3 });
    const result = await run('find', rows);
    expect(result.model.permutation).toBe(groupName(permutation));
    expect(result.summary.evidence).toBe('strong');
    expect(result.warnings).toEqual([]);
  });

  it('says when no symmetry wins', async () => {
    const rows = normalRows(500, 4, new Random(1)).map((row) => row.map((x, i) => x * 2 ** i));
    const { summary } = await run('find', rows);
    expect(summary).toMatchObject({
      evidence: 'none',
      headline: expect.stringMatching(/^No symmetry wins/),
    });
  });

  it.skipIf(!dataFile('p8-moderate.csv'))('does not call a narrow winner strong', async () => {
    const { summary, model, posterior } = await run('find', 'p8-moderate.csv');
    expect(model.logBayesFactor).toBeGreaterThan(30);
    expect(posterior!.top[0].probability).toBeCloseTo(0.54, 2);
    expect(summary.evidence).toBe('moderate');
  });

  it('calls the evidence on aspirin weak', async () => {
    expect((await run('find', 'aspirin.csv')).summary.evidence).toBe('weak');
  });

  it('claims no probabilities where the chains disagree', async () => {
    const { rows } = plant({ size: 60, lengths: [], n: 12, seed: 4, rank: 60 });
    const result = await run('find', rows, { iterations: 400_000 });
    expect(codes(result)).toEqual(expect.arrayContaining(['few-rows', 'chains-disagree']));
    expect(result.summary.evidence).toBe('doubtful');
    expect(result.posterior!.top.map((row) => row.probability)).toEqual(
      result.posterior!.top.map(() => null),
    );
    expect(result.posterior).toMatchObject({ byParameters: null, sharedCycle: null });
  });

  it('says when no MLE exists', async () => {
    const result = await run('score', normalRows(4, 6, new Random(1)), { perm: '(1,2)' });
    expect(codes(result)).toContain('no-mle');
    expect(result.model).toMatchObject({ n0: 6, logLikelihood: null, bic: null });
  });
});

describe('groups of rows', () => {
  // One seed gives one permutation; the ranks give each group a covariance of its own.
  const groups = [3, 9].map((rank) => plant({ size: 12, lengths: [2], n: 150, seed: 5, rank }));
  const lines = groups.flatMap(({ rows }, g) => rows.map((row) => `${'ab'[g]},${row.join()}`));
  const table = { name: 'two', text: [`site,${[...'ABCDEFGHIJKL'].join()}`, ...lines].join('\n') };

  it.each(['auto', 'MH', 'HC'] as const)('share a symmetry that %s finds', async (optimizer) => {
    const result = await analyseInline({
      command: 'find',
      table,
      options: { group: 'site', optimizer },
    });
    expect(result.sample.groups.map(({ name, n }) => `${name} ${n}`)).toEqual(['a 150', 'b 150']);
    expect(result.model.permutation).toBe(groupName(groups[0].permutation));
    expectAllClose([result.posterior!.top[0].logPosterior], [result.model.logPosterior]);
  });
});

const planted = dataFile('planted');
describe.skipIf(!planted)('the default search reaches the planted score', () => {
  const answers = planted ? JSON.parse(readFileSync(join(planted, 'answers.json'), 'utf8')) : {};
  it.each(['p12-ring', 'p20-four-rings', 'p30-three-rings', 'p50-mixed', 'p64-eight-rings'])(
    '%s',
    (name) => {
      const { model } = permsymJson('find', join(planted!, `${name}.csv`));
      expect(model.logPosterior).toBeGreaterThan(answers[`${name}.csv`].logPosterior - 1e-6);
    },
  );
});
