import { deadlineAfter, isLate, secondsLeft } from '../deadline';
import { meanDiagonal } from '../matrix/square-matrix';
import { countParameters } from '../symmetry/cyclic-blocks';
import { Posterior } from '../model/posterior';
import { checkPrior, type Prior } from '../model/prior';
import { pooledCovariance } from '../model/sample';
import { readFormatted } from '../permutation/notation';
import type { Permutation } from '../permutation/permutation';
import type { Problem } from '../model/problem';
import type { TaskRunner } from '../work/runner';
import { findSymmetry } from './find-symmetry';
import type { SearchOptions } from './search';

const D_MULTIPLIERS = [0.1, 1, 10];
/** Of a default search, for each point. Each starts from the answer under the user's own prior. */
const EFFORT = 0.4;

export interface SensitivityPoint {
  delta: number;
  /** The mean diagonal of D. */
  d: number;
  permutation: string;
  probability: number | null;
  parameters: number;
  /** Of this point's best group against the reference, under this point's prior. */
  logBayesFactor: number;
  byParameters: Record<string, number> | null;
}

export function priorGrid(
  { sample, prior }: Problem,
  deltas?: readonly number[],
  ds?: readonly number[],
): Prior[] {
  const scales =
    ds?.map((scale) => ({ scale })) ??
    D_MULTIPLIERS.map((multiplier) => ({ scale: prior.scale, multiplier }));
  const grid = (deltas ?? [1 + (prior.delta - 1) / 4, prior.delta, 10 * prior.delta]).flatMap(
    (delta) => scales.map((scale) => ({ delta, ...scale })),
  );
  for (const point of grid) checkPrior(point, sample);
  return grid;
}

/** Repeats the search under each prior. Stopped or out of time, it returns the points that were finished. */
export async function priorSensitivity(
  { sample }: Problem,
  reference: Permutation,
  grid: readonly Prior[],
  options: SearchOptions,
  runner: TaskRunner,
  onProgress: (fraction: number) => void,
): Promise<SensitivityPoint[]> {
  const points: SensitivityPoint[] = [];
  const deadline = deadlineAfter(options.seconds);
  for (const prior of grid) {
    if (points.length > 0 && isLate(runner, deadline)) break;
    // Each search runs a little over, so each takes its share of what is really left.
    const seconds = secondsLeft(deadline, 1 / (grid.length - points.length));
    const { best, ranking, distribution, isPartial } = await findSymmetry(
      { sample, prior },
      { ...options, seconds, effort: EFFORT, previous: undefined, start: reference },
      runner,
      ({ fraction }) => {
        onProgress((points.length + (fraction ?? 0)) / grid.length);
      },
    );
    if (isPartial && runner.isStopped) break;
    const { scale = pooledCovariance(sample), multiplier = 1 } = prior;
    const permutation = readFormatted(best.permutation, reference.length);
    points.push({
      delta: prior.delta,
      d: multiplier * (typeof scale === 'number' ? scale : meanDiagonal(scale)),
      permutation: best.permutation,
      probability:
        ranking.find((group) => group.permutation === best.permutation)?.probability ?? null,
      parameters: countParameters(permutation) * sample.strata.length,
      logBayesFactor: new Posterior(sample, prior).logBayesFactor(permutation, reference),
      byParameters: distribution?.byParameters ?? null,
    });
  }
  return points;
}
