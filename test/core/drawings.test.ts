import { describe, expect, it } from 'vitest';
import type { Candidate } from '../../src/analysis/result';
import { headlineOf } from '../../src/analysis/export/reading';
import { buildMatrix } from '../../src/core/matrix/square-matrix';
import { asLandmarks } from '../../src/core/shape/landmarks';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { configurationOf, viewsOf } from '../../webview/shape/configuration';

describe('a mean configuration', () => {
  const mirror = Symmetry.read(['(-1,-3)(2,4)(-5,-7)(6,8)(-9,-11)(10,12)'], 13);
  /** Three pairs about x = 10, each with its half-width and height, and a midline point with a height only. */
  function landmarksOf(stems: string[], pairs: number[][], middle: number) {
    const names = [
      ...stems.flatMap((stem) =>
        ['left', 'right'].flatMap((side) => [`${side}_${stem}_x`, `${side}_${stem}_y`]),
      ),
      'tip_y',
    ];
    const means = [...pairs.flatMap(([half, y]) => [10 - half, y, 10 + half, y]), middle];
    const covariance = buildMatrix(13, (i, j) => Number(i === j));
    return configurationOf(asLandmarks(mirror, { names, means, covariance })!, means);
  }

  it.each([1, -1])('has its broad end up, whichever way y runs', (way) => {
    const face = landmarksOf(
      ['a', 'b', 'c'],
      [
        [5, 4 * way],
        [3, 0],
        [1, -3 * way],
      ],
      -5 * way,
    );
    expect(viewsOf(face)).toEqual([{ across: 0, upward: 1, direction: way }]);
    expect(face.places.at(-1)).toEqual([10, -5 * way]);
  });

  it('has its eyes above its feet, however broad its stance', () => {
    expect(
      viewsOf(
        landmarksOf(
          ['eye', 'hip', 'foot'],
          [
            [1, 0],
            [2, 5],
            [6, 9],
          ],
          1,
        ),
      )[0].direction,
    ).toBe(-1);
  });

  it('is not drawn from centred columns', () => {
    expect(
      landmarksOf(
        ['a', 'b', 'c'],
        [
          [0, 0],
          [0, 0],
          [0, 0],
        ],
        0,
      ).isPlaced,
    ).toBe(false);
  });
});

it.each([
  ['undecided', '2 pairs', 'Perhaps: 2 pairs'],
  ['undecided', 'Perhaps: Perhaps: 2 pairs', 'Perhaps: 2 pairs'],
  ['exact', '2 pairs', '2 pairs'],
])('an %s finding saved as "%s" reads "%s"', (kind, headline, shown) => {
  expect(headlineOf({ kind, generators: ['(1,2)(3,4)'], shape: { headline } } as Candidate)).toBe(
    shown,
  );
});
