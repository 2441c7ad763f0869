import { expect, it } from 'vitest';
import { toRows } from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import { pack, unpack } from '../../src/messages/packing';
import { randomCovariance } from '../support/simulate';

it('packs large matrices, and gives back all that it was given', () => {
  const [small, large] = [3, 40].map((size) => toRows(randomCovariance(size, new Random(1))));
  const lopsided = large.with(0, large[1]);
  const message = {
    small,
    lopsided,
    groups: [{ large }],
    name: 'x',
    none: null,
    bytes: new Uint8Array(3),
  };
  const packed = pack(message) as any;
  expect(packed.groups[0].large.entries).toHaveLength((40 * 41) / 2);
  expect(packed.lopsided.entries).toHaveLength(40 * 40);
  expect(unpack(packed)).toEqual(message);
});
