import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import type * as Library from '../src/index';
import { expectClose } from './support/expect-close';
import { dataFile } from './support/fixtures';
import { bundle } from './support/permsym';
import { plant, toCsv } from './support/simulate';

// The bundle, since the worker threads' script lies beside it.
const { Cancelled, find, InputError, project, readTable, score }: typeof Library = createRequire(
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

it('rejects with its own class when aborted before there is anything to give', async () => {
  const controller = new AbortController();
  const control = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(find(aspirin, {}, control)).rejects.toThrow(Cancelled);
});

it('takes rows, a covariance and an ArrayBuffer', async () => {
  const rows = [[1, 2], Float32Array.of(2, 6), [null, 3], [6, 4], [5, NaN]];
  const covariance = [
    [7, 1],
    [1, 4],
  ];
  const names = ['id', 'y'];
  const bytes = new TextEncoder().encode('x,y\n1,2\n2,6\n6,4\n').buffer;
  for (const source of [{ rows, names }, { covariance, n: 3, names }, { bytes }, { rows }])
    expect((await readTable(source)).sample.groups).toMatchObject([{ n: 3, covariance }]);
  expect(await readTable({ rows, names })).toMatchObject({
    variables: names,
    input: { droppedRows: 2 },
  });
  expect(await readTable({ covariance, n: 3 })).toMatchObject({
    variables: ['x1', 'x2'],
    warnings: [],
  });
});

it.each<[any, string]>([
  [undefined, 'but is undefined'],
  [[[1, 2]], 'but is an array'],
  [{ text: 5 }, 'text must be a string'],
  [{ bytes: 'a,b' }, 'bytes must be'],
  [{ text: '', rows: [] }, 'both text and rows'],
  [{ rows: [] }, 'Too few rows'],
  [{ rows: [{ a: 1 }] }, 'rows[0] must be an array'],
  [{ rows: [[1, 2], [3]] }, 'rows[1] has 1 value'],
  [{ rows: [[1, '2']] }, 'rows[0][1] must be a number'],
  [
    {
      rows: [
        [1, 2],
        [3, Infinity],
        [2, 5],
      ],
    },
    'Row 2, column 2 (x2): "Infinity" is infinite',
  ],
  [{ rows: [[1, 2]], names: ['a'] }, 'names has 1 name'],
  [
    {
      covariance: [
        [1, 0],
        [0, 1],
      ],
    },
    'number of observations',
  ],
  [
    {
      covariance: [
        [1, 0, 0],
        [0, 1, 0],
      ],
      n: 9,
    },
    'must be square',
  ],
])('refuses the source %j', async (source, message) => {
  await expect(find(source)).rejects.toThrow(InputError);
  await expect(find(source)).rejects.toThrow(message);
});
