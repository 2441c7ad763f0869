import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { LIMITS } from '../../src/table/limits';
import { readSample } from '../../src/table/read-sample';
import { fixture } from '../support/fixtures';
import { click, codesOf, csv, expectRows, measurements, read, source } from './support';

const files = readdirSync(fixture('exports'));
const bytes = (name: string) => readFileSync(fixture('exports', name));
const twinOf = (name: string) => name.replace(/\.\w+$/, '.clean.csv');

it.each(files.filter((name) => files.includes(twinOf(name))))(
  '%s reads as its clean twin',
  async (name) => {
    const options = name === 'triangle.csv' ? { covariance: true, n: 60 } : {};
    const [{ sample }, twin] = [
      await read(bytes(name), options),
      await read(bytes(twinOf(name)), options),
    ];
    expect(sample.strata).toEqual(twin.sample.strata);
    const span = name === 'spanned-header-c.csv' ? 'Rate the cafe ' : '';
    if (twin.report.headerLine !== null)
      expect(sample.variables).toEqual(twin.sample.variables.map((own) => span + own));
  },
);

it('reads the first of two tables, and on request the second or both', async () => {
  const content = bytes('two-tables.csv');
  const { sample, report } = await read(content);
  expect(sample.strata[0].n).toBe(24);
  expect(report.skippedLines).toEqual([{ first: 30, last: null, reason: 'second table' }]);
  expect((await click(content, /second/)).sample.strata[0].n).toBe(2);
  expect((await click(content, /Join/)).sample.strata[0].n).toBe(26);
});

it('names a missing code, and the encoding of a stratum', async () => {
  const mended = await click(bytes('missing-code.csv'), /-99\.99/);
  expect(mended.report.droppedRows).toBe(
    String(bytes('missing-code.csv')).match(/^.*-99\.99/gm)!.length,
  );
  expect(codesOf(await read(bytes('group-encoding.csv'), { group: 'site' }))).toEqual(['encoding']);
  const { sample } = await read(bytes('group-encoding.csv'), {
    group: 'site',
    encoding: 'windows-1251',
  });
  expect(sample.strata.map(({ name }) => name)).toEqual(['М', 'Ж']);
});

describe('gzip', () => {
  const rows = measurements(20_000, 4);
  const content = csv('a,b,c,d', rows);
  const packed = gzipSync(content);

  it('is unpacked, in one member or several', async () => {
    expectRows(await read(packed), rows);
    expectRows(
      await read(Buffer.concat([gzipSync(content.slice(0, 999)), gzipSync(content.slice(999))])),
      rows,
    );
    expectRows(await read(gzipSync(csv('a,b,c,d', rows.slice(0, 9)))), rows.slice(0, 9));
  });

  it('is refused if it is cut short, damaged or empty', async () => {
    await expect(read(packed.subarray(0, -100))).rejects.toThrow('damaged or cut short');
    await expect(read(Buffer.from(packed).fill(7, 50, 90))).rejects.toThrow('damaged or cut short');
    await expect(read(gzipSync(''))).rejects.toThrow('empty');
  });

  it('is held to the limit when unpacked', async () => {
    const limit = vi
      .spyOn(LIMITS, 'bytes', 'get')
      .mockReturnValue(((packed.length + content.length) / 2) as never);
    await expect(read(packed)).rejects.toThrow('too large when unpacked');
    limit.mockRestore();
  });

  it("passes on its source's failure", async () => {
    let passes = 0;
    function* chunks() {
      yield packed.subarray(0, 1000);
      if (passes++ > 0) throw new Error('The disk is gone.');
      yield packed.subarray(1000);
    }
    await expect(readSample({ ...source(packed), chunks })).rejects.toThrow('The disk is gone.');
  });
});
