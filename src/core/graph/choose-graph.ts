import { isLate } from '../deadline';
import { likelihoodAtMaximum, type Likelihood } from '../model/fit';
import type { Symmetry } from '../symmetry/symmetry';
import type { Problem } from '../model/problem';
import type { TaskRunner } from '../work/runner';
import { colourGraph, neighbourLists, strength, type EdgeClass } from './coloured-graph';
import { fitGraph } from './fit-graph';

/** With this few edge classes every threshold is tried; with more, a grid that closes in twice. */
const ALL_CLASSES = 60;
const GRID_POINTS = [16, 8, 6];
/** Enough to rank thresholds. The chosen one is then fitted in full. */
const CURVE_TOLERANCE = 1e-4;
/** Multiplications in one sweep. The search passes over denser graphs. */
const COSTLIEST_SWEEP = 1e9;
const LARGEST_INLINE = 30;

export interface GraphFit extends Likelihood {
  threshold: number;
  edgeCount: number;
}

export interface ChosenGraph extends GraphFit {
  vertexColours: number[];
  edgeClasses: EdgeClass[];
  /** BIC against the threshold, when none was given. */
  curve?: GraphFit[];
  /** It was stopped, or ran out of time. */
  isPartial: boolean;
}

/**
 * Keeps the edge classes whose partial correlation is at least the threshold in size, and fits that
 * model. With no threshold it takes the one of least BIC. Undefined where no MLE exists.
 * @param deadline as `Date.now()` gives it
 */
export async function chooseGraph(
  problem: Problem,
  symmetry: Symmetry,
  threshold: number | undefined,
  runner: TaskRunner,
  deadline: number | undefined,
  onProgress: (fraction: number) => void,
): Promise<ChosenGraph | undefined> {
  const colouring = colourGraph(problem.sample, symmetry);
  if (!colouring) return undefined;
  const { vertexColours, edgeClasses } = colouring;
  const size = vertexColours.length;
  const above = (least: number): EdgeClass[] =>
    edgeClasses.filter((edgeClass) => strength(edgeClass) >= least);
  let isPartial = false;
  const fit = async (least: number, tolerance?: number): Promise<GraphFit> => {
    const kept = above(least);
    const neighbours = neighbourLists(kept, size);
    // The graph with no edges costs next to nothing, so there is always one to show.
    const logDeterminants = await runner.run(
      problem,
      fitGraph,
      {
        generators: symmetry.generators,
        neighbours,
        tolerance,
        deadline: kept.length > 0 ? deadline : undefined,
      },
      size <= LARGEST_INLINE,
    );
    isPartial ||= logDeterminants.includes(-Infinity) && isLate(runner, deadline);
    const likelihood = likelihoodAtMaximum(
      problem.sample,
      logDeterminants,
      new Set(vertexColours).size + kept.length,
    );
    return { threshold: least, edgeCount: neighbours.flat().length / 2, ...likelihood };
  };
  if (threshold !== undefined)
    return { ...(await fit(threshold)), vertexColours, edgeClasses: above(threshold), isPartial };

  // Midway between two classes, so that the threshold still means the same after rounding in print.
  const thresholdKeeping = (count: number): number =>
    count === edgeClasses.length
      ? 0
      : ((count === 0 ? 1 : strength(edgeClasses[count - 1])) + strength(edgeClasses[count])) / 2;
  const isAffordable = (count: number): boolean =>
    neighbourLists(edgeClasses.slice(0, count), size).reduce(
      (sum, { length }) => sum + (length === size - 1 ? 0 : length ** 3 / 6),
      0,
    ) <= COSTLIEST_SWEEP;
  const fits = new Map<number, GraphFit>();
  const bicOf = (count: number): number => fits.get(count)?.bic ?? Infinity;
  const grids = edgeClasses.length <= ALL_CLASSES ? [edgeClasses.length] : GRID_POINTS;
  let [low, best, high] = [0, 0, edgeClasses.length];
  for (const [round, points] of grids.entries()) {
    if (round > 0 && (isPartial ||= isLate(runner, deadline))) break;
    // The first grid of a large graph is finest among the sparse ones, where the minimum tends to be.
    const spacing = grids.length > 1 && round === 0 ? 2 : 1;
    const grid = Array.from({ length: points + 1 }, (_, k) =>
      Math.round(low + (high - low) * (k / points) ** spacing),
    );
    const counts = [...new Set(grid)].filter((count) => !fits.has(count) && isAffordable(count));
    let done = 0;
    await Promise.all(
      counts.map(async (count) => {
        fits.set(count, await fit(thresholdKeeping(count), CURVE_TOLERANCE));
        onProgress((round + ++done / counts.length) / grids.length);
      }),
    );
    const tried = [...fits.keys()].sort((a, b) => a - b);
    best = tried.reduce((a, b) => (bicOf(b) < bicOf(a) ? b : a));
    [low, high] = [
      tried.findLast((count) => count < best) ?? best,
      tried.find((count) => count > best) ?? best,
    ];
  }
  const chosen = await fit(thresholdKeeping(best));
  if (chosen.bic !== null) fits.set(best, chosen);
  const curve = [...fits.values()]
    .filter((point) => point.bic !== null)
    .sort((a, b) => a.threshold - b.threshold);
  return {
    ...(fits.get(best) ?? chosen),
    vertexColours,
    edgeClasses: above(chosen.threshold),
    curve,
    isPartial,
  };
}
