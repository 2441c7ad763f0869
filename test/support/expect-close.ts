import { expect } from 'vitest';

/** Within `tolerance` of the expected value, relative to it or to `floor`, whichever is larger. */
export function expectClose(actual: unknown, expected: number, tolerance = 1e-9, floor = 1) {
  expect(actual).toBeTypeOf('number');
  const error = Math.abs((actual as number) - expected) / Math.max(Math.abs(expected), floor);
  expect(error, `${String(actual)} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function expectAllClose(
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance = 1e-9,
) {
  expect(actual.length).toBe(expected.length);
  for (let k = 0; k < actual.length; k++) expectClose(actual[k], expected[k], tolerance);
}
