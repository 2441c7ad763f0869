import { expect, test } from 'vitest';
import { RunningCovariance } from '../../src/core/model/running-covariance';
import { StretchRecorder } from '../../src/core/model/stretches';
import { Random } from '../../src/core/random';
import { normalRows } from '../support/simulate';

test.each([2, 7, 33, 100, 1001])('%i rows are cut into stretches with their own products', (n) => {
  const rows = normalRows(n, 3, new Random(n)).map((row) => row.map((x, i) => 1e6 + (i + 1) * x));
  const running = new RunningCovariance(3, false);
  const recorder = new StretchRecorder(running);
  for (const row of rows) {
    running.add(row);
    recorder.note(32);
  }
  const standardised = [0, 1, 2].map((i) => {
    const mean = rows.reduce((sum, row) => sum + row[i], 0) / n;
    const variance = rows.reduce((sum, row) => sum + (row[i] - mean) ** 2, 0) / n;
    return rows.map((row) => (row[i] - mean) / Math.sqrt(variance));
  });
  const stretches = recorder.stretches([1, 1, -1]);
  expect(stretches.length).toBeGreaterThanOrEqual(Math.min(n, 16));
  expect(stretches.length).toBeLessThanOrEqual(33);
  let start = 0;
  for (const stretch of stretches) {
    const sum = (i, j) =>
      standardised[i]
        .slice(start, start + stretch.n)
        .reduce((total, z, k) => total + z * standardised[j][start + k], 0);
    expect(stretch.products[2]).toBeCloseTo(sum(1, 1), 4);
    expect(stretch.products[3]).toBeCloseTo(-sum(2, 0), 4);
    start += stretch.n;
  }
  expect(start).toBe(n);
});
