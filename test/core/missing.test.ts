import { determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { sumOverGaps } from '../../src/core/kernel/gap-filler';
import { correlation } from '../../src/core/matrix/correlation';
import { buildMatrix, toRows } from '../../src/core/matrix/square-matrix';
import {
  estimateFromIncomplete,
  withSigns,
  type FitControl,
} from '../../src/core/missing/estimate';
import { expectation, factored } from '../../src/core/missing/expectation';
import { sampleCovariance } from '../../src/core/model/running-covariance';
import { Random } from '../../src/core/random';
import { expectAllClose, expectClose } from '../support/expect-close';
import { withGaps } from '../support/gaps';
import {
  drawRows,
  frobeniusError,
  normalRows,
  plant,
  randomCovariance,
  repeated,
} from '../support/simulate';

const estimate = (rows: Float64Array[], zeroMean = false, control?: FitControl) =>
  estimateFromIncomplete(
    { values: Float64Array.from(rows.flatMap((row) => [...row])), size: rows[0].length, zeroMean },
    16,
    control,
  );

it.each([false, true])(
  'is the closed form where only the second variable has gaps (zero mean: %s)',
  async (zeroMean) => {
    const random = new Random(1);
    const rows = drawRows(randomCovariance(2, random), 200, random).map((row) =>
      row.map((x) => 1000 * x + (zeroMean ? 0 : 1e7)),
    );
    const cut = rows[7][0];
    const seen = rows.filter((row) => row[0] <= cut);
    const likeliest = (part: Float64Array[]) =>
      sampleCovariance(part, zeroMean).data.map((entry) =>
        zeroMean ? entry : (entry * (part.length - 1)) / part.length,
      );
    // Anderson (1957): the first variable's variance from all rows, and the regression from the complete ones.
    const [variance] = likeliest(rows);
    const [xx, xy, , yy] = likeliest(seen);
    const slope = xy / xx;
    const expected = [
      variance,
      slope * variance,
      slope * variance,
      yy + slope ** 2 * (variance - xx),
    ];
    const found = await estimate(
      rows.map((row) => (row[0] <= cut ? row : row.with(1, NaN))),
      zeroMean,
    );
    expect(found.converged).toBe(true);
    expectAllClose(
      found.covariance.data,
      expected.map((entry) => (zeroMean ? entry : (entry * 200) / 199)),
      1e-3,
    );
  },
);

it.each([1, 2, 5, 8, 13])('takes the E step of the textbook, at %i variables', (size) => {
  const random = new Random(size);
  const covariance = randomCovariance(size, random);
  const mean = new Float64Array(size).map(() => random.normal());
  // From no gaps to nearly all, so that both of the kernel's forms are used.
  const rows = drawRows(covariance, 70, random).map((row, k) =>
    row.map((x, i) => (i !== k % size && random.uniform() < k / 70 ? NaN : x)),
  );
  const model = factored({ mean, covariance }, Infinity);
  const data = {
    values: Float64Array.from(rows.flatMap((row) => [...row])),
    size,
    zeroMean: false,
  };
  const found = expectation(data, model, [sumOverGaps(data.values, model, () => false)]);

  const sigma = new Matrix(toRows(covariance));
  const all = [...mean.keys()];
  const [sum, scatter] = [Matrix.zeros(size, 1), Matrix.zeros(size, size)];
  let deviance = 0;
  for (const row of rows) {
    const seen = all.filter((i) => !Number.isNaN(row[i]));
    const z = Matrix.columnVector(seen.map((i) => row[i] - mean[i]));
    const block = sigma.selection(seen, seen);
    const slopes = sigma.selection(all, seen).mmul(inverse(block));
    const filled = slopes.mmul(z);
    sum.add(filled);
    scatter.add(filled.mmul(filled.transpose())).add(sigma);
    scatter.sub(slopes.mmul(sigma.selection(seen, all)));
    deviance += Math.log(determinant(block)) + z.dot(inverse(block).mmul(z)) + size - seen.length;
  }
  expectAllClose(
    found.mean,
    mean.map((value, i) => value + sum.get(i, 0) / 70),
    1e-9,
  );
  expectAllClose(found.covariance.data, scatter.div(70).to1DArray(), 1e-9);
  expectClose(found.deviance, deviance, 1e-9);
});

it('counts about the rows that the pairs share, where that is one in a hundred', async () => {
  const random = new Random(8);
  const rows = normalRows(20_000, 12, random).map((row) =>
    row.map((x) => (random.uniform() < 0.9 ? NaN : x)),
  );
  expectClose((await estimate(rows)).effectiveRows, (20_000 * 78) / (66 / 0.01 + 12 / 0.1), 0.25);
});

it('converges in few steps where three cells in four are gaps', async () => {
  const random = new Random(6);
  const truth = buildMatrix(12, (i, j) => 0.8 ** Math.abs(i - j));
  const rows = drawRows(truth, 200, random).map((row) =>
    row.map((x) => (random.uniform() < 0.75 ? NaN : x)),
  );
  const { converged, iterations } = await estimate(rows);
  expect(converged).toBe(true);
  // Plain EM takes about 200.
  expect(iterations).toBeLessThan(70);
});

it('gives a fair estimate and a rough count after one step, if there is no time for more', async () => {
  const { rows } = plant({ size: 10, lengths: [2], n: 3000, seed: 1 });
  const gappy = withGaps(rows, 0.3, new Random(7));
  const [whole, hasty] = [await estimate(gappy), await estimate(gappy, false, { deadline: 1 })];
  expect(whole).toMatchObject({ converged: true, isCutShort: false });
  expect(hasty).toMatchObject({ iterations: 1, converged: false, isCutShort: true });
  const [near, exact] = [hasty, whole].map(({ covariance }) => correlation(covariance));
  expect(frobeniusError(toRows(near), exact) / 10).toBeLessThan(0.05);
  expectClose(hasty.effectiveRows, whole.effectiveRows, 0.25);
});

it('counts independent variables as the rows in which two are seen together', async () => {
  const random = new Random(2);
  // So many that the information is measured on a part of them.
  const rows = normalRows(4000, 6, random).map((row) =>
    row.map((x) => (random.uniform() < 0.2 ? NaN : x)),
  );
  const harmonicMean = 21 / (15 / 0.8 ** 2 + 6 / 0.8);
  expectClose((await estimate(rows)).effectiveRows, 4000 * harmonicMean, 0.03);
});

it('loses little to 15% of gaps that depend on the first variable', async () => {
  const { truth, rows } = plant({ size: 40, lengths: repeated(2, 20), n: 600, seed: 1 });
  const { covariance } = await estimate(withGaps(rows, 0.15, new Random(2)));
  const whole = frobeniusError(toRows(sampleCovariance(rows, false)), truth);
  expect(frobeniusError(toRows(covariance), truth) / whole).toBeLessThan(1.15);
});

it('lets constant and collinear variables through', async () => {
  const random = new Random(3);
  const rows = normalRows(100, 2, random).map(([a, b]) => Float64Array.of(a, b, a + b, 7));
  const found = await estimate(rows.map((row, k) => (k % 3 ? row : row.with(k % 4, NaN))));
  const expected = sampleCovariance(rows, false).data;
  found.covariance.data.forEach((entry, k) => expect(entry).toBeCloseTo(expected[k], 2));
  expect(found.covariance.data[15]).toBe(0);
  expect(found.batches.every(({ products }) => products.every(Number.isFinite))).toBe(true);
});

describe('with fewer rows than variables', () => {
  const truth = buildMatrix(30, (i, j) => (i === j ? 1 : 0.8 + 0.1 * Number(i % 4 === j % 4)));
  const random = new Random(5);
  const whole = drawRows(truth, 20, random);
  const rows = whole.map((row) => row.map((x) => (random.uniform() < 0.25 ? NaN : x)));

  it('comes near the correlations of the whole rows, and counts about the rows that a pair shares', async () => {
    const found = await estimate(rows);
    expect(found.converged).toBe(true);
    const expected = correlation(sampleCovariance(whole, false));
    expect(frobeniusError(toRows(correlation(found.covariance)), expected) / 30).toBeLessThan(0.05);
    expectClose(found.effectiveRows, 20 * 0.75 ** 2, 0.25);
  });

  it('follows the columns when they are reordered, negated and rescaled', async () => {
    const order = random.shuffledIndices(30);
    const factor = (i: number) => (i % 3 ? -1 : 1) * 10 ** (i % 5);
    const { data } = (await estimate(rows)).covariance;
    const moved = await estimate(rows.map((row) => row.map((_, i) => factor(i) * row[order[i]])));
    expectAllClose(
      moved.covariance.data,
      buildMatrix(30, (i, j) => factor(i) * factor(j) * data[order[i] * 30 + order[j]]).data,
      1e-6,
    );
  });
});

describe('the batches', () => {
  const truth = randomCovariance(5, new Random(4), 5, 0.5);
  const draw = (seed: number) => {
    const random = new Random(seed);
    return estimate(withGaps(drawRows(truth, 200, random), 0.3, random));
  };

  it('average to the correlations, with their signs', async () => {
    const found = await draw(1);
    const batches = found.batches.map((batch) => withSigns(batch, [1, -1, 1, 1, 1]));
    const average = (k: number) =>
      batches.reduce((sum, { products }) => sum + products[k] / 200, 0);
    const { data } = correlation(found.covariance);
    expectAllClose([0, 1, 3].map(average), [1, -data[5], data[10]], 1e-5);
  });

  it('scatter as the estimate does over samples', async () => {
    let [claimed, actual] = [0, 0];
    for (let seed = 0; seed < 120; seed++) {
      const found = await draw(seed);
      const { data } = found.covariance;
      const { batches } = found;
      for (let i = 0, k = 0; i < 5; i++) {
        for (let j = 0; j <= i; j++, k++) {
          const scale = Math.sqrt(data[6 * i] * data[6 * j]);
          for (const { n, products } of batches)
            claimed += ((products[k] / n) * scale - data[5 * i + j]) ** 2 / (16 * 15);
          actual += (data[5 * i + j] - truth.data[5 * i + j]) ** 2;
        }
      }
    }
    expectClose(claimed / actual, 1, 0.12);
  });
});
