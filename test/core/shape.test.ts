import { describe, expect, it } from 'vitest';
import { buildMatrix } from '../../src/core/matrix/square-matrix';
import { Random } from '../../src/core/random';
import { describeShape } from '../../src/core/shape/describe';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { groups, shuffled } from '../support/plant-group';
import { variableNames } from '../support/simulate';

const shapeOf = (symmetry: Symmetry, closeness: (x: number, y: number) => number = () => 0) =>
  describeShape(symmetry, {
    names: variableNames(symmetry.size),
    covariance: buildMatrix(symmetry.size, (x, y) => (x === y ? 1 : closeness(x, y))),
  });

describe('a symmetry in words', () => {
  it.each([
    ['All 8 variables are exchangeable', groups.exchangeable(8)],
    ['These 30 variables are exchangeable', groups.exchangeable(30, 4)],
    ['3 exchangeable sets of 4', groups.sets(3, 4)],
    ['3 separate pairs, each of which can be swapped', groups.sets(3, 2)],
    ['34 pairs that swap together', groups.mirror(34, 2)],
    ['A ring of 9 variables', groups.reflectedRings(1, 9)],
    ['3 rings of 7 that turn together', groups.rings(3, 7)],
    ['3 rings of 7 that turn together, in either direction', groups.reflectedRings(3, 7)],
    ['A 3 × 3 grid', groups.grid(3)],
    ['A 5 × 5 grid', groups.grid(5)],
    ['An 8 × 8 grid', groups.grid(8)],
    ['A 5 × 5 torus', groups.torus(5, 5)],
    ['4 families of 3', groups.families(4, 3)],
    ['A 3 × 5 crossed design', groups.crossed(3, 5)],
    ['6 sets of 3 that are reordered together', groups.triplets(6)],
    ['3 crossed designs of 2 × 4 that move together', groups.mirrorByReplicates(3, 4)],
    ['A ring of 4 and 2 pairs that move together', Symmetry.read(['(1,2,3,4)(5,6)(7,8)'], 9)],
    [
      'A ring of 5 and an exchangeable set of 3 that move independently',
      Symmetry.read(['(1,2,3,4,5)(6,7,8)'], 8),
    ],
    [
      '8 variables that can be rearranged',
      Symmetry.read(['(1,2)(3,4)(5,6)(7,8)', '(1,3)(2,4)(5,7)(6,8)', '(1,5)(2,6)(3,7)(4,8)'], 8),
    ],
    ['Two mirrors that cross: 3 sets of four', groups.mirrorByReplicates(3, 2)],
    ['No symmetry', new Symmetry([], 3)],
  ])('%s', (headline, group) => {
    for (const seed of [1, 2, 3]) {
      const symmetry = shuffled(group, new Random(seed));
      const { shape } = shapeOf(symmetry);
      expect(shape.headline).toBe(headline);
      const drawn = shape.pieces.flatMap(({ rows }) => rows.flat());
      expect(new Set(drawn).size).toBe(drawn.length);
      expect(drawn).toEqual(
        expect.arrayContaining(symmetry.orbits.filter(({ length }) => length > 1).flat()),
      );
    }
  });

  it.each([4, 5, 6, 7])('lays a grid of side %i out with neighbours side by side', (side) => {
    const distance = (x: number, y: number) =>
      Math.hypot((x % side) - (y % side), Math.floor(x / side) - Math.floor(y / side));
    const { rows } = shapeOf(groups.grid(side), (x, y) => Math.exp(-distance(x, y))).shape
      .pieces[0];
    const steps = rows.flatMap((row, i) =>
      row.slice(1).flatMap((x, j) => [distance(x, row[j]), distance(rows[j][i], rows[j + 1][i])]),
    );
    expect(new Set(steps)).toEqual(new Set([1]));
  });

  it('tells a ring of 6 from 2 raters × 3 occasions by who is closest', () => {
    const ring = groups.rings(1, 6);
    const byLag = (levels: number[]) => (x: number, y: number) =>
      levels[Math.min(Math.abs(x - y), 6 - Math.abs(x - y))];
    expect(shapeOf(ring, byLag([1, 0.6, 0.3, 0.1])).shape.pieces[0].rows).toEqual([
      [0, 1, 2, 3, 4, 5],
    ]);
    expect(shapeOf(ring, byLag([1, 0.1, 0.5, 0.6])).sentence).toContain('2 raters × 3 occasions');
  });
});
