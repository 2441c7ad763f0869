import { expect, it } from 'vitest';
import { run } from '../support/analyse';
import { expectClose } from '../support/expect-close';
import { dataFile, readJsonFixture } from '../support/fixtures';
import { plant } from '../support/simulate';

it.skipIf(!dataFile('p8-moderate.csv'))('matches the reference at each of its priors', async () => {
  const options = { zeroMean: true, deltas: [3, 30], ds: [0.1, 1, 100] };
  const { points } = (await run('sensitivity', 'p8-moderate.csv', options)).sensitivity!;
  const cases = readJsonFixture('cases.json').filter(({ name }: any) => name.startsWith('p8'));
  expect(cases).toHaveLength(3);
  for (const { flags, posterior } of cases) {
    const point = points.find(({ delta, d }) => delta === +flags[2] && d === +flags[4])!;
    expect(point.permutation).toBe(posterior.top[0].permutation);
    for (const [count, probability] of Object.entries<number>(posterior.byParameters))
      expectClose(point.byParameters![count], probability, 1e-8, 0);
  }
});

it('says that a strong symmetry holds across the default grid', async () => {
  const { rows } = plant({ size: 8, lengths: [4, 4], n: 2000, seed: 3, rank: 8 });
  const { sensitivity } = await run('sensitivity', rows);
  expect(sensitivity!.points).toHaveLength(9);
  expect(sensitivity).toMatchObject({ holds: true, sentence: expect.stringContaining('holds') });
});

it('says that the conclusion on aspirin depends on the prior', async () => {
  const { sensitivity, model } = await run('sensitivity', 'aspirin.csv');
  expect(sensitivity).toMatchObject({ holds: false, sentence: expect.stringContaining('depends') });
  for (const { delta, d, permutation } of sensitivity!.points.filter(
    (point) => point.permutation !== model.permutation,
  ))
    expect((await run('find', 'aspirin.csv', { delta, d })).model.permutation).toBe(permutation);
});
