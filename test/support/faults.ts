// Tables with known faults, for the tests and the benchmark of `asymmetry`.
import { readFileSync } from 'node:fs';
import type { Options } from '../../src/analysis/options';
import { dot } from '../../src/core/matrix/square-matrix';
import { Cholesky } from '../../src/core/matrix/cholesky';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { run } from './analyse';
import { dataFile } from './fixtures';
import { realTables } from './real-tables';
import { normalRows, randomCovariance } from './simulate';

/** The yeast replicates that Gierliński et al. (2015) set aside. */
export const BAD_YEAST = [21, 22, 25, 28, 34, 36, 54, 61, 73, 83];

export async function inspect(
  rows: ArrayLike<number>[],
  generators: string,
  options: Options = {},
) {
  return (await run('asymmetry', rows, { generators, ...options })).asymmetry!;
}

/** (1,k+1)(2,k+2)… */
export function mirror(pairs: number) {
  return Array.from({ length: pairs }, (_, k) => `(${k + 1},${k + 1 + pairs})`).join('');
}

export type Law = 'Gaussian' | 'multivariate t(5)' | 'mixed independent t(5)';

export function cleanRows(
  generators: string,
  size: number,
  n: number,
  seed: number,
  law: Law = 'Gaussian',
) {
  const random = new Random(seed);
  const symmetry = Symmetry.read(generators.split('; '), size);
  const { data } = Cholesky.of(symmetry.project(randomCovariance(size, random, 3)))!.lower;
  const stretch = () => Math.sqrt(5) / Math.hypot(...normalRows(1, 5, random)[0]);
  return normalRows(n, size, random).map((normal) => {
    const common = law === 'multivariate t(5)' ? stretch() : 1;
    const z = normal.map((x) => x * (law === 'mixed independent t(5)' ? stretch() : common));
    return Array.from(z, (_, i) => dot(data, i * size, z, 0, i + 1));
  });
}

/** A real table's rows, with NaN for a gap, and its known symmetry. */
export function realRows(file: string) {
  const [, ...lines] = readFileSync(dataFile(`real/${file}`)!, 'utf8')
    .trim()
    .split(/\r?\n/);
  const rows = lines.map((line) => line.split(',').map((cell) => Number(cell || NaN)));
  const [names] = realTables().find((table) => table.file === file)!.accepted;
  const complete = rows.filter((row) => !row.includes(NaN));
  return {
    rows,
    complete,
    generators: names.join('; '),
    symmetry: Symmetry.read(names, rows[0].length),
  };
}

/** Of 4 cells in 80 rows, moved 2.5 standard deviations towards and past their mean: how many are in the 8 worst rows. */
export async function movedCellsFound(
  { complete, generators, symmetry }: ReturnType<typeof realRows>,
  seed: number,
) {
  const random = new Random(seed);
  const rows = Array.from(random.shuffledIndices(complete.length).slice(0, 80), (i) => [
    ...complete[i],
  ]);
  const moving = symmetry.orbits.filter(({ length }) => length > 1).flat();
  const shifts = [0, 1, 2, 3].map((i) => {
    const j = moving[random.below(moving.length)];
    const mean = rows.reduce((sum, row) => sum + row[j], 0) / rows.length;
    const spread = Math.hypot(...rows.map((row) => row[j] - mean)) / Math.sqrt(rows.length - 1);
    return { j, by: (rows[i][j] > mean ? -2.5 : 2.5) * spread };
  });
  shifts.forEach(({ j, by }, i) => (rows[i][j] += by));
  const { cells } = await inspect(rows, generators, { keepLines: ['2-81'] });
  return [...new Set(cells.map(({ line }) => line))].slice(0, 8).filter((line) => line <= 5).length;
}

/** Of 20 rows whose sides are exchanged: how many are among the 40 likeliest. */
export async function reversedRowsFound(
  table: ReturnType<typeof realRows>,
  which: 'rows' | 'complete',
  seed: number,
) {
  const [images] = table.symmetry.permutations;
  const chosen = new Set(new Random(seed).shuffledIndices(table[which].length).slice(0, 20));
  const rows = table[which].map((row, i) =>
    chosen.has(i) ? row.map((_, j) => row[images[j]]) : row,
  );
  const { swapped } = await inspect(rows, table.generators);
  return swapped.slice(0, 40).filter(({ line }) => chosen.has(line - 2)).length;
}

export async function badYeastFound() {
  const { rows, generators } = realRows('yeast-rnaseq-replicates.csv');
  const { variables } = await inspect(rows, generators);
  return variables.slice(0, 10).filter(({ variable }) => BAD_YEAST.includes(variable)).length;
}
