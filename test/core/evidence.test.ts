import { describe, expect, it } from 'vitest';
import { evidenceOf, factsOf, type Facts } from '../../src/core/finding/evidence';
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
  /** At no support, what is left is the prior. */
  const priorOf = (symmetry: Symmetry, more: Partial<Facts> = {}) =>
    evidenceOf(0, {
      ...factsOf(profile, symmetry),
      logPatterns: 0,
      holdsWithinNoise: true,
      ...more,
    });
  const mirror = factsOf(profile, groups.mirror(6));

  it.each([
    ['any symmetry', groups.mirror(6), 1],
    ['fixed variables', groups.mirror(4, 4), 1 + Math.log(5)],
    ['an order within an orbit', groups.reflectedRings(1, 12), 1 + 3],
    ['each tie of a patchwork', groups.sets(6, 2), 1 + 6],
    ['a second kind of orbit', read('(1,2,3)(4,5,6)(7,8)(9,10)(11,12)', 12), 1 + 3 + 7],
  ])('charges for %s', (_, symmetry, cost) => {
    expectClose(priorOf(symmetry), -cost, 1e-9);
  });

  it('charges a minority of look-alikes, unless they fit within the noise', () => {
    const few = groups.mirror(2, 8);
    const extra = priorOf(few) - priorOf(few, { holdsWithinNoise: false });
    expectClose(extra, 7 * 2 * Math.log(3) ** 2, 1e-9);
  });

  it('takes named sets of replicates for no patchwork, but named separate pairs for one', () => {
    const saving = (symmetry: Symmetry) =>
      priorOf(symmetry, { suggestion: named() }) - priorOf(symmetry);
    expect(saving(read('(1,2);(1,2,3,4,5);(6,7);(6,7,8,9,10,11,12)', 12))).toBe(10);
    expect(saving(groups.sets(6, 2))).toBe(0);
  });

  it('charges a named crossing only what its factors would pay', () => {
    const crossed = groups.crossed(3, 4);
    expect(priorOf(crossed, { suggestion: named({ intricacies: 0 }) }) - priorOf(crossed)).toBe(3);
  });

  it('pays for the search, or for the names if they had fewer tries', () => {
    expectClose(mirror.logPatterns, Math.log(10_395), 1e-9);
    expect(factsOf(profile, groups.mirror(6), named()).logPatterns).toBe(1);
    expectClose(evidenceOf(0, mirror), -1 - mirror.logPatterns, 1e-9);
  });

  it('saturates with each tie, and later for the names', () => {
    const facts = { ...mirror, logPatterns: 0 };
    expectClose(evidenceOf(180, facts), 18 * Math.log(11) - 1, 1e-9);
    expectClose(evidenceOf(180, { ...facts, suggestion: named() }), 120 * Math.log(2.5) - 1, 1e-9);
  });

  it('lets like spreads at most double a gain, unless the correlations fit exactly', () => {
    const withSpreads = (fromSpreads: number, holdsWithinNoise: boolean) =>
      evidenceOf(2, { ...mirror, fromSpreads, holdsWithinNoise });
    expect(withSpreads(50, false)).toBe(withSpreads(2, false));
    expect(withSpreads(50, true)).toBeGreaterThan(withSpreads(2, true) + 10);
  });

  it('takes unlike spreads off in full, however large the gain', () => {
    const against = evidenceOf(1000, { ...mirror, fromSpreads: -30 });
    expectClose(against, evidenceOf(1000, mirror) - 30, 1e-9);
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
