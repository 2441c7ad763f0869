import { describe, expect, it } from 'vitest';
import { Random } from '../../src/core/random';
import { normalRows } from '../support/simulate';
import { click, codesOf, csv, expectRows, measurements, read, type Cell } from './support';

const scores = normalRows(30, 4, new Random(2)).map((row) =>
  Array.from(row, (x) => Math.round(70 + 9 * x)),
);
const sortedBy = (column: number) => scores.toSorted((a, b) => a[column] - b[column]);
const used = async (names: string, rows: Cell[][]) =>
  (await read(csv(names, rows))).sample.variables.join();
const withFirst = (cell: (k: number) => Cell, rows: Cell[][] = scores) =>
  rows.map((row, k) => [cell(k), ...row]);
const ranks = (seed: number) => Array.from(new Random(seed).shuffledIndices(12), (k) => k + 1);
const ranked = (...columns: number[][]) =>
  columns[0].map((_, k) => columns.map((column) => column[k]));
const inOrder = ranks(1).toSorted((a, b) => a - b);

describe('a measurement is kept', () => {
  it.each<[string, Cell[][]]>([
    ['time_left,time_right,a,b', sortedBy(0)],
    ['a,b,Time L (s),Time R (s)', sortedBy(3)],
    ['time_swim,time_bike,a,b', sortedBy(0).map((row) => row.with(1, 40 * row[1]))],
    ['run,swim,bike,row', sortedBy(0)],
    ['day1,day2,day3,day4', scores.map((row, k) => row.with(0, k + 5))],
    ['id,ego,superego,other', scores],
    ['words,key,dots,sums', scores.map((row) => row.with(1, row[1] - 40))],
    ['sowing date,flowering date,a,b', scores],
    ['Ann,Bob,Cy', ranked(ranks(1), ranks(2), ranks(3))],
    ['rank_a,rank_b', ranked(inOrder, ranks(2))],
    ['rank_math,rank_art', ranked(inOrder, ranks(2))],
    ['rank,a,b,c,d', withFirst((k) => ranks(1)[k], scores.slice(0, 12))],
    ['case,control', sortedBy(0).map((row) => row.slice(0, 2))],
    ['digit code,letter code', scores.map((row) => row.slice(0, 2))],
    ['code,a,b,c,d', withFirst((k) => 55 + ((k * 13) % 32), scores.slice(0, 10))],
  ])('among %s', async (names, rows) => {
    expect(await used(names, rows)).toBe(names);
  });

  it('beside the count of the things that were ranked', async () => {
    const rows = ranked(inOrder, ranks(1), ranks(2), ranks(3));
    expect(await used('wine,Ann,Bob,order', rows)).toBe('Ann,Bob');
    const named = withFirst((k) => `wine ${k}`, ranked(inOrder, ranks(1), ranks(2)));
    expect(await used('wine,Ann,Bob,Cy', named)).toBe('Ann,Bob,Cy');
  });
});

it.each<[string, (k: number) => Cell]>([
  ['V1,V2,V3,V4,V5', (k) => k + 55],
  ['subject_id,subject_age,b,c,d', (k) => 55 + (k >> 1) * 2],
  ['trial_number,trial_duration,b,c,d', (k) => 50 + k + (k >> 2)],
  ['time_elapsed,time_response,b,c,d', (k) => k ** 3],
  ['site,a,b,c,d', (k) => 1 + (scores[k][0] % 3)],
  ['tag,a,b,c,d', (k) => `${130 + ((k * 17) % 31)}${k === 6 ? 'A' : ''}`],
  ['tree,a,b,c,d', (k) => `${130 + k}${["'", ' (dup)', '.2a'][k - 4] ?? ''}`],
  ['peptides,a,b,c,d', (k) => (k % 9 ? k % 7 : '"2,1,1"')],
  ['counts,a,b,c,d', (k) => (k % 9 ? k % 7 : '2;1;1')],
])('still leaves out the first of %s', async (names, cell) => {
  expectRows(await read(csv(names, withFirst(cell))), scores);
});

it('leaves out a clock that jitters, wherever it stands', async () => {
  const rows = scores.map((row, k) => [...row, 1000 * k + row[0]]);
  expectRows(await read(csv('a,b,c,d,millis', rows)), scores);
});

it('takes a letter in a measurement for a slip, and names every column that has one', async () => {
  const slips = (scores as Cell[][]).with(3, ['7O', 61, '6l', 80]).with(9, [71, 62, 60, '?7']);
  await expect(read(csv('a,b,c,d', slips))).rejects.toThrow(
    /Line 5, column 1.*too: c \("6l" on line 5\) and d/,
  );
  const more = slips.map((row, k) => [...row, ...scores[29 - k].slice(0, 2)]);
  expect((await click(csv('a,b,c,d,e,f', more), /these 3 columns/)).sample.variables.join()).toBe(
    'b,e,f',
  );
});

it.each([
  ['Max', [21, 19, 22, 18], 13],
  ['SD', [20, 20.3, 19.9, 20], 13],
  ['Total', [23, 17, 22, 18], 13],
  ['Median', [20.1, 20.3, 19.9, 20], 12],
  ['Total', [230, 170, 220, 180], 12],
])('judges a last row called %s by its numbers too: %j', async (label, numbers, n) => {
  const rows = withFirst((k) => `dog ${k}`, measurements(12, 4, 5));
  expect((await read(csv('name,a,b,c,d', rows, [[label, ...numbers]]))).sample.strata[0].n).toBe(n);
});

it('reads a table with nine tenths of its cells empty', async () => {
  const rows = measurements(200, 20).map((row, k) => [
    `s${k}`,
    ...row.map((value, j) => (j >> 1 === k % 10 ? value : '')),
  ]);
  const names = ['name', ...rows[0].slice(1).map((_, j) => `m${j}`)];
  const { report, sample } = await read(csv([names], rows), { columns: ['m18', 'm19'] });
  expect([report.rows, sample.strata[0].n]).toEqual([200, 20]);
});

describe('warnings', () => {
  it.each<[boolean, (score: number) => Cell]>([
    [true, (score) => (score / 3).toFixed(2)],
    [true, (score) => Math.round(1.2 ** score)],
    [false, (score) => Math.abs(score - 70)],
    [false, (score) => (Math.abs(score - 70) / 7).toFixed(2)],
    [false, (score) => 1000 * Math.abs(score - 70)],
  ])('of zeros that mean "not measured": %s, case %#', async (isWarned, value) => {
    const rows = scores.map((row, k) => row.map((score, j) => ((k + j) % 9 ? value(score) : 0)));
    expect(codesOf(await read(csv('a,b,c,d', rows))).includes('missing-code')).toBe(isWarned);
  });

  it('of a column that is left out, only if it has numbers', async () => {
    const codes = async (name: string, cell: (k: number) => Cell) =>
      codesOf(await read(csv(`${name},a,b,c,d`, withFirst(cell))));
    expect(await codes('name', (k) => `dog ${k}`)).toEqual([]);
    expect(await codes('', (k) => k)).toEqual([]);
    expect(
      codesOf(
        await read(
          csv(
            'arm_l,arm_r,b,c,d',
            withFirst(() => ''),
          ),
        ),
      ),
    ).toEqual(['left-out']);
    expect(await codes('lead', (k) => (k % 3 ? 'low' : k))).toEqual(['left-out']);
    expect(await codes('dose', (k) => `${k}.5 mg`)).toEqual(['left-out']);
  });

  const wide = measurements(6, 12);
  const words = ['height', 'mass', 'pulse', 'age', 'girth', 'grip'];
  const named = withFirst((k) => words[k], wide);
  const numbered = (stem: string, rows: Cell[][] = wide) => withFirst((k) => `${stem}${k}`, rows);
  const unlike = wide.map((row, k) => [words[k], ...row.map((x) => +x + 30 * k)]);
  it.each<[boolean, string, string, Cell[][]]>([
    [false, 'subject', 'lh_area', numbered('sub-')],
    [false, 'name', 'x', named],
    [false, 'name', 'item', named],
    [false, 'Protein', 'Sample', numbered('P0', scores)],
    [true, 'name', 'Sample', numbered('P0')],
    [true, '', 'GSM', numbered('at', scores)],
    [true, 'gene', 'WT_', numbered('TP5')],
    [true, '', 's', named],
    [true, '', 'item', unlike],
  ])(
    'of a table that looks transposed: %s, with %j before %s1',
    async (isWarned, corner, stem, rows) => {
      const content = csv([[corner, ...rows[0].slice(1).map((_, j) => `${stem}${j}`)]], rows);
      expect(codesOf(await read(content)).includes('looks-transposed')).toBe(isWarned);
    },
  );
});
