import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { Cholesky } from '../../src/core/matrix/cholesky';
import { partialCorrelation } from '../../src/core/matrix/correlation';
import { buildMatrix, fromRows, submatrix, toRows } from '../../src/core/matrix/square-matrix';
import { blockDiagonalForm } from '../../src/core/model/block-form';
import { countParameters } from '../../src/core/symmetry/cyclic-blocks';
import { ModelFitter } from '../../src/core/model/fit';
import { neighbourOrder } from '../../src/core/model/neighbour-order';
import { Posterior } from '../../src/core/model/posterior';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { sampleCovariance } from '../../src/core/model/running-covariance';
import { gcd } from '../../src/core/permutation/arithmetic';
import { order } from '../../src/core/permutation/cyclic-group';
import { formatPermutation, readFormatted } from '../../src/core/permutation/notation';
import { compose, inverse, power } from '../../src/core/permutation/permutation';
import { Random } from '../../src/core/random';
import { expectAllClose, expectClose } from '../support/expect-close';
import { drawRows, normalRows, randomCovariance, sampleOf } from '../support/simulate';
import { textbookBasis, textbookLogPosterior, textbookProjection } from '../support/textbook';

const problems = fc
  .record({
    size: fc.integer({ min: 2, max: 14 }),
    n: fc.integer({ min: 2, max: 40 }),
    seed: fc.nat(),
  })
  .map(({ size, n, seed }) => {
    const random = new Random(seed);
    const rows = drawRows(randomCovariance(size, random), n, random);
    const sample = sampleOf(rows);
    const { covariance } = sample.strata[0];
    return { size, n, random, rows, sample, covariance, sigma: random.shuffledIndices(size) };
  });

describe('the log posterior', () => {
  it('agrees with the textbook for any δ and any D', () => {
    fc.assert(
      fc.property(
        problems,
        fc.boolean(),
        ({ size, n, random, sample, covariance, sigma }, isFull) => {
          const delta = 1.01 + 20 * random.uniform() ** 3;
          const scale = isFull ? randomCovariance(size, random) : Math.exp(3 * random.normal());
          const expected = textbookLogPosterior(sigma, {
            covariance: new Matrix(toRows(covariance)),
            nu: n - 1,
            delta,
            scale:
              typeof scale === 'number' ? Matrix.eye(size, size, scale) : new Matrix(toRows(scale)),
          });
          expectClose(new Posterior(sample, { delta, scale }).logPosterior(sigma), expected);
        },
      ),
      { numRuns: 300 },
    );
  });

  it('is the same for every generator of a group', () => {
    fc.assert(
      fc.property(problems, ({ sample, sigma }) => {
        const posterior = new Posterior(sample, { delta: 3 });
        const count = Number(order(sigma));
        for (let k = 1; k <= count; k++) {
          if (gcd(k, count) === 1) expectClose(posterior.logBayesFactor(power(sigma, k), sigma), 0);
        }
      }),
    );
  });

  it('is the same after relabelling', () => {
    fc.assert(
      fc.property(problems, ({ size, random, rows, sample, sigma }) => {
        const labels = random.shuffledIndices(size);
        const relabelled = sampleOf(rows.map((row) => row.map((_, i) => row[labels[i]])));
        expectClose(
          new Posterior(relabelled, { delta: 3 }).logPosterior(
            compose(inverse(labels), compose(sigma, labels)),
          ),
          new Posterior(sample, { delta: 3 }).logPosterior(sigma),
        );
      }),
    );
  });

  it('gives the same Bayes factors when all the data is multiplied by one constant', () => {
    fc.assert(
      fc.property(
        problems,
        fc.constantFrom(-3, 1e-100, 1e100),
        ({ size, random, rows, sigma }, factor) => {
          const other = random.shuffledIndices(size);
          const bayesFactor = (by: number) =>
            new Posterior(sampleOf(rows.map((row) => row.map((x) => x * by))), {
              delta: 3,
            }).logBayesFactor(sigma, other);
          expectClose(bayesFactor(factor), bayesFactor(1));
        },
      ),
    );
  });
});

describe('the projection', () => {
  it('is the textbook one, idempotent and invariant', () => {
    fc.assert(
      fc.property(problems, ({ covariance, sigma }) => {
        const projected = Symmetry.cyclic(sigma).project(covariance);
        expectAllClose(
          projected.data,
          textbookProjection(new Matrix(toRows(covariance)), sigma).to1DArray(),
        );
        expectAllClose(Symmetry.cyclic(sigma).project(projected).data, projected.data);
        expect(submatrix(projected, sigma)).toEqual(projected);
        expect(Symmetry.cyclic(sigma).colouring.count).toBe(countParameters(sigma));
      }),
    );
  });

  it("has the appendix's block form and structure constants", () => {
    fc.assert(
      fc.property(problems, ({ covariance, sigma }) => {
        const { basis, blocks } = textbookBasis(sigma);
        const expected = basis
          .transpose()
          .mmul(new Matrix(toRows(Symmetry.cyclic(sigma).project(covariance))))
          .mmul(basis);
        expectAllClose(
          blockDiagonalForm(covariance, Symmetry.cyclic(sigma)).data,
          expected.to1DArray(),
        );
        const constants = Symmetry.cyclic(sigma).blocks.forms.flatMap(({ rank, field, count }) =>
          Array(count).fill([rank, field]),
        );
        expect(constants.sort()).toEqual(blocks.map(({ r, d }) => [r, d]).sort());
      }),
    );
  });
});

describe('the fit', () => {
  it('has a likelihood exactly when n ≥ n0, and it is that of the projection', () => {
    fc.assert(
      fc.property(problems, ({ size, n, sample, covariance, sigma }) => {
        const fit = new ModelFitter(sample).fit(Symmetry.cyclic(sigma));
        expect(fit.logLikelihood === null).toBe(n < fit.n0);
        if (n < fit.n0) return;
        const logDeterminant = Cholesky.of(
          Symmetry.cyclic(sigma).project(covariance),
        )!.logDeterminant();
        expectClose(
          fit.logLikelihood,
          (-(n - 1) / 2) * (size * Math.log(2 * Math.PI) + size + logDeterminant),
          1e-7,
        );
      }),
    );
  });

  it('has no likelihood when a column is repeated', () => {
    const rows = normalRows(30, 3, new Random(1)).map(([a, b]) => Float64Array.of(a, a, b));
    expect(
      new ModelFitter(sampleOf(rows)).fit(Symmetry.read(['(1,2)'], 3)).logLikelihood,
    ).toBeNull();
  });
});

describe('dense algebra', () => {
  it('keeps the covariance exact beside a huge mean', () => {
    const rows = [
      [4, 1],
      [7, 3],
      [13, 2],
      [16, 6],
    ].map((row) => Float64Array.from(row, (x) => x + 1e15));
    expectAllClose(sampleCovariance(rows, false).data, [30, 9, 9, 14 / 3], 1e-14);
  });

  it('inverts and solves', () => {
    const matrix = randomCovariance(9, new Random(2));
    const factor = Cholesky.of(matrix)!;
    const dense = new Matrix(toRows(matrix));
    expectAllClose(
      dense.mmul(new Matrix(toRows(factor.inverse()))).to1DArray(),
      Matrix.eye(9).to1DArray(),
    );
    const [b] = normalRows(1, 9, new Random(3));
    expectAllClose(dense.mmul(Matrix.columnVector(factor.solve(b))).to1DArray(), b);
  });

  it('finds no partial correlation across a Markov chain', () => {
    const chain = fromRows([
      [1, 0.5, 0.25],
      [0.5, 1, 0.5],
      [0.25, 0.5, 1],
    ]);
    expectAllClose(toRows(partialCorrelation(chain)!)[0], [1, 1 / Math.sqrt(5), 0]);
  });
});

it('writes a ring from neighbour to neighbour', () => {
  const nearness = [1, 0.6, 0.2, 0, 0, 0.2, 0.6];
  const covariance = buildMatrix(7, (i, j) => nearness[Math.abs(i - j)]);
  const byThrees = readFormatted('(1,4,7,3,6,2,5)', 7);
  expect(['(1,2,3,4,5,6,7)', '(1,7,6,5,4,3,2)']).toContain(
    formatPermutation(neighbourOrder(covariance)(byThrees)),
  );
});
