import { INTRICATE, MIRROR } from '../../core/finding/shortlist';
import type { Entry } from './entries';

export const MOST_CANDIDATES = 8;
/** Measuring a candidate takes p³ steps, so this many over p² are listed, and at least two. */
const AFFORDABLE = 1.5e5;

export function roomForCandidates(size: number): number {
  return Math.min(MOST_CANDIDATES, Math.max(2, Math.floor(AFFORDABLE / size ** 2)));
}

/** What is listed after the lead, best first: what the names suggest, and the best of each other shape. */
export function rivalsOf(lead: Entry, entries: readonly Entry[], room: number): Entry[] {
  const others = entries.filter((entry) => entry !== lead);
  // Where room is short, names that the data do not bear out are not worth the wait.
  const named = others.filter(
    ({ clue, evidence }) => clue !== undefined && (room > 1 || evidence > 0),
  );
  const found = others.filter(
    (entry) =>
      entry.clue === undefined &&
      entry.evidence > Math.max(0, leastShare(entry, lead) * lead.evidence),
  );
  return [...named, ...found].slice(0, room).sort((a, b) => b.evidence - a.evidence);
}

/** A part of the lead, or a shape with no name, tells little unless it is nearly as good. */
function leastShare({ family, isSimple, symmetry }: Entry, lead: Entry): number {
  const isTelling =
    family === MIRROR || (isSimple && family !== INTRICATE && !lead.symmetry.includes(symmetry));
  return isTelling ? 1 / 4 : 2 / 3;
}
