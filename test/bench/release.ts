// Planted symmetries, sought by today's code and by the baseline release.
import type { Result } from '../../src/analysis/result';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { plainNames } from '../support/nearly';
import { plant, repeated, toCsv, type Planting } from '../support/simulate';
import { BASELINE, baselineDist } from './baseline';
import { geometricMean, measure, saveText, table } from './measure';
import { hiddenScore, usualRank } from './planted';

type Kind = Omit<Planting, 'seed'>;

const SEED = 101;
const CLEAR: Record<string, Kind> = {
  'ring of 36': { size: 36, lengths: [36], n: 400 },
  'mirror of 40': { size: 40, lengths: repeated(2, 20), n: 400 },
  '6 rings of 12': { size: 72, lengths: repeated(12, 6), n: 400 },
  'mirror of 100': { size: 100, lengths: repeated(2, 50), n: 500 },
  'ring of 120': { size: 120, lengths: [120], n: 1000 },
  '20 rings of 8': { size: 160, lengths: repeated(8, 20), n: 800 },
  'mirror of 200': { size: 200, lengths: repeated(2, 100), n: 1000 },
};
const HARD: Record<string, Kind & { time: number; isFaint?: boolean }> = {
  'a faint ring': { size: 40, lengths: [40], rank: 12, n: 600, time: 20, isFaint: true },
  '7 faint rings of 9': {
    size: 63,
    lengths: repeated(9, 7),
    rank: 14,
    n: 150,
    time: 20,
    isFaint: true,
  },
  '160 pairs, 80 fixed': { size: 400, lengths: repeated(2, 160), rank: 50, n: 250, time: 40 },
  '200 triples': { size: 600, lengths: repeated(3, 200), rank: 50, n: 500, time: 60 },
  '200 cycles of five': { size: 1000, lengths: repeated(5, 200), rank: 50, n: 600, time: 60 },
};

/** Runs the baseline, and then today's code, on a planted table whose names tell nothing. */
function findWithBoth(kind: Kind & { isFaint?: boolean }, flags: string[], seed = SEED) {
  const { rows, permutation } = plant({ rank: usualRank(kind), ...kind, seed });
  const path = saveText('release', toCsv(rows, plainNames(kind.size)));
  const isPlanted = (generators: readonly string[] = []) =>
    Symmetry.cyclic(permutation).equals(Symmetry.read(generators, kind.size));
  const enough = kind.isFaint ? hiddenScore(path, permutation) - 1e-6 : Infinity;
  const isFound = ({ model, finding }: Result) =>
    isPlanted([model.permutation]) || isPlanted(finding?.generators) || model.logPosterior > enough;
  return [baselineDist(), undefined].map((dist) => {
    const { result, seconds, megabytes } = measure(['find', path, ...flags], [], dist);
    return { seconds, megabytes, found: isFound(result) ? 'yes' : 'no' };
  });
}

export function benchClear() {
  const row = table(
    'Clear symmetries, default settings',
    'Table',
    'Rows',
    `${BASELINE}: found`,
    'Seconds',
    'Now: found',
    'Seconds',
    'Gain',
  );
  const gains = Object.entries(CLEAR).map(([name, kind]) => {
    const [then, now] = findWithBoth(kind, []);
    const gain = then.seconds / now.seconds;
    row(name, kind.n, then.found, then.seconds, now.found, now.seconds, gain);
    return gain;
  });
  row('Geometric mean', '', '', '', '', '', geometricMean(gains));
}

export function benchHard() {
  const row = table(
    'Hard cases',
    'Table',
    'Variables',
    'Rank',
    'Rows',
    '--time',
    `${BASELINE}: found`,
    'Now: found',
    'Seconds',
    'Peak memory (MB)',
  );
  for (const [name, kind] of Object.entries(HARD)) {
    const [then, now] = findWithBoth(kind, ['--time', String(kind.time)]);
    const sizes = [kind.size, kind.rank!, kind.n, kind.time];
    row(name, ...sizes, then.found, now.found, now.seconds, now.megabytes);
  }
}

/** Draws of a faint symmetry differ much in how hard they are, so one says little. */
export function benchFaint() {
  const row = table(
    'Further draws of the faint cases',
    'Table',
    `${BASELINE}: found`,
    'Now: found',
  );
  const seeds = [201, 202, 203, 204, 205, 206, 207, 208];
  for (const [name, kind] of Object.entries(HARD).filter(([, { isFaint }]) => isFaint)) {
    const runs = seeds.map((seed) => findWithBoth(kind, ['--time', String(kind.time)], seed));
    const count = (k: number) => runs.filter((both) => both[k].found === 'yes').length;
    row(name, ...[0, 1].map((k) => `${count(k)} of ${seeds.length}`));
  }
}
