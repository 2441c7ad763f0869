import { ledoitWolf } from '../../src/core/estimators/ledoit-wolf';
import { Cholesky } from '../../src/core/matrix/cholesky';
import { fromRows, traceOfProduct, type SquareMatrix } from '../../src/core/matrix/square-matrix';
import { sampleCovariance } from '../../src/core/model/running-covariance';
import { Random } from '../../src/core/random';
import { disguised, realTables } from '../support/real-tables';
import { sampleOf, toCsv } from '../support/simulate';
import { baselineDist, PREVIOUS } from './baseline';
import { geometricMean, measure, median, saveText, SKIPPED, table } from './measure';

const ROWS = 60;
/** The other rows stand in for the truth, so they must be several times as many as the variables. */
const SPARE_ROWS_PER_VARIABLE = 5;
const MOST_VARIABLES = 50;
const SEEDS = Array.from(
  { length: Number(process.env.PERMSYM_BENCH_SAMPLES ?? 2) },
  (_, k) => 301 + k,
);

/** Kullback–Leibler, of the Gaussian with the estimate from that with the truth. */
function divergence(truth: SquareMatrix, estimate: SquareMatrix) {
  const [own, other] = [Cholesky.of(truth)!, Cholesky.of(estimate)!];
  const trace = traceOfProduct(other.inverse(), truth);
  return (trace - truth.size + other.logDeterminant() - own.logDeterminant()) / 2;
}

/** The recommended estimate's divergence, and that over the release's and over Ledoit–Wolf's. */
function compareOn(header: string[], complete: Float64Array[], seed: number) {
  const rows = [...new Random(seed).shuffledIndices(complete.length)].map((k) => complete[k]);
  const [drawn, truth] = [rows.slice(0, ROWS), sampleCovariance(rows.slice(ROWS), false)];
  const path = saveText('divergence', toCsv(drawn, header));
  const estimates = [undefined, baselineDist(PREVIOUS)].map((dist) =>
    fromRows(measure(['estimate', path], [], dist).result.covariance!),
  );
  // A column can be constant in so few rows, or be the sum of others in all of them.
  if (estimates.some(({ size }) => size !== truth.size) || !Cholesky.of(truth)) return [];
  const [now, then, shrunk] = [
    ...estimates,
    ledoitWolf(sampleOf(drawn).strata[0], false, drawn),
  ].map((estimate) => divergence(truth, estimate));
  return { now, toRelease: now / then, toLedoitWolf: now / shrunk };
}

export function benchDivergence() {
  const row = table(
    `Divergence of the estimate from ${ROWS} random rows, against the others, over ${SEEDS.length} draws`,
    ...['Table', 'p', 'Divergence', `Ratio to ${PREVIOUS}`, 'Worst draw', 'Ratio to Ledoit–Wolf'],
  );
  const ratios: number[][] = [];
  for (const real of realTables().filter(({ counted }) => counted)) {
    const [header, ...lines] = disguised(real)
      .text.split('\n')
      .map((line) => line.split(','));
    const complete = lines
      .map((cells) => Float64Array.from(cells, (cell) => Number.parseFloat(cell)))
      .filter((values) => values.every(Number.isFinite));
    const size = header.length;
    if (size > MOST_VARIABLES || complete.length < ROWS + SPARE_ROWS_PER_VARIABLE * size) continue;
    const draws = SEEDS.flatMap((seed) => compareOn(header, complete, seed));
    if (draws.length === 0) continue;
    const [now, toRelease, toLedoitWolf] = (['now', 'toRelease', 'toLedoitWolf'] as const).map(
      (figure) => geometricMean(draws.map((draw) => draw[figure])),
    );
    ratios.push([toRelease, toLedoitWolf]);
    const worst = Math.max(...draws.map((draw) => draw.toRelease));
    row(real.file.replace('.csv', ''), size, now, toRelease, worst, toLedoitWolf);
  }
  if (ratios.length === 0) return row(SKIPPED);
  const [toRelease, toLedoitWolf] = [0, 1].map((k) => ratios.map((pair) => pair[k]));
  row('Geometric mean', '', '', geometricMean(toRelease), '', geometricMean(toLedoitWolf));
  row('Median', '', '', median(toRelease), '', median(toLedoitWolf));
}
