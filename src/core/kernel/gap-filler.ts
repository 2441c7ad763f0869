import { buildMatrix, type SquareMatrix } from '../matrix/square-matrix';
import { withScratchKernel } from './memories';

/** Between two of these the work can be stopped. */
const BLOCK_ROWS = 64;

/** A Gaussian with its precision K = Σ⁻¹. */
export interface Filling {
  readonly mean: Float64Array;
  readonly covariance: SquareMatrix;
  readonly precision: SquareMatrix;
}

export interface Moments {
  readonly rows: number;
  readonly sum: Float64Array;
  readonly products: SquareMatrix;
}

/** Of rows z less the mean, with gaps m and values o. Each row inverts the smaller of two blocks. */
export interface GapSums {
  /** Where m is no larger: z with its gaps at −(K_mm)⁻¹K_mo·z_o. The products add (K_mm)⁻¹. */
  readonly filled: Moments;
  /** Elsewhere: (Σ_oo)⁻¹z_o, with 0 in the gaps. The products subtract (Σ_oo)⁻¹. */
  readonly whitened: Moments;
  /** Of all those blocks. */
  readonly logDeterminant: number;
}

/** @param values rows, one after another. Once told to stop, it leaves out the rest. */
export function sumOverGaps(
  values: Float64Array,
  { mean, covariance, precision }: Filling,
  shouldStop: () => boolean,
): GapSums {
  const size = mean.length;
  const stride = size + (size % 2);
  return withScratchKernel((instance) => {
    const kernel = instance.exports;
    const filler = kernel.createGapFiller(size, BLOCK_ROWS);
    instance.doubles(kernel.fillerMean(filler), size).set(mean);
    instance.doubles(kernel.fillerMatrix(filler, false), size * size).set(covariance.data);
    instance.doubles(kernel.fillerMatrix(filler, true), size * size).set(precision.data);
    const block = instance.doubles(kernel.fillerValues(filler), BLOCK_ROWS * size);
    let logDeterminant = 0;
    for (let at = 0; at < values.length && !shouldStop(); at += block.length) {
      const rows = values.subarray(at, at + block.length);
      block.set(rows);
      logDeterminant = kernel.fillRows(filler, rows.length / size);
    }
    const [filled, whitened] = [false, true].map((isWhitened): Moments => {
      const moments = kernel.fillerMoments(filler, isWhitened);
      const rows = kernel.finishMoments(moments);
      const negated = instance.doubles(kernel.momentsNegated(moments), stride * stride);
      return {
        rows,
        sum: instance.doubles(kernel.momentsSum(moments), size).slice(),
        products: buildMatrix(size, (i, j) => -negated[Math.max(i, j) * stride + Math.min(i, j)]),
      };
    });
    return { filled, whitened, logDeterminant };
  });
}
