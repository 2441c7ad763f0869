import type { Symmetry } from '../symmetry/symmetry';
import { evidenceOf, factsOf, type Facts, type Suggestion } from './evidence';
import { entrywiseGain } from './misfit';
import type { Profile } from './profile';
import { onlyUncorrelates } from './signs';

/** More than the evidence allows, since a search must climb through patterns that are half right. */
const SURPLUS_IN_SEARCH = 0.2;

export interface Screened extends Facts {
  readonly symmetry: Symmetry;
  /** It guides the search, and chooses nothing. */
  readonly merit: number;
  /** The gain, less the log of the number of patterns. */
  readonly surplus: number;
}

/** A quick stand-in for the evidence, in p² steps and not p³: the same, with the entrywise gain. */
export function screen(profile: Profile, symmetry: Symmetry, suggestion?: Suggestion): Screened {
  const facts = factsOf(profile, symmetry, suggestion);
  const gain = entrywiseGain(profile, facts);
  const isPattern = facts.outline.ties > 0 && !onlyUncorrelates(symmetry);
  const merit = isPattern ? evidenceOf(gain, facts, SURPLUS_IN_SEARCH) : -Infinity;
  return { ...facts, symmetry, merit, surplus: gain - facts.logPatterns };
}
