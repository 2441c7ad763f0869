// fixtures/formats holds made-up tables, written by XlsxWriter, openpyxl, pandas, PyArrow and ReadStat.
import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { addressOf, columnsAddress } from '../../src/analysis/export/address';
import { InputError } from '../../src/core/input-error';
import { Random } from '../../src/core/random';
import { checkRuns } from '../../src/table/formats/parquet/guards';
import { LIMITS } from '../../src/table/limits';
import { readSample } from '../../src/table/read-sample';
import { expectAllClose } from '../support/expect-close';
import { fixture } from '../support/fixtures';
import { click, codesOf, expectRows, measurements, observationsOf, read, source } from './support';
import { sheetXml, workbook, zip } from './workbooks';

const bytes = (name: string) => readFileSync(fixture('formats', name));
const reasons = async (name: string) =>
  Object.fromEntries(
    (await read(bytes(name))).report.columns.flatMap(({ name, leftOut }) =>
      leftOut ? [[name, leftOut]] : [],
    ),
  );
const limited = async (name: keyof typeof LIMITS, value: number, test: () => Promise<unknown>) => {
  const limit = vi.spyOn(LIMITS, name, 'get').mockReturnValue(value as never);
  await test().finally(() => limit.mockRestore());
};
const TWINS = ['limbs.xlsx', 'inline.xlsx', 'multi.xlsx', 'formulas.xlsx', 'limbs.parquet'].concat([
  'small-pages.parquet',
  'strings.parquet',
  'limbs.sav',
  'limbs.zsav',
]);

it.each(TWINS)('%s reads as the same table in CSV, at first and again', async (name) => {
  const [reading, twin] = [await read(bytes(name)), await read(bytes('limbs.csv'))];
  expect(reading.sample.strata).toEqual(twin.sample.strata);
  expect(reading.sample.variables.map((own) => own.replace(' ', '_'))).toEqual(
    twin.sample.variables,
  );
  const values = async (from: typeof twin) => (await observationsOf(from)).map(({ raw }) => raw);
  expect(await values(reading)).toEqual(await values(twin));
});

it.each(['limbs.xlsx', 'limbs.parquet', 'limbs.sav', 'limbs.zsav'])(
  '%s is refused if cut short, and gives a sample or a refusal for any damage',
  async (name) => {
    const whole = bytes(name);
    await expect(read(whole.subarray(0, -40))).rejects.toThrow('damaged or cut short');
    const random = new Random(1);
    for (let k = 0; k < 60; k++) {
      const changed = Buffer.from(whole);
      changed[Math.floor(random.uniform() * whole.length)] ^= 1 << (k % 8);
      await read(changed).catch((error) => expect(error).toBeInstanceOf(InputError));
    }
  },
);

const real = `${process.env.PERMSYM_DATA}/../formats`;
it.skipIf(!existsSync(real))('reads real files as pandas does', async () => {
  for (const expected of JSON.parse(readFileSync(`${real}/expected.json`, 'utf8'))) {
    const [flag, value] = expected.flags;
    const { sample } = await read(
      readFileSync(`${real}/${expected.file}`),
      flag === '--sheet' ? { sheet: value } : { columns: value?.split(',') },
    );
    expect([sample.variables, sample.strata[0].n]).toEqual([expected.variables, expected.n]);
    expectAllClose(sample.strata[0].covariance.data, expected.covariance.flat());
  }
});

describe('a workbook', () => {
  const rows = measurements(12, 3).map((row) => row.map(Number));
  const table = (...names: string[]) => sheetXml([names, ...rows]);
  const several = workbook({
    Notes: sheetXml([['Made up'], ['version', 2]]),
    'Day 1': table('a', 'b', 'c'),
    'R&amp;D': table('u', 'v', 'w'),
  });

  it('gives the one visible sheet with a table, wherever that stands on it', async () => {
    const reading = await read(bytes('limbs.xlsx'));
    expect(reading.report).toMatchObject({
      ...{ format: 'xlsx', sheet: 'Limbs', sheets: ['Limbs'], firstColumn: 3, headerLine: 4 },
      skippedLines: [{ first: 30, reason: 'statistics' }],
    });
    expect(reading.report.preview.rows[1].slice(0, 2)).toEqual(['north', '2024-03-02']);
    expect((await observationsOf(reading))[2].places[1]).toBe('7:6');
    const result = { input: reading.report, options: {}, variables: reading.sample.variables };
    expect(columnsAddress(result as never, [0, 1])).toBe('arm l (E4) and arm r (F4)');
  });

  it('takes a label for all the rows that it is merged over', async () => {
    const { strata } = (await read(bytes('limbs.xlsx'), { group: 'site' })).sample;
    expect(strata.map(({ name, n }) => `${name} ${n}`)).toEqual(['north 10', 'south 12']);
  });

  it('counts dates from 1904 if it says so, and tells of formulas with no result', async () => {
    expect((await read(bytes('inline.xlsx'))).report.preview.rows[1].slice(4)).toEqual([
      '2024-03-02',
      'FALSE',
    ]);
    expect((await read(bytes('formulas.xlsx'))).warnings[0].message).toContain('as in E2');
  });

  it('offers its tables, and takes one by name, number or columns', async () => {
    await expect(read(several)).rejects.toThrow('several sheets: "Day 1" and "R&D"');
    expect((await click(several, /R&D/)).report.sheets).toEqual(['Day 1', 'R&D']);
    for (const options of [{ sheet: 'r&d' }, { sheet: '3' }, { columns: ['u', 'v'] }])
      expect((await read(several, options)).report.sheet).toBe('R&D');
    await expect(read(several, { sheet: '4' })).rejects.toThrow('Unknown sheet "4"');
    await expect(read(bytes('limbs.xlsx'), { sheet: 'Plot' })).rejects.toThrow('is a chart');
    await expect(read(bytes('limbs.csv'), { sheet: '1' })).rejects.toThrow('this file is none');
  });

  it('ends its table before the notes and summaries beside it, unless one is named', async () => {
    const rows = measurements(12, 2).map((row) => row.map(Number));
    const beside = (...side: (string | number)[][]) =>
      workbook({
        Data: sheetXml([['a', 'b'], ...rows].map((row, k) => [...row, null, ...(side[k] ?? [])])),
      });
    const notes = await read(beside(['Notes'], ['twice'], ['', '', '', 'check']));
    expectRows(notes, rows);
    expect(notes.warnings).toEqual([]);
    const summary = beside(['stat', 'value'], ['mean', 3.5], ['sd', 1.2], ['n', 12]);
    expectRows(await read(summary), rows);
    expect((await read(summary)).warnings[0].message).toMatch(/right of the table, as in E2/);
    expect((await read(summary, { include: ['value'] })).sample.variables).toContain('value');
  });

  it('joins one span to its names, and takes a merged number for a label', async () => {
    const rows = measurements(6, 3).map((row, k) => [k % 3 ? null : 1 + k, ...row.map(Number)]);
    const merges = ['A1:A2', 'B1:B2', 'C1:D1', 'A3:A5', 'A6:A8'];
    const Data = sheetXml([['cage', 'mass', 'leg'], [null, null, 'L', 'R'], ...rows]).replace(
      '</sheetData>',
      `$&<mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
    );
    const { sample } = await read(workbook({ Data }), { group: 'cage' });
    expect(sample.variables).toEqual(['mass', 'leg L', 'leg R']);
    expect(sample.strata.map(({ name, n }) => `${name}: ${n}`)).toEqual(['1: 3', '4: 3']);
  });

  it("gives a bad cell's address", async () => {
    const slip = sheetXml(
      [['a', 'b', 'c'], ...rows, [1, 'l.5', 3], ...rows].map((row) => [null, ...row]),
    );
    await expect(read(workbook({ One: slip }))).rejects.toThrow(
      'Cell C14 (b): "l.5" is not a number',
    );
    const sheets = ['Day 1', 'b'];
    expect(addressOf({ format: 'xlsx', sheet: 'Day 1', sheets }, { line: 2, column: 703 })).toBe(
      "'Day 1'!AAA2",
    );
  });

  it('needs no guess about 1.234, and reads a decimal comma in text', async () => {
    const mixed = [
      [1.234, 5],
      [850, '2,5'],
      [430, 7.25],
    ];
    expectRows(
      await read(workbook({ One: sheetXml([['a', 'b'], ...mixed]) })),
      mixed.with(1, [850, 2.5]),
    );
  });

  it.each([
    ['[$-409]mmm\\ yy', 'dates'],
    ['[h]:mm:ss.00', 'dates'],
    ['0.0 &quot;days&quot;', undefined],
    ['[Red]0.00E+00', undefined],
    ['General\\ \\m', undefined],
  ])('takes the format %s for %s', async (code, reason) => {
    const styles = `<s><numFmts><numFmt numFmtId="170" formatCode="${code}"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="170"/></cellXfs></s>`;
    const sheet = table('a', 'b', 'c').replaceAll('<row><c>', '<row><c s="1">');
    expect((await read(workbook({ sheet }, { styles }))).report.columns[0].leftOut).toBe(reason);
  });

  it('joins the runs of a text, under any prefix', async () => {
    const sharedStrings =
      '<sst><si><r><t>le</t></r><r><t>ft_x000A_&lt;1</t></r><rPh><t>x</t></rPh></si></sst>';
    const sheet = table('a', 'b', 'c')
      .replace('<c t="inlineStr"><is><t>a</t></is></c>', '<c t="s"><v>0</v></c>')
      .replace(/<(\/?)/g, '<$1x:');
    expect((await read(workbook({ sheet }, { sharedStrings }))).sample.variables[0]).toBe(
      'left <1',
    );
  });

  it('is refused past the limit, and if it unpacks to more than it declares', async () => {
    const content = workbook({ One: table('a', 'b', 'c') });
    await limited('sheetBytes', 500, () => expect(read(content)).rejects.toThrow('when unpacked'));
    content.writeUInt32LE(500, content.lastIndexOf('PK\x01\x02') + 24);
    await expect(read(content)).rejects.toThrow('damaged');
  });
});

it('Parquet leaves out what its types and pandas say is no variable', async () => {
  expect(await reasons('limbs.parquet')).toEqual({
    ...{ mass: 'labels', site: 'codes', seen: 'dates', wait: 'dates', tag: 'text', tags: 'nested' },
  });
  expect((await read(bytes('limbs.parquet'), { dropLines: ['21-'] })).report.rows).toBe(20);
  await limited('pageValues', 5, () =>
    expect(read(bytes('limbs.parquet'))).rejects.toThrow('smaller row groups'),
  );
  expect((await read('PAR1,PAR2\n1,2\n4,3\n2,9\n')).sample.variables).toEqual(['PAR1', 'PAR2']);
});

it('SPSS leaves out codes but not ratings, and names groups by their labels', async () => {
  expect(await reasons('limbs.sav')).toEqual({
    région_de_naissance: 'codes',
    note: 'text',
    seen: 'dates',
  });
  expect(await reasons('ratings.sav')).toEqual({ town: 'codes', sex: 'codes' });
  const { sample, report } = await read(bytes('limbs.sav'), { group: '1' });
  expect(sample.strata.map(({ name }) => name)).toEqual(['Nord', 'Île', 'Sud']);
  expect(report.preview.rows[1].at(-1)).toBe('2024-03-02');
  const weighted = Buffer.from(bytes('ratings.sav'));
  weighted.writeInt32LE(4, 76);
  expect((await read(weighted)).warnings[0].message).toContain('weights its cases by pain');
});

describe('a TPS file', () => {
  const points = measurements(5, 6);
  const file = (after: (k: number) => string, dimensions = 2, rows = points) =>
    rows
      .map((row, k) => {
        const lines = row.map((value, j) => value + ((j + 1) % dimensions ? ' ' : '\r\n'));
        return `${dimensions === 2 ? 'lm=3' : 'LM3=2'}\r\n${lines.join('')}${after(k)}\r\n`;
      })
      .join('');

  it('has a specimen to a row, scaled, with the place of each coordinate', async () => {
    const reading = await read(file((k) => `ID=fish ${k}\r\nSCALE=0,${k + 1}`));
    expectRows(
      reading,
      points.map((row, k) => row.map((value) => (Number(value) * (k + 1)) / 10)),
    );
    expect(reading.sample.variables.join()).toBe('x1,y1,x2,y2,x3,y3');
    expect([reading.report.headerLine, reading.warnings]).toEqual([0, []]);
    expect((await observationsOf(reading))[1]).toMatchObject({
      ...{ label: 'fish 1', line: 7, places: ['8:1', '8:2', '9:1', '9:2', '10:1', '10:2'] },
    });
    expect((await read(file(() => '', 3))).sample.variables.join()).toBe('x1,y1,z1,x2,y2,z2');
  });

  it('may have comments, stray quotes, labels above its points, and the end mark of DOS', async () => {
    const rows = measurements(5, 4);
    const specimens = rows.map(
      ([x1, y1, x2, y2], k) => `LM=2\nID=${k}\n${x1} ${y1}\n${x2} ${y2}\nCOMMENT=a "chipped\n`,
    );
    expectRows(await read(`COMMENT=wings\n${specimens.join('')}\x1A`), rows);
  });

  it('passes over curves, and takes −1 −1 for a gap', async () => {
    const gappy = points.with(0, points[0].with(2, '-1').with(3, '-1.00'));
    const reading = await read(file(() => 'CURVES=1\nPOINTS=2\n1 2\n3 4', 2, gappy));
    expectRows(reading, points.slice(1));
    expect(codesOf(reading)).toEqual(['left-out', 'missing-values']);
  });

  it('refuses specimens that disagree, and leaves them out on request', async () => {
    const unscaled = file((k) => (k === 1 ? 'ID=1' : 'SCALE=1'));
    await expect(read(unscaled)).rejects.toThrow('line 6 has no SCALE');
    expectRows(await click(unscaled, /no scale/), points.toSpliced(1, 1));
    await expect(read(`${file(() => '')}LM=1\n1 2\n`)).rejects.toThrow('has 1 landmark, but');
    await expect(read(`${file(() => '')}LM=3\n1 2\n`)).rejects.toThrow(
      'declares 3 landmarks, but has 1',
    );
    expectRows(await click(`${file(() => '')}LM=1\n1 2\n`, /this specimen/), points);
  });
});

const compound = (stream: string) =>
  Buffer.concat([
    Buffer.from('d0cf11e0a1b11ae1', 'hex'),
    Buffer.alloc(504),
    Buffer.from(stream, 'utf16le'),
  ]);

it.each<[RegExp, string | Uint8Array]>([
  [/\.xls\).*CSV/, compound('Workbook')],
  [/password/, compound('EncryptedPackage')],
  [/password/, '\x1C\0\0\0\0\0\0\0ENCRYPTEDSAV\x15'],
  [/\.ods\).*CSV/, zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' })],
  [/encrypted Parquet/, 'PAREn\0\0\0'],
  [/zip archive/, zip({ 'a.csv': '1,2' })],
  [/\.dta\).*CSV/, '<stata_dta><header>'],
  [/\.dta\).*CSV/, 'r\x02\x01\0\x04\0'],
  [/\.rds\).*CSV/, gzipSync('X\n\0\0\0\x03\0\x04')],
  [/\.npy\).*CSV/, Buffer.from('\x93NUMPY\x01', 'latin1')],
  [/JSON.*CSV/, '[\n [1.5, 2],\n [3, NaN]\n]'],
  [/JSON.*CSV/, '{"a": 1, "b": "x,y"}\n'.repeat(20_000)],
])('names a format that it does not read: %s', async (message, content) => {
  await expect(read(content)).rejects.toThrow(message);
});

it('reads a table that begins with a line of JSON', async () => {
  expect((await read('{"run": 4}\n1,2\n4,3\n2,9\n')).report.rows).toBe(3);
});

it('can be stopped while one chunk of gzip unpacks to many', async () => {
  let pauses = 0;
  const pause = () => (++pauses > 5 ? Promise.reject(new Error('Stopped.')) : Promise.resolve());
  const blank = gzipSync(`a,b\n1,2\n4,3\n${'\n'.repeat(1 << 23)}`);
  await expect(readSample({ ...source(blank), pause })).rejects.toThrow('Stopped.');
});

it('refuses a run of Parquet values that is longer than its page', () => {
  expect(() => checkRuns(Uint8Array.of(200, 1, 1), 1, 100)).not.toThrow();
  expect(() => checkRuns(Uint8Array.of(0xfe, 0xff, 0xff, 0xff, 7, 1), 1, 100)).toThrow('damaged');
});
