import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Posterior } from '../../src/core/model/posterior';
import { readFormatted } from '../../src/core/permutation/notation';
import { Random } from '../../src/core/random';
import { parseFactor } from '../../src/table/columns/factor';
import { readPriorMatrix } from '../../src/table/sample/read-matrix';
import type { ReadOptions } from '../../src/table/read-options';
import { readSample } from '../../src/table/read-sample';
import { bytesSource } from '../../src/table/bytes/byte-source';
import { expectAllClose, expectClose } from '../support/expect-close';
import { fixture, readJsonFixture } from '../support/fixtures';
import { normalRows, sampleOf, toCsv, variableNames } from '../support/simulate';

const source = (content: string | Uint8Array) =>
  bytesSource(typeof content === 'string' ? Buffer.from(content) : content);
const read = (content: string | Uint8Array, options?: ReadOptions) =>
  readSample(source(content), options);
const codes = async (content: string, options?: ReadOptions) =>
  (await read(content, options)).warnings.map((warning) => warning.code);
const clean = readFileSync(fixture('inputs', 'clean.csv'), 'utf8');
const [header, ...body] = clean.trim().split('\n');
const lines = (...parts: (string | string[])[]) => parts.flat().join('\n') + '\n';
const withColumn = (name: string, cell: (k: number) => unknown) =>
  lines(
    `${name},${header}`,
    body.map((row, k) => `${String(cell(k))},${row}`),
  );
const mapCells = (change: (cell: string) => string, delimiter = ';') =>
  lines(
    header.replaceAll(',', delimiter),
    body.map((row) => row.split(',').map(change).join(delimiter)),
  );

async function expectClean(content: string | Uint8Array, options?: ReadOptions) {
  const reading = await read(content, options);
  expect(reading.sample.strata[0].n).toBe(9);
  expectAllClose(
    reading.sample.strata[0].covariance.data,
    (await read(clean)).sample.strata[0].covariance.data,
  );
  return reading;
}

describe('one table as people save it', () => {
  it.each<[string, any]>(Object.entries(readJsonFixture('inputs', 'expected.json')))(
    '%s',
    async (name, expected) => {
      const reading = read(
        readFileSync(fixture('inputs', name)),
        expected.flags && { transpose: true },
      );
      if (expected.errorMentions) {
        for (const word of expected.errorMentions) await expect(reading).rejects.toThrow(word);
        return;
      }
      const { sample, warnings } = await reading;
      expect(sample.variables).toEqual(expected.variables ?? variableNames(4));
      expect(sample.strata[0].n).toBe(expected.n);
      expectClose(
        new Posterior(sample, { delta: 3 }).logPosterior(readFormatted('(1,2)(3,4)', 4)),
        expected.logPosterior,
        1e-12,
      );
      expect(warnings.some(({ code }) => code === 'missing-values')).toBe(expected.warns === true);
    },
  );

  const localised = (locale: string, options = {}) =>
    mapCells((cell) => Number(cell).toLocaleString(locale, options));
  it.each([
    ...['de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN', 'ar-EG', 'fa-IR', 'he-IL', 'bn-BD'].map(
      (locale) => [locale, localised(locale)],
    ),
    ['euros', localised('de-DE', { style: 'currency', currency: 'EUR' })],
    [
      'accounting dollars',
      localised('en-US', { style: 'currency', currency: 'USD', currencySign: 'accounting' }),
    ],
    ['percent signs', mapCells((cell) => `${cell} %`)],
    ['exponents', mapCells((cell) => Number(cell).toExponential().toUpperCase().replace('.', ','))],
    ['Fortran exponents', mapCells((cell) => Number(cell).toExponential().replace('e', 'D'), ' ')],
    ['trailing minus signs', mapCells((cell) => cell.replace(/^-(.*)/, '$1-'))],
    ['decimal commas between spaces', mapCells((cell) => cell.replace('.', ','), ' ')],
    [
      'digit groups between tabs',
      localised('fr-FR').replaceAll(';', '\t').replaceAll('\u202F', ' '),
    ],
    ['a header behind a comment sign', `# made by "us\n# ${clean}`],
    ['the same between spaces', `# ${clean.replaceAll(',', '  ')}`],
    ['a line of units', lines(header, 'mV,mV,mV,mV', body)],
    [
      'a title padded by a spreadsheet',
      lines('Run 4,,,', ',,,', header, body, ',,,', 'Source: lab,,,'),
    ],
    ['a row put out of use', lines(header, body.slice(0, 3), '#1,2,3,4', body.slice(3))],
    ['old Mac line ends and a DOS end mark', `${clean.replaceAll('\n', '\r')}\x1A`],
    [
      'a Markdown table',
      lines([header, '---,---,---,---', ...body].map((row) => `| ${row.replaceAll(',', ' | ')} |`)),
    ],
  ])('%s', async (_, content) => {
    expect((await expectClean(content)).sample.variables).toEqual(header.split(','));
  });

  it('reads UTF-16 without a mark, and code pages of other scripts', async () => {
    await expectClean(Buffer.from(clean, 'utf16le').swap16());
    const named = (hex: string) =>
      Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from(lines('', body))]);
    const names = async (hex: string, options?: ReadOptions) =>
      (await expectClean(named(hex), options)).sample.variables.join();
    expect(await names('e4ebe8ede02cf8e8f0e8ede02ce2fbf1eef2e02ce2e5f1')).toBe(
      'длина,ширина,высота,вес',
    );
    expect(await names('64b375676f9ce62c622c632c64')).toBe('długość,b,c,d');
    expect(await names('92b782b32c959d2c8d8282b32c8f6482b3')).toBe('長さ,幅,高さ,重さ');
    expect(await names('61802c622c632c64')).toBe('a€,b,c,d');
    expect(await names('e12c622c632c64', { encoding: 'iso-8859-7' })).toBe('α,b,c,d');
  });

  it('makes names distinct, and keeps single spaces in aligned ones', async () => {
    expect((await expectClean(lines('a,a,,a_2', body))).sample.variables).toEqual([
      'a',
      'a_3',
      'x3',
      'a_2',
    ]);
    const aligned = lines(
      'left arm  right arm  front  back',
      body.map((row) => row.replaceAll(',', '  ')),
    );
    expect((await expectClean(aligned)).sample.variables).toEqual([
      'left arm',
      'right arm',
      'front',
      'back',
    ]);
  });

  it.each([
    ['totals', lines(header, body, 'Total,1,2,3'), 'skipped-lines'],
    ['settings above', lines('gain,2,3,4', header, body), 'skipped-lines'],
    ['years for names', lines('2019,2020,2021,2022', body), 'numeric-header'],
    [
      "pandas' default names",
      lines(
        ',0,1,2,3',
        body.map((row, k) => `${k},${row}`),
      ),
      'numeric-header',
    ],
    ['no header', lines(body), 'no-header'],
  ])('says so when it passes over %s', async (_, content, code) => {
    expect((await expectClean(content)).warnings.map((warning) => warning.code)).toContain(code);
  });

  it('lets each guess be overridden', async () => {
    expect((await read(lines(body), { header: true })).sample.strata[0].n).toBe(8);
    await expectClean(lines('9,8,7,6', body), { skip: 1, header: false });
    expect(
      (await read(lines('2019,2020,2021,2022', body), { header: false })).sample.strata[0].n,
    ).toBe(10);
    await expect(read(clean, { delimiter: 'semicolon' })).rejects.toThrow('--delimiter');
  });
});

describe('columns that are not variables', () => {
  it.each<[string, (k: number) => unknown, string]>([
    ['k', (k) => k + 101, 'rowNumbers'],
    ['k', (k) => ((k * 4) % 9) + 1, 'rowNumbers'],
    ['patient_id', (k) => 7000 + ((k * 37) % 11), 'identifiers'],
    ['zone', (k) => `0${(k * 37) % 11}1`, 'identifiers'],
    ['time (s)', (k) => k / 4, 'counter'],
    ['', (k) => k * k, 'labels'],
    ['when', (k) => `0${k + 1}.03.2024`, 'dates'],
    ['note', (k) => (k === 2 ? 5 : 'fine'), 'text'],
    ['spare', () => 'NA', 'empty'],
  ])('leaves out %j', async (name, cell, reason) => {
    const { report, warnings } = await expectClean(withColumn(name, cell));
    expect(report.columns[0].leftOut).toBe(reason);
    const hasNumbers = !['dates', 'text', 'empty'].includes(reason);
    expect(warnings.map(({ code }) => code)).toEqual(hasNumbers ? ['left-out'] : []);
  });

  it('brings one back, a date as days', async () => {
    const { sample } = await read(
      withColumn('day', (k) => `2024-03-0${k + 1}`),
      { include: ['day'] },
    );
    expectClose(sample.strata[0].covariance.data[0], 7.5);
    expect(
      (
        await read(
          withColumn('id', (k) => k),
          { columns: ['back', '1'] },
        )
      ).sample.variables,
    ).toEqual(['back', 'id']);
  });

  it('keeps the variables of highest variance, in columns or in rows', async () => {
    expect((await read(clean, { topVariance: 2 })).sample.variables).toEqual(['right', 'front']);
    const transposed = readFileSync(fixture('inputs', 'variables-in-rows.csv'));
    expect((await read(transposed, { transpose: true, topVariance: 2 })).sample.variables).toEqual([
      'right',
      'front',
    ]);
    expect(
      (await read(transposed, { transpose: true, exclude: ['s1', 'left'] })).sample,
    ).toMatchObject({ variables: ['right', 'front', 'back'], strata: [{ n: 8 }] });
  });

  it('reads again when the end of a long file overturns what its top suggested', async () => {
    const rows = normalRows(90_000, 3, new Random(1));
    rows.forEach((row, k) => (row[0] = k < 89_000 ? k : -k));
    const { sample } = await read(toCsv(rows));
    expectAllClose(sample.strata[0].covariance.data, sampleOf(rows).strata[0].covariance.data);
  });
});

it.each([
  ['id', (k: number) => `${101 + 7 * k}.0`],
  ['x', (k: number) => `${k + 1}.00`],
  ['id', (k: number) => `"1,00${k}"`],
])('leaves out the column %s however its whole numbers are written', async (name, cell) => {
  expect((await read(withColumn(name, cell))).sample.variables).toEqual(header.split(','));
});

describe('1,234', () => {
  const grouped = lines('a;b', '1,234;2,500', '3,100;1,750', '2,200;4,125');
  const variance = async (content: string, options?: ReadOptions) =>
    (await read(content, options)).sample.strata[0].covariance.data[0];

  it('is refused until the file or an option settles it', async () => {
    await expect(read(grouped)).rejects.toThrow(/Line 2, column 1 \(a\).*--decimal/);
    expectClose(await variance(grouped, { decimal: 'point' }), 870852);
    expectClose(await variance(grouped, { decimal: 'comma' }), 0.870852);
    expectClose(await variance(grouped.replace('4,125', '4,12')), 0.870852);
    expectClose(await variance(grouped.replace('4,125', '4,125.5')), 870852);
  });

  it('with a point is a decimal, with a warning', async () => {
    expect(await codes(grouped.replaceAll(',', '.'))).toEqual(['decimal-mark']);
  });

  it('with a point among whole numbers is refused', async () => {
    const mixed = lines('a;b', '850;7', '1.720;2', '430;5');
    await expect(read(mixed)).rejects.toThrow(/Line 3, column 1 \(a\).*point in "1.720"/);
    expectClose(await variance(mixed, { decimal: 'comma' }), 432900);
  });
});

describe('refusals', () => {
  const covariance = { covariance: true, n: 10 };
  it.each<[string | Uint8Array, ReadOptions, RegExp]>([
    [clean.replace('46.61', '46.6l'), {}, /Line 5, column 2 \(right\): "46.6l" is not a number/],
    [clean.replace('585.96', '585..96'), {}, /Line 2, column 1 \(left\)/],
    [clean.replace('-1063.33', 'x1063.33'), {}, /Line 10, column 1 \(left\)/],
    [clean.replace('46.61', '46,61'), {}, /Line 5, column 5: the row is long/],
    [clean.replace('46.61', '"46,61"'), {}, /Line 5, column 2.*decimal comma/],
    [clean.replace('46.61', '"46.61'), {}, /Line 5, column 2: a quote opens/],
    [clean.replace('left', '"left'), {}, /Line 1, column 1: a quote opens/],
    [clean.replace('46.61', '-Inf'), {}, /Line 5, column 2.*infinite/],
    [clean.replace('46.61', '1e999'), {}, /Line 5, column 2.*infinite/],
    [clean.replace('46.61', '46.61%'), {}, /Line 5, column 2.*another unit/],
    [clean.replace(',-181.95', ''), {}, /Line 10, column 4 \(back\): the row is short/],
    [clean.replace(',743.78', ''), {}, /Line 2, column 4 \(back\): the row is short/],
    [lines('left,right,front', body), {}, /Line 2, column 4: the row is long/],
    [lines('a,b', '1.187,0.5', '"1,234",0.7', '1.302,0.1'), {}, /Line 3, column 1.*stands among/],
    [lines(header), {}, /no rows/],
    [lines('a', '1.5', '2.5', '0.5'), {}, /Too few variables/],
    [lines('a,b', '1.5,2', '1.5,2'), {}, /constant/],
    [mapCells((cell) => `${cell}e200`), {}, /too large/],
    [Buffer.from('PK\x03\x04....'), {}, /workbook/],
    [Uint8Array.from([1, 0, 0, 7, 200, 0, 3, 4]), {}, /binary/],
    [clean, { columns: ['left', 'Right'] }, /Unknown column "Right".*Did you mean "right"/],
    [clean, { columns: ['left', '1'] }, /twice/],
    [clean, { scale: [{ column: 'up', factor: '2' }] }, /Unknown column "up" in --scale/],
    [clean, { encoding: 'klingon' }, /encoding/],
    [clean, { covariance: true }, /--n/],
    [clean, covariance, /must be square/],
    [lines('a,b', '2,1', '1.5,2'), covariance, /Line 2, column 2 \(b\).*not symmetric/],
    [lines('a,b', '1,2', '2,1'), covariance, /not positive semidefinite/],
    [withColumn('g', (k) => (k ? 'a' : 'b')), { group: 'g' }, /group "b" has 1 complete row/],
    [toCsv(normalRows(3, 1001, new Random(1))), {}, /1,001 variables.*--top-variance/],
    [toCsv(normalRows(1001, 3, new Random(1))), { transpose: true }, /1,001 variables/],
    [`${'1,'.repeat(100_005)}\n`.repeat(3), {}, /more than 100,000 columns/],
  ])('case %#', async (content, options, message) => {
    await expect(read(content, options)).rejects.toThrow(message);
  });

  it('refuses a huge file unread', async () => {
    await expect(readSample({ size: 2 ** 34, chunks: () => expect.fail('read') })).rejects.toThrow(
      'limit is 8 GB',
    );
  });
});

describe('warnings', () => {
  it.each<[string, string, ReadOptions?]>([
    ['unlike-variances', clean, { scale: [{ column: 'left', factor: '1000' }] }],
    ['standardized-small-sample', clean, { standardize: true }],
    ['constant', withColumn('c', () => 0.1)],
    ['duplicate', withColumn('copy', (k) => body[k].split(',')[2])],
    ['identifier', withColumn('k', (k) => 30 * k * k + 5)],
    ['missing-code', clean.replace('-1063.33', '-9999')],
    ['looks-like-covariance', readFileSync(fixture('data', 'running-example.cov.csv'), 'utf8')],
  ])('gives %s', async (code, content, options) => {
    expect(await codes(content, options)).toEqual([code]);
  });

  it('notices a transposed table, and has nothing to say of a clean one', async () => {
    expect(await codes(readFileSync(fixture('inputs', 'variables-in-rows.csv'), 'utf8'))).toContain(
      'looks-transposed',
    );
    expect(await codes(clean)).toEqual([]);
  });
});

it('matches a prior matrix to the variables by name', async () => {
  const matrix = source(lines(',b,a,c', 'b,2,1,0', 'a,1,3,0', 'c,0,0,5'));
  expect([...(await readPriorMatrix(matrix, ['a', 'b'])).data]).toEqual([3, 1, 1, 2]);
  await expect(readPriorMatrix(matrix, ['u', 'v'])).rejects.toThrow('3 × 3');
});

it('parses factors and runs nothing', () => {
  expect(['1/sqrt(2)', '-2^2', '10^-3', '2*(1+.5)-1', '1e3/pi'].map(parseFactor)).toEqual([
    1 / Math.sqrt(2),
    -4,
    10 ** -3,
    2,
    1e3 / Math.PI,
  ]);
  for (const text of ['process.exit()', 'constructor', '1/0', '0', '', '(2', '2 2', '1,5'])
    expect(() => parseFactor(text)).toThrow('as a factor');
});
