import { appendFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { toRows } from '../../src/core/matrix/square-matrix';
import { sampleCovariance } from '../../src/core/model/running-covariance';
import { formatPermutation } from '../../src/core/permutation/notation';
import { Random } from '../../src/core/random';
import { withGaps } from '../support/gaps';
import { frobeniusError, normalRows, plant, repeated } from '../support/simulate';
import { sheetXml, workbook } from '../table/workbooks';
import { BASELINE, baselineDist } from './baseline';
import { mean, measure, measureThrice, median, saveRows, table } from './measure';

const BATCH = 10_000;
const SAMPLES = 10;

export function benchReader() {
  benchLongFiles();
  benchWorkbook();
  benchGaps();
}

function benchLongFiles() {
  const row = table(
    'Reading 12 columns of 17 digits, under a 256 MB heap',
    'Rows',
    'File (MB)',
    'Seconds',
    'Ratio to the first',
    `Ratio to ${BASELINE}`,
    'Peak memory (MB)',
  );
  const random = new Random(1);
  const path = saveRows('long', normalRows(BATCH, 12, random));
  let [written, first] = [BATCH, 0];
  for (const rows of [250_000, 500_000, 1_000_000, 2_000_000]) {
    for (; written < rows; written += BATCH)
      appendFileSync(path, `${normalRows(BATCH, 12, random).join('\n')}\n`);
    const [args, flags] = [['score', path, '--perm', '()'], ['--max-old-space-size=256']];
    const once = (dist?: string) => measure(args, flags, dist);
    const { seconds, megabytes } = measureThrice(args, flags);
    // By turns, so that a busy spell slows both alike.
    const ratio =
      rows === 1_000_000
        ? median([0, 1, 2, 3, 4].map(() => once().seconds / once(baselineDist()).seconds))
        : '';
    first ||= seconds;
    row(rows, statSync(path).size / 2 ** 20, seconds, seconds / first, ratio, megabytes);
  }
  rmSync(path);
}

function benchWorkbook() {
  const row = table(
    'Reading 100,000 rows of 12 columns, under a 256 MB heap',
    'Format',
    'Seconds',
    'Ratio to CSV',
    'Peak memory (MB)',
  );
  const rows = normalRows(100_000, 12, new Random(1));
  const csv = saveRows('sheet', rows);
  const xlsx = `${csv}.xlsx`;
  writeFileSync(xlsx, workbook({ Sheet1: sheetXml(rows.map((values) => [...values])) }));
  let first = 0;
  for (const [format, path] of Object.entries({ CSV: csv, xlsx })) {
    const args = ['score', path, '--perm', '()'];
    const { seconds, megabytes } = measureThrice(args, ['--max-old-space-size=256']);
    first ||= seconds;
    row(format, seconds, seconds / first, megabytes);
    rmSync(path);
  }
}

function benchGaps() {
  const row = table(
    `A mirror of 40 variables in 600 rows, with 15% of the cells missing; ${SAMPLES} samples each`,
    'Rank of the covariance',
    'Frobenius error over that with no gaps',
    'The worst',
    'Effective rows',
    'Mirror found',
    'Rejected at 5%',
    'Seconds to read and score',
  );
  for (const rank of [8, 40]) {
    const runs = Array.from({ length: SAMPLES }, (_, seed) => {
      const { rows, truth, permutation } = plant({
        size: 40,
        lengths: repeated(2, 20),
        n: 600,
        seed,
        rank,
      });
      const path = saveRows('gaps', withGaps(rows, 0.15, new Random(-1 - seed)));
      const mirror = formatPermutation(permutation);
      const { result, seconds } = measure([
        'score',
        path,
        '--incomplete',
        'use',
        '--generators',
        mirror,
      ]);
      const found = measure(['find', path, '--incomplete', 'use']).result.finding?.generators;
      const whole = frobeniusError(toRows(sampleCovariance(rows, false)), truth);
      return {
        ratio: frobeniusError(result.sample.groups[0].covariance, truth) / whole,
        n: result.n,
        isFound: String(found) === mirror,
        isRejected: result.finding!.departure!.pValue! < 0.05,
        seconds,
      };
    });
    const ratios = runs.map(({ ratio }) => ratio);
    row(
      rank,
      mean(ratios),
      Math.max(...ratios),
      mean(runs.map(({ n }) => n)),
      runs.filter(({ isFound }) => isFound).length,
      runs.filter(({ isRejected }) => isRejected).length,
      mean(runs.map(({ seconds }) => seconds)),
    );
  }
}
