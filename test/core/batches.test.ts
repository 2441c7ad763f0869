import { expect, test } from 'vitest';
import { RunningCovariance } from '../../src/core/model/running-covariance';
import { BatchRecorder } from '../../src/core/model/batches';
import { Random } from '../../src/core/random';
import { normalRows } from '../support/simulate';

test.each([2, 7, 33, 100, 1001])('%i rows are cut into batches with their own products', (n) => {
  const rows = normalRows(n, 3, new Random(n)).map((row) => row.map((x, i) => 1e6 + (i + 1) * x));
  const running = new RunningCovariance(3, false);
  const recorder = new BatchRecorder(running);
  for (const row of rows) {
    running.add(row);
    recorder.note(32);
  }
  const standardised = [0, 1, 2].map((i) => {
    const mean = rows.reduce((sum, row) => sum + row[i], 0) / n;
    const variance = rows.reduce((sum, row) => sum + (row[i] - mean) ** 2, 0) / n;
    return rows.map((row) => (row[i] - mean) / Math.sqrt(variance));
  });
  const batches = recorder.batches([1, 1, -1]);
  expect(batches.length).toBeGreaterThanOrEqual(Math.min(n, 16));
  expect(batches.length).toBeLessThanOrEqual(33);
  let start = 0;
  for (const batch of batches) {
    const sum = (i, j) =>
      standardised[i]
        .slice(start, start + batch.n)
        .reduce((total, z, k) => total + z * standardised[j][start + k], 0);
    expect(batch.products[2]).toBeCloseTo(sum(1, 1), 4);
    expect(batch.products[3]).toBeCloseTo(-sum(2, 0), 4);
    start += batch.n;
  }
  expect(start).toBe(n);
});
