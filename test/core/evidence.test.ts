import { describe, expect, it } from 'vitest';
import {
  evidenceIfExact,
  evidenceIfRescaled,
  evidenceOf,
  factsOf,
  type Facts,
} from '../../src/core/finding/evidence';
import { closenessOf } from '../../src/core/finding/misfit';
import { logOddsOfLines } from '../../src/core/finding/open-ring';
import { logSignCount, outlineOf } from '../../src/core/finding/outline';
import { screen } from '../../src/core/finding/screen';
import { spreadEvidence } from '../../src/core/finding/spreads';
import { correlation, scaleVariables } from '../../src/core/matrix/correlation';
import { buildMatrix } from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { expectClose } from '../support/expect-close';
import { covarianceWith, groups } from '../support/plant-group';
import { named, profileWith, weighOn } from '../support/profiles';

const read = (cycles: string, size: number) => Symmetry.read(cycles.split(';'), size);

describe('the outline', () => {
  it.each([
    ['all exchangeable', groups.exchangeable(6), 1],
    ['3 pairs', groups.mirror(3), 15],
    ['2 pairs among 6', groups.mirror(2, 2), 45],
    ['2 sets of 3', groups.sets(2, 3), 10],
    ['a ring of 6', groups.reflectedRings(1, 6), 60],
    ['2 rings of 3', groups.rings(2, 3), 20],
  ])('counts the ways to lay out %s', (_, symmetry, count) => {
    expectClose(outlineOf(symmetry).logPatterns, Math.log(count), 1e-9);
  });

  it.each([
    ['a mirror', groups.mirror(4, 1), false],
    ['sets of one size', groups.sets(3, 3), false],
    ['a grid', groups.grid(5), false],
    ['separate pairs', groups.sets(3, 2), true],
    ['sets of two sizes', read('(1,2);(1,2,3);(4,5)', 5), true],
    ['a mirror with one pair that swaps alone', read('(1,2)(3,4)(5,6)(7,8);(1,2)', 8), true],
  ])('knows whether %s is a patchwork', (_, symmetry, isPatchwork) => {
    expect(outlineOf(symmetry)).toMatchObject({ isPatchwork });
  });

  it('charges one choice for reversed look-alikes, and each free sign otherwise', () => {
    const signs = Int8Array.of(1, -1, -1, 1, 1, -1, 1, 1, -1, 1, 1, -1);
    const alike = buildMatrix(12, (i, j) => signs[i] * signs[j] * (i === j ? 1 : 0.5));
    const profile = profileWith(alike);
    expect(logSignCount(profile, groups.mirror(6))).toBe(0);
    expect(logSignCount(profile, groups.mirror(6).negating(signs))).toBe(3);
    const other = groups.mirror(6).negating(signs.with(0, -1));
    expectClose(logSignCount(profile, other), 6 * Math.LN2, 1e-12);
  });
});

describe('the spreads', () => {
  const { orbits } = groups.mirror(4);
  const from = (deviations: number[]) => {
    const covariance = buildMatrix(8, (i, j) => (i === j ? deviations[i] ** 2 : 0));
    return spreadEvidence(profileWith(covariance).spreads, orbits);
  };

  it('speak for like partners, and against unlike ones', () => {
    expect(from([1, 1, 2, 2, 4, 4, 8, 8])).toBeGreaterThan(8);
    expect(from([1, 8, 2, 4, 1, 4, 2, 8])).toBeLessThan(-8);
  });

  it('say nothing once standardised', () => {
    expect(from([1, 1, 1, 1, 1, 1, 1, 1])).toBe(0);
  });

  it('count one rescaled column against a pattern by a bounded amount', () => {
    const [wide, wider] = [1e3, 1e9].map((unit) => from([unit, 1, 2, 2, 4, 4, 8, 8]));
    expect(wide).toBeLessThan(from([1, 1, 2, 2, 4, 4, 8, 8]) - 5);
    expect(wider).toBeCloseTo(wide, 0);
  });

  it('are excused where the names pair like things', () => {
    const mirror = groups.mirror(4);
    const units = [1, 9, 1, 7, 1, 30, 8, 1];
    const covariance = scaleVariables(covarianceWith(mirror, new Random(1)), units);
    expect(weighOn(covariance, mirror, named()).fromSpreads).toBeLessThan(-10);
    expect(weighOn(covariance, mirror, named({ excusesSpreads: true })).fromSpreads).toBe(0);
  });
});

describe('the evidence', () => {
  const profile = profileWith(correlation(covarianceWith(groups.mirror(6), new Random(1))));
  const NOTHING = { logPatterns: 0, fromSpreads: 0, closeness: 0, holdsWithinNoise: false };
  /** With nothing for it or against it, what is left is the prior. */
  const priorOf = (symmetry: Symmetry, more: Partial<Facts> = {}) =>
    evidenceOf(0, { ...factsOf(profile, symmetry), ...NOTHING, ...more });
  const MIRROR = groups.mirror(6);
  const mirror = { ...factsOf(profile, MIRROR), ...NOTHING };
  const ties = 6 ** 0.6;
  const beyondPrior = (gain: number, more: Partial<Facts> = {}) =>
    evidenceOf(gain, { ...mirror, ...more }) - priorOf(MIRROR);

  it.each([
    ['exchangeable sets', groups.sets(3, 4), 0],
    ['orbits that move in lockstep', MIRROR, 1.8],
    ['an order within an orbit', groups.reflectedRings(1, 12), 1.8 + 1.5],
    ['fixed variables', groups.sets(2, 4, 4), 3.8 * Math.log(5)],
    ['each tie of a patchwork', groups.sets(6, 2), 2.3 * ties],
  ])('sets odds of 1 to p, and charges more for %s', (_, symmetry, cost) => {
    expectClose(priorOf(symmetry), -Math.log(12) - cost, 1e-9);
  });

  it('does not charge for fixed variables where the rest fits within the noise', () => {
    expectClose(priorOf(groups.sets(2, 4, 4), { holdsWithinNoise: true }), -Math.log(12), 1e-9);
  });

  it('favours what the names suggest, but not what only the order of the columns does', () => {
    expectClose(beyondPrior(0, { suggestion: named() }), 1.2, 1e-9);
    expect(beyondPrior(0, { suggestion: named({ clue: undefined }) })).toBe(0);
  });

  it('takes named sets of replicates for no patchwork', () => {
    const sets = read('(1,2);(1,2,3,4,5);(6,7);(6,7,8,9,10,11,12)', 12);
    expectClose(priorOf(sets, { suggestion: named() }), 1.2 - Math.log(12), 1e-9);
  });

  it('pays for the search, or for the names if they had fewer tries', () => {
    expectClose(factsOf(profile, MIRROR).logPatterns, Math.log(10_395), 1e-9);
    expect(factsOf(profile, MIRROR, named()).logPatterns).toBe(1);
    expectClose(beyondPrior(0, { logPatterns: 12 }), -4.8 * ties * Math.log(3), 1e-9);
  });

  it('trusts the gain by its logarithm, and a twentieth of its surplus in full', () => {
    expectClose(beyondPrior(180), 2 * ties * Math.log(31) + 9, 1e-9);
  });

  it('credits closeness from the second tie on', () => {
    expectClose(beyondPrior(0, { closeness: 2 }), 3 * (ties - 1) * 2, 1e-9);
    const pair = groups.mirror(1, 10);
    expect(priorOf(pair, { closeness: 2 })).toBe(priorOf(pair));
  });

  it('takes a misfit as no less than slight, or than luck could leave it', () => {
    const at = (misfit: number, constraints: number, noise: number) =>
      closenessOf(
        { ...profile, variance: 1, noise },
        { constraints, squares: misfit * constraints },
      );
    expectClose(at(0.25, 50, 0.01), Math.log(4), 1e-9);
    expectClose(at(0.001, 50, 0.01), Math.log(25), 1e-9);
    expectClose(at(0.001, 2, 0.5), Math.log(2), 1e-9);
  });

  it('lets like spreads count for three times the gain, unless the correlations fit exactly', () => {
    const withSpreads = (fromSpreads: number, holdsWithinNoise: boolean) =>
      beyondPrior(2, { fromSpreads, holdsWithinNoise }) - beyondPrior(2);
    expectClose(withSpreads(50, false), (2.2 * ties * 6) / 6, 1e-9);
    expectClose(withSpreads(50, true), (2.2 * ties * 50) / 6, 1e-9);
  });

  it('takes unlike spreads off however large the gain, and knows what it would be without', () => {
    const unlike = { ...mirror, fromSpreads: -30 };
    const evidence = evidenceOf(1000, unlike);
    expectClose(evidence, evidenceOf(1000, mirror) - 11 * ties, 1e-9);
    expectClose(evidenceIfRescaled({ ...unlike, evidence }), evidenceOf(1000, mirror), 1e-9);
  });

  it('has a floor where only noise is left, so that a faint exact pattern is not lost', () => {
    const faint = { ...mirror, logPatterns: 30, holdsWithinNoise: true };
    expect(evidenceOf(60, faint)).toBeLessThan(0);
    const floor = 2 * ties * Math.log1p(30 / (2 * ties)) + priorOf(MIRROR);
    expectClose(evidenceIfExact(60, faint), floor, 1e-9);
    expect(floor).toBeGreaterThan(0);
    expect(evidenceIfExact(60, { ...faint, holdsWithinNoise: false })).toBe(-Infinity);
  });

  it('takes a change of signs alone for no pattern', () => {
    const blocks = buildMatrix(6, (i, j) => (i === j ? 1 : i < 3 === j < 3 ? 0.5 : 0));
    expect(screen(profileWith(blocks), read('(-1)(-2)(-3);(4,5)', 6)).merit).toBe(-Infinity);
  });
});

describe('a ring', () => {
  const ring = groups.reflectedRings(1, 16);
  const line = buildMatrix(16, (i, j) => 0.7 ** Math.abs(i - j));
  const closed = buildMatrix(16, (i, j) => 0.7 ** Math.abs(i - j) + 0.7 ** (16 - Math.abs(i - j)));

  it('is a line if one link is missing', () => {
    expect(logOddsOfLines(profileWith(line), ring)).toBeGreaterThan(10);
    expect(logOddsOfLines(profileWith(closed), ring)).toBeLessThan(-10);
  });

  it('has no evidence unless it closes', () => {
    expect(weighOn(line, ring, named()).evidence).toBeLessThan(0);
    expect(weighOn(closed, ring).evidence).toBeGreaterThan(20);
  });
});
