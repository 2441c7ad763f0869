import type { Convergence } from '../search';
import { logSumExp, mergeTallies, type ScoredGroup } from '../tally';
import { LARGEST_GAP, missedMass } from './chain-agreement';
import { SAME_MODE } from './chains';

/**
 * What is known after a search has been continued. An earlier agreement stands unless the groups
 * known by now outweigh it, or a sampling at least as long has failed to agree; a later agreement
 * is pooled with it, by their steps.
 * @param known best first
 */
export function addToEarlier(
  earlier: Convergence | undefined,
  later: Convergence | undefined,
  known: readonly ScoredGroup[],
): { verdict: Convergence | undefined; doesEarlierStand: boolean } {
  const isLaterAsLong = (later?.steps ?? 0) >= (earlier?.steps ?? 0);
  if (!earlier?.distribution) {
    const verdict = isLaterAsLong || later?.distribution ? later : earlier;
    return { verdict, doesEarlierStand: false };
  }
  const isOutweighed =
    earlier.logConstant === undefined
      ? known[0].logPosterior > earlier.bestScore + SAME_MODE
      : missedMass(earlier.logConstant, known) > LARGEST_GAP;
  if (isOutweighed || (isLaterAsLong && !later?.distribution))
    return { verdict: later, doesEarlierStand: false };
  if (!later?.distribution) return { verdict: earlier, doesEarlierStand: true };

  const parts = [
    { ...earlier, distribution: earlier.distribution },
    { ...later, distribution: later.distribution },
  ];
  const steps = earlier.steps + later.steps;
  const measured = parts.flatMap(({ logConstant, steps }) =>
    logConstant === undefined ? [] : { logConstant, logSteps: Math.log(steps) },
  );
  const tallies = parts.map((part) => ({
    ...part.distribution,
    groups: [],
    logTotal: Math.log(part.steps),
  }));
  return {
    doesEarlierStand: true,
    verdict: {
      agreement: (isLaterAsLong ? later : earlier).agreement,
      steps,
      bestScore: later.bestScore,
      distribution: mergeTallies(tallies, 0),
      // Visits estimate the constant's reciprocal, so it is that which is averaged.
      logConstant:
        measured.length === 0
          ? undefined
          : logSumExp(measured.map((part) => part.logSteps)) -
            logSumExp(measured.map((part) => part.logSteps - part.logConstant)),
    },
  };
}
