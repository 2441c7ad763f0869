import type { GraphMatcher } from '../kernel/graph-matcher';
import type { Permutation } from '../permutation/permutation';

const MOST_REASSIGNMENTS = 10;

export interface Match {
  map: Permutation;
  mismatch: number;
}

/** Reassigns the matcher's map for as long as that lowers its mismatch. */
export function refine(matcher: GraphMatcher, isOver: () => boolean): Match {
  let best = { map: matcher.map.slice(), mismatch: matcher.mismatch() };
  for (let round = 0; round < MOST_REASSIGNMENTS && !isOver() && matcher.reassign() > 0; round++) {
    const mismatch = matcher.mismatch();
    if (mismatch >= best.mismatch) break;
    best = { map: matcher.map.slice(), mismatch };
  }
  return best;
}
