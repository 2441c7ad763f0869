import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import type * as Library from '../src/index';
import { expectClose } from './support/expect-close';
import { dataFile } from './support/fixtures';
import { bundle } from './support/permsym';
import { plant, toCsv } from './support/simulate';

// The bundle, since the worker threads' script lies beside it.
const { find, InputError, project, readTable, score }: typeof Library = createRequire(
  import.meta.url,
)(bundle('index.js'));
const aspirin = dataFile('aspirin.csv')!;

it('reads, finds and scores', async () => {
  expect(await readTable(aspirin)).toMatchObject({ variables: ['dp', 'da', 'tp', 'ta'], n: 7 });
  expect((await find(aspirin)).model.permutation).toBe('(1,2)(3,4)');
  expectClose((await score(aspirin, '(tp,ta)')).model.logPosterior, -181.613770753979);
});

it('refuses to project a matrix that is not square', () => {
  expect(() => project([[1, 2]], '()')).toThrow(InputError);
});

it('rejects bad input with its own error', async () => {
  await expect(find({ text: 'a,b\n1,2\n' })).rejects.toThrow(InputError);
  await expect(find(aspirin, { delta: 0 })).rejects.toThrow(/--delta/);
});

it('gives the best so far when aborted', async () => {
  const text = toCsv(plant({ size: 30, lengths: [3], n: 40, seed: 1 }).rows);
  const controller = new AbortController();
  const onProgress = ({ best }: Library.Progress) => best && controller.abort();
  const result = await find({ text }, { time: 600 }, { signal: controller.signal, onProgress });
  expect(result.search!.partial).toBe(true);
});
