import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/core/input-error';
import { gcd, totient } from '../../src/core/permutation/arithmetic';
import {
  countCyclicGroups,
  groupName,
  order,
  smallestGenerator,
} from '../../src/core/permutation/cyclic-group';
import {
  formatPermutation,
  parsePermutation,
  readFormatted,
} from '../../src/core/permutation/notation';
import {
  compose,
  fromCycles,
  identity,
  inverse,
  power,
} from '../../src/core/permutation/permutation';
import { Random } from '../../src/core/random';
import { fixed, fromLogarithm } from '../../src/core/wording';
import { variableNames } from '../support/simulate';

const permutations = fc
  .tuple(fc.integer({ min: 1, max: 16 }), fc.nat())
  .map(([size, seed]) => new Random(seed).shuffledIndices(size));
const aspirin = ['dp', 'da', 'tp', 'ta'];

describe('notation', () => {
  it.each(['(1,2)(3,4)', '(12)(34)', ' (1 2) (3 4) ', '(dp,da)(ta, tp)', '(dp 2)("tp",4)()'])(
    'reads %s',
    (text) => {
      expect(formatPermutation(parsePermutation(text, aspirin))).toBe('(1,2)(3,4)');
    },
  );

  it('reads (12) as one variable once there are ten or more', () => {
    expect(formatPermutation(parsePermutation('(12)(3,11)', variableNames(12)))).toBe('(3,11)');
  });

  it('reads names with spaces, commas and brackets, and names that are numbers', () => {
    const names = ['left arm', 'left', 'mass (kg)', 'a,b', '2020', '1'];
    const read = (text: string) => formatPermutation(parsePermutation(text, names));
    expect(read('(left arm, mass (kg))(left,a,b)')).toBe('(1,3)(2,4)');
    expect(read('(2020,"1")')).toBe('(5,6)');
  });

  it.each([
    ['(1,5)', 'no variable 5'],
    ['(0,1)', 'no variable 0'],
    ['(1,2)(2,3)', 'more than once'],
    ['(1,2', 'closing'],
    ['1,2', 'expected "("'],
    ['(1,,2)', 'expected a variable'],
    ['(dp,xx)', 'no variable is called "xx"'],
  ])('refuses %s', (text, cause) => {
    expect(() => parsePermutation(text, aspirin)).toThrow(cause);
  });

  it('reads back what it prints', () => {
    fc.assert(
      fc.property(permutations, (sigma) => {
        const text = formatPermutation(sigma);
        expect(parsePermutation(text, variableNames(sigma.length))).toEqual(sigma);
        expect(readFormatted(text, sigma.length)).toEqual(sigma);
      }),
    );
  });

  it('gives a permutation or an InputError for any text', () => {
    const pieces = fc.constantFrom(
      '(',
      ')',
      ',',
      ' ',
      '"',
      '1',
      '2',
      '4',
      '0',
      'dp',
      'ta',
      '\n',
      '-',
      '99',
    );
    const texts = fc.oneof(
      fc.array(pieces).map((parts) => parts.join('')),
      fc.string({ unit: 'binary' }),
    );
    fc.assert(
      fc.property(texts, (text) => {
        let parsed;
        try {
          parsed = parsePermutation(text, aspirin);
        } catch (error) {
          return error instanceof InputError;
        }
        return parsed.toSorted().join() === '0,1,2,3';
      }),
      { numRuns: 5000 },
    );
  });
});

describe('cyclic groups', () => {
  it('composes right to left, and inverts', () => {
    const read = (text: string) => readFormatted(text, 3);
    expect(formatPermutation(compose(read('(1,2)'), read('(2,3)')))).toBe('(1,2,3)');
    expect(compose(read('(1,2,3)'), inverse(read('(1,2,3)')))).toEqual(identity(3));
  });

  it('finds the smallest of all generators, of which there are φ(order)', () => {
    fc.assert(
      fc.property(permutations, (sigma) => {
        const count = Number(order(sigma));
        const generators = Array.from({ length: count }, (_, k) => k + 1)
          .filter((k) => gcd(k, count) === 1)
          .map((k) => power(sigma, k))
          .sort((a, b) => a.map((image, i) => image - b[i]).find(Boolean) ?? 0);
        expect(smallestGenerator(sigma)).toEqual(generators[0]);
        expect(totient(count)).toBe(BigInt(generators.length));
      }),
    );
  });

  it('copes with an order beyond 2^53', () => {
    const primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    const labels = [...new Random(1).shuffledIndices(328)];
    const sigma = fromCycles(
      primes.map((length) => labels.splice(0, length)),
      328,
    );
    expect(order(sigma)).toBe(614889782588491410n);
    expect(groupName(power(sigma, 53))).toBe(groupName(sigma));
  });

  it('counts the groups (OEIS A051625)', () => {
    expect([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].map(countCyclicGroups)).toEqual([
      1, 2, 5, 17, 67, 362, 2039, 14170, 109694, 976412, 8921002, 101134244,
    ]);
  });
});

it('prints no minus before a figure that rounds to zero', () => {
  expect([fixed(-0.004, 2), fixed(-0.006, 2)]).toEqual(['0.00', '-0.01']);
});

it('prints Bayes factors beyond the range of a double', () => {
  expect(fromLogarithm(Math.log(7.865) + 549 * Math.LN10)).toBe('10⁵⁵⁰');
  expect(fromLogarithm(Math.log(9.99999e-20))).toBe('1.0 × 10⁻¹⁹');
  expect(fromLogarithm(Math.log(3.37357))).toBe('3.374');
});
