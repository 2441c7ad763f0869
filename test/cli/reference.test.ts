// The values in cases.json were computed with the R package gips 1.3.0.
import { describe, expect, it } from 'vitest';
import { expectClose } from '../support/expect-close';
import { dataFile, readJsonFixture } from '../support/fixtures';
import { permsymJson } from '../support/permsym';

const TOLERANCE = 1e-8;

for (const { name, file, flags, models, posterior } of readJsonFixture('cases.json')) {
  describe.skipIf(!dataFile(file))(name, () => {
    const args = [
      dataFile(file),
      ...flags.map((flag: string) => (flag.endsWith('.csv') ? dataFile(flag) : flag)),
    ];

    it('scores each model as gips does', () => {
      for (const expected of models) {
        const { model } = permsymJson('score', ...args, '--perm', expected.permutation);
        expect(model).toMatchObject({ n0: expected.n0, parameters: expected.parameters });
        for (const key of ['logPosterior', 'logLikelihood', 'aic', 'bic', 'lrtPValue'] as const) {
          if (expected[key] === null) expect(model[key]).toBeNull();
          // The reference's p-value is 1 − cdf, which is exact only to 1e-16.
          else expectClose(model[key], expected[key], TOLERANCE, key === 'lrtPValue' ? 1e-7 : 0);
        }
      }
    });

    if (!posterior) return;
    it('gives the same exact posterior', () => {
      const found = permsymJson('find', ...args).posterior!;
      expect(found).toMatchObject({ exact: true, groups: posterior.groups });
      posterior.top.forEach((expected: { permutation: string; probability: number }, k: number) => {
        expect(found.top[k].permutation).toBe(expected.permutation);
        expectClose(found.top[k].probability, expected.probability, TOLERANCE, 0);
      });
      expect(Object.keys(found.byParameters!)).toEqual(Object.keys(posterior.byParameters));
      for (const [count, probability] of Object.entries<number>(posterior.byParameters))
        expectClose(found.byParameters![count], probability, TOLERANCE, 0);
    });
  });
}

it('finds the best of the 976,412 groups of p10.csv', () => {
  const { model, posterior } = permsymJson('find', dataFile('p10.csv')!);
  expect(model.permutation).toBe('(1,4,3,8,2,6,5,7,10,9)');
  expect(posterior!.groups).toBe(976_412);
  expectClose(model.logPosterior, -322.9737168, TOLERANCE);
  expectClose(posterior!.top[0].probability, 0.999675653, TOLERANCE);
});
