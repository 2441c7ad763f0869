import { expect, it } from 'vitest';
import { run } from '../support/analyse';
import { expectClose } from '../support/expect-close';

it('finds all four variables of exchangeable.csv interchangeable', async () => {
  const { jointSymmetry, model } = await run('orbits', 'exchangeable.csv');
  expect(jointSymmetry).toMatchObject({
    orbits: [[1, 2, 3, 4]],
    exchangeable: true,
    parameters: 2,
  });
  expect(jointSymmetry!.bic).toBeLessThan(model.bic!);
  expect(jointSymmetry!.sentence).toMatch(
    /all 4 variables are interchangeable.*no posterior probability/,
  );
});

it('gives one generator the fit of its cyclic group', async () => {
  const { jointSymmetry } = await run('orbits', 'aspirin.csv', { generators: '(dp,da)(tp,ta)' });
  expect(jointSymmetry).toMatchObject({
    orbits: [
      [1, 2],
      [3, 4],
    ],
    exchangeable: false,
    parameters: 6,
  });
  expectClose(jointSymmetry!.bic, 333.997838588625);
});

it('lets two swaps act apart', async () => {
  const { jointSymmetry } = await run('orbits', 'aspirin.csv', { generators: '(1,2);(3,4)' });
  expect(jointSymmetry).toMatchObject({ exchangeable: true, parameters: 5 });
});

it('suggests nothing when one group has the posterior to itself', async () => {
  expect((await run('orbits', 'p10.csv')).jointSymmetry).toBeUndefined();
});
