import { fork } from 'node:child_process';
import { once } from 'node:events';
import { getPriority } from 'node:os';
import { afterEach, describe, expect, it } from 'vitest';
import type { Request } from '../../src/analysis/request';
import { EngineClient } from '../../src/engine/client';
import { dataFile, fixture } from '../support/fixtures';
import { bundle } from '../support/permsym';
import { enginesUnder, hasPs } from '../support/processes';
import { plant, toCsv } from '../support/simulate';

const quick: Request = { command: 'find', options: {}, table: { path: dataFile('aspirin.csv')! } };
const long: Request = {
  command: 'find',
  options: { time: 600 },
  table: { name: 'long', text: toCsv(plant({ size: 40, lengths: [5], n: 30, seed: 1 }).rows) },
};
const client = new EngineClient(bundle('engine.js'), 2);
afterEach(() => client.dispose());

function startSearching() {
  let report: () => void;
  const searching = new Promise<void>((resolve) => (report = resolve));
  const phases: string[] = [];
  const job = client.start(long, ({ phase, best }) => {
    phases.push(phase);
    if (best) report();
  });
  return { job, searching, phases };
}

const runQuick = () => client.start(quick, () => undefined).outcome;
const ASPIRIN = { result: { model: { permutation: '(1,2)(3,4)' } } };

it('passes on a refusal with its line', async () => {
  const table = { path: fixture('inputs', 'short-row.csv') };
  expect(await client.start({ ...quick, table }, () => undefined).outcome).toMatchObject({
    failure: { kind: 'input', line: expect.any(Number) },
  });
});

it('stops with the best so far, which can be continued', async () => {
  const { job, searching } = startSearching();
  await searching;
  job.stop();
  const { result: saved } = (await job.outcome) as any;
  expect(saved.search.partial).toBe(true);
  const request: Request = { command: 'find', options: { iterations: 100_000 }, saved };
  const { result } = (await client.start(request, () => undefined).outcome) as any;
  expect(result.search.partial).toBe(false);
  expect(result.warnings.map(({ code }: any) => code)).not.toContain('partial');
  expect(result.model.logPosterior).toBeGreaterThanOrEqual(saved.model.logPosterior);
});

describe.skipIf(!hasPs)('processes', () => {
  afterEach(async () => {
    client.dispose();
    await expect.poll(() => enginesUnder(process.pid), { timeout: 10_000 }).toEqual([]);
  });

  it('reports a crash, and the next run works', async () => {
    const { job, searching } = startSearching();
    await searching;
    process.kill(enginesUnder(process.pid)[0], 'SIGKILL');
    expect(await job.outcome).toMatchObject({ failure: { kind: 'crash' } });
    expect(await runQuick()).toMatchObject(ASPIRIN);
  });

  it('gives way to the editor', async () => {
    await startSearching().searching;
    expect(getPriority(enginesUnder(process.pid)[0])).toBe(Math.max(getPriority(), 10));
  });

  it('runs no more analyses than there are cores, and the rest in turn', async () => {
    const running = [startSearching(), startSearching(), startSearching()];
    const last = runQuick();
    await Promise.all([running[0].searching, running[1].searching]);
    expect(enginesUnder(process.pid)).toHaveLength(2);
    expect(running[2].phases).toEqual(['Waiting for another analysis to finish']);
    running[2].job.stop();
    running[0].job.kill();
    expect(await running[2].job.outcome).toMatchObject({ failure: { kind: 'cancelled' } });
    expect(await last).toMatchObject(ASPIRIN);
  });

  it('ends by itself when its parent goes', async () => {
    const child = fork(bundle('engine.js'), { execArgv: [], serialization: 'advanced' });
    child.send({ type: 'run', request: long, threads: 2 });
    await new Promise((resolve) =>
      child.on('message', (message: any) => message.progress.best && resolve(0)),
    );
    child.disconnect();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
