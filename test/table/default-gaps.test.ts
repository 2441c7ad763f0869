import { expect, it } from 'vitest';
import { Random } from '../../src/core/random';
import { gappyCsv } from '../support/gaps';
import { normalRows } from '../support/simulate';
import { read } from './support';

const lacking = (count: number, rows = 100, size = 4) =>
  gappyCsv(
    normalRows(rows, size, new Random(1)).map((row, k) =>
      k < count ? row.with(k % size, NaN) : row,
    ),
  );

it('uses rows with gaps where dropping them leaves no more rows than variables, and says so', async () => {
  const { report, warnings } = await read(lacking(96));
  expect(report).toMatchObject({ droppedRows: 0, incomplete: { rows: 100, rowsWithGaps: 96 } });
  expect(warnings[0].message).toContain('would leave 4 rows for 4 variables');
  expect((await read(lacking(100))).report.incomplete?.rows).toBe(100);
});

it('drops them where more rows are left, where most are complete, and when told to', async () => {
  expect((await read(lacking(95))).report.droppedRows).toBe(95);
  expect((await read(lacking(5, 14, 10))).report.droppedRows).toBe(5);
  expect((await read(lacking(96), { incomplete: 'drop' })).report.droppedRows).toBe(96);
});

it('drops them where they are beyond the limits of EM', async () => {
  expect((await read(lacking(20, 30, 201))).report.droppedRows).toBe(20);
});
