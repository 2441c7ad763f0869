import { buildMatrix, diagonal, dot, type SquareMatrix } from '../matrix/square-matrix';
import type { Symmetry } from '../symmetry/symmetry';
import { movedOrbits } from './components';
import { mean, median, sum } from '../summaries';

/** A variable stands out at this many times the median departure, and this many standard errors. */
const STANDS_OUT = { times: 3, errors: 3 };

export interface UnlikeVariable {
  variable: number;
  departure: number;
  standsOut: boolean;
}

/**
 * Ranks the variables that move by how unlike their partners they are. Three things count, each in
 * the units of a correlation, and their squares add: how far its correlations are from those of its
 * partners; how much more than they it scatters about the orbit's mean; and the variance that its
 * other scale adds. A constant offset does not count, since the means have a test of their own.
 */
export function rankVariables(
  covariance: SquareMatrix,
  symmetry: Symmetry,
  freedom: number,
): UnlikeVariable[] {
  const { size } = covariance;
  const spreads = diagonal(covariance).map(Math.sqrt);
  const correlation = buildMatrix(size, (i, j) =>
    i === j ? 1 : covariance.data[i * size + j] / (spreads[i] * spreads[j]) || 0,
  );
  const { data } = correlation;
  const projected = symmetry.project(correlation).data;
  const misses = data.map((entry, k) => entry - projected[k]);
  const ranked = movedOrbits(symmetry).flatMap(({ variables, signs }) => {
    const withMean = variables.map((i, a) =>
      mean(variables.map((j, b) => signs[a] * signs[b] * data[i * size + j])),
    );
    const usual = { withMean: median(withMean), spread: median(variables.map((j) => spreads[j])) };
    const variance = mean(variables.map((j) => spreads[j] ** 2)) || 1;
    return variables.map((variable, a) => {
      const row = variable * size;
      const departure = Math.hypot(
        Math.sqrt(dot(misses, row, misses, row, size) / (size - 1)),
        2 * Math.max(0, usual.withMean - withMean[a]),
        (spreads[variable] - usual.spread) ** 2 / variance,
      );
      // A correlation r has the standard error (1 − r²)/√n.
      const errors = Array.from(data.subarray(row, row + size), (r) => (1 - r * r) ** 2);
      const noise = Math.sqrt(sum(errors) / (size - 1) / freedom);
      return { variable, departure, noise, strength: dot(data, row, data, row, size) };
    });
  });
  const typical = median(ranked.map(({ departure }) => departure));
  return (
    ranked
      // The two of a pair depart alike. The one that has less to do with the rest is the likelier culprit.
      .sort(
        (a, b) => Math.fround(b.departure) - Math.fround(a.departure) || a.strength - b.strength,
      )
      .map(({ variable, departure, noise }) => ({
        variable,
        departure,
        standsOut:
          departure > Math.max(STANDS_OUT.times * typical, STANDS_OUT.errors * noise, 1e-9),
      }))
  );
}
