import { describe, expect, it } from 'vitest';
import { buildMatrix } from '../../src/core/matrix/square-matrix';
import { pairStems } from '../../src/core/names/labels';
import { identity } from '../../src/core/permutation/permutation';
import { opposite } from '../../src/core/permutation/signed';
import { Random } from '../../src/core/random';
import { describeShape } from '../../src/core/shape/describe';
import { distinctLabels } from '../../src/core/shape/differences';
import { withPlainSigns } from '../../src/core/shape/signs';
import { exchangeWithin } from '../../src/core/symmetry/parts';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { groups } from '../support/plant-group';

type Known = { means?: number[]; closeness?: (x: number, y: number) => number };
const variablesOf = (names: string[], { means, closeness = () => 0 }: Known = {}) => ({
  ...{ names, means },
  covariance: buildMatrix(names.length, (x, y) => (x === y ? 1 : closeness(x, y))),
});
const read = (generators: string, size: number) => Symmetry.read(generators.split(';'), size);
function say(text: string, generators: string, known?: Known) {
  const names = text.split(' ');
  return describeShape(read(generators, names.length), variablesOf(names, known));
}
const letters = (size: number) =>
  Array.from({ length: size }, (_, k) => String.fromCharCode(97 + (k % 26), 97 + k / 26));

describe('signs in words', () => {
  it.each([
    ['4 exchangeable items, of which c is reversed', 'a b c d', '(1,2);(1,2,-3,-4)'],
    ['4 exchangeable items, of which a is reversed', 'a b c d', '(-1,-2);(-1,-2,3,4)'],
    ['4 exchangeable items, of which c and d are reversed', 'a b c d', '(1,2);(-1,2,-3,4)'],
    [
      '4 exchangeable items, of which aR and b_rev are reversed',
      'aR b_rev c d',
      '(1,2);(-1,2,-3,4)',
    ],
    [
      '3 pairs that swap together: …_L ⇄ …_R; roll changes sign',
      'yaw_L yaw_R roll_L roll_R up_L up_R',
      '(-1,-2)(3,4)(-5,-6)',
    ],
    [
      '2 pairs that swap together: a ⇄ b, c ⇄ d; e changes sign in place',
      'a b c d e f g',
      '(1,2)(3,4)(-5)',
    ],
    ['c can change sign', 'a b c d', '(-3)'],
    ['c can change sign', 'a b c d', '(-1)(-2)(-4)'],
    ['c and d can change sign together', 'a b c d e', '(-3)(-4)'],
    ['c and d can change sign, in 2 separate sets', 'a b c d e', '(-3);(-4)'],
  ])('%s', (headline, names, generators) =>
    expect(say(names, generators).shape.headline).toBe(headline),
  );

  it.each([
    groups.exchangeable(9),
    groups.reflectedRings(2, 6),
    groups.families(3, 3),
    groups.grid(4),
    groups.sets(2, 5),
  ])('finds the fewest reversals, whatever sign each generator is given', (group) => {
    const random = new Random(3);
    const variables = variablesOf(letters(group.size));
    const signs = new Int8Array(group.size).fill(1).fill(-1, 1, 2);
    const generators = group
      .negating(signs)
      .generators.map((own) => (random.below(2) ? opposite(own) : own));
    const symmetry = new Symmetry(generators, group.size);
    expect(withPlainSigns(symmetry, variables).equals(symmetry)).toBe(true);
    const { shape } = describeShape(symmetry, variables);
    expect([shape.kind, shape.reversed]).toEqual([describeShape(group, variables).shape.kind, [1]]);
  });
});

describe('a mirror of landmarks', () => {
  const names = 'x1 y1 x2 y2 x3 y3 x4 y4 x5 y5 x6 y6 x7 y7';
  const negatingX = '(-1,-3)(2,4)(-5,-7)(6,8)(-9,-11)(10,12)(-13)';
  const negatingY = '(1,3)(-2,-4)(5,7)(-6,-8)(9,11)(-10,-12)(-14)';
  const acrossY = [0, 1, 0, -1, 2, 3, 2, -3, 4, 1, 4, -1, 6, 0];
  const mirror = 'A mirror of 3 landmark pairs and 1 on the midline';

  it.each([negatingX, negatingY])(
    'negates the axis that the means tell, or else x',
    (generator) => {
      expect(say(names, generator, { means: acrossY }).shape.headline).toBe(
        `${mirror}; y changes sign`,
      );
      expect(say(names, generator).shape.headline).toBe(`${mirror}; x changes sign`);
      const variables = variablesOf(names.split(' '), { means: acrossY });
      expect(withPlainSigns(read(generator, 14), variables).names).toEqual([negatingY]);
    },
  );

  it('names a point that does not follow it', () => {
    expect(say(names, negatingX.replace('(-13)', '')).sentence).toBe(
      'A mirror of 3 landmark pairs; x changes sign. Landmark 7 does not follow it wholly.',
    );
  });

  it('needs the means where no sign changes', () => {
    const plain = '(1,3)(2,4)(5,7)(6,8)(9,11)(10,12)';
    expect(say(names, plain, { means: acrossY }).shape.headline).toBe(mirror);
    expect(say(names, plain).shape.label).toBe('6 pairs');
  });

  it('heads each column with its own side, whichever stands first', () => {
    const stems = pairStems(
      [
        [1, 0],
        [3, 2],
      ],
      ['left_eye', 'right_eye', 'left_ear', 'right_ear'],
    );
    expect(stems).toEqual({ sides: ['right_…', 'left_…'], stems: ['eye', 'ear'] });
  });
});

describe('lines and pictures', () => {
  const cells = 'r1c1 r1c2 r1c3 r2c1 r2c2 r2c3 r3c1 r3c2 r3c3';
  const [across, down] = ['(1,3)(4,6)(7,9)', '(1,7)(2,8)(3,9)'];
  it.each([
    ['A sequence of 5 that reads the same backwards', 'day1 day10 day2 day3 day4', '(1,2)(3,5)'],
    ['2 sequences of 3 that read the same backwards', 'a1 a2 a3 b1 b2 b3', '(1,3)(4,6)'],
    [
      '2 interchangeable sequences of 4 that read the same backwards',
      'a1 a2 a3 a4 b1 b2 b3 b4',
      '(1,4)(2,3)(5,8)(6,7);(1,5)(2,6)(3,7)(4,8)',
    ],
    [
      '3 sequences of 3 that read the same backwards',
      cells.replaceAll('r', 'site').replaceAll('c', 'day'),
      across,
    ],
    ['3 pairs that swap together: L… ⇄ R…', 'L1 L2 L3 R1 R2 R3', '(1,4)(2,5)(3,6)'],
    ['1 pair that can be swapped: x1 ⇄ x3', 'x1 x2 x3', '(1,3)'],
    ['A 3 × 3 grid that can be flipped left to right', cells, across],
    ['A 3 × 3 grid that can be flipped top to bottom', cells, down],
    [
      'A 3 × 3 grid that can be flipped top to bottom',
      cells.replaceAll('r', 'x').replaceAll('c', 'y'),
      across,
    ],
    ['A 3 × 3 grid that can be flipped both ways', cells, `${across};${down}`],
    ['A 3 × 3 grid that can be turned', cells, '(1,3,9,7)(2,6,8,4)'],
    ['A 3 × 3 grid that can be flipped left to right', 'p1 p2 p3 p4 p5 p6 p7 p8 p9', across],
    [
      'A sequence of 9 that reads the same backwards',
      'p1 p2 p3 p4 p5 p6 p7 p8 p9',
      '(1,9)(2,8)(3,7)(4,6)',
    ],
  ])('%s', (headline, names, generators) =>
    expect(say(names, generators).shape.headline).toBe(headline),
  );

  const order = [3, 6, 0, 5, 1, 7, 2, 4];
  const lag = (x: number, y: number) => Math.abs(order.indexOf(x) - order.indexOf(y));
  const reversal = (closeness: Known['closeness']) =>
    say(letters(8).join(' '), '(4,5)(7,3)(1,8)(6,2)', { closeness }).shape;

  it('orders a chain by its correlations', () => {
    expect(reversal((x, y) => (-0.6) ** lag(x, y)).pieces).toMatchObject([
      { kind: 'line', rows: [order] },
    ]);
  });

  it.each([
    ['a ring', (x: number, y: number) => 0.6 ** Math.min(lag(x, y), 8 - lag(x, y))],
    ['a web', (x: number, y: number) => [1, 0.6, 0.1, 0.55][lag(x, y)] ?? 0],
    [
      'a left and a right',
      (x: number, y: number) =>
        order.indexOf(x) + order.indexOf(y) === 7 ? 0.8 : 0.5 ** lag(x, y),
    ],
  ])('leaves the mirror of %s as pairs', (_, closeness) =>
    expect(reversal(closeness).kind).toBe('pairs'),
  );
});

describe('things and their pairs', () => {
  /** A variable for each pair, and with `own` for each thing too. */
  function relationsOf(
    things: number,
    own: boolean,
    generators = exchangeWithin([[...identity(things)]], things),
  ) {
    const cells = [...identity(things)].flatMap((i) =>
      [...identity(own ? i + 1 : i)].map((j) => [j, i]),
    );
    const keys = cells.map(String);
    const induced = generators.map((images) =>
      Int32Array.from(cells, (cell) => keys.indexOf(String(cell.map((k) => images[k]).sort()))),
    );
    return { cells, symmetry: new Symmetry(induced, cells.length) };
  }

  it.each([
    ['4 exchangeable things and their 6 pairs', 4, true],
    ['6 exchangeable things and their 15 pairs', 6, true],
    ['The 10 pairs of 5 exchangeable things', 5, false],
  ])('%s', (headline, things, own) => {
    const { cells, symmetry } = relationsOf(things, own);
    const closeness = (x: number, y: number) =>
      cells[x].some((k) => cells[y].includes(k)) ? 0.3 : 0;
    const { shape } = describeShape(symmetry, variablesOf(letters(cells.length), { closeness }));
    expect(shape.headline).toBe(headline);
    const last = shape.pieces[0].rows.at(-1)!.map((x) => cells[x]);
    expect(last[0].some((k) => last.every((cell) => cell.includes(k)))).toBe(true);
  });

  it('takes the things from the names where they are not all alike', () => {
    const { cells, symmetry } = relationsOf(
      6,
      false,
      read('(1,2);(1,2,3);(1,4)(2,5)(3,6)', 6).permutations,
    );
    const names = cells.map((cell) => cell.map((k) => `H${k + 1}`).join('_'));
    expect(describeShape(symmetry, variablesOf(names)).sentence).toBe(
      'The 15 pairs of 6 things, among them 2 families of 3: {H1, H2, H3} and {H4, H5, H6}.',
    );
  });
});

it.each([
  [
    ['(1,2)(3,4)', '(1,2)(3,5)', '(1,2)'],
    ['2 pairs (c ⇄ d)', '2 pairs (c ⇄ e)', '1 pair (a ⇄ b)'],
  ],
  [
    ['(1,2,3,4,5)', '(1,2,3,5,4)'],
    ['a ring of 5 (c beside d)', 'a ring of 5 (c beside e)'],
  ],
  [
    ['(-1,-2)(3,4)(5,6)', '(1,2)(-3,-4)(5,6)'],
    ['3 pairs, with signs (b reversed)', '3 pairs, with signs (d reversed)'],
  ],
  [
    ['(1,2)(3,4)', '(3,4)(1,2)'],
    ['2 pairs', '2 pairs'],
  ],
])('labels %s by how they differ', (all, labels) => {
  const names = [...'abcdef'];
  const listed = all.map((generators) => ({
    symmetry: read(generators, 6),
    shape: say(names.join(' '), generators).shape,
  }));
  expect(distinctLabels(listed, names)).toEqual(labels);
});

it.each([
  ['dp da tp ta', '(1,2)(3,4)', '2 pairs that swap together: dp ⇄ da, tp ⇄ ta'],
  ['arm_L arm_R leg_L leg_R', '(1,2)(3,4)', '2 pairs that swap together: …_L ⇄ …_R'],
  [
    'hot1 hot2 hot3 cold1 cold2 cold3',
    '(1,2);(1,2,3);(4,5);(4,5,6)',
    '2 exchangeable sets of 3: hot… and cold…',
  ],
  ['x1 x2 x3 x4 x5 x6', '(1,2);(1,2,3);(4,5);(4,5,6)', '2 exchangeable sets of 3'],
])('gives what %s share only where it tells', (names, generators, headline) => {
  expect(say(names, generators).shape.headline).toBe(headline);
});
