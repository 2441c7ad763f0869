import { readFileSync } from 'node:fs';
import { ledoitWolf } from '../../src/core/estimators/ledoit-wolf';
import { fromRows, toRows, type SquareMatrix } from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { dataFile, readJsonFixture } from '../support/fixtures';
import { drawRows, frobeniusError, plant, sampleOf } from '../support/simulate';
import { mean, measure, measureThrice, median, saveRows, SKIPPED, table } from './measure';

/** The paper's median Frobenius errors at n = 10, 20 and 40, for gips, the graphical lasso and ridge. */
const PAPER = {
  large: ['5.53, 6.11, 1.27', '3.95, 4.91, 1.26', '2.80, 3.68, 1.25'],
  moderate: ['11.73, 11.14, 8.91', '9.94, 10.71, 7.15', '8.54, 10.44, 6.68'],
  none: ['18.12, 16.07, 15.85', '15.88, 15.92, 13.27', '15.27, 15.87, 11.27'],
};
const SEEDS = Array.from(
  { length: Number(process.env.PERMSYM_BENCH_SAMPLES ?? 3) },
  (_, k) => 201 + k,
);

function errors(samples: { rows: Float64Array[]; truth: SquareMatrix }[]) {
  const runs = samples.map(({ rows, truth }) => {
    const { result, seconds } = measure(['estimate', saveRows('estimate', rows)]);
    const [group] = sampleOf(rows).strata;
    const map = Symmetry.read([result.model.permutation], truth.size).project(group.covariance);
    return [result.covariance!, toRows(map), toRows(ledoitWolf(group, false, rows))]
      .map((estimate) => frobeniusError(estimate, truth))
      .concat(seconds);
  });
  const [recommended, map, shrunk, seconds] = runs[0].map((_, k) => runs.map((run) => run[k]));
  return [
    median(map),
    median(shrunk),
    median(recommended),
    mean(recommended) / mean(shrunk),
    Math.max(...seconds),
  ];
}

export function benchEstimators() {
  const row = table(
    `Median Frobenius error over ${SEEDS.length} samples`,
    ...['Truth', 'n', 'Paper: gips, lasso, ridge', 'MAP', 'Ledoit–Wolf', 'Recommended'],
    ...['Mean ratio to Ledoit–Wolf', 'Seconds'],
  );
  for (const [scenario, published] of Object.entries(PAPER)) {
    const path = dataFile(`p50-${scenario}.truth.csv`);
    if (!path) {
      row(`p = 50, ${scenario}`, '', SKIPPED, '', '', '', '', '');
      continue;
    }
    const lines = readFileSync(path, 'utf8').trim().split('\n').slice(-50);
    const truth = fromRows(lines.map((line) => line.split(',').map(Number)));
    [10, 20, 40].forEach((n, k) => {
      const samples = SEEDS.map((seed) => ({
        truth,
        rows: drawRows(truth, n, new Random(seed + 1000 * n)),
      }));
      row(`p = 50, ${scenario}`, n, published[k], ...errors(samples));
    });
  }
  for (const [size, n] of [
    [12, 200],
    [20, 200],
    [50, 400],
  ]) {
    row(
      `ring of ${size}`,
      n,
      '',
      ...errors(SEEDS.map((seed) => plant({ size, lengths: [size], n, seed, rank: 2 }))),
    );
  }
}

export function benchPaper() {
  const row = table("The paper's other studies", 'Work', 'Seconds');
  const timed = (work: string, file: string, command: string, ...flags: string[]) => {
    const path = dataFile(file);
    row(work, path ? measureThrice([command, path, ...flags]).seconds : SKIPPED);
  };
  const { published } = readJsonFixture('breast-cancer-permutations.json');
  timed(
    'Breast-cancer graph at a given threshold',
    'breast-cancer.csv',
    'graph',
    '--perm',
    published,
    '--threshold',
    '0.056',
  );
  timed(
    'The same, with the threshold chosen by BIC',
    'breast-cancer.csv',
    'graph',
    '--perm',
    published,
  );
  timed(
    '8 priors at p = 8',
    'p8-moderate.csv',
    'sensitivity',
    '--zero-mean',
    '--deltas',
    '3,30',
    '--ds',
    '0.1,1,10,100',
  );
}
