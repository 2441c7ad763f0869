import { describe, expect, it } from 'vitest';
import { choose } from '../../src/core/finding/choose';
import { factsOf, type Weighed } from '../../src/core/finding/evidence';
import { isBeyondDoubt, isPlainDesign } from '../../src/core/finding/shortlist';
import { buildMatrix } from '../../src/core/matrix/square-matrix';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { groups } from '../support/plant-group';
import { named, profileWith } from '../support/profiles';

const profile = {
  ...profileWith(buildMatrix(12, (i, j) => Number(i === j))),
  noise: 1,
  variance: 100,
};
const MIRROR = groups.mirror(6);
const OTHER_MIRROR = Symmetry.read(['(1,3)(2,4)(5,7)(6,8)(9,11)(10,12)'], 12);
const SETS = groups.sets(3, 4);
const RING = groups.reflectedRings(1, 12);
const ALL = groups.exchangeable(12);

/** @param misfit of each constraint, in units of the noise */
function model(symmetry: Symmetry, evidence: number, misfit: number, more: Partial<Weighed> = {}) {
  const facts = factsOf(profile, symmetry);
  const squares = misfit * facts.constraints;
  return { ...facts, evidence, squares, logPatterns: 0, holdsWithinNoise: misfit <= 1, ...more };
}

const listed = (...models: Weighed[]) =>
  choose(profile, models).listed.map(({ generators }) =>
    models.findIndex((own) => own.generators === generators),
  );
const lead = (...models: Weighed[]) => listed(...models)[0];
const NAMED = { suggestion: named() };

describe('the finding', () => {
  it('has the greatest evidence', () => {
    expect(lead(model(MIRROR, 20, 3), model(RING, 21, 9))).toBe(1);
  });

  it('is the larger group where that holds as closely, if it has evidence of its own', () => {
    const ring = model(RING, 30, 1);
    expect(lead(ring, model(ALL, 5, 1))).toBe(1);
    expect(lead(ring, model(ALL, 5, 2))).toBe(0);
    expect(lead(ring, model(ALL, -1, 1))).toBe(0);
  });

  it('drops an order within the orbits that is no larger than its own misfit', () => {
    const ring = model(RING, 30, 20);
    expect(lead(ring, model(ALL, 5, 20))).toBe(1);
    expect(lead(ring, model(ALL, 5, 23))).toBe(0);
  });

  it('merges orbits only where that holds clearly more closely', () => {
    const mirror = model(MIRROR, 30, 20);
    expect(lead(mirror, model(ALL, 5, 16))).toBe(1);
    expect(lead(mirror, model(ALL, 5, 19))).toBe(0);
  });

  it('is not widened against the spreads, or into a patchwork', () => {
    const mirror = model(MIRROR, 30, 1);
    expect(lead(mirror, model(ALL, 5, 1, { fromSpreads: -4 }))).toBe(0);
    expect(lead(mirror, model(groups.sets(6, 2), 29, 1))).toBe(0);
  });
});

describe('the candidates', () => {
  const best = model(MIRROR, 40, 3);

  it('have half of the evidence, and are one of a family', () => {
    const others = [model(OTHER_MIRROR, 35, 4), model(RING, 25, 9), model(SETS, 15, 9)];
    expect(listed(best, ...others)).toEqual([0, 2]);
  });

  it('hold a part of the finding only if the whole leaves more than noise', () => {
    const beside = (misfit: number) => listed(model(SETS, 40, misfit), model(MIRROR, 30, 0.9));
    expect([beside(1), beside(3)]).toEqual([[0], [0, 1]]);
  });

  it('hold each model once', () => {
    const again = Symmetry.read(['(2,1)(4,3)(6,5)(8,7)(10,9)(12,11)', '()'], 12);
    expect(listed(best, model(again, 30, 3, NAMED))).toEqual([0]);
  });

  it('say what became of a design that the names state', () => {
    const sides = { suggestion: named({ excusesSpreads: true }) };
    expect(listed(best, model(OTHER_MIRROR, -9, 50, sides))).toEqual([0, 1]);
    expect(listed(best, model(OTHER_MIRROR, -9, 50, NAMED))).toEqual([0]);
  });

  it('hold a weak rival for its names, but not for the order of its columns', () => {
    const laidOut = { suggestion: named({ clue: undefined }) };
    expect(listed(best, model(SETS, 5, 50, NAMED))).toEqual([0, 1]);
    expect(listed(best, model(SETS, 5, 50, laidOut))).toEqual([0]);
  });

  it('hold one that only its units keep from leading', () => {
    expect(listed(best, model(RING, -10, 3, { fromSpreads: -60 }))).toEqual([0, 1]);
    expect(listed(best, model(RING, -10, 3, { fromSpreads: -40 }))).toEqual([0]);
  });
});

describe('no more is guessed', () => {
  it('once a large pattern holds within the noise', () => {
    const isSure = (misfit: number, surplus: number) =>
      isBeyondDoubt(profile, { ...model(MIRROR, 0, misfit), merit: 0, surplus });
    expect([isSure(1, 150), isSure(3, 150), isSure(1, 50)]).toEqual([true, false, false]);
  });

  it('where sides or replicates in the names hold closely and beyond doubt', () => {
    const sides = { suggestion: named({ excusesSpreads: true }) };
    const designs = [
      model(MIRROR, 150, 5, sides),
      model(MIRROR, 150, 80, sides),
      model(MIRROR, 50, 5, sides),
      model(MIRROR, 150, 5, NAMED),
      model(RING, 150, 5, sides),
      model(SETS, 150, 5, sides),
    ];
    expect(designs.filter((own) => isPlainDesign(profile, own))).toEqual([designs[0], designs[5]]);
  });
});
