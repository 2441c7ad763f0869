import { availableParallelism } from 'node:os';
import { dataFile } from '../support/fixtures';
import { plant, repeated } from '../support/simulate';
import { measure, measureThrice, median, saveRows, short, SKIPPED, table } from './measure';
import { hiddenScore } from './planted';

/** Seconds that gips 1.3.0 took on a machine like the one in docs/performance.md. */
const GIPS = { chain: 611, exact: 1200 };

const p10 = dataFile('p10.csv')!;
const breastCancer = dataFile('breast-cancer.csv');
const mirror = (size: number) =>
  plant({ size, lengths: repeated(2, size / 2), n: 100, seed: 7, rank: Math.min(20, size / 2) });

export function benchAgainstGips() {
  const row = table('Against gips', 'Work', 'gips 1.3.0', 'Here', 'Ratio');
  const timed = (work: string, theirs: number, args: string[]) => {
    const { seconds } = measureThrice(args);
    row(work, `${theirs} s`, `${short(seconds)} s`, theirs / seconds);
  };
  timed('Exact posterior, p = 10', GIPS.exact, ['find', p10]);
  const p12 = saveRows('p12', plant({ size: 12, lengths: [12], n: 50, seed: 1 }).rows);
  const exact = measure(['find', p12, '--optimizer', 'BF']);
  row(
    'Exact posterior, p = 12',
    'not tried',
    `${short(exact.seconds)} s, ${short(exact.megabytes)} MB`,
    '',
  );
  if (!breastCancer) return row('Breast cancer', '', SKIPPED, '');
  const find = ['find', breastCancer, '--d', '1'];
  timed('Breast cancer, MH, 150,000 steps', GIPS.chain, [
    ...find,
    '--optimizer',
    'MH',
    '--iterations',
    '150000',
  ]);
  const scores = ['1', '2', '3'].map(
    (seed) => measure([...find, '--time', '10', '--seed', seed]).result.model.logPosterior,
  );
  row(
    'Breast cancer, best score, median of 3 seeds',
    '3626 in 611 s',
    `${median(scores).toFixed(0)} in 10 s`,
    '',
  );
  const { result, seconds } = measure(find);
  row(
    'Breast cancer, default budget',
    '',
    `${result.model.logPosterior.toFixed(0)} in ${short(seconds)} s`,
    '',
  );
}

export function benchThreads() {
  const cores = availableParallelism();
  const row = table('Threads', 'Work', '1 thread (s)', `${cores} threads (s)`, 'Ratio');
  const p11 = saveRows('p11', plant({ size: 11, lengths: [11], n: 50, seed: 1 }).rows);
  const works = { 'Exact, p = 11': [p11], 'auto, p = 100': [saveRows('p100', mirror(100).rows)] };
  for (const [work, args] of Object.entries(works)) {
    const [one, all] = [1, cores].map(
      (threads) => measure(['find', ...args, '--threads', String(threads)]).seconds,
    );
    row(work, one, all, one / all);
  }
}

export function benchScaling() {
  const row = table(
    'A planted mirror, n = 100',
    'p',
    'Budget',
    'Seconds',
    'Peak memory (MB)',
    'Found',
  );
  for (const size of [10, 20, 100, 1000]) {
    const { rows, permutation } = mirror(size);
    const path = saveRows(`mirror-${size}`, rows);
    const budget = size === 1000 ? ['--time', '60'] : [];
    const { result, seconds, megabytes } = measure(['find', path, ...budget]);
    const isFound = result.model.logPosterior > hiddenScore(path, permutation) - 1e-6;
    row(size, budget.join(' ') || 'default', seconds, megabytes, isFound ? 'yes' : 'no');
  }
}
