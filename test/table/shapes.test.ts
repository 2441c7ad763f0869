import { describe, expect, it } from 'vitest';
import { Random } from '../../src/core/random';
import { readPriorMatrix } from '../../src/table/sample/read-matrix';
import { click, codesOf, csv, measurements, read, source, text, type Cell } from './support';

describe('one triangle of a matrix', () => {
  const names = ['a', 'b', 'c', 'd'];
  const matrix = [
    [1, 0.5, 0.25, 0.1],
    [0.5, 1, 0.3, 0.2],
    [0.25, 0.3, 1, 0.4],
    [0.1, 0.2, 0.4, 1],
  ];
  const lower = matrix.map((row, i) => row.slice(0, i + 1));
  const upper = matrix.map((row, i) => row.map((entry, j) => (j < i ? '' : entry)));
  const labelled = (rows: Cell[][]) => [
    ['', ...names],
    ...rows.map((row, i) => [names[i], ...row]),
  ];

  it.each([
    ['lower, with short rows', csv(labelled(lower))],
    ['lower, bare, under a title', text('  ', 'Correlations', lower)],
    ['upper', text(';', labelled(upper))],
    ['upper, aligned', text('   ', [names], upper)],
    [
      'with NA for the other half',
      csv(labelled(upper.map((row) => row.map((cell) => cell || 'NA')))),
    ],
    [
      'with dashes for a diagonal, and stars',
      csv(labelled(lower.map((row) => [...row.slice(0, -1).map((r) => `${r}**`), '—']))),
    ],
    ['without a diagonal', csv(labelled(upper.map((row, i) => row.with(i, ''))))],
    ['with numbers for labels', csv([['', 1, 2, 3, 4], ...lower.map((row, i) => [i + 1, ...row])])],
  ])('%s', async (_, content) => {
    const { sample } = await read(content, { covariance: true, n: 50 });
    expect([...sample.strata[0].covariance.data]).toEqual(matrix.flat());
  });

  it('serves as a prior, is recognised without the flag, and must be whole', async () => {
    const content = csv(labelled(lower));
    expect([...(await readPriorMatrix(source(content), ['d', 'a'])).data]).toEqual([
      1, 0.1, 0.1, 1,
    ]);
    await expect(read(content)).rejects.toThrow(/one triangle.*--covariance/);
    await expect(
      read(csv(labelled(upper)).replace('0.3', ''), { covariance: true, n: 50 }),
    ).rejects.toThrow('missing entry');
  });
});

describe('a labelled matrix', () => {
  const options = { covariance: true, n: 50 };
  const entries = [
    [2, 1, 0],
    [1, 3, 0.5],
    [0, 0.5, 4],
  ];

  it.each(['400.5,410,430', 'NA,null,x', '#a,#b,c', '#a,b,c', "'=a,'-1,total", '1,2,3'])(
    'may have the names %s',
    async (names) => {
      const rows = names.split(',').map((name, i) => [name, ...entries[i]]);
      const { sample } = await read(csv(`\uFEFF,${names}`, rows), options);
      expect(sample.variables.join()).toBe(names.replaceAll("'", ''));
      expect([...sample.strata[0].covariance.data]).toEqual(entries.flat());
    },
  );

  it('is refused by name if there is one for each stratum', async () => {
    const content = csv('group,,a,b', 'u,a,2,1', 'u,b,1,3', 'v,a,1,0', 'v,b,0,1');
    await expect(read(content, options)).rejects.toThrow('2 matrices, one for each group');
    expect([
      ...(await click(content, /first matrix/, options)).sample.strata[0].covariance.data,
    ]).toEqual([2, 1, 1, 3]);
  });
});

describe('a long table', () => {
  const rows = measurements(12, 4);
  const names = ['pre_L', 'pre_R', 'post_L', 'post_R'];
  const wide = csv([names], rows);
  const cells = rows.flatMap((row, i) => row.map((value, j) => ({ i, j, value })));
  const long = cells.map(({ i, j, value }) => [`p${i}`, names[j], value]);
  const options = { rowsFrom: ['id'], namesFrom: ['what'], valuesFrom: 'score' };

  it.each([
    ['by observation', csv('id,what,score', long)],
    [
      'by variable',
      csv(
        'id,what,score',
        cells.toSorted((a, b) => a.j - b.j).map(({ i, j, value }) => [i, names[j], value]),
      ),
    ],
    [
      'with the value first, and an age',
      csv(
        'y,age,k,who',
        cells.map(({ i, j, value }) => [value, 20 + (i % 5) ** 2, names[j], `p${i}`]),
      ),
    ],
    [
      'with two columns of names',
      csv(
        'subject,phase,side,value',
        cells.map(({ i, j, value }) => [i, ...names[j].split('_'), value]),
      ),
    ],
    [
      'with dates, a unit and an error',
      csv(
        'date,sensor,unit,value,se',
        cells.map(({ i, j, value }) => [`2024-03-${10 + i}`, names[j], 'V', value, rows[j][i % 4]]),
      ),
    ],
  ])('is recognised %s, and gives its wide twin exactly', async (_, content) => {
    const [widened, twin] = [await click(content, /One variable for each/), await read(wide)];
    expect(widened.sample).toEqual(twin.sample);
    expect(widened.batches).toEqual(twin.batches);
    expect(widened.warnings).toEqual([]);
  });

  it('is not seen in a wide table with a design', async () => {
    const design = measurements(24, 4).map((row, k) => [`p${k >> 2}`, 'abcd'[k % 4], ...row]);
    expect(codesOf(await read(csv('plot,rep,a,b,c,d', design)))).toEqual([]);
  });

  it.each([
    {},
    { incomplete: 'use' as const },
    { exclude: ['pre_R'], standardize: true },
    { topVariance: 2 },
  ])('has a gap where a line is absent, with %j', async (more) => {
    const gappy = csv([names], rows.with(0, rows[0].with(1, '')));
    const widened = await read(csv('id,what,score', long.toSpliced(1, 1)), { ...options, ...more });
    expect(widened.sample).toEqual((await read(gappy, more)).sample);
  });

  it('takes lines in any order, and numbers subjects within their stratum', async () => {
    const lines = cells.map(({ i, j, value }) => [i < 6 ? 'x' : 'y', i % 6, names[j], value]);
    const shuffled = Array.from(new Random(1).shuffledIndices(lines.length), (k) => lines[k]);
    const { sample } = await read(csv('arm,id,what,score', shuffled), {
      ...options,
      group: 'arm',
      columns: names,
    });
    const [twin] = (await read(csv([names], rows.slice(6)))).sample.strata;
    const { n, covariance } = sample.strata.find(({ name }) => name === 'y')!;
    expect(n).toBe(6);
    covariance.data.forEach((entry, k) => expect(entry).toBeCloseTo(twin.covariance.data[k], 10));
  });

  it('refuses a repeated key with its lines, and options that do not fit', async () => {
    const repeated = csv('id,what,score', long, 'p1,pre_R,7');
    await expect(read(repeated, options)).rejects.toThrow(
      'Lines 7 and 50 both hold a value for id "p1" and what "pre_R"',
    );
    expect((await click(repeated, /line 50/, options)).sample).toEqual((await read(wide)).sample);
    await expect(read(repeated, { namesFrom: ['what'] })).rejects.toThrow('all three');
    await expect(read(repeated, { ...options, valuesFrom: 'id' })).rejects.toThrow('only one part');
    await expect(read(csv('id,what,score', long, ',pre_R,7'), options)).rejects.toThrow(
      'Line 50 has a value, but no id',
    );
  });
});
