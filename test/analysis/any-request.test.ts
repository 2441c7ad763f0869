import fc from 'fast-check';
import { expect, it } from 'vitest';
import { textSummary } from '../../src/analysis/export/text-summary';
import { COMMANDS, METHODS } from '../../src/analysis/options';
import { formatResult, parseSaved } from '../../src/analysis/saved';
import { InputError } from '../../src/core/input-error';
import { Random } from '../../src/core/random';
import { OPTIMIZERS } from '../../src/core/search/search';
import { analyseInline } from '../support/analyse';
import { normalRows, toCsv, variableNames } from '../support/simulate';

const FLAWS: Record<string, (row: Float64Array) => Float64Array> = {
  none: (row) => row,
  constant: (row) => row.with(0, 2.5),
  duplicate: (row) => row.with(0, row[1]),
  collinear: (row) =>
    row.with(
      0,
      row.slice(1).reduce((a, b) => a + b),
    ),
  coarse: (row) => row.map(Math.round),
  huge: (row) => row.map((x) => x * 1e100),
  tiny: (row) => row.map((x) => x * 1e-100),
  unlike: (row) => row.map((x, i) => x * 1e3 ** (i % 5)),
};

const requests = fc.record({
  command: fc.constantFrom(...COMMANDS),
  size: fc.constantFrom(2, 3, 6, 13, 26),
  n: fc.constantFrom(2, 3, 6, 11, 40),
  flaw: fc.constantFrom(...Object.keys(FLAWS)),
  seed: fc.nat(),
  optimizer: fc.constantFrom(...OPTIMIZERS),
  iterations: fc.constantFrom(1, 3, 20_000),
  options: fc.record(
    {
      zeroMean: fc.boolean(),
      standardize: fc.boolean(),
      group: fc.constant('kind'),
      delta: fc.constantFrom(1.001, 30, 1e6),
      d: fc.constantFrom(1e-12, 1, 1e12),
      method: fc.constantFrom(...METHODS),
      top: fc.constant(1),
    },
    { requiredKeys: [] },
  ),
});

/** A point of its grid has a prior that rounding swallows. */
const ROUNDED_AWAY = {
  ...{
    command: 'sensitivity',
    size: 3,
    n: 6,
    flaw: 'tiny',
    seed: 2117689106,
    optimizer: 'auto',
    iterations: 20_000,
  },
  options: { standardize: true, group: 'kind', delta: 1.001, d: 1e-12 },
} as any;

it('any request gives a result that can be saved and printed, or one of our own errors', async () => {
  let results = 0;
  const property = fc.asyncProperty(requests, async ({ command, size, n, flaw, seed, ...rest }) => {
    fc.pre(rest.optimizer !== 'BF' || size !== 13);
    const rows = normalRows(n, size, new Random(seed)).map((row, k) => [
      ...FLAWS[flaw](row),
      'ab'[k % 2],
    ]);
    const table = { name: 'table', text: toCsv(rows as any, [...variableNames(size), 'kind']) };
    const perm = command === 'score' ? '(1,2)' : undefined;
    const options = {
      ...rest.options,
      optimizer: rest.optimizer,
      iterations: rest.iterations,
      perm,
    };
    const result = await analyseInline({ command, table, options }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (!result) return;
    results++;
    expect(parseSaved(formatResult(result)).model).toEqual(
      JSON.parse(JSON.stringify(result.model)),
    );
    expect(textSummary(result)).not.toMatch(/NaN|Infinity|undefined/);
  });
  await fc.assert(property, { examples: [[ROUNDED_AWAY]], endOnFailure: true });
  expect(results).toBeGreaterThan(40);
});
