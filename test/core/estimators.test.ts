import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { FOLDS, logDensities } from '../../src/core/estimators/folds';
import { graphicalLassoPath } from '../../src/core/estimators/graphical-lasso';
import { ledoitWolf } from '../../src/core/estimators/ledoit-wolf';
import { fitMixture, mix, Trial } from '../../src/core/estimators/mixture';
import { recommend } from '../../src/core/estimators/recommend';
import { ridgePath } from '../../src/core/estimators/ridge';
import {
  meanDiagonal,
  scaled,
  toRows,
  type SquareMatrix,
} from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import type { Problem } from '../../src/core/model/problem';
import { InlineRunner } from '../../src/core/work/runner';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { analyseInline, run } from '../support/analyse';
import { expectAllClose, expectClose } from '../support/expect-close';
import {
  drawRows,
  frobeniusError,
  plant,
  randomCovariance,
  sampleOf,
  toCsv,
} from '../support/simulate';

const dense = (matrix: SquareMatrix) => new Matrix(toRows(matrix));
const rows = drawRows(randomCovariance(6, new Random(1)), 15, new Random(2));
const { covariance } = sampleOf(rows).strata[0];
const unit = scaled(covariance, 1 / meanDiagonal(covariance));

it('Ledoit–Wolf follows the definition in their paper', () => {
  const data = new Matrix(rows.map((row) => [...row])).center('column');
  const sample = data.transpose().mmul(data).div(15);
  const target = Matrix.eye(6).mul(sample.trace() / 6);
  const squaredDistance = (a: Matrix, b: Matrix) => Matrix.sub(a, b).norm() ** 2;
  const outer = (x: number[]) => Matrix.columnVector(x).mmul(Matrix.rowVector(x));
  const noise = data
    .to2DArray()
    .reduce((sum, x) => sum + squaredDistance(outer(x), sample) / 15 ** 2, 0);
  const intensity = noise / squaredDistance(sample, target);
  expect(intensity).toBeLessThan(1);
  const expected = target.mul(intensity).add(sample.mul(1 - intensity));
  expectAllClose(ledoitWolf(sampleOf(rows).strata[0], false, rows).data, expected.to1DArray());
});

it('ridge solves Σ − S = λ(Σ⁻¹ − I)', () => {
  const estimate = dense(ridgePath(unit, [0.3])[0]);
  const penalty = inverse(estimate).sub(Matrix.eye(6)).mul(0.3);
  expectAllClose(estimate.sub(dense(unit)).to1DArray(), penalty.to1DArray());
});

it('the graphical lasso meets its optimality conditions', () => {
  const estimate = dense(graphicalLassoPath(unit, [0.4, 0.2], () => false)[1]);
  const precision = inverse(estimate);
  let zeros = 0;
  estimate
    .sub(dense(unit))
    .to2DArray()
    .forEach((row, i) =>
      row.slice(0, i).forEach((gap, j) => {
        expect(Math.abs(gap)).toBeLessThan(0.2 + 1e-3);
        if (Math.abs(precision.get(i, j)) < 1e-3) zeros++;
        else expectClose(gap, 0.2 * Math.sign(precision.get(i, j)), 2e-3);
      }),
    );
  expect(zeros).toBeGreaterThan(0);
  expect(zeros).toBeLessThan(15);
});

it('no fold searches a row that it holds out', async () => {
  const searched: number[][] = [];
  const leads = { finding: Symmetry.read(['(1,2)'], 6), candidates: [] };
  const validate = (data: Float64Array[]) => {
    const search = async ({ sample }: Pick<Problem, 'sample'>) => {
      searched.push([...sample.strata[0].covariance.data]);
      return leads;
    };
    const input = { rows: [data], standardize: true, leads, search };
    return recommend({ sample: sampleOf(data), prior: { delta: 3 } }, input, new InlineRunner());
  };
  await validate(rows);
  await validate(
    rows.with(
      4,
      rows[4].map((x) => x + 50),
    ),
  );
  const unchanged = searched
    .slice(0, FOLDS)
    .filter((data, fold) => String(data) === String(searched[FOLDS + fold]));
  expect(unchanged).toHaveLength(1);
});

describe('the weights of a mixture', () => {
  const matrices = [3, 4, 5].map((seed) => randomCovariance(6, new Random(seed)));
  const fit = (held: Float64Array[], parts = matrices) =>
    fitMixture([new Trial(parts, held)], [0.3, 0.3, 0.4], [0, 0, 0], (steps) => steps < 30);
  const likelihood = (weights: readonly number[], held: Float64Array[]) =>
    logDensities(mix(weights, matrices), held).reduce((sum, score) => sum + score);

  it('are recovered from many rows', () => {
    const truth = [0.7, 0, 0.3];
    const weights = fit(drawRows(mix(truth, matrices), 20_000, new Random(6)));
    truth.forEach((weight, k) => expect(Math.abs(weights[k] - weight)).toBeLessThan(0.02));
  });

  it.each([4, 40])('beat every point of a grid on %i rows', (count) => {
    const held = drawRows(matrices[0], count, new Random(7));
    const levels = [0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 0.9, 1];
    const grid = levels.flatMap((a) => levels.map((b) => [a, (1 - a) * b, (1 - a) * (1 - b)]));
    const best = Math.max(...grid.map((weights) => likelihood(weights, held)));
    expect(likelihood(fit(held), held)).toBeGreaterThan(best - 0.05);
  });

  it('share one weight between matrices that coincide', () => {
    const held = drawRows(matrices[0], 20_000, new Random(8));
    const [first, second] = fit(held, matrices.with(1, matrices[0]));
    expect(first + second).toBeCloseTo(1, 1);
  });
});

describe('the estimate', () => {
  it('is positive definite on average, where the projection is singular', async () => {
    const few = rows.slice(0, 3);
    const least = async (method: 'map' | 'average') => {
      const result = await run('estimate', few, { method, perm: '(1,2)' });
      return Math.min(...new EigenvalueDecomposition(result.covariance!).realEigenvalues);
    };
    expect(await least('map')).toBeLessThan(1e-10);
    expect(await least('average')).toBeGreaterThan(1e-2);
  });

  it('uses a symmetry that is there', async () => {
    const ring = plant({ size: 12, lengths: [12], n: 100, seed: 1 });
    const [recommended, shrunk] = [
      await run('estimate', ring.rows, { iterations: 500_000 }),
      await run('estimate', ring.rows, { method: 'ledoit-wolf' }),
    ];
    expect(recommended.estimate!.sentence).toMatch(/^The symmetry helps/);
    expect(frobeniusError(recommended.covariance!, ring.truth)).toBeLessThan(
      0.7 * frobeniusError(shrunk.covariance!, ring.truth),
    );
  });

  it('passes over one that only fits noise', async () => {
    const none = plant({ size: 25, lengths: [], n: 15, seed: 1, rank: 25 });
    const { estimate } = await run('estimate', none.rows, { iterations: 500_000 });
    const heldOut = (name: string) =>
      estimate!.comparison!.find(({ method }) => method === name)!.heldOut;
    expect(estimate!.weight).toBeLessThan(0.5);
    expect(heldOut('sample')).toBeNull();
    expect(heldOut('map')).toBeLessThan(heldOut('recommended')!);
  });

  it('is the average when there are no rows to hold out', async () => {
    const table = { name: 'S', text: toCsv(toRows(covariance)) };
    const { estimate } = await analyseInline({
      command: 'estimate',
      table,
      options: { covariance: true, n: 15 },
    });
    expect(estimate).toMatchObject({
      method: 'average',
      sentence: expect.stringContaining('no rows to hold out'),
    });
  });
});
