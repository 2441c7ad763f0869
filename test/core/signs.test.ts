import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { departureOf } from '../../src/core/departure/departure';
import { fluctuationsOf } from '../../src/core/departure/fluctuations';
import { relabel } from '../../src/core/matching/relabel';
import { agreeingSigns, lookAlikeSigns } from '../../src/core/matrix/orientation';
import { scaleVariables } from '../../src/core/matrix/correlation';
import { buildMatrix, toRows } from '../../src/core/matrix/square-matrix';
import { ModelFitter } from '../../src/core/model/fit';
import { logPosteriorOf } from '../../src/core/model/group-posterior';
import {
  formatSigned,
  isList,
  parseGenerators,
  parsePermutation,
  readSigned,
} from '../../src/core/permutation/notation';
import { fromCycles } from '../../src/core/permutation/permutation';
import { composeSigned, signed } from '../../src/core/permutation/signed';
import { Random } from '../../src/core/random';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { gather } from '../support/nearly';
import { groups, negated, plantGroup, randomSigns } from '../support/plant-group';
import { drawRows, randomCovariance, sampleOf } from '../support/simulate';

const seeds = fc.integer({ min: 1, max: 1e6 });
const randomGenerator = (size: number, random: Random) => ({
  images: random.shuffledIndices(size),
  signs: randomSigns(size, random),
});

describe('the notation', () => {
  it('puts a minus before each variable into which the step changes sign', () => {
    const { images, signs } = readSigned('(1,-2,3)(-5)', 5);
    expect([...images]).toEqual([1, 2, 0, 3, 4]);
    expect([...signs]).toEqual([-1, 1, 1, 1, -1]);
  });

  it('reads what it writes', () => {
    const names = [...'abcdefghijk'];
    fc.assert(
      fc.property(seeds, (seed) => {
        const generator = randomGenerator(names.length, new Random(seed));
        expect(readSigned(formatSigned(generator), names.length)).toEqual(generator);
        expect(
          parseGenerators(
            formatSigned(generator, (x) => names[x]),
            names,
          ),
        ).toEqual([generator]);
      }),
      { seed: 1 },
    );
  });

  it.each([
    ['(-a,b)', '(1,2)'],
    ['(--a,-b)', '(-1,-2)'],
    ['(-"-a", - b)', '(-1,-2)'],
    ['(−4)', '(-4)'],
    ['(c);d,b); (a,-a)', '(2,3); (1,4)'],
    ['("c);d",-"a")', '(3,-4)'],
  ])('takes a name with a minus or ");" as that name: %s', (text, expected) => {
    const generators = parseGenerators(text, ['-a', 'b', 'c);d', 'a']);
    expect(generators.map((own) => formatSigned(own)).join('; ')).toBe(expected);
  });

  it.each([
    ['(1,-)', 'after a minus'],
    ['-(1,2)', 'inside the brackets'],
    ['(1,-1)', 'more than once'],
    ['(-1,-9)', 'no variable 9'],
    ['(--1,2)', 'no variable is called "-1"'],
  ])('refuses %s', (text, cause) => {
    expect(() => parseGenerators(text, ['a', 'b', 'c'])).toThrow(cause);
  });

  it('keeps signs out of the paper’s one permutation', () => {
    expect(() => parsePermutation('(-1,-2)', ['a', 'b', 'c'])).toThrow('--generators');
    expect(['(-1,-2)', '(1 -2)', '(1,2); (2,3)'].map((text) => isList(text))).toEqual([
      true,
      true,
      true,
    ]);
    expect(['(a-b,c)', '("-a",b)', '(-x,b)'].map((text) => isList(text, ['-x']))).toEqual([
      false,
      false,
      false,
    ]);
  });
});

it('the projection is the mean over the group’s signed elements', () => {
  fc.assert(
    fc.property(seeds, fc.integer({ min: 2, max: 4 }), (seed, size) => {
      const random = new Random(seed);
      const generators = [0, 1].map(() => randomGenerator(size, random));
      const elements = new Map([['()', signed(fromCycles([], size))]]);
      for (const element of elements.values())
        for (const product of generators.map((own) => composeSigned(own, element)))
          elements.set(formatSigned(product), product);
      const matrix = randomCovariance(size, random);
      const mean = buildMatrix(size, (i, j) =>
        [...elements.values()].reduce(
          (sum, { images, signs }) =>
            sum + (signs[i] * signs[j] * matrix.data[images[i] * size + images[j]]) / elements.size,
          0,
        ),
      );
      const whole = new Symmetry(generators, size);
      const joined = new Symmetry([generators[0]], size).joinedWith(generators[1]);
      for (const symmetry of [whole, joined])
        symmetry
          .project(matrix)
          .data.forEach((entry, k) => expect(entry).toBeCloseTo(mean.data[k], 10));
      expect(joined.equals(whole)).toBe(true);
      // The blocks check their own count of parameters, and throw if it is wrong.
      expect(whole.blocks.basis()).toHaveLength(size);
    }),
    { seed: 2 },
  );
});

it('negating columns and the generators’ signs alike changes no figure', () => {
  const kinds = [groups.mirror(4, 2), groups.rings(2, 5), groups.sets(2, 4, 1), groups.grid(3)];
  kinds.forEach((group, seed) => {
    const { symmetry, rows } = plantGroup(group, 60, seed);
    const signs = randomSigns(group.size, new Random(seed));
    const figures = (own: Symmetry, table: Float64Array[]) => {
      const { sample, batches } = gather(table);
      const { byVariable, ...departure } = departureOf(fluctuationsOf(sample, batches), own, true)!;
      return [
        logPosteriorOf({ sample, prior: { delta: 3 } }, own),
        ...Object.values(new ModelFitter(sample).fit(own)),
        ...Object.values(departure),
        ...byVariable,
      ];
    };
    const expected = figures(symmetry, rows);
    figures(symmetry.negating(signs), negated(rows, signs)).forEach((figure, k) =>
      expect(figure).toBeCloseTo(expected[k], 6),
    );
  });
});

it('a signed mirror’s score is the sum of its even and odd parts’', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const random = new Random(seed);
      const rows = drawRows(randomCovariance(7, random), 30, random);
      const prior = { delta: 3, scale: 1.5 };
      const score = (table: Float64Array[], generators: string[]) =>
        logPosteriorOf(
          { sample: sampleOf(table), prior },
          Symmetry.read(generators, table[0].length),
        );
      const half = Math.SQRT1_2;
      const even = rows.map((x) =>
        Float64Array.of(half * (x[0] - x[1]), half * (x[2] + x[3]), x[5], x[6]),
      );
      const odd = rows.map((x) =>
        Float64Array.of(half * (x[0] + x[1]), half * (x[2] - x[3]), x[4]),
      );
      expect(score(rows, ['(-1,-2)(3,4)(-5)'])).toBeCloseTo(score(even, []) + score(odd, []), 8);
    }),
    { seed: 3, numRuns: 20 },
  );
});

it('relabelling mends a wrong place and a wrong sign', () => {
  const { symmetry, truth } = plantGroup(groups.rings(1, 9), 1, 4);
  const signs = new Int8Array(9).fill(1);
  signs[2] = signs[7] = -1;
  const spoiled = symmetry.relabelled({ images: fromCycles([[2, 5]], 9), signs });
  expect(spoiled.equals(symmetry)).toBe(false);
  expect(relabel(truth, spoiled, () => true).equals(symmetry)).toBe(true);
});

it.each([lookAlikeSigns, agreeingSigns])('%o undoes any negating of columns', (orient) => {
  const random = new Random(5);
  const matrix = randomCovariance(12, random);
  const oriented = (own: typeof matrix) => toRows(scaleVariables(own, [...orient(own)]));
  expect(oriented(scaleVariables(matrix, [...randomSigns(12, random)]))).toEqual(oriented(matrix));
});
