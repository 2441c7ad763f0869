import { offDiagonalMoments, type SquareMatrix } from '../matrix/square-matrix';
import type { Random } from '../random';
import { withScratchKernel } from './memories';

/** The usual work of one sweep, in the units of `IncrementalScorer.work`. */
export function sweepWork(size: number): number {
  return (size ** 2 / 2) * (0.4 * size + 6);
}

/**
 * Orders of all the variables round one ring, each annealed afresh, until the work is spent.
 * See assembly/ring-annealer.ts.
 */
export function annealRing(
  matrix: SquareMatrix,
  { sweeps, work, random }: { sweeps: number; work: number; random: Random },
  shouldStop: () => boolean,
): number[][] {
  const { size, data } = matrix;
  const { mean, variance } = offDiagonalMoments(matrix);
  return withScratchKernel((instance) => {
    const kernel = instance.exports;
    const annealer = kernel.createAnnealer(size);
    const stride = kernel.annealerStride(annealer);
    const entries = instance.floats(kernel.annealerEntries(annealer), size * stride);
    for (let x = 0; x < size; x++) {
      for (let y = 0; y < size; y++)
        if (x !== y)
          entries[x * stride + y] = (data[x * size + y] - mean) / Math.sqrt(variance) || 0;
    }
    instance.shouldStop = shouldStop;
    const orders: number[][] = [];
    while (kernel.annealRing(annealer, sweeps, random.below(2 ** 30))) {
      orders.push([...instance.ints(kernel.annealerOrder(annealer), size)]);
      if (kernel.annealerWork(annealer) * (1 + 0.5 / orders.length) >= work) break;
    }
    return orders;
  });
}
