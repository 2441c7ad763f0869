import { describe, expect, it } from 'vitest';
import type { Result } from '../../src/analysis/result';
import { Cholesky } from '../../src/core/matrix/cholesky';
import { scaleVariables } from '../../src/core/matrix/correlation';
import { buildMatrix, fromRows } from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { analyseInline, run } from '../support/analyse';
import { expectAllClose } from '../support/expect-close';
import { drawRows, frobeniusError, randomCovariance, sampleOf, toCsv } from '../support/simulate';

// Two families of four, which no one permutation generates.
const generators = '(1,2); (1,2,3,4); (1,5)(2,6)(3,7)(4,8)';
const families = Symmetry.read(generators.split('; '), 8);
const truth = buildMatrix(8, (i, j) => (i === j ? 1 : i >> 2 === j >> 2 ? 0.7 : 0.1));
const rows = drawRows(truth, 60, new Random(1));
const table = { name: 'rows', text: toCsv(rows) };
const { covariance } = sampleOf(rows).strata[0];

const shareOf = ({ estimate }: Result, wanted: string) =>
  estimate!.shares!.reduce((sum, { pools, weight }) => sum + (pools === wanted ? weight : 0), 0);
const leansOnFamilies = ({ estimate }: Result) =>
  Symmetry.read(estimate!.generators!, 8).equals(families) && estimate!.weight! > 0.7;

describe('with generators', () => {
  it('projects onto the whole group', async () => {
    const result = await run('estimate', rows, { generators, method: 'map' });
    expectAllClose(result.covariance!.flat(), [...families.project(covariance).data]);
    expect(result.estimate!.given).toBe(generators);
  });

  it('takes the posterior mean under it', async () => {
    const result = await run('estimate', rows, { generators, method: 'average', d: 2 });
    const expected = families
      .project(covariance)
      .data.map((entry, k) => (59 * entry + (k % 9 ? 0 : 2)) / 60);
    expectAllClose(result.covariance!.flat(), [...expected]);
  });

  it('leans on it, and searches for no other', async () => {
    const result = await run('estimate', rows, { generators });
    expect(leansOnFamilies(result)).toBe(true);
    expect(result.search).toBeUndefined();
    expect(result.estimate!.sentence).toMatch(/^The symmetry helps/);
    expect(result.estimate!.shares!.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(
      1,
      12,
    );
  });

  it('leans little on a wrong one', async () => {
    const wrong = await run('estimate', rows, { generators: '(1,5); (2,6); (3,7); (4,8)' });
    expect(wrong.estimate!.weight).toBeLessThan(0.3);
    expect(wrong.estimate!.sentence).not.toMatch(/^The symmetry helps/);
  });
});

it('leans on the finding, which it reports', async () => {
  const result = await run('estimate', rows);
  expect(result.finding!.parameters).toBe(3);
  expect(leansOnFamilies(result)).toBe(true);
  expect(result.estimate!.given).toBeUndefined();
  const plain = await run('estimate', rows, { perm: '()' });
  expect(frobeniusError(result.covariance!, truth)).toBeLessThan(
    frobeniusError(plain.covariance!, truth),
  );
});

it('works on a saved result, even one with no finding', async () => {
  const saved = await run('find', rows);
  const old = { ...saved, finding: undefined, candidates: undefined, groupSearch: undefined };
  for (const earlier of [saved, old]) {
    const result = await analyseInline({ command: 'estimate', options: {}, saved: earlier, table });
    expect(leansOnFamilies(result)).toBe(true);
  }
  const options = { generators: '(1,2); (5,6)', method: 'map' } as const;
  const other = await analyseInline({ command: 'estimate', options, saved });
  expect(new Set(other.covariance!.flat()).size).toBe(23);
});

it('pools the correlations where the symmetry holds only up to scale', async () => {
  const units = [1, 10, 1e2, 1e3, 1e-1, 1e-2, 1e-3, 5];
  const scaledRows = drawRows(scaleVariables(truth, units), 60, new Random(2));
  const result = await run('estimate', scaledRows, { generators });
  expect(shareOf(result, 'correlations')).toBeGreaterThan(0.7);
  units.forEach((unit, i) =>
    expect(Math.abs(Math.log(result.covariance![i][i] / unit ** 2))).toBeLessThan(0.7),
  );
});

it('does not credit the symmetry with what plain shrinkage does', async () => {
  const units = [1, 10, 1e2, 1e3, 1e-1, 1e-2, 1e-3, 5];
  const free = scaleVariables(randomCovariance(8, new Random(3)), units);
  const { estimate } = await run('estimate', drawRows(free, 60, new Random(4)), { generators });
  expect(estimate!.comparison![0].gain).toBeGreaterThan(5);
  expect(estimate!.sentence).toMatch(/^The symmetry does not help/);
});

it('is positive definite with a constant variable and a repeated one', async () => {
  const awkward = rows.map((row) => [...row.slice(0, 3), row[0], 7]);
  const result = await run('estimate', awkward, { columns: ['x1', 'x2', 'x3', 'x4', 'x5'] });
  expect(result.variables).toHaveLength(5);
  expect(Cholesky.of(fromRows(result.covariance!))).toBeDefined();
});

it('beats Ledoit–Wolf where a few factors drive more variables than there are rows', async () => {
  const factors = randomCovariance(80, new Random(5), 3, 0.1);
  const result = await run('estimate', drawRows(factors, 30, new Random(6)), { perm: '()' });
  expect(shareOf(result, 'factors')).toBeGreaterThan(0.3);
  expect(result.estimate!.comparison![0].gain).toBeGreaterThan(0);
});

it('gives each group of rows its own matrix', async () => {
  const lines = rows.map(
    (row, k) => `${row.map((x) => (k % 2 ? 3 * x : x)).join(',')},${k % 2 ? 'b' : 'a'}`,
  );
  const text = ['c,d,e,f,g,h,i,j,site', ...lines].join('\n');
  const options = { group: 'site', generators };
  const { estimate } = await analyseInline({
    command: 'estimate',
    options,
    table: { name: 'sites', text },
  });
  const [first, second] = estimate!.covariances;
  expect(second[0][0] / first[0][0]).toBeGreaterThan(4);
  expect(estimate!.weight).toBeGreaterThan(0.7);
});

it('says so when too few rows are complete to hold out', async () => {
  const gapped = rows.map((row, k) => [...row].map((x, i) => (i === k % 9 ? '' : x)).join(','));
  const text = ['c,d,e,f,g,h,i,j', ...gapped].join('\n');
  const options = { incomplete: 'use', generators } as const;
  const { estimate } = await analyseInline({
    command: 'estimate',
    options,
    table: { name: 'gaps', text },
  });
  expect(estimate!.sentence).toMatch(/^Too few rows are complete/);
});
