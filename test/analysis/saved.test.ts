import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/analysis/options';
import { formatResult, parseSaved } from '../../src/analysis/saved';
import { isFromEarlierRelease } from '../../src/analysis/schema/release';
import { InputError } from '../../src/core/input-error';
import { analyseInline, run } from '../support/analyse';
import { fixture } from '../support/fixtures';
import { plant } from '../support/simulate';

const roundTrip = (value: unknown) => JSON.parse(JSON.stringify(value));

it.each(COMMANDS)('reads back the result of %s, whole', async (command) => {
  const options =
    command === 'score' ? { perm: '(1,2)' } : { optimizer: 'MH' as const, iterations: 2000 };
  const result = await run(command, 'iris.csv', { ...options, group: 'Species' });
  expect(parseSaved(formatResult(result))).toEqual(roundTrip(result));
});

it('takes a singular sample, from fewer rows than variables', async () => {
  const { rows } = plant({ size: 40, lengths: [2], n: 5, seed: 1 });
  const result = await run('score', rows, { perm: '()' });
  expect(parseSaved(formatResult(result)).sample).toEqual(result.sample);
});

it.each<[(finding: any) => unknown, RegExp]>([
  [(finding) => (finding.generators = ['(1,5)']), /does not fit 4 variables/],
  [(finding) => (finding.orbits[0][0] = 0), /variable that it does not have/],
  [(finding) => (finding.shape.pieces[0].rows[0][0] = 7), /variable that it does not have/],
  [(finding) => finding.shape.pieces[0].rows[0].pop(), /candidate does not fit/],
  [(finding) => finding.departure.byVariable.pop(), /candidate does not fit/],
])('refuses a damaged finding %#', async (damage, cause) => {
  const json = roundTrip(await run('find', 'aspirin.csv', {}));
  damage(json.finding);
  expect(() => parseSaved(JSON.stringify(json))).toThrow(cause);
});

// As the panel of that release saved it, with all its studies. It is never regenerated.
describe('release 427c998', () => {
  const text = readFileSync(fixture('saved', 'release-427c998.permsym.json'), 'utf8');

  it('opens whole, and is known to be from an earlier release', async () => {
    expect(parseSaved(text)).toEqual(JSON.parse(text));
    expect(isFromEarlierRelease(parseSaved(text))).toBe(true);
    expect(isFromEarlierRelease(await run('score', 'aspirin.csv', { perm: '()' }))).toBe(false);
    expect(isFromEarlierRelease({ release: '0.100.0' })).toBe(false);
  });

  it('is continued without its table, and keeps its finding and its studies', async () => {
    const saved = parseSaved(text);
    const result = await analyseInline({ command: 'find', options: saved.options, saved });
    expect(result.search!.evaluations).toBeGreaterThan(saved.search!.evaluations);
    expect(result.finding).toMatchObject({ kind: 'exact', parameters: 9 });
    for (const study of ['graph', 'estimate', 'covariance', 'sensitivity'] as const)
      expect(result[study]).toEqual(JSON.parse(text)[study]);
  });
});

// The fixture is a released file. It is never regenerated: a new format gets a new one beside it.
describe('format 1', () => {
  const text = readFileSync(fixture('saved', 'format-1.permsym.json'), 'utf8');

  it('opens whole', () => {
    expect(parseSaved(text)).toEqual(JSON.parse(text));
  });

  it.each(['', '\uFEFF'])('opens in UTF-8 and UTF-16, after the mark %j', (mark) => {
    const wide = () => Buffer.from(mark + text, 'utf16le');
    for (const bytes of [Buffer.from(mark + text), wide(), wide().swap16()])
      expect(parseSaved(bytes)).toEqual(JSON.parse(text));
  });

  it('can be continued without its table', async () => {
    const saved = parseSaved(text);
    const result = await analyseInline({ command: 'find', options: saved.options, saved });
    expect(result.search!.evaluations).toBeGreaterThan(saved.search!.evaluations);
    expect(result.model.permutation).toBe('(1,2)(3,4)');
  });

  const changed = (change: (json: any) => unknown) => {
    const json = JSON.parse(text);
    change(json);
    return JSON.stringify(json);
  };
  it.each([
    ['', /empty/],
    [text.slice(0, 500), /cut short/],
    ['[]', /no formatVersion/],
    [changed((json) => (json.formatVersion = 2)), /newer release/],
    [changed((json) => delete json.model.n0), /model\.n0 is missing/],
    [changed((json) => json.sample.groups[0].covariance.pop()), /not 4 × 4/],
    [changed((json) => (json.posterior.top[1].permutation = '(1,9)')), /does not fit 4 variables/],
    [changed((json) => (json.graph.edges[0].target = 5)), /variable that it does not have/],
    [changed((json) => (json.sample.groups[0].covariance[0][1] *= 0.99)), /not symmetric/],
    [changed((json) => (json.sample.groups[0].covariance[0][0] = -1)), /not positive semi/],
    [changed((json) => (json.sample.groups[0].covariance[0][0] /= 2)), /not positive semi/],
    [changed((json) => (json.sample.groups[0].n = 6.5)), /not a whole number/],
    [changed((json) => (json.n = 70)), /do not add up/],
    [changed((json) => (json.variables[1] = json.variables[0])), /same name/],
    [changed((json) => (json.prior.delta = 1)), /too small/],
    [changed((json) => (json.prior.matrix = Array(4).fill([1, 2, 3, 4]))), /prior matrix/],
  ])('refuses damage %#', (damaged, cause) => {
    expect(() => parseSaved(damaged)).toThrow(InputError);
    expect(() => parseSaved(damaged)).toThrow(cause);
  });
});
