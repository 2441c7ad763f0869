import { describe, expect, it } from 'vitest';
import { htmlReport } from '../../src/analysis/export/html-report';
import { textSummary } from '../../src/analysis/export/text-summary';
import type { Command, Options } from '../../src/analysis/options';
import type { Result } from '../../src/analysis/result';
import { formatResult, parseSaved } from '../../src/analysis/saved';
import { analyseInline, run } from '../support/analyse';
import { plant } from '../support/simulate';

const reopened = (result: Result) => parseSaved(formatResult(result));
const whatIsRead = (result: Result) => [textSummary(result), htmlReport(result, [])];
const studied = async (saved: Result, command: Command, options: Options = {}) =>
  analyseInline({ command, options: { ...saved.options, ...options }, saved });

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
