// The work on which gips was timed, in today's code and in the first release.
import type { Result } from '../../src/analysis/result';
import { dataFile } from '../support/fixtures';
import { BASELINE, baselineDist } from './baseline';
import { byTurns, measure, median, SKIPPED, table } from './measure';

const SEEDS = ['1', '2', '3', '4', '5', '6', '7', '8', '9'];

const breastCancer = dataFile('breast-cancer.csv');

/** The release's runs and today's, one for each seed. */
function runBoth(args: string[]) {
  return byTurns([baselineDist(), undefined], SEEDS.length, (dist, turn) =>
    measure([...args, '--seed', SEEDS[turn]], [], dist),
  );
}

export function benchAgainstGips() {
  const row = table(
    'The work on which gips was timed',
    'Work',
    `${BASELINE} (s)`,
    'Now (s)',
    'Gain',
  );
  const compare = (work: string, args: string[], part?: string) => {
    const both = runBoth(args);
    const medians = (read: (run: { seconds: number; result: Result }) => number) =>
      both.map((runs) => median(runs.map(read)));
    const [then, now] = medians(({ seconds }) => seconds);
    row(work, then, now, then / now);
    const [searchThen, searchNow] = medians(({ result }) => result.search!.seconds);
    if (part) row(part, searchThen, searchNow, searchThen / searchNow);
  };
  const exact = ['find', dataFile('p10.csv')!];
  compare('Exact posterior, 10 variables', [...exact, '--optimizer', 'BF']);
  compare('The same, with the search for any group', exact);
  const chain = "The paper's chain, 150,000 steps";
  if (!breastCancer) return row(chain, SKIPPED, '', '');
  const options = ['--d', '1', '--optimizer', 'MH', '--iterations', '150000'];
  compare(chain, ['find', breastCancer, ...options], 'Of that, the steps alone');
}

export function benchBestScore() {
  const row = table(
    'The best score on the breast-cancer genes, with --d 1 --time 10',
    'Code',
    'Seeds 1, 2 and 3',
    'Their median',
    'Median of nine',
    'Range of nine',
  );
  if (!breastCancer) return row(SKIPPED, '', '', '', '');
  const both = runBoth(['find', breastCancer, '--d', '1', '--time', '10']);
  [BASELINE, 'Now'].forEach((name, k) => {
    const scores = both[k].map(({ result }) => Math.round(result.model.logPosterior));
    const three = scores.slice(0, 3);
    const range = `${Math.min(...scores)} to ${Math.max(...scores)}`;
    row(name, three.join(', '), String(median(three)), String(median(scores)), range);
  });
}
