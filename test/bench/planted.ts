import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatPermutation } from '../../src/core/permutation/notation';
import { dataFile } from '../support/fixtures';
import { plant, repeated, type Planting } from '../support/simulate';
import { measure, saveRows, SKIPPED, table } from './measure';

/** At this rank an entry's signal is a few times its noise, as in the samples that gips was tried on. */
export const usualRank = ({ size, lengths }: Omit<Planting, 'seed'>) =>
  1 + Math.round(size / (2 * Math.max(...lengths)));

const KINDS: Record<string, Omit<Planting, 'seed'>> = {
  'ring of 12': { size: 12, lengths: [12], n: 200 },
  'ring of 20': { size: 20, lengths: [20], n: 200 },
  '4 rings of 5': { size: 20, lengths: repeated(5, 4), n: 100 },
  '3 rings of 10': { size: 30, lengths: repeated(10, 3), n: 200 },
  '5 rings of 7, 5 fixed': { size: 40, lengths: repeated(7, 5), n: 150 },
  'ring of 50': { size: 50, lengths: [50], n: 400 },
  'ring of 25, 25 fixed': { size: 50, lengths: [25], n: 400 },
  'mixed lengths': { size: 50, lengths: [12, 12, 6, 6, 4, 4, 3, 3], n: 300 },
  '20 triples': { size: 60, lengths: repeated(3, 20), n: 200 },
  '8 rings of 8': { size: 64, lengths: repeated(8, 8), n: 100 },
  '25 rings of 4': { size: 100, lengths: repeated(4, 25), n: 300 },
  'mirror of 100': { size: 100, lengths: repeated(2, 50), n: 500 },
  'faint: ring of 50': { size: 50, lengths: [50], n: 400, rank: 10 },
  'faint: 8 rings of 8': { size: 64, lengths: repeated(8, 8), n: 100, rank: 13 },
};
const SEEDS = [101, 102, 103];

export function hiddenScore(path: string, permutation: Int32Array) {
  return measure(['score', path, '--perm', formatPermutation(permutation)]).result.model
    .logPosterior;
}

export function benchPlanted() {
  const row = table(
    'Planted symmetries, default settings',
    'Sample',
    'p',
    'n',
    'Found',
    'Worst shortfall',
    'Seconds',
  );
  const report = (name: string, size: string, n: string, samples: [string, number][]) => {
    const runs = samples.map(([path, hidden]) => {
      const { result, seconds } = measure(['find', path]);
      const shortfall = hidden - result.model.logPosterior;
      return { shortfall: shortfall < 1e-6 ? 0 : shortfall, seconds };
    });
    const found = `${runs.filter((run) => run.shortfall === 0).length} of ${runs.length}`;
    const most = (key: 'shortfall' | 'seconds') => Math.max(...runs.map((run) => run[key]));
    row(name, size, n, found, most('shortfall'), most('seconds'));
  };

  for (const [name, kind] of Object.entries(KINDS)) {
    const samples = SEEDS.map((seed): [string, number] => {
      const { rows, permutation } = plant({ rank: usualRank(kind), ...kind, seed });
      const path = saveRows(`planted-${seed}`, rows);
      return [path, hiddenScore(path, permutation)];
    });
    report(name, String(kind.size), String(kind.n), samples);
  }
  const folder = dataFile('planted');
  if (!folder) return row('The samples on which gips finds 0 of 11', '', '', SKIPPED, '', '');
  const answers = JSON.parse(readFileSync(join(folder, 'answers.json'), 'utf8'));
  const samples = Object.keys(answers).map((name): [string, number] => [
    join(folder, name),
    answers[name].logPosterior,
  ]);
  report('The samples on which gips finds 0 of 11', '12 to 100', '', samples);
}
