import { devNull } from 'node:os';
import {
  badYeastFound,
  cleanRows,
  inspect,
  mirror,
  movedCellsFound,
  realRows,
  reversedRowsFound,
  type Law,
} from '../support/faults';
import { realTables } from '../support/real-tables';
import { byTurns, mean, measure, median, saveRows, SKIPPED, table } from './measure';

const MOVED_IN = [
  'goldman-bones',
  'nhanes-hearing',
  'twins-skinfold',
  'beetle-antennae',
  'abide-subcortical',
];
const LAWS: Law[] = ['Gaussian', 'multivariate t(5)', 'mixed independent t(5)'];
const DESIGNS: [generators: string, size: number, rows: number][] = [
  [mirror(1), 2, 30],
  [mirror(3), 7, 200],
  [mirror(6), 12, 80],
  [mirror(6), 12, 1000],
  [mirror(15), 30, 25],
  ['(1,2); (1,2,3,4,5,6)', 6, 100],
  ['(1,2,3,4,5,6,7,8)', 8, 300],
  ['(-1,-3)(2,4)(-5)', 6, 150],
];

const share = (value: number) => `${Math.round(100 * value)}%`;

async function meanOver(seeds: number, trial: (seed: number) => Promise<number>) {
  const outcomes = [];
  for (let seed = 1; seed <= seeds; seed++) outcomes.push(await trial(seed));
  return mean(outcomes);
}

export async function benchAsymmetry() {
  const row = table('What breaks a symmetry', 'Work', 'Measured');
  if (realTables().length === 0) row('Faults in real tables', SKIPPED);
  else await plantedFaults(row);
  for (const law of LAWS) {
    const alarms = [];
    for (const [k, [generators, size, n]] of DESIGNS.entries())
      alarms.push(
        await meanOver(40, async (seed) => {
          const { checked } = await inspect(
            cleanRows(generators, size, n, 100 * k + seed, law),
            generators,
          );
          return Number(checked!.wrongCells > 0);
        }),
      );
    row(
      `Clean ${law} tables with a cell beyond chance, of 320 in 8 designs`,
      `${share(mean(alarms))}; the worst design ${share(Math.max(...alarms))}`,
    );
  }
  millionRows(row);
}

async function plantedFaults(row: ReturnType<typeof table>) {
  const found = [];
  for (const name of MOVED_IN) {
    const real = realRows(`${name}.csv`);
    found.push((await meanOver(50, (seed) => movedCellsFound(real, seed))) / 4);
    row(
      `4 cells of 80 rows moved by 2.5 sd, among the 8 worst rows: ${name}`,
      share(found.at(-1)!),
    );
  }
  row('The same, over all five', share(mean(found)));
  const bones = realRows('goldman-bones.csv');
  for (const which of ['complete', 'rows'] as const)
    row(
      `20 reversed rows of the bones${which === 'rows' ? ', with their gaps' : ''}, among the 40 likeliest`,
      await meanOver(5, (seed) => reversedRowsFound(bones, which, seed)),
    );
  row('The 10 worst yeast replicates that their authors set aside too', await badYeastFound());
}

function millionRows(row: ReturnType<typeof table>) {
  const rows = cleanRows(mirror(6), 12, 1e6, 1).map((values) =>
    values.map((x) => Math.round(1e4 * x) / 1e4),
  );
  const given = [saveRows('million-pairs', rows), '--perm', mirror(6)];
  const [score, plain, written] = byTurns(
    [['score'], ['asymmetry'], ['asymmetry', '--csv', devNull]],
    3,
    (args) => measure([...args, ...given], ['--max-old-space-size=256']),
  ).map((runs) => ({
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: runs[0].megabytes,
  }));
  for (const [label, { seconds, megabytes }] of [
    ['A million rows of 12 columns, under a 256 MB heap', plain],
    ['The same, writing the components', written],
  ] as const)
    row(
      label,
      `${(seconds / score.seconds).toFixed(1)} × the time of \`score\`; ${Math.round(megabytes)} MB in all`,
    );
}
