import { appendFileSync, rmSync, statSync } from 'node:fs';
import { Random } from '../../src/core/random';
import { normalRows } from '../support/simulate';
import { measureThrice, saveRows, table } from './measure';

const BATCH = 10_000;

export function benchReader() {
  const row = table(
    'Reading 12 columns of 17 digits, under a 256 MB heap',
    'Rows',
    'File (MB)',
    'Seconds',
    'Ratio to the first',
    'Peak memory (MB)',
  );
  const random = new Random(1);
  const path = saveRows('long', normalRows(BATCH, 12, random));
  let [written, first] = [BATCH, 0];
  for (const rows of [250_000, 500_000, 1_000_000, 2_000_000]) {
    for (; written < rows; written += BATCH)
      appendFileSync(path, `${normalRows(BATCH, 12, random).join('\n')}\n`);
    const { seconds, megabytes } = measureThrice(
      ['score', path, '--perm', '()'],
      ['--max-old-space-size=256'],
    );
    first ||= seconds;
    row(rows, statSync(path).size / 2 ** 20, seconds, seconds / first, megabytes);
  }
  rmSync(path);
}
