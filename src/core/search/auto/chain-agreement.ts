import { withoutProbabilities, type RankedGroup, type Convergence } from '../search';
import { bestDistinct, logSumExp, mergeTallies, type ScoredGroup, type Tally } from '../tally';
import type { ScoreMoments } from '../tasks/visit-recorder';

export const LARGEST_GAP = 0.15;
const LARGEST_R_HAT = 1.1;
/** Fewer recorded states than this say nothing, however alike they are. */
export const FEWEST_RECORDS = 200;
/** Below this, in log posterior, chains differ too little to matter, even if each stands still. */
const SCORE_VARIANCE_FLOOR = 0.25;
/** The normalising constant comes from visits to this many of the best groups. */
const REFERENCE_GROUPS = 300;
const FEWEST_REFERENCE_VISITS = 10;

export interface SampledChain {
  tally: Tally;
  moments: ScoreMoments;
}

/** The chain made of two consecutive segments. */
export function joinSegments(
  first: SampledChain,
  second: SampledChain,
  keep: number,
): SampledChain {
  const tally = mergeTallies([first.tally, second.tally], keep);
  const share = Math.exp(second.tally.logTotal - tally.logTotal) || 0;
  const gap = second.moments.mean - first.moments.mean;
  const variance =
    (1 - share) * first.moments.variance +
    share * second.moments.variance +
    share * (1 - share) * gap ** 2;
  return { tally, moments: { mean: first.moments.mean + share * gap, variance } };
}

/**
 * Turns independent chains into probabilities, if they agree. The ratios between groups are known
 * exactly, so the chains have only the normalising constant to estimate.
 * @param known the best groups that any part of the search has scored, best first
 * @param steps how many the chains made together
 */
export function judgeChains(
  chains: readonly SampledChain[],
  known: readonly ScoredGroup[],
  steps: number,
): Convergence {
  const tallies = chains.map((chain) => chain.tally);
  // Each chain counts the same, however many steps its share of the budget bought.
  const pooled = mergeTallies(
    tallies.map((tally) => ({ ...tally, logTotal: 0 })),
    Infinity,
  );
  const logConstant = logNormalisingConstant(tallies);
  const largestGap = Math.max(
    ...tallies.map((tally) => gapBetween(tally, pooled)),
    logConstant === undefined ? 0 : missedMass(logConstant, known),
  );
  const rHat = potentialScaleReduction(chains.map((chain) => chain.moments));
  const agreed =
    tallies.every((tally) => tally.logTotal >= Math.log(FEWEST_RECORDS)) &&
    largestGap <= LARGEST_GAP &&
    rHat <= LARGEST_R_HAT;
  return {
    agreement: { chains: chains.length, agreed, largestGap, rHat },
    steps,
    bestScore: known[0].logPosterior,
    ...(agreed && { logConstant, distribution: pooled }),
  };
}

/**
 * Whether the chains' gap would close in time, were it to shrink as sampling error does: with the
 * square root of their length.
 * @param done the share of that length which they have run
 */
export function canStillAgree({ agreement }: Convergence, done: number): boolean {
  return agreement.largestGap * Math.sqrt(done) <= LARGEST_GAP;
}

/** Known groups that outweigh the estimated whole show a mode that every chain missed. */
export function missedMass(logConstant: number, known: readonly ScoredGroup[]): number {
  return 1 - Math.exp(logConstant - logMass(known));
}

/** The posterior table, with probabilities where the verdict has a normalising constant. */
export function rankGroups(
  known: readonly ScoredGroup[],
  verdict: Convergence | undefined,
  top: number,
): RankedGroup[] {
  const best = known.slice(0, top);
  if (verdict?.logConstant === undefined) return withoutProbabilities(best);
  const logTotal = Math.max(verdict.logConstant, logMass(known));
  return best.map((group) => ({ ...group, probability: Math.exp(group.logPosterior - logTotal) }));
}

function logMass(groups: readonly ScoredGroup[]): number {
  return logSumExp(groups.map((group) => group.logPosterior));
}

function sharesByName(tally: Tally): Map<string, number> {
  return new Map(tally.groups.map((group) => [group.permutation, group.probability]));
}

function gapBetween(tally: Tally, pooled: Tally): number {
  const shares = sharesByName(tally);
  let gap = 0;
  for (const group of pooled.groups)
    gap = Math.max(gap, Math.abs((shares.get(group.permutation) ?? 0) - group.probability));
  for (let k = 0; k < pooled.sharedCycle.length; k++)
    gap = Math.max(gap, Math.abs(tally.sharedCycle[k] - pooled.sharedCycle[k]));
  return gap;
}

function potentialScaleReduction(moments: readonly ScoreMoments[]): number {
  const mean = moments.reduce((sum, chain) => sum + chain.mean, 0) / moments.length;
  const between =
    moments.reduce((sum, chain) => sum + (chain.mean - mean) ** 2, 0) / (moments.length - 1);
  const within = moments.reduce((sum, chain) => sum + chain.variance, 0) / moments.length;
  return Math.sqrt(1 + between / Math.max(within, SCORE_VARIANCE_FLOOR));
}

/**
 * log Σ exp(log posterior) over all groups: a set's exact mass over the share of time spent in it.
 * Each chain is timed in a set that the others chose, since its own would flatter it. Undefined
 * when the posterior is so diffuse that chains hardly meet the same groups.
 */
function logNormalisingConstant(tallies: readonly Tally[]): number | undefined {
  const logReciprocals: number[] = [];
  for (const tally of tallies) {
    const others = tallies.filter((other) => other !== tally).flatMap((other) => other.groups);
    const reference = bestDistinct(others, REFERENCE_GROUPS);
    const shares = sharesByName(tally);
    const met = reference.map((group) => shares.get(group.permutation) ?? 0).filter(Boolean);
    const share = met.reduce((sum, value) => sum + value, 0);
    if (share < 0.05 && met.length < FEWEST_REFERENCE_VISITS) return undefined;
    logReciprocals.push(Math.log(share) - logMass(reference));
  }
  return Math.log(tallies.length) - logSumExp(logReciprocals);
}
