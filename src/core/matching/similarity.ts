import { diagonal, type SquareMatrix } from '../matrix/square-matrix';
import { fromCycles, type Cycle, type Permutation } from '../permutation/permutation';

/** For each variable, the `count` others at the least distance, nearest first. */
export function nearestOthers(
  size: number,
  count: number,
  distance: (x: number, y: number) => number,
): Int32Array[] {
  const distances = new Float64Array(size);
  return Array.from({ length: size }, (_, x) => {
    for (let y = 0; y < size; y++) distances[y] = y === x ? Infinity : distance(x, y);
    const cutoff = distances.toSorted()[Math.min(count, size - 1) - 1];
    const nearest: number[] = [];
    for (let y = 0; y < size; y++) if (distances[y] <= cutoff) nearest.push(y);
    return Int32Array.from(nearest.sort((a, b) => distances[a] - distances[b]).slice(0, count));
  });
}

/** Var(X − Y): small for variables that rise and fall together and have one scale. */
export function differenceVariance(covariance: SquareMatrix): (x: number, y: number) => number {
  const { size, data } = covariance;
  const variances = diagonal(covariance);
  return (x, y) => variances[x] + variances[y] - 2 * data[x * size + y];
}

/** Cycles of one length, each a walk from one variable to the nearest that is still free. */
export function clusterIntoCycles(covariance: SquareMatrix, length: number): Permutation {
  const distance = differenceVariance(covariance);
  const free = new Set(Array.from({ length: covariance.size }, (_, x) => x));
  const cycles: Cycle[] = [];
  for (const first of free) {
    const cycle = [first];
    free.delete(first);
    while (cycle.length < length && free.size > 0) {
      const last = cycle[cycle.length - 1];
      const next = [...free].reduce((a, b) => (distance(last, b) < distance(last, a) ? b : a));
      cycle.push(next);
      free.delete(next);
    }
    cycles.push(cycle);
  }
  return fromCycles(cycles, covariance.size);
}
