import { expect, it } from 'vitest';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { ModelFitter } from '../../src/core/model/fit';
import { Random } from '../../src/core/random';
import { drawRows, plant, sampleOf } from '../support/simulate';

const { truth, permutation } = plant({ size: 12, lengths: [4, 3, 2], n: 2, seed: 1 });

function simulate(groupSizes: number[], runs: number) {
  const random = new Random(2);
  return Array.from({ length: runs }, () => {
    const samples = groupSizes.map((n) => sampleOf(drawRows(truth, n, random)));
    const strata = samples.flatMap((sample) => sample.strata);
    return new ModelFitter({ ...samples[0], strata }).fit(Symmetry.cyclic(permutation));
  });
}

const shareBelow = (level: number, values: (number | null)[]) =>
  values.filter((value) => value! < level).length / values.length;

it.each([[[16]], [[16, 30]]])('the corrected test keeps its level with %j rows', (groupSizes) => {
  const values = simulate(groupSizes, 3000).map((fit) => fit.lrtCorrectedPValue);
  expect(Math.abs(shareBelow(0.05, values) - 0.05)).toBeLessThan(0.012);
  expect(Math.abs(shareBelow(0.5, values) - 0.5)).toBeLessThan(0.03);
});

it("Wilks's test does not, until there are many rows", () => {
  expect(
    shareBelow(
      0.05,
      simulate([16], 200).map((fit) => fit.lrtPValue),
    ),
  ).toBeGreaterThan(0.5);
  const [{ lrtPValue, lrtCorrectedPValue }] = simulate([20_000], 1);
  expect(lrtCorrectedPValue).toBeCloseTo(lrtPValue!, 2);
});
