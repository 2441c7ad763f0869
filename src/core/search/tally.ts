/** A cyclic group, by its name, with its score. */
export interface ScoredGroup {
  permutation: string;
  logPosterior: number;
}

export interface TalliedGroup extends ScoredGroup {
  /** The group's share of its tally. */
  probability: number;
}

/** A weighted collection of groups in fixed memory: scores summed exactly, or a chain's visits. */
export interface Tally {
  /** The logarithm of the total weight. All other figures are shares of that weight. */
  logTotal: number;
  /** The highest-scoring groups, best first. */
  groups: TalliedGroup[];
  byParameters: Record<string, number>;
  /** Row-major, p × p: the share in which two variables are on one cycle. */
  sharedCycle: Float64Array;
}

export function byScore(a: ScoredGroup, b: ScoredGroup): number {
  return b.logPosterior - a.logPosterior || (a.permutation < b.permutation ? -1 : 1);
}

/** The `keep` best distinct groups, best first. */
export function bestDistinct(groups: readonly ScoredGroup[], keep: number): ScoredGroup[] {
  const byName = new Map(
    groups.map(({ permutation, logPosterior }) => [permutation, { permutation, logPosterior }]),
  );
  return [...byName.values()].sort(byScore).slice(0, keep);
}

export function logSumExp(logValues: readonly number[]): number {
  const highest = logValues.reduce((a, b) => Math.max(a, b), -Infinity);
  if (highest === -Infinity) return highest;
  return highest + Math.log(logValues.reduce((sum, value) => sum + Math.exp(value - highest), 0));
}

/** One tally of all that these hold. The order of the list fixes the rounding. */
export function mergeTallies(tallies: readonly Tally[], keep: number): Tally {
  const logTotal = logSumExp(tallies.map((tally) => tally.logTotal));
  const groups = new Map<string, TalliedGroup>();
  const byParameters: Record<string, number> = {};
  const sharedCycle = new Float64Array(tallies[0].sharedCycle.length);
  for (const tally of tallies) {
    if (tally.logTotal === -Infinity) continue;
    const weight = Math.exp(tally.logTotal - logTotal);
    for (const group of tally.groups) {
      const before = groups.get(group.permutation)?.probability ?? 0;
      groups.set(group.permutation, { ...group, probability: before + weight * group.probability });
    }
    for (const [parameters, share] of Object.entries(tally.byParameters)) {
      byParameters[parameters] =
        (parameters in byParameters ? byParameters[parameters] : 0) + weight * share;
    }
    for (let k = 0; k < sharedCycle.length; k++) sharedCycle[k] += weight * tally.sharedCycle[k];
  }
  return {
    logTotal,
    groups: [...groups.values()].sort(byScore).slice(0, keep),
    byParameters,
    sharedCycle,
  };
}
