import { describe, expect, it } from 'vitest';
import { Random } from '../../src/core/random';
import {
  click,
  codesOf,
  csv,
  expectRows,
  measurements,
  read,
  statistic,
  text,
  type Cell,
} from './support';

const rows = measurements(24, 4);
const [top, bottom] = [rows.slice(0, 12), rows.slice(12)];
const label = (part: Cell[][], prefix = 's') => part.map((row, k) => [`${prefix}${k}`, ...row]);
const row = (name: string, cells: Cell[]) => [[name, ...cells]];
const NAMES = 'north,east,south,west';
const HEADER = `id,${NAMES}`;
const [mean, sd, sum] = (['mean', 'sd', 'sum'] as const).map((name) => statistic(name, rows));
const other = measurements(9, 4, 2);

describe('lines that are not observations', () => {
  it.each<[string, string]>([
    [
      'statistics in an unknown language',
      csv(HEADER, label(rows), row('Keskiarvo', mean), row('Hajonta', sd)),
    ],
    [
      'a count first',
      csv(
        HEADER,
        label(rows),
        'N,24,24,24,24',
        row('Mittelwert', mean),
        row('Median', other[0]),
        row('95% CI', other[1]),
      ),
    ],
    [
      'a summary under numbered rows',
      csv(
        HEADER,
        rows.map((cells, k) => [k + 1, ...cells]),
        '',
        row('mean', mean),
        row('25%', other[0]),
        row('max', statistic('max', rows)),
      ),
    ],
    ['an unlabelled total', csv(HEADER, label(rows), row('', sum))],
    ['a mean straight below', csv(NAMES, rows, [statistic('mean', rows, 9)])],
    [
      'unlabelled extremes',
      csv(NAMES, rows, '', [mean, statistic('min', rows), statistic('max', rows)]),
    ],
    [
      'a label in the second column',
      csv(`site,${HEADER}`, label(label(rows)), [['', 'Total', ...sum]]),
    ],
    [
      'named subtotals',
      csv(
        HEADER,
        label(top),
        row('East Total', statistic('sum', top)),
        label(bottom),
        row('West Total', statistic('sum', bottom)),
        row('Grand Total', sum),
      ),
    ],
    [
      'subtotals with no such word',
      csv(
        HEADER,
        label(top),
        row('Europe', statistic('sum', top)),
        label(bottom),
        row('Asia', statistic('sum', bottom)),
        row('World', sum),
      ),
    ],
    [
      'means of blocks',
      csv(
        HEADER,
        label(top),
        row('Mean', statistic('mean', top)),
        row('SD', statistic('sd', top)),
        '',
        label(bottom),
        row('Mean', statistic('mean', bottom)),
      ),
    ],
    ['an unlabelled median before the mean', csv(NAMES, rows, '', [other[0], mean, sd])],
    [
      'several statistics on top',
      csv(HEADER, row('Mean', mean), row('SD', sd), 'n,24,24,24,24', label(rows)),
    ],
    ['a total on top', csv(HEADER, row('All regions', sum), label(rows))],
    ['a mean on top', csv(HEADER, row('Average', mean), label(rows))],
    [
      'subtotals above their rows',
      csv(
        HEADER,
        row('Fruit', statistic('sum', top)),
        label(top),
        row('Nuts', statistic('sum', bottom)),
        label(bottom),
        row('Grand Total', sum),
      ),
    ],
    [
      "STAR's tallies",
      text(
        '\t',
        ['N_unmapped', 'N_multimapping', 'N_noFeature', 'N_ambiguous'].map((name) => [
          name,
          900,
          800,
          950,
          700,
        ]),
        label(rows),
      ),
    ],
    [
      'joined files',
      csv(
        '\uFEFF"north","east","south","west"',
        'V,V,V,V',
        top,
        '\uFEFF"north","east","south","west"',
        'V,V,V,V',
        bottom,
      ),
    ],
    [
      'joined files with settings',
      csv('Run 1', 'Gain,2', HEADER, label(top), '', 'Run 2', 'Gain,4', HEADER, label(bottom)),
    ],
    [
      'pages',
      text(
        '  ',
        [NAMES.split(',')],
        top.slice(0, 3),
        'Page 2',
        [NAMES.split(',')],
        top.slice(3),
        bottom,
      ),
    ],
    [
      'a repeated header of years',
      csv('id,2019,2020,2021,2022', label(top), 'id,2019,2020,2021,2022', label(bottom)),
    ],
    ['a title between rows', csv(NAMES, top, 'after lunch', bottom)],
    ['a row put out of use', csv(HEADER, label(top), row('#s99', other[0]), label(bottom))],
    [
      'a narrower table below',
      csv(
        NAMES,
        rows,
        '',
        'gain,offset',
        other.map((cells) => cells.slice(2)),
      ),
    ],
    ['a wider table below', csv(NAMES, rows, '', 'Calibration', 'a,b,c,d,e', label(other))],
    ['other names below', csv(NAMES, rows, ',,,', 'a,b,c,d', other)],
    [
      'a padded table below',
      csv(HEADER, label(rows), ',,,,', 'Fit,Slope,,,', 'one,1.5,,,', 'two,2.5,,,'),
    ],
    ['a long table below', csv(NAMES, rows, '', 'Raw counts', NAMES, measurements(600, 4, 3))],
  ])('passes over %s, and says so', async (_, content) => {
    const reading = await read(content);
    expectRows(reading, rows);
    expect(codesOf(reading)).toContain('skipped-lines');
    expect(codesOf(reading)).not.toContain('doubtful-lines');
  });

  it('finds statistics at the end of a long file', async () => {
    const many = measurements(15_000, 4);
    expectRows(
      await read(csv(NAMES, many, [statistic('mean', many, 4), statistic('sd', many, 4)])),
      many,
    );
  });

  it('finds the subtotals of long blocks', async () => {
    const blocks = [1, 2, 3].map((seed) => measurements(1500, 4, seed));
    const parts = blocks.flatMap((block, k) => [
      label(block),
      row(`Zone ${k} total`, statistic('sum', block)),
    ]);
    expectRows(await read(csv(HEADER, ...parts)), blocks.flat());
  });

  it('does not end the table at a row of words', async () => {
    const content = csv(HEADER, label(top), 'x,,,,', 'y,lost,lost,lost,lost', label(bottom));
    await expect(read(content)).rejects.toThrow('"lost" is not a number');
  });

  it('doubts unlabelled rows at the end that it cannot check', async () => {
    expectRows(await click(csv(NAMES, rows, '', [other[0]]), /Leave it out/), rows);
    expectRows(
      await click(
        csv(HEADER, label(rows), row('Mean', mean), row('Gini', other[0])),
        /Leave it out/,
      ),
      rows,
    );
  });

  it('leaves tallies out of a transposed table too', async () => {
    const { sample } = await read(csv(HEADER, label(top), '__no_feature,1,2,3,4'), {
      transpose: true,
    });
    expect(sample.variables).toHaveLength(12);
  });

  it('brings them back on request', async () => {
    expectRows(await click(csv(HEADER, label(rows), row('Mean', mean)), /Use line 26/), [
      ...rows,
      mean,
    ]);
    expectRows(await click(csv(HEADER, row('All', sum), label(rows)), /Use line 2/), [
      sum,
      ...rows,
    ]);
    expectRows(await click(csv(NAMES, top, `#${other[0].join()}`, bottom), /Use line/), [
      ...rows,
      other[0],
    ]);
    expectRows(await click(csv(row('first', other[0]), HEADER, label(rows)), /Use line 1/), [
      other[0],
      ...rows,
    ]);
  });

  it.each([
    ['a longer one', csv(NAMES, rows, '', 'a,b,c,d,e,f', measurements(30, 6, 2))],
    ['one straight below', csv(NAMES, rows, 'a,b,c,d', other)],
  ])('asks which table is meant, if the second is %s', async (_, content) => {
    await expect(read(content)).rejects.toThrow(/table.*--drop-lines 2\d-.*--skip 2\d/);
    expectRows(await click(content, /first table/), rows);
    expect((await click(content, /second table/)).sample.variables[0]).toBe('a');
  });

  it('offers to stop at rows of another length', async () => {
    expectRows(
      await click(
        csv(
          NAMES,
          rows,
          '',
          other.map((cells) => cells.slice(1)),
        ),
        /Stop before/,
      ),
      rows,
    );
    await expect(read(csv(NAMES, rows), { dropLines: ['9-3'] })).rejects.toThrow(
      '--drop-lines takes',
    );
  });
});

describe('lines that are', () => {
  const renamed = (names: Record<number, string>) =>
    csv(
      HEADER,
      rows.map((cells, k) => [names[k] ?? `s${k}`, ...cells]),
    );
  const noted = (note: (k: number) => string[]) => rows.map((cells, k) => [...cells, ...note(k)]);

  it.each<[string, string]>([
    ['states and people', renamed({ 5: 'SD', 9: 'Max', 10: 'Min', 23: 'SE' })],
    ['analytes', renamed({ 3: 'Total protein', 7: 'Mean cell volume' })],
    ['labels with #', renamed({ 0: '#1', 4: '#ff8800', 8: '"#metoo"', 23: '#7 north' })],
    [
      'rows without their last two fields',
      csv(
        `${NAMES},note,by`,
        noted((k) => (k === 7 ? ['wet', 'Ann'] : k === 9 ? ['dry'] : [])),
      ),
    ],
    [
      'the same, where most have them',
      csv(
        `${NAMES},note`,
        noted((k) => (k === 7 ? [] : ['ok'])),
      ),
    ],
    [
      'the same between spaces',
      text(
        '  ',
        'north east south west note',
        noted((k) => (k === 7 ? ['wet'] : [])),
      ),
    ],
    [
      'a note beyond the header',
      csv(
        NAMES,
        noted((k) => (k === 20 ? ['check'] : [])),
      ),
    ],
    ['double-spaced rows', csv(NAMES, rows).replaceAll('\n', '\r\r\n')],
    ['escaped delimiters', csv(HEADER, label(rows, 'a\\,b'))],
    [
      'escaped quotes at the end of a field',
      csv(
        HEADER,
        rows.map((cells) => ['"say \\"hi\\", \\"ho\\""', ...cells]),
      ),
    ],
    [
      'folders',
      csv(
        HEADER,
        rows.map((cells) => ['"C:\\data\\"', ...cells]),
      ),
    ],
  ])('keeps %s', async (_, content) => {
    const reading = await read(content);
    expectRows(reading, rows);
    expect(codesOf(reading).filter((code) => code !== 'left-out')).toEqual([]);
  });

  it('keeps a last row called Max where another is called Min', async () => {
    expectRows(await read(renamed({ 3: 'Min', 23: 'Max' })), rows);
  });

  it('keeps the first rows of a series that settles', async () => {
    const settling = rows.map((cells, k) =>
      cells.map((cell) => (Number(cell) + 900 / 2 ** k).toFixed(2)),
    );
    const reading = await read(csv(NAMES, settling));
    expectRows(reading, settling);
    expect(codesOf(reading)).toEqual([]);
  });

  it('keeps a company called Total, with a warning', async () => {
    const content = renamed({ 5: 'Total' });
    expectRows(await read(content), rows);
    expectRows(await click(content, /Leave it out/), rows.toSpliced(5, 1));
  });

  it('takes a last number as missing where many rows leave it off', async () => {
    const content = csv(
      NAMES,
      rows.map((cells, k) => (k % 4 ? cells : cells.slice(0, 3))),
    );
    expectRows(
      await read(content),
      rows.filter((_, k) => k % 4),
    );
  });

  it('finds the first escape far down a file', async () => {
    const many = measurements(12_000, 4);
    const content = csv(
      HEADER,
      many.map((cells, k) => [k === 11_900 ? '"3\\", bent"' : 'ok', ...cells]),
    );
    expectRows(await read(content), many);
  });

  it('takes no row of small whole numbers for a statistic', async () => {
    const random = new Random(1);
    for (let trial = 0; trial < 150; trial++) {
      const size = 2 + random.below(8);
      const answers = Array.from({ length: 6 + random.below(30) }, () => {
        const level = random.normal();
        const draw = () => level + random.normal() / 2;
        return Array.from({ length: size }, () =>
          trial % 2 ? Math.round(3 + draw()) : Math.floor(Math.exp(2 * draw())),
        );
      });
      const { report } = await read(csv([answers[0].map((_, k) => `q${k}`)], answers));
      expect(report.rows, `trial ${trial}`).toBe(answers.length);
    }
  });
});

it('offers to stop at the second of two plates with one header', async () => {
  const plate = (seed: number) => measurements(8, 4, seed).map((row, k) => ['ABCDEFGH'[k], ...row]);
  const content = csv('450 nm', ',1,2,3,4', plate(1), '', '620 nm', ',1,2,3,4', plate(2));
  expectRows(await click(content, /Stop before line 12/), measurements(8, 4, 1));
});
