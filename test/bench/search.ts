import { availableParallelism } from 'node:os';
import { plant, repeated } from '../support/simulate';
import { measure, saveRows, secondsByTurns, table } from './measure';
import { hiddenScore } from './planted';

const mirror = (size: number) =>
  plant({ size, lengths: repeated(2, size / 2), n: 100, seed: 7, rank: Math.min(20, size / 2) });

export function benchThreads() {
  const cores = availableParallelism();
  const row = table('Threads', 'Work', '1 thread (s)', `${cores} threads (s)`, 'Ratio');
  const p11 = saveRows('p11', plant({ size: 11, lengths: [11], n: 50, seed: 1 }).rows);
  const works = { 'Exact, p = 11': [p11], 'auto, p = 100': [saveRows('p100', mirror(100).rows)] };
  for (const [work, args] of Object.entries(works)) {
    const commands = [1, cores].map((threads) => ['find', ...args, '--threads', String(threads)]);
    const [one, all] = secondsByTurns(commands, 3);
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
  const exact = measure(['find', saveRows('p12', mirror(12).rows), '--optimizer', 'BF']);
  row(12, '--optimizer BF', exact.seconds, exact.megabytes, 'exact');
}
