import { holdsUpToScale } from '../../src/analysis/export/reading';
import type { Result } from '../../src/analysis/result';
import { partialCorrelation } from '../../src/core/matrix/correlation';
import {
  diagonal,
  fromRows,
  weightedSum,
  type SquareMatrix,
} from '../../src/core/matrix/square-matrix';
import { blockDiagonalForm } from '../../src/core/model/block-form';
import type { Symmetry } from '../../src/core/symmetry/symmetry';
import { correlationOf, remembered } from '../matrices';
import { CLASS_SCALE, correlationScale, scaleFor, type Scale } from './scale';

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
  build(input: { result: Result; sample: SquareMatrix; symmetry: Symmetry }): HeatmapSet;
}

const ESTIMATE = 'Under the symmetry';
const MOST_BLOCKS_LISTED = 40;

/** With variances this far apart, the largest would take all the colours. */
const UNLIKE_VARIANCES = 3;

const samplePartialCorrelation = remembered(partialCorrelation);
/** An average lies within the range of what it averages, so this scale serves every projection. */
export const sampleScale: (sample: SquareMatrix) => Scale = remembered((sample) =>
  scaleFor([sample]),
);
const sampleCorrelationScale = remembered((sample) => correlationScale(correlationOf(sample)));
const UNIT_SCALE: Scale = { kind: 'diverging', low: -1, high: 1, isUnit: true };

/** With no symmetry the estimate is the sample, which is then drawn once. */
function withEstimate(
  sample: Layer,
  symmetry: Symmetry,
  estimate: () => Omit<Layer, 'title'>,
): Layer[] {
  return symmetry.generators.length > 0 ? [sample, { title: ESTIMATE, ...estimate() }] : [sample];
}

const KINDS = {
  correlation: {
    label: 'Correlation',
    about: 'The estimate averages the correlations that the symmetry makes equal.',
    build: ({ sample, symmetry }) => ({
      layers: withEstimate(
        { title: 'Sample correlation', matrix: correlationOf(sample) },
        symmetry,
        () => ({
          matrix: symmetry.project(correlationOf(sample)),
        }),
      ),
      scale: sampleCorrelationScale(sample),
    }),
  },
  covariance: {
    label: 'Covariance',
    about: 'The estimate averages the entries that the symmetry makes equal.',
    build: ({ sample, symmetry }) => ({
      layers: withEstimate({ title: 'Sample covariance', matrix: sample }, symmetry, () => ({
        matrix: symmetry.project(sample),
      })),
      scale: sampleScale(sample),
    }),
  },
  difference: {
    label: 'Difference',
    about: 'What the symmetry leaves unexplained. If it is true, this is noise with no pattern.',
    build: ({ result, sample, symmetry }) => {
      const own = firstKind(result, [sample]) === 'correlation' ? correlationOf(sample) : sample;
      const matrix = weightedSum([
        [1, own],
        [-1, symmetry.project(own)],
      ]);
      const title = `Sample ${own === sample ? 'covariance' : 'correlation'} minus estimate`;
      return { layers: [{ title, matrix }], scale: scaleFor([matrix], true) };
    },
  },
  partial: {
    label: 'Partial correlation',
    about:
      'The correlation of two variables with all the others held fixed. Near zero, they are linked only through others.',
    build: ({ sample, symmetry }) => ({
      layers: withEstimate(
        {
          title: 'Sample partial correlation',
          matrix: samplePartialCorrelation(sample),
          absence: 'The sample covariance is singular, so it has no partial correlations.',
        },
        symmetry,
        () => ({
          matrix: partialCorrelation(symmetry.project(sample)),
          absence:
            'The estimate under this symmetry is singular, so it has no partial correlations.',
        }),
      ),
      scale: UNIT_SCALE,
    }),
  },
  blocks: {
    label: 'Block-diagonal form',
    about:
      'The estimate in a basis where it falls apart into independent blocks. A row is a wave on one orbit, not a variable.',
    build: ({ sample, symmetry }) => {
      const matrix = blockDiagonalForm(sample, symmetry);
      const forms = symmetry.blocks.forms.flatMap((form) =>
        Array.from({ length: form.count }, () => form),
      );
      const list = (part: 'rank' | 'field' | 'multiplicity'): string =>
        forms
          .slice(0, MOST_BLOCKS_LISTED)
          .map((form) => form[part])
          .join(', ') + (forms.length > MOST_BLOCKS_LISTED ? ', …' : '');
      return {
        layers: [{ title: 'Block-diagonal form', matrix }],
        scale: scaleFor([matrix], true),
        note: `Structure constants: r = (${list('rank')}), d = (${list('field')}), k = (${list('multiplicity')}).`,
      };
    },
  },
  classes: {
    label: 'Colour classes',
    about: 'Each class of equal entries is one parameter. Past 13 classes the colours repeat.',
    isShared: true,
    build: ({ symmetry }) => {
      const { classOf, count } = symmetry.colouring;
      const data = Float64Array.from(classOf, (colour) => (colour === count ? NaN : colour + 1));
      return {
        layers: [{ title: 'Colour classes', matrix: { size: symmetry.size, data } }],
        scale: CLASS_SCALE,
        note: classOf.includes(count) ? 'Blank cells are zero under the symmetry.' : undefined,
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
      scale: { kind: 'sequential', low: 0, high: 1, isUnit: true },
    }),
  },
} satisfies Record<string, Kind>;

export type HeatmapKind = keyof typeof KINDS;
export const HEATMAPS: Record<HeatmapKind, Kind> = KINDS;

/** Correlations, where the variances are unlike or the symmetry holds only up to scale. */
export function firstKind(
  { finding }: Result,
  samples: readonly SquareMatrix[],
): 'correlation' | 'covariance' {
  const areUnlike = samples
    .map(diagonal)
    .some((variances) => Math.max(...variances) > UNLIKE_VARIANCES * Math.min(...variances));
  return areUnlike || holdsUpToScale(finding) ? 'correlation' : 'covariance';
}
