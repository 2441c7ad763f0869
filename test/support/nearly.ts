// Tables whose symmetry is approximate or absent, and the true figures for them.
import { correlation } from '../../src/core/matrix/correlation';
import {
  buildMatrix,
  dot,
  weightedSum,
  type SquareMatrix,
} from '../../src/core/matrix/square-matrix';
import { RunningCovariance } from '../../src/core/model/running-covariance';
import { batchLimit, BatchRecorder } from '../../src/core/model/batches';
import type { Random } from '../../src/core/random';
import type { Symmetry } from '../../src/core/symmetry/symmetry';
import { drawRows, normalRows, randomCovariance, sampleOf } from './simulate';

/** The departure, straight from its definition. */
export function trueDeparture(covariance: SquareMatrix, symmetry: Symmetry) {
  const { size, data } = correlation(covariance);
  const means = symmetry.project({ size, data }).data;
  const constraints = (size * (size - 1)) / 2 - (symmetry.parameters - symmetry.orbits.length);
  return Math.sqrt(
    data.reduce((sum, entry, k) => sum + (entry - means[k]) ** 2 / 2, 0) / constraints,
  );
}

/** A correlation matrix that departs from the symmetry by this much, or as far as a random one does. */
export function departingBy(departure: number, symmetry: Symmetry, random: Random) {
  const free = correlation(randomCovariance(symmetry.size, random, 6, 0.4));
  const weight = Math.min(1, departure / trueDeparture(free, symmetry));
  return weightedSum([
    [weight, free],
    [1 - weight, symmetry.project(free)],
  ]);
}

/** Ways to draw rows that all have the given correlations. */
export const LAWS = {
  Gaussian: drawRows,
  't(5)': (covariance: SquareMatrix, n: number, random: Random) =>
    drawRows(covariance, n, random).map((row) => {
      const [normals] = normalRows(1, 5, random);
      const scale = Math.sqrt(5 / dot(normals, 0, normals, 0, 5));
      return row.map((value) => scale * value);
    }),
  'serial, 0.8': (covariance: SquareMatrix, n: number, random: Random) => {
    const rows = drawRows(covariance, n, random);
    for (let t = 1; t < n; t++)
      rows[t] = rows[t].map((value, i) => 0.8 * rows[t - 1][i] + 0.6 * value);
    return rows;
  },
};

export function factorModel(size: number, factors: number, random: Random) {
  const loadings = normalRows(size, factors, random).map((row) =>
    row.map((value, k) => (k === 0 ? 0.4 + 0.5 * random.uniform() : 0.4 * value)),
  );
  const own = loadings.map(() => 0.3 + 0.5 * random.uniform());
  return buildMatrix(
    size,
    (i, j) => dot(loadings[i], 0, loadings[j], 0, factors) + (i === j ? own[i] : 0),
  );
}

/** What the reader would make of the rows. */
export function gather(rows: Float64Array[]) {
  const running = new RunningCovariance(rows[0].length, false);
  const recorder = new BatchRecorder(running);
  for (const row of rows) {
    running.add(row);
    recorder.note(batchLimit(row.length, 1));
  }
  return { sample: sampleOf(rows), batches: [recorder.batches()] };
}

/** Names that suggest nothing. */
export function plainNames(size: number) {
  const letters = 'ghjkmnpqsvwz';
  return Array.from(
    { length: size },
    (_, i) =>
      `${letters[i % 12]}o${letters[Math.floor(i / 12) % 12]}u${letters[Math.floor(i / 144)]}`,
  );
}
