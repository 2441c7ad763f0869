import { expect, it } from 'vitest';
import { affordableThreads } from '../../src/engine/thread-limit';
import { variableNames } from '../support/simulate';

const problem = (size: number, strata: number) => ({
  sample: { variables: variableNames(size), strata: new Array(strata), zeroMean: false },
  prior: { delta: 3 },
});

it('runs fewer threads on a larger problem or a smaller machine, but always one', () => {
  expect(affordableThreads(problem(10, 1), 8e9)).toBeGreaterThan(32);
  expect(affordableThreads(problem(1000, 1), 8e9)).toBe(12);
  expect(affordableThreads(problem(1000, 10), 8e9)).toBe(3);
  expect(affordableThreads(problem(1000, 1), 2e9)).toBe(3);
  expect(affordableThreads(problem(1000, 10), 1e9)).toBe(1);
});
