import { expect, it } from 'vitest';
import { abridge, pairStems, shortLabels, splitNames } from '../../src/core/names/labels';

it.each([
  [
    ['lh_cuneus_thickness', 'rh_insula_thickness'],
    ['lh_cuneus', 'rh_insula'],
  ],
  [
    ['site.north.mean', 'site.south.mean'],
    ['north', 'south'],
  ],
  [
    ['pipe_sensor_1', 'pipe_sensor_12'],
    ['sensor_1', 'sensor_12'],
  ],
  [
    ['x_a', 'x_b'],
    ['x_a', 'x_b'],
  ],
  [
    ['heart_rate', 'heart_rate_max'],
    ['rate', 'rate_max'],
  ],
])('shortens %j to what differs', (names, labels) => {
  expect(shortLabels(names)).toEqual(labels);
});

it('splits the names of one cycle', () => {
  expect(splitNames(['lh_bankssts', 'rh_bankssts'])).toEqual({
    shared: 'bankssts',
    own: ['lh', 'rh'],
  });
});

it('gives each pair its stem, where the names tell the sides', () => {
  const names = ['knee_L', 'hip_L', 'toe_L', 'a', 'knee_R', 'hip_R', 'toe_R', 'b'];
  const pairs = [0, 1, 2, 3].map((k) => [k, k + 4]);
  expect(pairStems(pairs, names)).toEqual({
    sides: ['…_L', '…_R'],
    stems: ['knee', 'hip', 'toe', undefined],
  });
  expect(pairStems(pairs.slice(2), names)).toBeUndefined();
});

it('abridges in the middle, by whole characters', () => {
  expect(abridge('rostralanteriorcingulate', 11)).toBe('rostr…ulate');
  expect(abridge('😀😀😀😀', 3)).toBe('😀…😀');
});
