import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { analyse } from '../../src/analysis/analyse';
import type { Result } from '../../src/analysis/result';
import { Random } from '../../src/core/random';
import { InlineRunner } from '../../src/core/work/runner';
import { openTableInput } from '../../src/engine/files';
import { analyseInline, run } from '../support/analyse';
import { gappyCsv, withGaps } from '../support/gaps';
import { plant, toCsv } from '../support/simulate';

const { rows } = plant({ size: 14, lengths: [14], n: 100, seed: 1 });
const message = ({ warnings }: Result, wanted: string) =>
  warnings.find(({ code }) => code === wanted)?.message;

// A second passes whenever the clock is read, so every deadline has passed when it is checked.
beforeEach(() => {
  let now = Date.now();
  vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
});
afterEach(() => vi.restoreAllMocks());

it('find says that its time ran out', async () => {
  const result = await run('find', rows, { time: 1 });
  expect(result.finding!.kind).toBe('undecided');
  expect(message(result, 'out-of-time')).toContain('best found so far');
});

it('EM stops when its share is gone, and says so', async () => {
  const table = { name: 'gaps', text: gappyCsv(withGaps(rows, 0.2, new Random(1))) };
  const options = { perm: '(1,2)', incomplete: 'use', time: 1 } as const;
  const result = await analyseInline({ command: 'score', table, options });
  expect(result.input.incomplete).toMatchObject({ iterations: 1, converged: false });
  expect(message(result, 'not-converged')).toContain('The time ran out after 1 step');
});

it('score gives its figures without the evidence', async () => {
  const { finding } = await run('score', rows, { perm: '(1,2)', time: 1 });
  expect(finding).toMatchObject({ evidence: null, logLikelihood: expect.any(Number) });
});

it('graph gives the best threshold that it had time for', async () => {
  const result = await run('graph', rows, { perm: '(1,2)', time: 1 });
  expect(result.graph).toMatchObject({ edgeCount: 0, bic: expect.any(Number) });
  expect(message(result, 'unfinished')).toContain('best tried so far');
});

it('graph at a given threshold gives the edges without their fit', async () => {
  const result = await run('graph', rows, { perm: '(1,2)', threshold: 0.1, time: 1 });
  expect(result.graph!.edgeCount).toBeGreaterThan(0);
  expect(result.graph!.bic).toBeNull();
  expect(message(result, 'unfinished')).toContain('The time ran out');
});

it('sensitivity gives the priors that it reached', async () => {
  const result = await run('sensitivity', rows, { time: 1 });
  expect(result.sensitivity!.points).toHaveLength(1);
  expect(message(result, 'unfinished')).toBe('The time ran out after 1 of 9 priors.');
});

it('estimate falls back on the posterior average', async () => {
  const result = await run('estimate', rows, { time: 1 });
  expect(result.estimate!.method).toBe('average');
  expect(message(result, 'unfinished')).toContain('ran out of time');
});

it('estimate gives up its comparison before its weights', async () => {
  let now = 1;
  vi.spyOn(Date, 'now').mockImplementation(() => now);
  const options = { perm: '(1,2)', time: 100 };
  const whole = await run('estimate', rows, options);
  const result = await analyse(
    { command: 'estimate', options, table: { name: 'rows', text: toCsv(rows) } },
    {
      runner: new (class extends InlineRunner {
        override run: InlineRunner['run'] = (problem, task, input) => {
          if (task.name === 'assessShrinkage') now += 1e6;
          return super.run(problem, task, input);
        };
      })(),
      open: openTableInput,
      onProgress: () => undefined,
    },
  );
  expect(result.covariance).toEqual(whole.covariance);
  expect(whole.estimate!.comparison).toHaveLength(8);
  expect(result.estimate!.comparison).toHaveLength(4);
  expect(message(result, 'unfinished')).toContain('leaves out some');
});

it('a generous time changes no graph', async () => {
  const timed = await run('graph', rows, { perm: '(1,2)', time: 1e9 });
  expect(timed.graph).toEqual((await run('graph', rows, { perm: '(1,2)' })).graph);
  expect(message(timed, 'unfinished')).toBeUndefined();
});
