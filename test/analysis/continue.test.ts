import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { htmlReport } from '../../src/analysis/export/html-report';
import { textSummary } from '../../src/analysis/export/text-summary';
import type { Command, Options } from '../../src/analysis/options';
import type { Result } from '../../src/analysis/result';
import { formatResult, parseSaved } from '../../src/analysis/saved';
import { Random } from '../../src/core/random';
import { analyseInline, run } from '../support/analyse';
import { departingBy } from '../support/nearly';
import { groups } from '../support/plant-group';
import { drawRows, plant, toCsv } from '../support/simulate';

const reopened = (result: Result) => parseSaved(formatResult(result));
const whatIsRead = (result: Result) => [textSummary(result), htmlReport(result, [])];
const studied = async (saved: Result, command: Command, options: Options = {}) =>
  analyseInline({ command, options: { ...saved.options, ...options }, saved });

/** Small enough for the exact search, so that continuing has nothing left to do. */
const smallTables = fc
  .record({
    symmetry: fc.constantFrom(groups.mirror(2), groups.mirror(3), groups.exchangeable(5)),
    departure: fc.constantFrom(0, 0.05, 1),
    n: fc.constantFrom(5, 12, 60, 400),
    unit: fc.constantFrom(1, 1.3, 40),
    names: fc.constantFrom(undefined, ['a_L', 'a_R', 'b_L', 'b_R', 'c_L', 'c_R']),
    seed: fc.nat(),
  })
  .map(({ symmetry, departure, n, unit, names, seed }) => {
    const random = new Random(seed);
    const rows = drawRows(departingBy(departure, symmetry, random), n, random);
    for (const row of rows) row[0] *= unit;
    return { name: 'small.csv', text: toCsv(rows, names?.slice(0, symmetry.size)) };
  });

it('saving, opening and continuing with no new work change nothing that a person reads', () =>
  fc.assert(
    fc.asyncProperty(smallTables, fc.boolean(), async (table, hasTable) => {
      const found = await analyseInline({ command: 'find', options: {}, table });
      const first = { ...found, graph: (await studied(found, 'graph')).graph };
      let saved = reopened(first);
      expect(whatIsRead(saved)).toEqual(whatIsRead(first));
      for (let time = 0; time < 2; time++) {
        const request = { options: saved.options, saved, table: hasTable ? table : undefined };
        saved = reopened(await analyseInline({ command: 'find', ...request }));
        expect(whatIsRead(saved)).toEqual(whatIsRead(first));
      }
    }),
    { numRuns: 30, endOnFailure: true },
  ));

describe('when continuing finds another symmetry', async () => {
  const { rows } = plant({ size: 6, lengths: [6], n: 300, seed: 1 });
  const hasty = await run('find', rows, { optimizer: 'MH', iterations: 2 });
  const continued = async (saved: Result) =>
    reopened(await studied(reopened(saved), 'find', { iterations: 3000 }));
  const OUT_OF_DATE = /This is out of date/g;

  it.each<[Command & keyof Result, Options]>([
    ['graph', {}],
    ['estimate', { method: 'map' }],
    ['sensitivity', { deltas: [3], ds: [1] }],
  ])('the %s that rested on the first is kept, and marked for good', async (study, options) => {
    const before = await studied(hasty, study, options);
    const after = await continued(before);
    expect(after.model.permutation).not.toBe(hasty.model.permutation);
    expect(after[study]).toEqual({ ...reopened(before)[study], outdated: true });
    for (const text of whatIsRead(await continued(after)))
      expect(text.match(OUT_OF_DATE)).toHaveLength(1);
  });

  it.each<[Command, keyof Result, Options]>([
    ['graph', 'graph', { perm: '(1,2,3)' }],
    ['estimate', 'estimate', { method: 'map', perm: '(1,2,3)' }],
    ['estimate', 'estimate', { method: 'ledoit-wolf' }],
  ])('a %s that owes nothing to the search still holds (%#)', async (command, field, options) => {
    const before = reopened({ ...hasty, [field]: (await studied(hasty, command, options))[field] });
    expect((await continued(before))[field]).toEqual(before[field]);
  });

  it('what a study warned of stays with it', async () => {
    const { warnings } = await continued(await studied(hasty, 'estimate'));
    expect(warnings.filter(({ code }) => code === 'no-rows')).toHaveLength(1);
  });
});
