import { groupName } from '../../permutation/cyclic-group';
import type { Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import { Meter, typicalStepWork, type Limit } from '../meter';
import type { Candidate, Matching, Workspace } from './workspace';

/** How many of a task's maps are scored exactly. */
const SHORTLIST = 12;
const MOST_REASSIGNMENTS = 10;

/**
 * Looks for a strong symmetry as a near-automorphism of the log covariance. Such a symmetry is a
 * needle that no walk finds, but one right guess u → v is often enough to grow all of it.
 */
export function match(
  workspace: Workspace,
  input: { seed: number; limit: Limit; isSoftFirst: boolean },
): { candidates: Candidate[]; steps: number } {
  const matching = workspace.matching(input.limit.deadline);
  if (!matching) return { candidates: [], steps: 0 };
  const { matcher } = matching;
  const { steps, ...limit } = input.limit;
  if (steps !== undefined) limit.work = steps * typicalStepWork(workspace.size);
  const meter = new Meter(limit, matcher, workspace.shouldStop);
  const random = new Random(input.seed);
  const shortlist: { map: Permutation; mismatch: number }[] = [];
  const consider = (isSpent: () => boolean): void => {
    let mismatch = matcher.mismatch();
    if (shortlist.length === SHORTLIST && mismatch >= shortlist[SHORTLIST - 1].mismatch) return;
    let map = matcher.map.slice();
    for (
      let round = 0;
      round < MOST_REASSIGNMENTS && !isSpent() && matcher.reassign() > 0;
      round++
    ) {
      const improved = matcher.mismatch();
      if (improved >= mismatch) break;
      mismatch = improved;
      map = matcher.map.slice();
    }
    if (shortlist.some((entry) => Math.abs(entry.mismatch - mismatch) < 1e-6 * mismatch)) return;
    shortlist.push({ map, mismatch });
    shortlist.sort((a, b) => a.mismatch - b.mismatch).splice(SHORTLIST);
  };
  // It is of no use half done, so it may outlast its slice.
  const isLate = (): boolean => workspace.shouldStop() || Date.now() > (limit.deadline ?? Infinity);
  if (input.isSoftFirst && matcher.matchSoftly(3 + 3 * random.uniform(), isLate)) consider(isLate);
  while (!meter.isSpent()) {
    growFromGuess(matching, random);
    consider(() => meter.isSpent());
  }
  const distinct = new Map(shortlist.map(({ map }) => [groupName(map), map]));
  const candidates = [...distinct.values()]
    .slice(0, steps)
    .flatMap((map) => (workspace.shouldStop() ? [] : workspace.score(map)));
  return { candidates, steps: candidates.length };
}

/** No one setting suits all symmetries, so each guess draws its own. */
function growFromGuess({ matcher, twins, noiseVariance }: Matching, random: Random): void {
  const u = random.below(twins.length);
  const v = twins[u][Math.floor((twins[u].length + 1) ** random.uniform()) - 1];
  matcher.grow(u, v, {
    // In a ring all variables are alike, and their affinities are only noise.
    affinityWeight: [0, 0.5, 0.5, 1][random.below(4)],
    contrast: 1 + 0.7 * random.uniform(),
    temperature: 2 * noiseVariance * random.uniform(),
    seed: random.below(2 ** 30),
  });
}
