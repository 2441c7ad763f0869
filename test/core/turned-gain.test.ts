import { describe, expect, it } from 'vitest';
import { closedWalkOdds } from '../../src/core/finding/closed-walks';
import { weigh } from '../../src/core/finding/evidence';
import { entrywiseGain, misfitOf } from '../../src/core/finding/misfit';
import { profileOf } from '../../src/core/finding/profile';
import { residualSpectrum } from '../../src/core/finding/residual-spectrum';
import { turnedGain } from '../../src/core/finding/turned-gain';
import { correlation, scaleVariables } from '../../src/core/matrix/correlation';
import { eigenOf } from '../../src/core/matrix/eigen';
import { buildMatrix, weightedSum } from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { expectAllClose, expectClose } from '../support/expect-close';
import { covarianceWith, groups, randomSigns } from '../support/plant-group';
import { profileWith } from '../support/profiles';
import { plant, randomCovariance, repeated, sampleOf } from '../support/simulate';

const NEVER = () => false;

it.each([1, 2, 7, 30])('eigenvectors of a matrix of size %i rebuild it', (size) => {
  const random = new Random(size);
  // The second has repeated eigenvalues.
  for (const matrix of [randomCovariance(size, random), randomCovariance(size, random, 2)]) {
    const { values, vectors } = eigenOf(matrix);
    const rebuilt = buildMatrix(size, (i, j) =>
      vectors.reduce((sum, vector, k) => sum + values[k] * vector[i] * vector[j], 0),
    );
    expectAllClose([...rebuilt.data], [...matrix.data], 1e-9);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  }
});

it.each([
  ['a mirror', groups.mirror(5, 2)],
  ['rings, whose blocks are complex', groups.rings(2, 5)],
  ['a grid', groups.grid(4)],
  ['sets', groups.sets(2, 4, 1)],
  ['a signed mirror', Symmetry.read(['(-1,-2)(3,4)(-5)'], 6)],
])('the spectrum of %s shares out all its constraints and squares', (_, symmetry) => {
  const profile = profileWith(randomCovariance(symmetry.size, new Random(1)));
  const cells = residualSpectrum(profile.layers[0], symmetry, NEVER)!;
  const total = (key: string) => cells.reduce((sum, cell) => sum + cell[key], 0);
  const { constraints, squares } = misfitOf(profile, symmetry);
  expectClose(total('constraints'), constraints, 1e-6);
  expectClose(total('squares'), squares, 1e-6);
});

describe('the turned gain', () => {
  const mirror = groups.mirror(10);
  const random = new Random(2);
  const [symmetric, free] = [covarianceWith(mirror, random), randomCovariance(20, random, 40)];
  const gainAt = (share: number) => {
    const blend = weightedSum([
      [1 - share, symmetric],
      [share, free],
    ]);
    return turnedGain(profileWith(blend, 5000), mirror, NEVER)!;
  };

  it('falls as a symmetry loosens, to nothing where there is none', () => {
    const gains = [0, 0.2, 0.4, 1].map(gainAt);
    expect(gains).toEqual(gains.toSorted((a, b) => b - a));
    expect(gains[0]).toBeGreaterThan(100);
    expect(gains[3]).toBeLessThan(2);
  });

  it('counts like loadings on one factor once, where the entries count them p times', () => {
    // Sorted loadings pair up closely by chance.
    const loadings = Array.from({ length: 60 }, () => 2 * random.normal()).sort((a, b) => a - b);
    const profile = profileWith(
      correlation(buildMatrix(60, (i, j) => loadings[i] * loadings[j] + Number(i === j))),
      5000,
    );
    const neighbours = groups.mirror(30);
    const byEntries = entrywiseGain(profile, misfitOf(profile, neighbours));
    expect(turnedGain(profile, neighbours, NEVER)).toBeLessThan(byEntries / 2);
  });

  it('is the same with columns negated', () => {
    const signs = randomSigns(20, random);
    const blend = weightedSum([
      [0.8, symmetric],
      [0.2, free],
    ]);
    expectClose(
      turnedGain(profileWith(scaleVariables(blend, [...signs])), mirror.negating(signs), NEVER)!,
      turnedGain(profileWith(blend), mirror, NEVER)!,
      1e-6,
    );
  });

  it('gives up when stopped', () => {
    expect(turnedGain(profileWith(symmetric), mirror, () => true)).toBeUndefined();
  });
});

it('the profile sees no variety among shares of a whole', () => {
  const { variance, noise } = profileWith(buildMatrix(8, (i, j) => (i === j ? 1 : -0.12)));
  expect(variance).toBe(noise);
});

it('the profile takes a column in other units as no further off for a larger factor', () => {
  const covariance = randomCovariance(6, new Random(3));
  const [near, far] = [100, 1e6].map(
    (unit) => profileWith(scaleVariables(covariance, [unit, 1, 1, 1, 1, 1])).layers[0].data,
  );
  expectAllClose([...far], [...near], 1e-9);
});

it('closed walks favour true partners, whatever the signs', () => {
  const random = new Random(4);
  const matrix = weightedSum([
    [0.9, covarianceWith(groups.mirror(20), random)],
    [0.1, randomCovariance(40, random)],
  ]);
  const { data } = closedWalkOdds(matrix);
  const meanWith = (partner: (x: number) => number) =>
    [...Array(40).keys()].reduce((sum, x) => sum + data[40 * x + partner(x)] / 40, 0);
  expect(meanWith((x) => x ^ 1)).toBeGreaterThan(meanWith((x) => x ^ 2) + 2);
  expect(meanWith((x) => x)).toBe(0);
  const negated = closedWalkOdds(scaleVariables(matrix, [...randomSigns(40, random)]));
  expectAllClose([...negated.data], [...data], 1e-6);
});

it('a clear mirror has evidence among eight times as many variables as rows', () => {
  const size = 800;
  const lengths = repeated(2, size / 2);
  const { rows, permutation } = plant({ size, lengths, n: 100, seed: 7, rank: 20 });
  const profile = profileOf(sampleOf(rows), NEVER)!;
  const evidenceFor = (symmetry: Symmetry) => weigh(profile, { symmetry }, NEVER)!.evidence;
  expect(evidenceFor(Symmetry.cyclic(permutation))).toBeGreaterThan(0);
  expect(evidenceFor(groups.mirror(size / 2))).toBeLessThan(-100);
});
