import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CellReader, Kind } from '../../src/table/cells/cell';

const cells = new CellReader();
const expectSameBits = (text: string) => {
  cells.read(`;${text};`, 1, text.length + 1);
  expect(cells.value, text).toBe(Number(text));
};
const digits = (minLength: number, maxLength: number) =>
  fc.array(fc.nat(9), { minLength, maxLength, size: 'max' }).map((list) => list.join(''));

describe('a number is read to the last bit', () => {
  it('whatever its digits and exponent', () => {
    const exponent = fc.oneof(
      fc.constantFrom('', 'e+00', 'E-03'),
      fc.integer({ min: -40, max: 40 }).map((power) => `e${power}`),
    );
    fc.assert(
      fc.property(fc.constantFrom('', '-'), digits(1, 18), digits(0, 24), exponent, (s, a, b, e) =>
        expectSameBits(`${s}${a}${b && '.'}${b}${e}`),
      ),
      { numRuns: 10_000 },
    );
  });

  it('at and beside the midpoint of two doubles', () => {
    const mantissa = fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n - 1n });
    fc.assert(
      fc.property(mantissa, fc.integer({ min: 1, max: 60 }), (lower, places) => {
        const midpoint = String((2n * lower + 1n) * 5n ** BigInt(places));
        const kept = midpoint.slice(0, 30);
        const exponent = midpoint.length - kept.length - places;
        for (const nudge of [-1n, 0n, 1n]) expectSameBits(`${BigInt(kept) + nudge}e${exponent}`);
      }),
      { numRuns: 5000 },
    );
  });

  it.each(['1e', '1e-', '1e5x', '1e+-2', '1e2.5'])('and %s is not one', (text) => {
    expect(cells.read(text)).toBe(Kind.Text);
  });
});
