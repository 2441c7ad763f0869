import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import type { Request } from '../../src/analysis/request';
import type { Result } from '../../src/analysis/result';
import { estimateFromIncomplete } from '../../src/core/missing/estimate';
import { Random } from '../../src/core/random';
import { EngineClient } from '../../src/engine/client';
import { keptFits } from '../../src/engine/kept-fits';
import { analyseInline } from '../support/analyse';
import { gappyCsv, withGaps } from '../support/gaps';
import { bundle, scratchFolder } from '../support/permsym';
import { plant } from '../support/simulate';

// Large enough that each step of EM is shared among threads.
const { rows } = plant({ size: 40, lengths: [2], n: 3000, seed: 1 });
const table = { name: 'gaps.csv', text: gappyCsv(withGaps(rows, 0.1, new Random(1))) };
const request = { command: 'score', table, options: { incomplete: 'use', perm: '(1,2)' } } as const;
const FITTING = 'Estimating from rows with gaps';

function engine() {
  const folder = scratchFolder(onTestFinished);
  const client = new EngineClient(bundle('engine.js'), 3, folder);
  onTestFinished(() => client.dispose());
  const run = async (asked: Request) => {
    const phases = new Set<string>();
    const outcome = await client.start(asked, ({ phase }) => phases.add(phase)).outcome;
    return { result: (outcome as { result: Result }).result, wasFitted: phases.has(FITTING) };
  };
  return { folder, client, run };
}

it('fits a table once, and on threads as on one', async () => {
  const { folder, run } = engine();
  const first = await run(request);
  expect(first.wasFitted).toBe(true);
  expect(first.result.sample).toEqual((await analyseInline(request)).sample);
  expect(await run({ ...request, saved: first.result })).toEqual({ ...first, wasFitted: false });

  const fewer = { ...request, options: { ...request.options, columns: ['x1', 'x2', 'x3'] } };
  expect((await run(fewer)).wasFitted).toBe(true);
  for (const name of readdirSync(folder)) writeFileSync(join(folder, name), 'damaged');
  expect((await run(fewer)).wasFitted).toBe(true);
});

it('keeps a fit that was cut short for its own result, and not for a new run', async () => {
  const { run } = engine();
  const hasty = { ...request, options: { ...request.options, time: 0.001 } };
  const { result: saved } = await run(hasty);
  expect(saved.input.incomplete?.converged).toBe(false);
  expect((await run({ ...hasty, saved })).wasFitted).toBe(false);
  expect((await run(request)).result.input.incomplete?.converged).toBe(true);
});

it('stops in the middle of a fit, and keeps none of it', async () => {
  const { folder, client } = engine();
  const job = client.start(request, ({ phase }) => phase === FITTING && job.stop());
  expect(await job.outcome).toMatchObject({ failure: { kind: 'cancelled' } });
  expect(readdirSync(folder)).toEqual([]);
});

it('keeps no more fits than there is room for', async () => {
  const folder = scratchFolder(onTestFinished);
  const data = { values: Float64Array.of(1, 2, NaN, 4, 2, 7, 5, 3), size: 2, zeroMean: false };
  const fit = await estimateFromIncomplete(data, 4);
  for (let batches = 1; batches <= 20; batches++)
    await (await keptFits(folder, 1000).find(data, batches)).keep(fit);
  expect(readdirSync(folder).length).toBeOneOf([2, 3, 4]);
});
