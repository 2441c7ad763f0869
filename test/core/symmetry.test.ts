import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Cholesky } from '../../src/core/matrix/cholesky';
import { diagonal, submatrix } from '../../src/core/matrix/square-matrix';
import { blockDiagonalForm } from '../../src/core/model/block-form';
import { ModelFitter } from '../../src/core/model/fit';
import { logPosteriorOf } from '../../src/core/model/group-posterior';
import { Posterior } from '../../src/core/model/posterior';
import { compose, inverse } from '../../src/core/permutation/permutation';
import { Random } from '../../src/core/random';
import { withFewGenerators } from '../../src/core/symmetry/generators';
import { numericalDecomposition } from '../../src/core/symmetry/numerical-decomposition';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { expectClose } from '../support/expect-close';
import { readJsonFixture } from '../support/fixtures';
import { groups, plantGroup, shuffled } from '../support/plant-group';
import { normalRows, randomCovariance, sampleOf } from '../support/simulate';

const SOME_GROUPS = [
  groups.sets(2, 3, 1),
  groups.reflectedRings(2, 5),
  groups.grid(4),
  groups.torus(3, 4),
  groups.crossed(3, 4),
  groups.families(3, 3),
  groups.mirrorByReplicates(2, 3),
  // The quaternion group, acting twice on itself.
  Symmetry.read(
    ['(1,2,3,4)(5,6,7,8)(9,10,11,12)(13,14,15,16)', '(1,5,3,7)(2,8,4,6)(9,13,11,15)(10,16,12,14)'],
    16,
  ),
];

/** Two strata, and a full prior matrix. */
function problemOf(size: number, random: Random) {
  const samples = [size + 5, 4].map((n) => sampleOf(normalRows(n, size, random)));
  const sample = { ...samples[0], strata: samples.flatMap(({ strata }) => strata) };
  return {
    sample,
    prior: { delta: 2 + 5 * random.uniform(), scale: randomCovariance(size, random) },
  };
}

const forSeeds = (check: (random: Random) => void) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => check(new Random(seed))),
    { seed: 1, numRuns: 40 },
  );

describe('the score of any group', () => {
  it('is the cyclic score on cyclic groups, by either decomposition', () => {
    forSeeds((random) => {
      const permutation = random.shuffledIndices(2 + random.below(12));
      const problem = problemOf(permutation.length, random);
      const expected = new Posterior(problem.sample, problem.prior).logPosterior(permutation);
      const symmetry = Symmetry.cyclic(permutation);
      expectClose(logPosteriorOf(problem, symmetry), expected);
      const blocks = numericalDecomposition(symmetry.colouring, symmetry.orbits);
      expectClose(logPosteriorOf(problem, { blocks } as Symmetry), expected);
    });
  });

  it('is the same under any labels and any generators', () => {
    forSeeds((random) => {
      const symmetry = SOME_GROUPS[random.below(SOME_GROUPS.length)];
      const { size, permutations: generators } = symmetry;
      const { sample, prior } = problemOf(size, random);
      const order = random.shuffledIndices(size);
      const relabelled = {
        sample: {
          ...sample,
          strata: sample.strata.map((own) => ({
            ...own,
            covariance: submatrix(own.covariance, order),
          })),
        },
        prior: { ...prior, scale: submatrix(prior.scale, order) },
      };
      const others = generators
        .map((generator, k) =>
          k === 0 ? inverse(generator) : compose(generator, generators[k - 1]),
        )
        .map((generator) => compose(inverse(order), compose(generator, order)))
        .reverse();
      expectClose(
        logPosteriorOf(relabelled, new Symmetry(others, size)),
        logPosteriorOf({ sample, prior }, symmetry),
      );
    });
  });

  it('has the blocks of an independent implementation', () => {
    for (const { generators, blocks } of readJsonFixture('groups.json')) {
      // Each dimension lies in one block.
      const size = blocks.reduce(
        (sum, form) => sum + /r=(\d+)/.exec(form)![1] * /k=(\d+)/.exec(form)![1],
        0,
      );
      const { colouring, orbits } = Symmetry.read(generators.split(';'), size);
      const { forms } = numericalDecomposition(colouring, orbits);
      expect(
        forms.map((form) => `r=${form.rank} d=${form.field} k=${form.multiplicity}`).sort(),
      ).toEqual(blocks);
    }
  });
});

describe.each(SOME_GROUPS.map((symmetry) => [symmetry.names.join(';').slice(0, 30), symmetry]))(
  '%s',
  (_, group) => {
    const symmetry = shuffled(group, new Random(1));

    it('has an MLE from n0 rows on, which is the projection', () => {
      const fitAt = (n: number) => {
        const sample = sampleOf(normalRows(n, symmetry.size, new Random(n)), true);
        return {
          ...new ModelFitter(sample).fit(symmetry),
          factor: Cholesky.of(symmetry.project(sample.strata[0].covariance)),
        };
      };
      const { n0 } = fitAt(30);
      const { logLikelihood, factor } = fitAt(n0);
      expectClose(
        logLikelihood,
        (-n0 / 2) * (symmetry.size * (Math.log(2 * Math.PI) + 1) + factor!.logDeterminant()),
        1e-7,
      );
      if (n0 === 1) return;
      const short = fitAt(n0 - 1);
      expect(short.logLikelihood).toBeNull();
      expect(Math.min(...(short.factor ? diagonal(short.factor.lower) : [0]))).toBeLessThan(1e-5);
    });

    it('has a block form with the determinant of the projection', () => {
      const matrix = randomCovariance(symmetry.size, new Random(2));
      expectClose(
        Cholesky.of(blockDiagonalForm(matrix, symmetry))!.logDeterminant(),
        Cholesky.of(symmetry.project(matrix))!.logDeterminant(),
      );
    });

    it('keeps its model when its generators are tidied', () => {
      const piled = new Symmetry(
        [
          ...symmetry.permutations,
          ...symmetry.permutations.map((g) => compose(g, symmetry.permutations[0])),
        ],
        symmetry.size,
      );
      expect(withFewGenerators(piled).equals(symmetry)).toBe(true);
    });
  },
);

it('the corrected likelihood-ratio test keeps its level for a group that is not cyclic', () => {
  const pValues = Array.from({ length: 300 }, (_, seed) => {
    const { symmetry, rows } = plantGroup(groups.crossed(3, 3), 14, seed);
    return new ModelFitter(sampleOf(rows)).fit(symmetry).lrtCorrectedPValue!;
  });
  expect(pValues.filter((p) => p < 0.1).length).toBeGreaterThan(15);
  expect(pValues.filter((p) => p < 0.1).length).toBeLessThan(47);
});
