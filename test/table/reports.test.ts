import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import type { ReadOptions } from '../../src/table/read-options';
import { expectAllClose } from '../support/expect-close';
import { fixture } from '../support/fixtures';
import { click, read } from './support';

const files = readdirSync(fixture('reports'));
const bytes = (name: string) => readFileSync(fixture('reports', name));
const twinOf = (name: string) => name.replace(/\.\w+$/, '.clean.csv');
const isMatrix = (name: string) => /^paper|matrix|correlations/.test(name);
const OPTIONS: Record<string, ReadOptions> = {
  'paper-means.tsv': { standardize: true },
  'sparse-forms.csv': { columns: ['arm_l', 'arm_r'] },
};

it.each(files.filter((name) => files.includes(twinOf(name))))(
  '%s reads as its clean twin',
  async (name) => {
    const options = { ...OPTIONS[name], ...(isMatrix(name) && { covariance: true, n: 150 }) };
    const [{ sample }, twin] = [
      await read(bytes(name), options),
      await read(bytes(twinOf(name)), options),
    ];
    expect(sample.strata[0].n).toBe(twin.sample.strata[0].n);
    expectAllClose(sample.strata[0].covariance.data, twin.sample.strata[0].covariance.data);
    if (isMatrix(name)) expect(sample.variables).toEqual(twin.sample.variables);
  },
);

it('names the cause of what it cannot read, or cannot be sure of', async () => {
  await expect(read(bytes('json-table.json'))).rejects.toThrow('JSON');
  await expect(read(bytes('zero-diagonal.csv'), { covariance: true, n: 9 })).rejects.toThrow(
    'diagonal',
  );
  expect((await read(bytes('kinetic-blocks.txt'))).warnings[0].message).toContain('second table');
  const zeros = bytes('zero-for-missing.txt');
  expect((await click(zeros, /Treat 0 as missing/)).report.droppedRows).toBe(
    String(zeros).match(/^.*\t0(?:\t|$)/gm)!.length,
  );
});
