import { weigh, withinVariance, type Weighed } from '../../core/finding/evidence';
import { sparePairs, withPairs } from '../../core/finding/mirror';
import type { Profile } from '../../core/finding/profile';
import { ALL, contenderOf, MIRROR, type Contender } from '../../core/finding/shortlist';
import type { Hypothesis } from '../../core/names/hypotheses';
import { Symmetry } from '../../core/symmetry/symmetry';

const MOST_FROM_NAMES = 2;

/** A symmetry that may become a candidate. */
export interface Entry {
  readonly symmetry: Symmetry;
  /** With the allowance for patterns tried that suits where it came from. */
  readonly evidence: number;
  /** The variance within its classes. */
  readonly looseness: number;
  readonly constraints: number;
  readonly family: string;
  readonly isSimple: boolean;
  /** A search picked it from many like it, so that the rows flatter it. */
  readonly wasChosen: boolean;
  /** What in the names suggests it. */
  readonly clue?: string;
}

/**
 * What the search and the names offer, best first, and each model once.
 * `searched` is the search's own best, with no regard to shape or names.
 */
export function gatherEntries(
  profile: Profile,
  contenders: readonly Contender[],
  hypotheses: readonly Hypothesis[],
): { entries: Entry[]; searched?: Entry } {
  const entryOf = ({ generators, evidence, correlations, isSimple, family }: Contender): Entry => ({
    symmetry: new Symmetry(generators, profile.size),
    evidence,
    looseness: withinVariance(profile.correlations, correlations),
    constraints: correlations.constraints,
    family,
    isSimple,
    wasChosen: family !== ALL,
  });
  const named = hypotheses
    .map(({ symmetry, clue }): Entry => {
      const weighed = weigh(profile, symmetry);
      const evidence = Math.max(weighed.evidence, weighed.gain - Math.log(2 * hypotheses.length));
      return {
        ...entryOf(contenderOf(weighed)),
        symmetry,
        evidence,
        isSimple: true,
        wasChosen: false,
        clue,
      };
    })
    .sort((a, b) => b.evidence - a.evidence)
    .slice(0, MOST_FROM_NAMES);
  const orNamed = (entry: Entry): Entry =>
    named.find(({ symmetry }) => symmetry.equals(entry.symmetry)) ?? entry;
  const found = contenders.map((contender) => {
    const entry = entryOf(contender);
    if (contender.family !== MIRROR) return entry;
    const whole = completed(profile, { ...contender, symmetry: entry.symmetry });
    // It stands for the mirror that it completes, and so keeps that one's place.
    return whole ? { ...entryOf(contenderOf(whole)), evidence: entry.evidence } : entry;
  });
  const best = contenders.at(0);
  const own = best && entryOf(best);
  const searched = own && orNamed(found[0].symmetry.equals(own.symmetry) ? found[0] : own);
  const entries = [...named, ...found]
    .filter(
      ({ symmetry }, k, all) => all.findIndex((other) => other.symmetry.equals(symmetry)) === k,
    )
    .sort((a, b) => b.evidence - a.evidence);
  return { entries, searched };
}

/**
 * A mirror may leave two variables in place although they mirror each other, since that fits about
 * as well. People count such a pair in. Undefined if there is none.
 */
function completed(profile: Profile, mirror: Weighed): Weighed | undefined {
  const fixed = 2 * mirror.symmetry.orbits.length - profile.size;
  if (2 * fixed > profile.size) return undefined;
  const pairs = sparePairs(profile, mirror).flatMap(({ pair, fits }) => (fits ? [pair] : []));
  return pairs.length > 0 ? weigh(profile, withPairs(mirror.symmetry, pairs)) : undefined;
}
