import { describe, expect, it } from 'vitest';
import { hypothesesFromNames } from '../../src/core/names/hypotheses';
import { layoutsOf } from '../../src/core/names/layouts';
import { readReversals } from '../../src/core/names/reversed-items';
import { namedSides } from '../../src/core/names/sides';
import { Symmetry } from '../../src/core/symmetry/symmetry';

/** What the names suggest that is this very model, if anything. */
function hypothesisFor(text: string, cycles: string) {
  const names = text.split(' ');
  const expected = Symmetry.read(cycles.split(';'), names.length);
  return hypothesesFromNames(names).find(({ generators }) =>
    expected.equals(new Symmetry(generators, names.length)),
  );
}

const PICTURE = 'r1c1 r1c2 r1c3 r2c1 r2c2 r2c3 r3c1 r3c2 r3c3';
const METHANE = 'r1 r2 r3 r4 a12 a13 a14 a23 a24 a34';
const REPLICATES = 'cold_rep1 cold_rep2 cold_rep3 hot_rep1 hot_rep2 hot_rep3';

describe('names', () => {
  it.each([
    ['rh_cuneus lh_cuneus lh_insula rh_insula', 'lh_… ⇄ rh_…'],
    ['ht_T2 ht_T1 wt_T1 wt_T2', '…_T1 ⇄ …_T2'],
    ['RFML LFML LHHD RHHD', 'L… ⇄ R…'],
    ['armRight armLeft legLeft legRight', '…Left ⇄ …Right'],
  ])('%s face each other as %s', (names, pattern) => {
    expect(
      namedSides(
        [
          [0, 1],
          [2, 3],
        ],
        names.split(' '),
      ),
    ).toEqual({
      pattern,
      pairs: [
        [1, 0],
        [2, 3],
      ],
    });
  });
});

describe('names suggest', () => {
  it.each([
    ['sides, about a middle', 'lh_a rh_a lh_b rh_b mid', '(1,2)(3,4)'],
    ['sides in any order', 'Left-Caudate Left-Putamen Right-Putamen Right-Caudate', '(1,4)(2,3)'],
    ['one pair of sides', 'left right height', '(1,2)'],
    ['sides in several spellings', 'arm_l arm_r left_leg right_leg', '(1,2)(3,4)'],
    ['twins', 'twin1_iq twin1_bmi twin2_iq twin2_bmi', '(1,3)(2,4)'],
    ['N and S', 'wind_N wind_S temp_N temp_S pressure', '(1,2)(3,4)'],
    ['od and os', 'iop_od sphere_od iop_os sphere_os age', '(1,3)(2,4)'],
    ['H and A within abbreviations', 'FTHG FTAG HS AS HST AST HC AC', '(1,2)(3,4)(5,6)(7,8)'],
    ['a side with no suffix', 'fun fun_partner wit wit_partner age', '(1,2)(3,4)'],
    ['a side with no prefix', 'Pts Fouls oppPts oppFouls', '(1,3)(2,4)'],
    ['a side with no initial', 'hours wage hhours hwage', '(1,3)(2,4)'],
    ['replicates whose first has no number', 'liver liver.1 liver.2 lung lung.1', '(1,2,3);(4,5)'],
    ['replicates that differ in a label', 'WT_x7 KO_q1 WT_k2 KO_m9 KO_z3', '(1,3);(2,4,5)'],
    ['replicates whose label comes first', 'ab_WT cd_KO ef_WT gh_KO', '(1,3);(2,4)'],
    ['replicates on numbered lanes', 'R1L1Gut R1L2Skin R2L3Gut R3L7Skin', '(1,3);(2,4)'],
    ['each jaw read backwards', 't2 t3 t4 t5 t8 t9 t10 t11', '(1,4)(2,3)(5,8)(6,7)'],
    ['quadrants that face each other', 't11 t12 t13 t14 t21 t22 t23 t24', '(1,5)(2,6)(3,7)(4,8)'],
    ['electrodes', 'F3 F4 Fz C3 C4 O1 O2', '(1,2)(4,5)(6,7)'],
    ['replicates reordered alike', REPLICATES, '(1,2)(4,5);(1,2,3)(4,5,6)'],
    ['replicates reordered apart', REPLICATES, '(1,2,3);(4,5,6)'],
    ['replicates turned alike', REPLICATES, '(1,2,3)(4,5,6)'],
    [
      'several series of unequal lengths at once',
      'WT_rep01 WT_rep02 WT_rep04 Snf2_rep01 Snf2_rep02 Snf2_rep03 Snf2_rep05',
      '(1,2,3);(4,5);(4,5,6,7)',
    ],
    [
      'a ring in the order of its numbers',
      's1 s2 s10 s9 s3 s4 s5 s6 s7 s8',
      '(1,2,5,6,7,8,9,10,4,3)',
    ],
    ['a series read backwards', 'day1 day2 day3 day4 day5', '(1,5)(2,4)'],
    ['even steps read backwards', 'h10 h20 h30 h40', '(1,4)(2,3)'],
    ['a picture mirrored about its middle column', PICTURE, '(1,3)(4,6)(7,9)'],
    [
      'a wide picture mirrored about its middle column',
      'r1c1 r1c2 r1c3 r1c4 r1c5 r2c1 r2c2 r2c3 r2c4 r2c5',
      '(1,5)(2,4)(6,10)(7,9)',
    ],
    ['a picture upside down', PICTURE, '(1,7)(2,8)(3,9)'],
    ['a picture transposed', PICTURE, '(2,4)(3,7)(6,8)'],
    ['a transposition before a suffix', 'p1_1_red p1_2_red p2_1_red p2_2_red', '(2,3)'],
    ['a transposition before a numbered suffix', 'p1_1_b7 p1_2_b7 p2_1_b7 p2_2_b7', '(2,3)'],
    ['a transposition after a numbered prefix', 'b7_p1_1 b7_p1_2 b7_p2_1 b7_p2_2', '(2,3)'],
    [
      'angles that turn with their bonds',
      METHANE,
      '(1,2,3,4)(5,8,10,7)(6,9);(1,4)(2,3)(5,10)(6,9)',
    ],
    [
      'all the symmetry of methane',
      `${METHANE} q1 q2 q3 q4`,
      '(1,2,3,4)(5,8,10,7)(6,9)(11,12,13,14);(1,2)(6,8)(7,9)(11,12)',
    ],
    ['one series reordered with its pairs', METHANE, '(1,2,3,4)(5,8,10,7)(6,9);(1,2)(6,8)(7,9)'],
    ['phases that take their pairs along', 'V1 V2 V3 V12 V23 V31', '(1,3)(4,5)'],
  ])('%s', (_, names, cycles) => {
    expect(hypothesisFor(names, cycles)).toBeDefined();
  });

  it('electrodes that face each other, whatever their numbers', () => {
    expect(hypothesisFor('Fp1 Fp2 F7 F3 Fz F4 F8 T3 T4', '(1,2)(3,7)(4,6)(8,9)')).toMatchObject({
      clue: 'odd and even electrodes',
    });
  });

  it.each([
    ['they share nothing', 'height weight age probe17 probe40 probe41'],
    ['two words differ over one stem alone', 'price_net price_gross weight'],
    ['few of them are patterned', 'arm_left arm_right age sex height weight pulse income'],
    ['numbers are uneven amounts', 'dose5 dose20 dose50 dose200'],
  ])('nothing where %s', (_, names) => {
    expect(hypothesesFromNames(names.split(' '))).toEqual([]);
  });

  it('no sets of measures that recur', () => {
    const names = 'north_low north_mid north_top south_low south_mid south_top';
    expect(hypothesisFor(names, '(1,2,3);(4,5,6)')).toBeUndefined();
  });

  it('no exchange of the coordinates of a point', () => {
    const names = 'nose_x nose_y chin_x chin_y';
    expect(hypothesisFor(names, '(1,2)(3,4)')).toBeUndefined();
    expect(hypothesisFor(names, '(1,3)(2,4)')).toBeDefined();
  });

  it.each([
    ['left_eye right_eye left_ear right_ear', true],
    ['iq_1 iq_2 bmi_1 bmi_2', true],
    ['sepal_length sepal_width petal_length petal_width', false],
  ])('that %s are surely like things: %s', (names, pairsLikeThings) => {
    expect(hypothesisFor(names, '(1,2)(3,4)')).toMatchObject({ pairsLikeThings });
  });
});

describe('reversed items', () => {
  it.each(['Q2R', 'Q2_r', 'Q2_rev', 'Q2.reversed', 'Q2 (R)'])('include %s', (name) => {
    expect(readReversals(['Q1', name, 'Q3'])).toEqual({
      bare: ['Q1', 'Q2', 'Q3'],
      signs: Int8Array.of(1, -1, 1),
    });
  });

  it.each([
    ['an R that has an L', 'arm_L arm_R age'],
    ['an item beside its own recoding', 'Q1 Q2 Q2R'],
    ['a word that ends in r', 'anger fear joy'],
  ])('do not include %s', (_, names) => {
    expect(readReversals(names.split(' '))).toBeUndefined();
  });
});

describe('the order of the columns suggests', () => {
  const numbered = (count: number) => Array.from({ length: count }, (_, k) => `v${k}`);
  const has = (names: string[], cycles: string, areTelling = false) =>
    layoutsOf(names, areTelling).some((generators) =>
      Symmetry.read(cycles.split(';'), names.length).equals(new Symmetry(generators, names.length)),
    );

  it.each([
    ['a ring', 5, '(1,2,3,4,5)'],
    ['two halves that face each other', 6, '(1,4)(2,5)(3,6)'],
    ['blocks that change places whole', 6, '(1,3)(2,4);(1,3,5)(2,4,6)'],
    ['blocks of replicates', 6, '(1,2,3);(4,5,6)'],
    ['a mirrored picture', 12, '(1,4)(2,3)(5,8)(6,7)(9,12)(10,11)'],
    ['a square picture', 9, '(1,3)(4,6)(7,9);(2,4)(3,7)(6,8)'],
    [
      'a square picture, band after band',
      18,
      '(1,3)(4,6)(7,9)(10,12)(13,15)(16,18);(2,4)(3,7)(6,8)(11,13)(12,16)(15,17)',
    ],
    [
      'a square picture, with the bands of each pixel together',
      18,
      '(1,5)(2,6)(7,11)(8,12)(13,17)(14,18);(3,7)(4,8)(5,13)(6,14)(11,15)(12,16)',
    ],
  ])('%s', (_, count, cycles) => {
    expect(has(numbered(count), cycles)).toBe(true);
  });

  it('no short blocks, which any smooth series would fit', () => {
    expect(has(numbered(6), '(1,2);(3,4);(5,6)')).toBe(false);
    expect(has(numbered(12), '(1,2,3);(4,5,6);(7,8,9);(10,11,12)')).toBe(false);
  });

  it('a layout of the numbered columns, in the order of their numbers', () => {
    expect(has('age v2 v1 v3 v4'.split(' '), '(3,4)(2,5)', true)).toBe(true);
  });

  it('nothing where other names tell of a design', () => {
    const names = 'oak ash elm fir'.split(' ');
    expect([false, true].map((tell) => has(names, '(1,3)(2,4)', tell))).toEqual([true, false]);
  });
});
