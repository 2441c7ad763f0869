import { describe, expect, it } from 'vitest';
import { describeRecommendation } from '../../src/analysis/estimate/words';
import { differsInScale } from '../../src/analysis/finding/criteria';
import { kindOf } from '../../src/analysis/finding/judge';
import { describeNearDuplicates } from '../../src/analysis/finding/near-duplicates';
import { fromRows } from '../../src/core/matrix/square-matrix';

const figures = (departure: object, more: object = {}) => ({
  departure: {
    estimate: 0.01,
    upper: 0.03,
    random: 0.2,
    pValue: 0.5,
    byVariable: [0, 0, 0, 0],
    ...departure,
  },
  variances: { upper: 0.05, pValue: 0.5, ratio: 1.02 },
  shape: { kind: 'pairs' },
  orbits: [[1, 2]],
  ...more,
});
const WHOLE = { shape: { kind: 'exchangeable' }, orbits: [[1, 2, 3, 4]] };

describe('a verdict is', () => {
  it.each([
    ['exact if small and not rejected', figures({}), {}, 'exact'],
    ['approximate if rejected', figures({ pValue: 0.001 }), {}, 'approximate'],
    [
      'approximate if the variances differ',
      figures({}, { variances: { pValue: 0 } }),
      {},
      'approximate',
    ],
    [
      'not exact near a random pairing',
      figures({ upper: 0.078, random: 0.093 }),
      {},
      'approximate',
    ],
    ['exact where all are alike', figures({ upper: 0.08, random: 0.02 }, WHOLE), {}, 'exact'],
    ['stricter for a part of those', figures({ upper: 0.08, random: 0.02 }), {}, 'approximate'],
    ['undecided under 20 rows', figures({}), { rows: 19 }, 'undecided'],
    ['undecided where a search may have fitted noise', figures({}), { evidence: -1 }, 'undecided'],
    ['none if also rejected', figures({ pValue: 0 }), { evidence: -1 }, 'none'],
    [
      'exact on its fit if nothing was searched',
      figures({}),
      { evidence: -1, wasChosen: false },
      'exact',
    ],
  ])('%s', (_, assessment, grounds, kind) => {
    const usual = { evidence: 10, wasChosen: true, rows: 200, variables: [] };
    expect(kindOf(assessment as never, { ...usual, ...grounds })).toBe(kind);
  });
});

it('a difference of 4% is no other scale', () => {
  const at = (ratio: number) => differsInScale({ variances: { pValue: 0, ratio } } as never);
  expect([at(1.04), at(1.5)]).toEqual([false, true]);
});

it('near-duplicates are close to every other of their set, of either sign', () => {
  const correlations = fromRows([
    [1, -0.97, 0.91, 0.1],
    [-0.97, 1, -0.8, 0.1],
    [0.91, -0.8, 1, 0.1],
    [0.1, 0.1, 0.1, 1],
  ]);
  expect(describeNearDuplicates(correlations, ['a', 'b', 'c', 'd'])).toEqual([
    'Some columns nearly measure one thing: a and b (|r| ≥ 0.97).',
  ]);
});

it('an estimate denies a symmetry only if the search ran to its end', () => {
  const plain = { weight: 0, symmetryGain: { gain: null, standardError: null } } as never;
  expect(describeRecommendation(plain, false, true)).toMatch(/^No symmetry was found/);
  expect(describeRecommendation(plain, false, false)).toMatch(/^The search ended before/);
});
