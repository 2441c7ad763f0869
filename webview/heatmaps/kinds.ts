import type { Result } from '../../src/analysis/result';
import { correlation, partialCorrelation } from '../../src/core/matrix/correlation';
import { fromRows, weightedSum, type SquareMatrix } from '../../src/core/matrix/square-matrix';
import { blockDiagonalForm } from '../../src/core/model/block-form';
import { structureConstants } from '../../src/core/model/blocks';
import { project } from '../../src/core/model/projection';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import type { Permutation } from '../../src/core/permutation/permutation';
import { CLASS_SCALE, scaleFor, type Scale } from './scale';

export interface Layer {
  title: string;
  matrix?: SquareMatrix;
  /** Why there is no matrix. */
  absence?: string;
}

/** Heatmaps that stand side by side, on one scale. */
export interface HeatmapSet {
  layers: Layer[];
  scale: Scale;
  note?: string;
}

interface Kind {
  label: string;
  about: string;
  /** It is the same for every group of rows. */
  isShared?: boolean;
  build(input: { result: Result; sample: SquareMatrix; permutation: Permutation }): HeatmapSet;
}

const ESTIMATE = 'Estimate under the symmetry';
const MOST_BLOCKS_LISTED = 40;

/** Remembers a function of a matrix, so that the sample's heatmap outlasts a change of model. */
function remembered<Value>(
  compute: (matrix: SquareMatrix) => Value,
): (matrix: SquareMatrix) => Value {
  const values = new WeakMap<SquareMatrix, Value>();
  return (matrix) => {
    if (!values.has(matrix)) values.set(matrix, compute(matrix));
    return values.get(matrix) as Value;
  };
}
const sampleCorrelation = remembered(correlation);
const samplePartialCorrelation = remembered(partialCorrelation);
/** An average lies within the range of what it averages, so this scale serves every projection. */
export const sampleScale: (sample: SquareMatrix) => Scale = remembered((sample) =>
  scaleFor([sample]),
);
const UNIT_SCALE: Scale = { kind: 'diverging', low: -1, high: 1 };

const KINDS = {
  covariance: {
    label: 'Covariance',
    about: 'The estimate averages the entries that the symmetry makes equal.',
    build: ({ sample, permutation }) => ({
      layers: [
        { title: 'Sample covariance', matrix: sample },
        { title: ESTIMATE, matrix: project(sample, permutation) },
      ],
      scale: sampleScale(sample),
    }),
  },
  difference: {
    label: 'Difference',
    about: 'What the symmetry leaves unexplained. If it is true, this is noise with no pattern.',
    build: ({ sample, permutation }) => {
      const matrix = weightedSum([
        [1, sample],
        [-1, project(sample, permutation)],
      ]);
      return {
        layers: [{ title: 'Sample minus estimate', matrix }],
        scale: scaleFor([matrix], true),
      };
    },
  },
  correlation: {
    label: 'Correlation',
    about: 'The covariance with every variance scaled to 1.',
    build: ({ sample, permutation }) => ({
      layers: [
        { title: 'Sample correlation', matrix: sampleCorrelation(sample) },
        { title: ESTIMATE, matrix: correlation(project(sample, permutation)) },
      ],
      scale: UNIT_SCALE,
    }),
  },
  partial: {
    label: 'Partial correlation',
    about:
      'The correlation of two variables with all the others held fixed. Near zero, they are linked only through others.',
    build: ({ sample, permutation }) => ({
      layers: [
        {
          title: 'Sample partial correlation',
          matrix: samplePartialCorrelation(sample),
          absence: 'The sample covariance is singular, so it has no partial correlations.',
        },
        {
          title: ESTIMATE,
          matrix: partialCorrelation(project(sample, permutation)),
          absence: 'No MLE exists under this symmetry, so there are no partial correlations.',
        },
      ],
      scale: UNIT_SCALE,
    }),
  },
  blocks: {
    label: 'Block-diagonal form',
    about:
      'The estimate in the Fourier basis of the cycles, where it falls apart into independent blocks. A row is a wave on one cycle, not a variable.',
    build: ({ sample, permutation }) => {
      const matrix = blockDiagonalForm(sample, Symmetry.cyclic(permutation));
      const { r, d } = structureConstants(permutation);
      const list = (values: number[]): string =>
        values.slice(0, MOST_BLOCKS_LISTED).join(', ') +
        (values.length > MOST_BLOCKS_LISTED ? ', …' : '');
      return {
        layers: [{ title: 'Block-diagonal form', matrix }],
        scale: scaleFor([matrix], true),
        note: `Structure constants: r = (${list(r)}), d = (${list(d)}).`,
      };
    },
  },
  classes: {
    label: 'Colour classes',
    about: 'Each class of equal entries is one parameter. Past 13 classes the colours repeat.',
    isShared: true,
    build: ({ permutation }) => {
      const data = Float64Array.from(
        Symmetry.cyclic(permutation).colouring.classOf,
        (colour) => colour + 1,
      );
      return {
        layers: [{ title: 'Colour classes', matrix: { size: permutation.length, data } }],
        scale: CLASS_SCALE,
      };
    },
  },
  sharedCycle: {
    label: 'Sharing a cycle',
    about:
      'The probability that two variables lie in one cycle, over all symmetries. It can be high even where no single symmetry is sure.',
    isShared: true,
    build: ({ result: { posterior } }) => ({
      layers: [
        {
          title: 'Probability of sharing a cycle',
          matrix: posterior?.sharedCycle ? fromRows(posterior.sharedCycle) : undefined,
          absence: 'This result claims no probabilities.',
        },
      ],
      scale: { kind: 'sequential', low: 0, high: 1 },
    }),
  },
} satisfies Record<string, Kind>;

export type HeatmapKind = keyof typeof KINDS;
export const HEATMAPS: Record<HeatmapKind, Kind> = KINDS;
