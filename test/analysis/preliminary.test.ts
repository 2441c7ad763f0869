import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { analyse } from '../../src/analysis/analyse';
import { textSummary } from '../../src/analysis/export/text-summary';
import { isPreliminary } from '../../src/analysis/schema/preliminary';
import type { Progress, Request } from '../../src/analysis/request';
import { openingOf, restOf } from '../../src/cli/finding-first';
import { InlineRunner } from '../../src/core/work/runner';
import { openTableInput } from '../../src/engine/files';
import { bundle, scratchFolder } from '../support/permsym';
import { plant, repeated, toCsv } from '../support/simulate';

const text = toCsv(plant({ size: 14, lengths: repeated(2, 7), n: 400, seed: 1, rank: 5 }).rows);
const find: Request = {
  command: 'find',
  options: { iterations: 2000 },
  table: { name: 't', text },
};

async function watch(request: Request, stopsAtFinding = false) {
  const reports: Progress[] = [];
  const previews = () => reports.flatMap(({ preliminary }) => preliminary ?? []);
  const result = await analyse(request, {
    runner: new InlineRunner(() => stopsAtFinding && previews().length > 0),
    open: openTableInput,
    onProgress: (progress) => void reports.push(progress),
  });
  return { result, reports, previews: previews() };
}

describe('the preliminary result', () => {
  it('comes once, before the search of the cyclic groups, with the finding complete', async () => {
    const { result, reports, previews } = await watch(find);
    expect([...previews, result].map(isPreliminary)).toEqual([true, false]);
    expect(previews[0]).toMatchObject({ finding: result.finding, sample: result.sample });
    expect(previews[0].candidates![0]).toEqual(result.finding);
    const searching = reports.findIndex(({ best }) => best);
    expect(reports.findIndex(({ preliminary }) => preliminary)).toBeLessThan(searching);
    expect(reports[searching].finding).toEqual(result.finding);
  });

  it('loses nothing to a stop', async () => {
    const { result, previews } = await watch(find, true);
    expect(result.search!.partial).toBe(true);
    expect(result.candidates).toEqual(previews[0].candidates);
    expect(textSummary(result)).toContain(openingOf(textSummary(previews[0])));
  });

  it('does not come for a continued search, or for another command', async () => {
    const { result: saved } = await watch(find);
    const estimate: Request = {
      ...find,
      command: 'estimate',
      options: { method: 'map', iterations: 2000 },
    };
    for (const request of [{ ...find, saved }, estimate])
      expect((await watch(request)).previews).toEqual([]);
  });
});

describe('the terminal', () => {
  it.skipIf(process.platform === 'win32')(
    'prints the finding while the search runs, and once',
    async () => {
      const path = join(scratchFolder(onTestFinished), 'mirror.csv');
      writeFileSync(path, text);
      const child = spawn(process.execPath, [
        bundle('cli.js'),
        'find',
        path,
        '--iterations',
        '1000000000',
      ]);
      onTestFinished(() => void child.kill());
      let printed = '';
      child.stdout.setEncoding('utf8').on('data', (chunk) => (printed += chunk));
      await once(child.stdout, 'data');
      const opening = printed;
      expect(opening).toContain('7 pairs');
      child.kill('SIGINT');
      await once(child, 'close');
      expect(printed.split(opening)).toEqual(['', expect.stringContaining('Partial result')]);
    },
  );

  it('says so if the search has changed the finding', () => {
    expect(restOf('A ring.\n\nMAP\n', 'A ring.\n')).toBe('\nMAP\n');
    expect(restOf('A ring.\n\nMAP\n', 'No symmetry.\n')).toMatch(/revised.*\n\nA ring\.\n\nMAP\n$/);
  });
});
