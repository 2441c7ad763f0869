import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectRows, measurements, read, statistic, type Cell } from './support';

const forms = fc.record({
  seed: fc.nat(),
  pairs: fc.integer({ min: 2, max: 4 }),
  half: fc.integer({ min: 8, max: 20 }),
  delimiter: fc.constantFrom(',', ';', '\t', ', '),
  preamble: fc.constantFrom(
    [],
    [['Export 7']],
    [['Rate', 200], ['Channels', 4], []],
    [['# made, by us']],
  ),
  header: fc.constantFrom('plain', 'stacked', 'spanning'),
  units: fc.constantFrom('none', 'full', 'sparse'),
  lead: fc.constantFrom('none', 'labels', 'hashes', 'calendar', 'counter', 'escapes'),
  middle: fc.constantFrom('none', 'header', 'subtotal', 'gap'),
  end: fc.constantFrom('none', 'statistics', 'table', 'source'),
  hasFlags: fc.boolean(),
  hasNotes: fc.boolean(),
  isPacked: fc.boolean(),
});

const LEADS: Record<string, [string[], (k: number) => Cell[]]> = {
  none: [[], () => []],
  labels: [['name'], (k) => [`s${k}`]],
  hashes: [['name'], (k) => [k % 5 ? `s${k}` : `#${k}`]],
  calendar: [['year', 'month'], (k) => [2000 + Math.floor(k / 12), 1 + (k % 12)]],
  counter: [['packet'], (k) => [(250 + k) % 256]],
  escapes: [['name'], (k) => [k % 5 ? 'plain' : '"3\\",;\t bent"']],
};

it('gets a table back from any mix of the forms that exports take', async () => {
  await fc.assert(
    fc.asyncProperty(forms, async (form) => {
      const rows = measurements(2 * form.half, 2 * form.pairs, form.seed);
      const [leadNames, leadOf] = LEADS[form.lead];
      const blank = leadNames.map(() => '');
      const parts = rows[0].map((_, k) => [['hip', 'knee', 'toe', 'ear'][k >> 1], 'xy'[k % 2]]);
      const names = parts.map((part) => part.join(' '));
      const last = form.hasNotes ? ['note'] : [];
      const header: Cell[][] =
        form.header === 'plain'
          ? [[...leadNames, ...names, ...last]]
          : [
              [
                ...blank,
                ...parts.map(([span], k) => (k % 2 && form.header === 'spanning' ? '' : span)),
              ],
              [...leadNames, ...parts.map(([, own]) => own), ...last],
            ];
      if (form.units !== 'none')
        header.push([
          ...blank,
          ...names.map((_, k) => (k % 3 && form.units === 'sparse' ? '' : 'mm')),
        ]);
      const body = rows.map((row, k) => [
        ...leadOf(k),
        ...row.map((cell, j) => (form.hasFlags && (k + j) % 7 === 0 ? `${cell} p` : cell)),
        ...(form.hasNotes && k % 6 === 5 ? ['wet'] : []),
      ]);
      const summary = (label: string, cells: Cell[]) => [
        ...blank.map((_, k) => (k ? '' : label)),
        ...cells,
      ];
      const gappy = rows[0].with(1, '..');
      const all = form.middle === 'gap' ? [...rows, gappy] : rows;
      const middle = {
        none: [],
        header,
        subtotal: [summary('Subtotal', statistic('sum', rows.slice(0, form.half)))],
        gap: [[...leadOf(form.half), ...gappy]],
      }[form.middle];
      const end = {
        none: [],
        statistics: [
          [],
          summary('Mean', statistic('mean', all)),
          summary('SD', statistic('sd', all)),
        ],
        table: [[], ['Calibration'], ['gain', 'offset'], [1.5, 2.5], [3.5, 4.5]],
        source: [[], ['Source: the lab']],
      }[form.end];
      const lines = [
        ...form.preamble,
        ...header,
        ...body.slice(0, form.half),
        ...middle,
        ...body.slice(form.half),
        ...end,
      ];
      const content = lines.map((cells) => cells.join(form.delimiter)).join('\n');
      const reading = await read(form.isPacked ? gzipSync(content) : content);
      expect(reading.sample.variables, content).toEqual(names);
      expectRows(reading, rows);
    }),
    { numRuns: 500, seed: 1 },
  );
});
