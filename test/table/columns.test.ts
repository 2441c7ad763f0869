import { describe, expect, it } from 'vitest';
import { click, codesOf, csv, expectRows, measurements, read, text, type Cell } from './support';

const rows = measurements(30, 4);
const NAMES = 'north,east,south,west';
const jumble = (k: number, most: number) => (k * k * 7 + k * 3) % most;
const beside = (names: string, cells: (k: number) => Cell[]) =>
  csv(
    names ? `${names},${NAMES}` : [],
    rows.map((row, k) => [...cells(k), ...row]),
  );
const changed = (cell: (value: string, k: number) => string, column = 1) =>
  rows.map((row, k) => row.with(column, cell(row[column], k)));

describe('columns that are not variables', () => {
  it.each<[string, (k: number) => Cell[]]>([
    ['id,submitdate,lastpage,seed', (k) => [k + 5, '2024-01-01', 3, 1e6 + jumble(k, 997)]],
    ['record_id,intake_complete', (k) => [k, jumble(k, 3)]],
    ['_uuid,_index,_gps_altitude', (k) => ['ab', k + 1, jumble(k, 97) / 3]],
    ['#chrom,chromStart,chromEnd', (k) => [1 + (k >> 3), jumble(k, 997), jumble(k, 991) + 999]],
    ['target_id,length,eff_length', (k) => [`t${k}`, 900 + jumble(k, 97), 700.5 + jumble(k, 97)]],
    ['Year,Month,Day', (k) => [2020 + (k >> 4), 1 + jumble(k, 11), 1 + jumble(k, 23)]],
    ['Jahr,Monat', (k) => [1990 + Math.floor(k / 12), 1 + (k % 12)]],
    ['YEAR,DOY,HR', (k) => [2021, 100 + (k >> 2), 6 * (k % 4)]],
    ['hour,min,sec', (k) => [9, k >> 2, 15 * (k % 4)]],
    ['', (k) => [1990 + Math.floor(k / 12), 1 + (k % 12)]],
    ['', (k) => [(k / 3).toFixed(3)]],
    ['Zeit [s]', (k) => [(k / 30).toFixed(3)]],
    ['millis', (k) => [100 * k + jumble(k, 7)]],
    ['ts', (k) => [1.7e12 + 100 * k + jumble(k, 7)]],
    ['when', (k) => [20240101 + k + 100 * (k >> 4)]],
    ['pkt', (k) => [(250 + k) % 256]],
    ['cnt', (k) => [(65000 + 40 * k) % 65536]],
    ['pkt', (k) => [(245 + k + Math.floor(k / 7)) % 256]],
    ['Datum', (k) => [(45000 + k / 24).toFixed(4)]],
    ['trial', (k) => [1 + (k % 5)]],
    ['Subject No.', (k) => [100 + jumble(k, 97)]],
    [',', (k) => [k >> 2, jumble(k, 17)]],
    ['pets', (k) => [['1', '"1,2,4"', '3', '"2,3"', '2'][k % 5]]],
    ['pets', (k) => [['1', '2 4', '3', '1 3', '2'][k % 5]]],
    ['class', (k) => [`${1 + jumble(k, 5)} b`]],
  ])('leaves out %j', async (names, cells) => {
    const reading = await read(beside(names, cells));
    expectRows(reading, rows);
    expect(codesOf(reading)).toContain('left-out');
  });

  it.each<[string, (k: number) => Cell[]]>([
    ['Length,Start,Progress,Duration', (k) => [97, 89, 83, 79].map((most) => jumble(k, most))],
    ['min,max,mm,hours', (k) => [11, 13, 17, 19].map((most) => 1 + jumble(k, most))],
    ['day,night', (k) => [jumble(k, 97), jumble(k, 89)]],
    ['reaction time', (k) => [300 + jumble(k, 97)]],
    ['height', (k) => [(150 + k ** 1.8 / 9).toFixed(1)]],
    ['mark', (k) => [['1', '"1,5"', '3', '"2,5"', '2'][k % 5]]],
  ])('keeps %j', async (names, cells) => {
    expect((await read(beside(names, cells))).sample.variables.join()).toBe(`${names},${NAMES}`);
  });

  it.each<[string, (k: number) => Cell[]]>([
    ['dose', (k) => [2.5 * k]],
    ['month', (k) => [1 + jumble(k, 11)]],
    ['animal', (k) => [100 + jumble(k, 97)]],
    ['pets', (k) => [['1', '"3,1"', '3', '"2,4"', '2'][k % 5]]],
  ])('doubts %j, and leaves it out on request', async (names, cells) => {
    expectRows(await click(beside(names, cells), new RegExp(`Leave out ${names}`)), rows);
  });

  it('brings one back', async () => {
    const content = beside('pkt', (k) => [(250 + k) % 256]);
    expect((await click(content, /Use pkt/)).sample.variables).toHaveLength(5);
  });
});

describe('cells', () => {
  it.each([': c', '...', '.a', '.Z', '._', '(D)', '[x]', '****', 'MM', '#REF!', '-1.#IND'])(
    'takes %j as missing',
    async (mark) => {
      expectRows(
        await read(
          csv(
            NAMES,
            changed((value, k) => (k === 4 ? mark : value)),
          ),
        ),
        rows.toSpliced(4, 1),
      );
    },
  );

  it.each([' bep', '*', '**', ' (p)', ' [r]', '†', 'E', 'p'])(
    'passes over the flag %j',
    async (flag) => {
      const reading = await read(
        csv(
          NAMES,
          changed((value, k) => (k % 7 ? value : value + flag)),
        ),
      );
      expectRows(reading, rows);
      expect(codesOf(reading)).toEqual(['status-flags']);
    },
  );

  it('reads a column that is all provisional, beside one that shows the flags', async () => {
    const flagged = changed((value, k) => (k === 3 ? `${value} e` : value)).map((row) =>
      row.with(3, `${row[3]} p`),
    );
    expectRows(await read(text(';', [NAMES.split(',')], flagged).replaceAll('.', ',')), rows);
  });

  it('refuses a multiplier, and takes an unknown flag on request', async () => {
    await expect(
      read(
        csv(
          NAMES,
          changed((value, k) => (k ? value : '5k')),
        ),
      ),
    ).rejects.toThrow('"5k" is not a number');
    expectRows(
      await click(
        csv(
          NAMES,
          changed((value, k) => (k % 7 ? value : `${value} Q`)),
        ),
        /status flag/,
      ),
      rows,
    );
  });

  it.each(['999.0', '-9.9', '-99', '99.90', '-999.25', '-32768', '9.96921e+36', '1.0E+20', '8888'])(
    'warns of the code %s',
    async (code) => {
      const content = csv(
        NAMES,
        changed((value, k) => (k % 9 ? value : code)),
      );
      expectRows(
        await click(content, /as missing/),
        rows.filter((_, k) => k % 9),
      );
    },
  );

  it("tells a survey's several codes from its scale", async () => {
    const answers = rows.map((_, k) => [
      1 + (jumble(k, 13) % 5),
      [98, 99, -9][k] ?? 1 + (jumble(k, 17) % 5),
    ]);
    const { warnings } = await read(csv('a,b', answers));
    const codes = warnings
      .filter(({ code }) => code === 'missing-code')
      .map(({ message }) => parseFloat(message));
    expect(codes).toEqual([-9, 99, 98]);
  });

  it('confines a code to its column if it is a true value in another', async () => {
    const table = rows.map((row, k) => [
      k === 2 ? '99.0' : row[0],
      k === 5 ? 99 : 11 * jumble(k, 31) + 1,
    ]);
    expectRows(await click(csv('speed,bearing', table), /99 as missing/), table.toSpliced(2, 1));
  });
});
