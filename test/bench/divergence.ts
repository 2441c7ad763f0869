import { Cholesky } from '../../src/core/matrix/cholesky';
import { fromRows, traceOfProduct, type SquareMatrix } from '../../src/core/matrix/square-matrix';
import { sampleCovariance } from '../../src/core/model/running-covariance';
import { Random } from '../../src/core/random';
import { plainNames } from '../support/nearly';
import { disguised, realTables } from '../support/real-tables';
import { toCsv } from '../support/simulate';
import { BASELINE, baselineDist } from './baseline';
import { mean, measure, saveText, SKIPPED, table } from './measure';

const ROWS = 60;
const SEEDS = Array.from(
  { length: Number(process.env.PERMSYM_BENCH_SAMPLES ?? 3) },
  (_, k) => 301 + k,
);

/** Kullback–Leibler, of the Gaussian with the estimate from that with the truth. */
function divergence(truth: SquareMatrix, estimate: number[][]) {
  const [own, other] = [Cholesky.of(truth)!, Cholesky.of(fromRows(estimate))!];
  const trace = traceOfProduct(other.inverse(), truth);
  return (trace - truth.size + other.logDeterminant() - own.logDeterminant()) / 2;
}

const geometricMean = (values: number[]) => Math.exp(mean(values.map(Math.log)));

export function benchDivergence() {
  const row = table(
    `Divergence of the estimate from ${ROWS} random rows, against the others, over ${SEEDS.length} draws`,
    ...['Table', 'p', BASELINE, 'Now', 'Ratio', 'Worst draw', 'Ratio without names', 'Seconds'],
  );
  const ratios: number[][] = [];
  for (const real of realTables().filter(({ counted }) => counted)) {
    const [header, ...lines] = disguised(real)
      .text.split('\n')
      .map((line) => line.split(','));
    const complete = lines
      .map((cells) => Float64Array.from(cells, (cell) => Number.parseFloat(cell)))
      .filter((values) => values.every(Number.isFinite));
    const draws = SEEDS.map((seed) => {
      const rows = [...new Random(seed).shuffledIndices(complete.length)].map((k) => complete[k]);
      const truth = sampleCovariance(rows.slice(ROWS), false);
      const estimate = (names: string[], dist?: string) => {
        const path = saveText('divergence', toCsv(rows.slice(0, ROWS), names));
        const { result, seconds } = measure(['estimate', path], [], dist);
        return { loss: divergence(truth, result.covariance!), seconds };
      };
      return [
        estimate(header, baselineDist()),
        estimate(header),
        estimate(plainNames(header.length)),
      ];
    });
    const [before, now, nameless] = [0, 1, 2].map((k) =>
      geometricMean(draws.map((draw) => draw[k].loss)),
    );
    const worst = Math.max(...draws.map(([old, fresh]) => fresh.loss / old.loss));
    const seconds = mean(draws.map((draw) => draw[1].seconds));
    ratios.push([now / before, nameless / before]);
    row(
      real.file.replace('.csv', ''),
      header.length,
      before,
      now,
      now / before,
      worst,
      nameless / before,
      seconds,
    );
  }
  if (ratios.length === 0) return row(SKIPPED);
  const [named, nameless] = [0, 1].map((k) => geometricMean(ratios.map((pair) => pair[k])));
  row('Geometric mean', '', '', '', named, '', nameless, '');
}
