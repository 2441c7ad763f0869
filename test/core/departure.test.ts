import { expect, it } from 'vitest';
import { departureOf, randomDeparture, varianceGapOf } from '../../src/core/departure/departure';
import { fluctuationsOf } from '../../src/core/departure/fluctuations';
import { correlation } from '../../src/core/matrix/correlation';
import { Random } from '../../src/core/random';
import { relabel } from '../../src/core/matching/relabel';
import { departingBy, gather, LAWS, trueDeparture } from '../support/nearly';
import { groups } from '../support/plant-group';
import { drawRows } from '../support/simulate';

const mirror = groups.mirror(5);
const SAMPLES = 80;
const noiseOf = (rows: Float64Array[], hasRows = true) => {
  const { sample, batches } = gather(rows);
  return fluctuationsOf(sample, hasRows ? batches : undefined);
};

const SOURCES = [
  ...Object.entries(LAWS).map(([name, draw]) => [name, draw, true] as const),
  ['a covariance alone', drawRows, false] as const,
];

it.each(SOURCES)('keeps its level, for %s', (_, draw, hasRows) => {
  const small = groups.mirror(3);
  const pValues = Array.from({ length: 800 }, (__, seed) => {
    const random = new Random(seed);
    const rows = draw(departingBy(0, small, random), 400, random);
    return departureOf(noiseOf(rows, hasRows), small, false)!.pValue;
  });
  for (const level of [0.05, 0.25]) {
    const rejected = pValues.filter((pValue) => pValue < level).length / pValues.length;
    // Four standard errors: from 2% to 8%, at 5%.
    const slack = 4 * Math.sqrt((level * (1 - level)) / pValues.length);
    expect(Math.abs(rejected - level)).toBeLessThan(slack);
  }
});

it.each(SOURCES)('detects and covers a departure, for %s', (_, draw, hasRows) => {
  const near = Array.from({ length: SAMPLES }, (__, seed) => {
    const random = new Random(seed);
    const truth = departingBy(0.07, mirror, random);
    return departureOf(noiseOf(draw(truth, 800, random), hasRows), mirror, false)!;
  });
  const share = (hits: unknown[]) => hits.length / SAMPLES;
  expect(share(near.filter(({ pValue }) => pValue < 0.05))).toBeGreaterThan(
    draw === drawRows ? 0.9 : 0.45,
  );
  expect(share(near.filter(({ lower, upper }) => lower <= 0.07 && upper >= 0.07))).toBeGreaterThan(
    0.85,
  );
  expect(
    near.reduce((sum, { estimate }) => sum + estimate ** 2, 0) / SAMPLES / 0.07 ** 2,
  ).toBeCloseTo(1, 0.5);
});

it('finds where it breaks, what a random pairing shows, and unequal variances', () => {
  const random = new Random(1);
  const truth = departingBy(0, mirror, random);
  const rows = drawRows(truth, 4000, random);
  expect(randomDeparture(noiseOf(rows), new Int8Array(10).fill(1))).toBeCloseTo(
    trueDeparture(truth, groups.exchangeable(10)),
    1.7,
  );
  for (const row of rows) {
    row[3] = random.normal();
    row[6] *= 3;
  }
  const { byVariable } = departureOf(noiseOf(rows), mirror, false)!;
  expect([2, 3]).toContain(byVariable.indexOf(Math.max(...byVariable)));
  const gap = varianceGapOf(noiseOf(rows), mirror)!;
  expect(gap).toMatchObject({ variables: [6, 7], pValue: 0.001 });
  expect(gap.ratio).toBeCloseTo(3, 0.5);
});

it('covers the true departure of labels that were chosen on the same rows', () => {
  const covered = { chosen: 0, given: 0 };
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    // So loosely exchangeable that many mirrors are about as good.
    const truth = departingBy(0.08, groups.exchangeable(16), random);
    const rows = drawRows(truth, 150, random);
    const best = relabel(
      correlation(gather(rows).sample.strata[0].covariance),
      groups.mirror(8),
      () => true,
    );
    const isCovered = (wasChosen: boolean) =>
      departureOf(noiseOf(rows), best, wasChosen)!.upper >= trueDeparture(truth, best);
    covered.chosen += Number(isCovered(true));
    covered.given += Number(isCovered(false));
  }
  expect(covered.chosen).toBeGreaterThanOrEqual(26);
  expect(covered.given).toBeLessThan(covered.chosen);
});
