import { describe, expect, it } from 'vitest';
import { readPoints } from '../../src/core/names/points';

describe('names of coordinates', () => {
  it.each([
    ['x1 y1 x2 y2 y3', 'x y', '1:0,1 2:2,3 3:,4'],
    ['X.1 X.2 Y.1 Y.2 Z.1 Z.2 age', 'X Y Z', '1:0,2,4 2:1,3,5'],
    ['left_eye_x left_eye_y noseX noseY', 'x y', 'left_eye:0,1 nose:2,3'],
    ['j7_fwd j7_up j7_side j8_fwd j8_up j8_side', 'side up fwd', 'j7:2,1,0 j8:5,4,3'],
    ['L_force_vx L_force_vz R_force_vx R_force_vz', 'vx vz', 'L_force:0,1 R_force:2,3'],
    ['LASIX LASIY RASIX RASIY', 'X Y', 'LASI:0,1 RASI:2,3'],
    ['x1 y1 x2 y2 TAX', 'x y', '1:0,1 2:2,3'],
  ])('%s are on the axes %s', (names, axes, points) => {
    const read = readPoints(names.split(' '));
    expect(read?.axes.join(' ')).toBe(axes);
    expect(read?.points.map(({ name, variables }) => `${name}:${variables}`).join(' ')).toBe(
      points,
    );
  });

  it.each(['x y z', 'x1 x2 x3 x4', 'x1 y1 x2 y2 a b c d', 'sex max day y'])(
    '%s are not points',
    (names) => expect(readPoints(names.split(' '))).toBeUndefined(),
  );
});
