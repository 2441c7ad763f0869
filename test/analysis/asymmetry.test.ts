import { describe, expect, it } from 'vitest';
import { htmlReport } from '../../src/analysis/export/html-report';
import { textSummary } from '../../src/analysis/export/text-summary';
import { formatResult, parseSaved } from '../../src/analysis/saved';
import { Random } from '../../src/core/random';
import { analyseInline, run } from '../support/analyse';
import {
  badYeastFound,
  cleanRows,
  inspect,
  mirror,
  movedCellsFound,
  realRows,
  reversedRowsFound,
} from '../support/faults';
import { dataFile } from '../support/fixtures';
import { realTables } from '../support/real-tables';
import { normalRows, toCsv } from '../support/simulate';

const MIRROR = mirror(3);
const SET = '(1,2); (1,2,3,4)';
const near = (value: number, digits = 3) => expect.closeTo(value, digits);
/** Shrout and Fleiss (1979), table 2. */
const RATINGS = [
  [9, 2, 5, 8],
  [6, 1, 3, 2],
  [8, 4, 6, 8],
  [7, 1, 2, 6],
  [10, 5, 6, 9],
  [6, 2, 4, 7],
];

/** Three pairs, whose sides share nine tenths of their variance, and a variable that stays. */
function body(n = 200, seed = 1) {
  return normalRows(n, 11, new Random(seed)).map((z) => [
    ...[0, 1, 2, 0, 1, 2].map((part, j) => 50 + 10 * part + 2 * z[9] + 2 * z[6 + part] + z[j]),
    z[9] + z[10],
  ]);
}

describe('wrong values', () => {
  it('points at the cell, says what was expected, and clears its partner', async () => {
    const rows = body();
    const truth = rows[40][4];
    rows[40][4] *= 10;
    const text = toCsv(
      rows.map((row, i) => [`S-${i}`, ...row] as number[]),
      ['specimen', ...'abcdefg'],
    );
    const request = { options: { perm: MIRROR }, table: { name: 'body.csv', text } };
    const { asymmetry } = await analyseInline({ command: 'asymmetry', ...request });
    const [worst, next] = asymmetry!.cells;
    expect(worst).toMatchObject({
      line: 42,
      column: 6,
      label: 'S-40',
      variable: 5,
      value: rows[40][4],
      beyondChance: true,
    });
    expect(Math.abs(worst.expected - truth)).toBeLessThan(4);
    expect(next.beyondChance).toBe(false);
    expect(asymmetry!.cells.filter(({ line }) => line === 42)).toHaveLength(1);
    expect(asymmetry!.cells).toHaveLength(100);
  });

  it('is not masked by wild faults, by many alike, or by two in a row', async () => {
    const rows = body();
    rows[0][0] = 1e30;
    for (let i = 1; i <= 15; i++) rows[i][1] += 25;
    rows[16][2] -= 12;
    rows[17][0] += 30;
    rows[17][5] += 30;
    const { cells } = await inspect(rows, MIRROR);
    expect(
      cells
        .slice(0, 19)
        .map(({ line, variable }) => `${line}:${variable}`)
        .sort(),
    ).toEqual(
      ['2:1', ...Array.from({ length: 15 }, (_, k) => `${k + 3}:2`), '18:3', '19:1', '19:6'].sort(),
    );
    expect(cells.slice(0, 16).every(({ beyondChance }) => beyondChance)).toBe(true);
  });

  it('judges a row with gaps on what it has', async () => {
    const rows = body();
    rows.forEach((row, i) => i % 3 === 0 && (row[i % 7] = NaN));
    rows[21][1] += 15;
    const { cells, checked } = await inspect(rows, MIRROR);
    expect(cells[0]).toMatchObject({ line: 23, variable: 2 });
    expect(checked).toMatchObject({
      rows: 200,
      cells: rows.flatMap((row) => row.slice(0, 6)).filter(Number.isFinite).length,
    });
  });

  it('gives values in the table’s units, and each group of rows its own centre', async () => {
    const rows = body().map((row, i) => [
      ...row.map((x, j) => (j === 0 ? 100 * x : x + (j === 1 && i % 2 ? 40 : 0))),
      i % 2,
    ]);
    const truth = rows[7][0];
    rows[7][0] += 1500;
    const { cells } = await inspect(rows, MIRROR, {
      group: 'x8',
      scale: [{ column: 'x1', factor: '0.01' }],
    });
    expect(cells[0]).toMatchObject({ line: 9, variable: 1, value: rows[7][0] });
    expect(Math.abs(cells[0].expected - truth)).toBeLessThan(400);
  });

  it.each(['Gaussian', 'multivariate t(5)'] as const)(
    'seldom accuses a clean %s table',
    async (law) => {
      let alarms = 0;
      for (let seed = 1; seed <= 20; seed++)
        alarms += Math.sign(
          (await inspect(cleanRows(MIRROR, 6, 100, seed, law), MIRROR)).checked!.wrongCells,
        );
      expect(alarms).toBeLessThanOrEqual(2);
    },
  );

  it('does not accuse a rare difference of one step on a coarse scale', async () => {
    const random = new Random(1);
    const rows = Array.from({ length: 300 }, (_, i) =>
      [0, Number(i % 60 === 0)].map((step) => step + (i % 5)).concat(random.normal()),
    );
    expect(
      (await inspect(rows, '(1,2)', { columns: ['x1', 'x2', 'x3'] })).checked!.wrongCells,
    ).toBe(0);
  });

  it('finds a fault beyond the rows that the fit holds, and draws them all', async () => {
    const rows = body(12_000);
    rows[11_990][3] += 20;
    const { cells, profile } = await inspect(rows, MIRROR);
    expect(cells[0]).toMatchObject({ line: 11_992, variable: 4, beyondChance: true });
    expect(profile).toMatchObject({ rowsPerPoint: 24, drift: undefined });
    expect(profile!.lines[profile!.largest.indexOf(Math.max(...profile!.largest))]).toBe(11_992);
  });

  it('surveys a long table in its first reading', async () => {
    const rows = body(100_000).map((row) =>
      [row[0], row[3] + 1].map((x) => Math.round(100 * x) / 100),
    );
    rows[70_000][1] += 40;
    const { cells, checked, orbits } = await inspect(rows, '(1,2)');
    expect(cells[0]).toMatchObject({ line: 70_002, variable: 2, beyondChance: true });
    expect(checked).toMatchObject({ rows: 100_000, cells: 200_000, wrongCells: 1 });
    const gap = rows.reduce((sum, [left, right]) => sum + right - left, 0) / rows.length;
    expect(orbits[0].meanDifferences[1].estimate).toBeCloseTo(gap / 2, 9);
  }, 60_000);

  it('shows a drift, and allows for it in the test of the means', async () => {
    const rows = body(400).map((row, i) => row.map((x, j) => (j === 1 ? x + i / 40 : x)));
    const { profile, orbits } = await inspect(rows, MIRROR);
    expect(profile!.drift).toMatchObject({ variable: 2, from: { line: 2 }, to: { line: 362 } });
    expect(orbits.map(({ effectiveRows = 400 }) => effectiveRows < 100)).toEqual([
      false,
      true,
      false,
    ]);
  });
});

describe('reversed rows', () => {
  const exchanged = (row: number[]) => [...row.slice(3, 6), ...row.slice(0, 3), row[6]];

  it('are found where the sides differ, and their cells are not blamed', async () => {
    const rows = body().map((row) => row.map((x, j) => (j < 3 ? x + 6 : x)));
    for (const i of [10, 99]) rows[i] = exchanged(rows[i]);
    const { swapped, checked, cells } = await inspect(rows, MIRROR);
    expect(checked).toMatchObject({ sides: 'distinct', swappedRows: 2, wrongCells: 0 });
    expect(
      swapped
        .slice(0, 2)
        .map(({ line }) => line)
        .sort(),
    ).toEqual([101, 12]);
    expect(cells.map(({ line }) => line)).not.toContain(12);
  });

  it('cannot be told where the sides are alike, and a large set has no sides', async () => {
    expect((await inspect(body(), MIRROR)).checked).toMatchObject({
      sides: 'alike',
      swappedRows: 0,
    });
    expect(await inspect(body(), '(1,2); (1,2,3,4,5,6)')).toMatchObject({
      checked: { sides: 'none' },
      swapped: [],
    });
  });

  it('include landmarks whose labels were exchanged without mirroring', async () => {
    const rows = body().map((row) => row.map((x, j) => (j === 0 ? -x : x)));
    rows[5] = exchanged(rows[5]);
    const { swapped } = await inspect(rows, '(-1,-4)(2,5)(3,6)');
    expect(swapped[0]).toMatchObject({ line: 7, beyondChance: true, exchange: MIRROR });
  });
});

describe('variables and means', () => {
  it('match Shrout and Fleiss', async () => {
    expect((await inspect(RATINGS, SET)).orbits).toMatchObject([
      {
        variables: [1, 2, 3, 4],
        agreement: { estimate: near(0.2898), lower: near(0.0188), upper: near(0.7611) },
        consistency: { estimate: near(0.7148), lower: near(0.3425), upper: near(0.9459) },
        meanDifferences: [2.375, -2.7917, -0.9583, 1.375].map((value) => ({
          estimate: near(value),
        })),
      },
    ]);
  });

  it('give the paired t test of Student’s sleep data, and correct it for a second pair', async () => {
    const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
    const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
    const rows = body(10).map((row, i) => [first[i], second[i], row[0], row[3]]);
    const [alone] = (await inspect(rows, '(1,2)')).orbits;
    expect(alone.meansPValue).toBeCloseTo(0.002833, 6);
    expect(alone.meanDifferences[1]).toEqual({
      estimate: near(0.79),
      lower: near(0.35),
      upper: near(1.23),
    });
    const [beside] = (await inspect(rows, '(1,2)(3,4)')).orbits;
    expect(beside).toMatchObject({
      meansPValue: near(0.005666, 5),
      uncorrectedPValue: near(0.002833, 5),
    });
    expect(beside.meanDifferences[1].lower).toBeLessThan(0.3);
  });

  it('use raters who never all meet', async () => {
    const rows = normalRows(900, 5, new Random(2)).map((z, i) =>
      [0, 1, 2, 3].map((j) => (j === i % 4 ? NaN : 3 * z[4] + z[j] + 2 * j)),
    );
    const [orbit] = (await inspect(rows, SET)).orbits;
    expect(orbit.meanDifferences.map(({ estimate }) => Math.round(4 * estimate))).toEqual([
      -12, -4, 4, 12,
    ]);
    expect(orbit.consistency!.estimate).toBeCloseTo(0.9, 1.5);
    expect(orbit.agreement!.estimate).toBeCloseTo(9 / (10 + 20 / 3), 1.3);
  });

  it('give a ring no intraclass correlation', async () => {
    expect((await inspect(RATINGS, '(1,2,3,4)')).orbits[0]).toMatchObject({
      agreement: null,
      consistency: null,
    });
  });

  it.each([
    ['noisy', (x: number, noise: number) => x + 3 * noise],
    ['scaled', (x: number) => 1.8 * x],
    ['unrelated', (_: number, noise: number) => 3 * noise],
    ['nearly dead', (_: number, noise: number) => 1e-3 * noise],
  ])('rank a %s replicate first', async (_, spoil) => {
    const rows = normalRows(200, 8, new Random(3)).map((z) =>
      [0, 1, 2, 3, 4, 5].map((j) => (j === 3 ? spoil(3 * z[6] + z[j], z[7]) : 3 * z[6] + z[j])),
    );
    const { variables } = await inspect(rows, '(1,2); (1,2,3,4,5,6)');
    expect(variables.map(({ standsOut }) => standsOut)).toEqual([
      true,
      false,
      false,
      false,
      false,
      false,
    ]);
    expect(variables[0].variable).toBe(4);
  });
});

describe('signs', () => {
  it('change no figure if columns and generators are negated alike', async () => {
    const rows = body().map((row) => row.map((x, j) => (j === 3 ? x + 1 : x)));
    const plain = await inspect(rows, MIRROR);
    const signed = await inspect(
      rows.map((row) => row.map((x, j) => (j === 3 ? -x : x))),
      '(-1,-4)(2,5)(3,6)',
    );
    expect(signed.cells).toMatchObject(
      plain.cells.map(({ line, variable, score }) => ({ line, variable, score: near(score, 6) })),
    );
    const { meansPValue, agreement } = plain.orbits[0];
    expect(signed.orbits[0]).toMatchObject({ signs: [1, -1], meansPValue, agreement });
  });

  it('do not take a reversed item’s offset for a difference', async () => {
    const rows = body().map((row) => row.map((x, j) => (j === 3 ? 120 - x : x)));
    const { orbits, checked } = await inspect(rows, '(-1,-4)(2,5)(3,6)');
    expect(checked!.unknownOffsets).toBe('negated');
    expect(orbits[0]).toMatchObject({
      meansPValue: null,
      agreement: null,
      consistency: { estimate: near(0.89, 1) },
    });
  });

  it('test a midline coordinate against 0', async () => {
    const rows = cleanRows('(-1,-2)(-3)', 4, 300, 1).map((row) =>
      row.map((x, j) => (j === 2 ? x + 0.3 : x)),
    );
    const { orbits } = await inspect(rows, '(-1,-2)(-3)');
    expect(orbits[1]).toMatchObject({
      variables: [3],
      signs: [0],
      meanDifferences: [{ estimate: near(0.3, 0.5) }],
    });
    expect(orbits[1].meansPValue).toBeLessThan(0.001);
  });
});

describe('the command', () => {
  it('tells a reader of the methods what was left out, and that variances differ', async () => {
    const rows = body().map((row) => row.slice(0, 6).map((value, x) => (x === 0 ? 2 : 1) * value));
    const { asymmetry } = await run('asymmetry', rows, {
      generators: '(1,2)(3,4)',
      exclude: ['x6'],
    });
    expect(asymmetry!.methods).toMatch(/leaving out x6\).*variances of .* differed/);
  });

  it('takes the finding, tells one story, and can be saved', async () => {
    const rows = body().map((row) => row.slice(0, 6));
    rows[3][0] += 14;
    const result = await run('asymmetry', rows);
    const { sentence, generators, methods } = result.asymmetry!;
    expect(generators).toEqual(result.finding!.generators);
    expect(sentence).toMatch(/^1 value looks wrong\./);
    expect(methods).toMatch(/6 variables \(200 observations\).*chosen by a search.*; 1 lay beyond/);
    for (const told of [textSummary(result), htmlReport(result, [])])
      expect(told).toContain('The worst is x1 in line 5');
    expect(parseSaved(formatResult(result)).asymmetry).toEqual(result.asymmetry);
  });

  it('says so where there is no symmetry', async () => {
    const result = await run('asymmetry', body(), { perm: '()' });
    expect(result.asymmetry).toMatchObject({ cells: [], orbits: [] });
    expect(textSummary(result)).toContain('name them, as in --perm');
  });

  it('gives what a covariance can, and notices a changed table', async () => {
    const saved = await run('score', RATINGS, { generators: SET });
    const { asymmetry } = await analyseInline({ command: 'asymmetry', options: {}, saved });
    expect(asymmetry).toMatchObject({
      cells: [],
      orbits: [{ agreement: null, consistency: { lower: near(0.3425) } }],
    });
    expect(asymmetry!.variables).toHaveLength(4);
    const table = { name: 'rows', text: toCsv(RATINGS.slice(1)) };
    await expect(
      analyseInline({ command: 'asymmetry', options: {}, saved, table }),
    ).rejects.toThrow('has changed');
  });

  it.each<[string, number[][], object?]>([
    ['two rows', body(2)],
    ['three rows', body(3)],
    ['identical partners', body(30).map((row) => [...row.slice(0, 3), ...row.slice(0, 3), row[6]])],
    [
      'a constant offset',
      body(30).map((row) => [...row.slice(0, 3), ...row.slice(0, 3).map((x) => x + 1), row[6]]),
    ],
    ['a constant pair', body(30).map((row) => [5, row[1], row[2], 5, ...row.slice(4)])],
    ['tiny values', body(30).map((row) => row.map((x) => x * 1e-60))],
    ['a large mean', body(30).map((row) => row.map((x) => x + 1e9))],
    ['standardising', body(30), { standardize: true }],
    ['a zero mean', body(30), { zeroMean: true }],
  ])('has finite figures for %s', async (_, rows, options) => {
    const columns = ['1', '2', '3', '4', '5', '6', '7'];
    const result = await run('asymmetry', rows, { perm: MIRROR, columns, ...options });
    expect(parseSaved(formatResult(result)).asymmetry!.checked).toMatchObject({
      wrongCells: 0,
      swappedRows: 0,
    });
    expect(textSummary(result) + result.asymmetry!.methods).not.toMatch(/NaN|Infinity|undefined/);
  });
});

describe.skipIf(realTables().length === 0)('real tables', () => {
  it('give up moved cells, reversed rows and bad replicates', async () => {
    const bones = realRows('goldman-bones.csv');
    expect(await movedCellsFound(bones, 1)).toBe(4);
    expect(await reversedRowsFound(bones, 'complete', 1)).toBeGreaterThanOrEqual(15);
    expect(await badYeastFound()).toBeGreaterThanOrEqual(7);
  }, 60_000);

  it.skipIf(!dataFile('../formats/beetles.xlsx'))(
    'put a working sheet’s impossible cells first',
    async () => {
      const columns = ['a1 L', 'a2 L', 'a3 L', 'a1 R', 'a2 R', 'a3 R'];
      const { cells } = (
        await run('asymmetry', '../formats/beetles.xlsx', { columns, perm: MIRROR })
      ).asymmetry!;
      // A segment is about 0.3 mm long.
      expect(cells.slice(0, 4).map(({ value, beyondChance }) => value > 2 && beyondChance)).toEqual(
        [true, true, true, true],
      );
    },
  );
});
