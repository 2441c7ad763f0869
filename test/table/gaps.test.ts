import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { estimateFromIncomplete } from '../../src/core/missing/estimate';
import { formatPermutation } from '../../src/core/permutation/notation';
import { Random } from '../../src/core/random';
import { readSample } from '../../src/table/read-sample';
import { analyseInline } from '../support/analyse';
import { dataFile } from '../support/fixtures';
import { gappyCsv, withGaps } from '../support/gaps';
import { normalRows, plant, repeated, toCsv } from '../support/simulate';
import { click, codesOf, read, source } from './support';

const use = { incomplete: 'use' } as const;
const rows = normalRows(100, 4, new Random(1));
const lacking = (count: number) =>
  gappyCsv(rows.map((row, k) => (k < count ? row.with(k % 4, NaN) : row)));

it('offers the rows with gaps when over a tenth are dropped', async () => {
  expect((await read(lacking(10))).warnings[0].message).not.toContain('--incomplete');
  expect((await read(lacking(11))).warnings[0].message).toContain('--incomplete use');
  const reading = await click(lacking(40), /Use rows with gaps/);
  const { n } = reading.sample.strata[0];
  expect(n).toBeGreaterThan(70);
  expect(n).toBeLessThan(90);
  expect(reading.report).toMatchObject({
    droppedRows: 0,
    incomplete: { rows: 100, rowsWithGaps: 40, effectiveRows: n },
  });
  expect(codesOf(reading)).toEqual(['incomplete-rows']);
  expect((await read(lacking(100), use)).report.incomplete?.rows).toBe(100);
});

it('changes nothing where there are no gaps, and drops a row with no value', async () => {
  expect(await read(toCsv(rows), use)).toEqual(await read(toCsv(rows)));
  expect((await read(`${lacking(40)}NA,NA,NA,NA\n`, use)).report).toMatchObject({
    droppedRows: 1,
    incomplete: { rows: 100 },
  });
});

it('estimates each stratum on its own, and holds out only complete rows', async () => {
  const content = gappyCsv(
    rows.map((row, k) => Float64Array.of(k < 50 ? 1 : 2, ...(k < 10 ? row.with(1, NaN) : row))),
  );
  const reading = await readSample(source(content), { ...use, group: 'x1' }, 500);
  expect(reading.sample.strata[1]).toEqual((await read(content, { group: 'x1' })).sample.strata[1]);
  expect(reading.sample.strata[0].n).toBeGreaterThan(40);
  expect(reading.rows?.map(({ length }) => length)).toEqual([40, 50]);
  expect((await readSample(source(lacking(95)), use, 500)).rows).toBeUndefined();
});

it('says when two columns are never or hardly ever seen together', async () => {
  const said = async (table: Float64Array[]) =>
    (await read(gappyCsv(table), use)).warnings.find(({ code }) => code === 'never-together');
  const apart = await said(rows.map((row, k) => row.with(2 + (k % 2), NaN)));
  expect(apart?.message).toMatch(/are never seen together.*: x3 with x4\./);
  const sparse = await said(
    normalRows(5000, 3, new Random(2)).map((row, k) => (k < 4 ? row : row.with(2, NaN))),
  );
  expect(sparse?.message).toMatch(/hardly ever seen together.*: x1 with x3 and x2 with x3\./);
  expect(sparse?.remedies?.[0].options).toEqual({ exclude: ['x3'] });
});

it('says when the estimate has not converged', async () => {
  const { warnings } = await readSample(source(lacking(40)), use, 0, async (...given) => ({
    ...(await estimateFromIncomplete(...given)),
    converged: false,
  }));
  expect(warnings.find(({ code }) => code === 'not-converged')?.message).toContain('pin it down');
});

it('refuses beyond its limits, and with too little to go on', async () => {
  const gappy = (n: number, size: number) =>
    gappyCsv(withGaps(normalRows(n, size, new Random(1)), 0.1, new Random(2)));
  await expect(read(gappy(5, 201), use)).rejects.toThrow(
    'limit of --incomplete use is 200 variables',
  );
  await expect(
    read(gappyCsv(rows.map((row, k) => (k ? row.with(1, NaN) : row))), use),
  ).rejects.toThrow('fewer than 2 of x2');
});

it('finds a planted mirror', async () => {
  const planted = plant({ size: 40, lengths: repeated(2, 20), n: 600, seed: 2 });
  const table = { name: 'gaps.csv', text: gappyCsv(withGaps(planted.rows, 0.15, new Random(3))) };
  const { model } = await analyseInline({
    command: 'find',
    table,
    options: { ...use, iterations: 20_000 },
  });
  expect(model.permutation).toBe(formatPermutation(planted.permutation));
});

it.for([
  ['periodontal-attachment', 250, 400],
  ['dental-calculus', 12, 25],
] as const)('reads %s, which has hardly a complete row', async ([name, fewest, most], { skip }) => {
  const file = dataFile(`real/${name}.csv`) ?? skip();
  const { report } = await read(readFileSync(file), use);
  expect(report.incomplete?.converged).toBe(true);
  expect(report.incomplete?.effectiveRows).toBeGreaterThan(fewest);
  expect(report.incomplete?.effectiveRows).toBeLessThan(most);
});

const bones = dataFile('real/goldman-bones.csv');
it.skipIf(!bones)('makes more of the bones than their complete rows', async () => {
  const { sample, report } = await read(readFileSync(bones!), use);
  expect(report.incomplete?.converged).toBe(true);
  expect(sample.strata[0].n).toBeGreaterThan(1.5 * 571);
});
