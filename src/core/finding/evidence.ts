// The finding's one score. docs/method.md gives the formula, and the reason for each constant.
import type { SignedPermutation } from '../permutation/signed';
import type { Symmetry } from '../symmetry/symmetry';
import { entrywiseGain, isWithinNoise, misfitOf, type Misfit } from './misfit';
import { logOddsOfLines } from './open-ring';
import { logSignCount, outlineOf, type Outline } from './outline';
import type { Profile } from './profile';
import { spreadEvidence } from './spreads';
import { turnedGain } from './turned-gain';

/** Prior log odds against a symmetry that moves every variable: most tables have none. */
const ANY_SYMMETRY = 1;
/** Against each kind of orbit after the first, and against orbits with an inner order, as a ring has. */
export const INTRICACY = 3;
/** Against each tie of a patchwork, since look-alikes can be patched on to anything. */
const PATCHED_TIE = 1;
/** Against each tie, times the squared log of p over the variables that move: any large table has a few look-alikes. */
const MINORITY = 7;
/** Beyond this much for each tie, support grows only by its logarithm, since chance likeness can be very close. */
const SATURATION = { searched: 3, suggested: 20 };
/** Prior log odds that a ring which the search found does close. One that the names suggest has none. */
const RING_CLOSES = 2;

/** Why a pattern was looked at, where it was not found by a search of the rows. */
export interface Suggestion {
  /** What in the names suggests it. */
  readonly clue: string;
  /** The log of the number of patterns, signs included, that had as good a claim. */
  readonly logPatterns: number;
  /** The names pair like things, so that their units may differ. */
  readonly excusesSpreads: boolean;
  /** Of a crossed design: its factors' own, since the names state the crossing. */
  readonly intricacies?: number;
}

/** A symmetry to be weighed, as plain data that can cross between threads. */
export interface Proposal {
  readonly generators: readonly SignedPermutation[];
  readonly suggestion?: Suggestion;
}

/** All that the evidence needs to know of a symmetry, but for its gain. */
export interface Facts extends Proposal, Misfit {
  readonly outline: Outline;
  readonly logPatterns: number;
  /** What the standard deviations say, in log odds. */
  readonly fromSpreads: number;
  readonly holdsWithinNoise: boolean;
}

export interface Weighed extends Facts {
  /** The log odds against no symmetry. */
  readonly evidence: number;
}

export function factsOf(profile: Profile, symmetry: Symmetry, suggestion?: Suggestion): Facts {
  const outline = outlineOf(symmetry);
  const misfit = misfitOf(profile, symmetry);
  const spreads = spreadEvidence(profile.spreads, symmetry.orbits);
  return {
    generators: symmetry.generators,
    suggestion,
    ...misfit,
    outline,
    logPatterns: Math.min(
      suggestion?.logPatterns ?? Infinity,
      outline.logPatterns + logSignCount(profile, symmetry),
    ),
    fromSpreads: suggestion?.excusesSpreads ? Math.max(0, spreads) : spreads,
    holdsWithinNoise: isWithinNoise(profile, misfit),
  };
}

/** The log odds of a symmetry against none, from the log likelihood ratio that its correlations give. */
export function evidenceOf(gain: number, facts: Facts): number {
  const { suggestion, outline, logPatterns, fromSpreads } = facts;
  const support = withSpreads(gain, facts) - logPatterns;
  const scale = outline.ties * SATURATION[suggestion ? 'suggested' : 'searched'];
  const saturated = support > 0 ? scale * Math.log1p(support / scale) : support;
  return saturated + Math.min(0, fromSpreads) - shapeCost(facts);
}

/** Columns bunch by their units, so like spreads at most double the gain, unless the correlations fit exactly. */
function withSpreads(gain: number, { fromSpreads, holdsWithinNoise }: Facts): number {
  return gain + Math.min(Math.max(0, fromSpreads), holdsWithinNoise ? Infinity : Math.max(0, gain));
}

/** Kinds of orbit after the first, and an order within them. */
export function intricaciesOf({ outline, suggestion }: Facts): number {
  const own = outline.kinds.length - 1 + Number(outline.isOrdered);
  return Math.min(own, suggestion?.intricacies ?? own);
}

/** The prior log odds against the shape. */
function shapeCost(facts: Facts): number {
  const { outline, suggestion, holdsWithinNoise } = facts;
  const { size, ties, fixed, parts, areSets, isPatchwork } = outline;
  // Named sets of replicates may differ in size. Names of pairs state one swap, and not many.
  const isPatched = isPatchwork && !(suggestion && areSets && ties > parts);
  return (
    ANY_SYMMETRY +
    Math.log1p(fixed) +
    INTRICACY * intricaciesOf(facts) +
    (isPatched ? PATCHED_TIE * ties : 0) +
    (holdsWithinNoise ? 0 : MINORITY * ties * Math.log(size / (size - fixed)) ** 2)
  );
}

/** What the evidence would be if the variables' units did not count against it. */
export function evidenceIfRescaled({ evidence, fromSpreads }: Weighed): number {
  return evidence - Math.min(0, fromSpreads);
}

/** Undefined if stopped. */
export function weigh(
  profile: Profile,
  { symmetry, suggestion }: { symmetry: Symmetry; suggestion?: Suggestion },
  shouldStop: () => boolean,
): Weighed | undefined {
  const facts = factsOf(profile, symmetry, suggestion);
  const gain = gainOf(profile, symmetry, facts, shouldStop);
  if (gain === undefined) return undefined;
  const evidence = evidenceOf(gain, facts);
  const closes = (suggestion ? 0 : RING_CLOSES) - logOddsOfLines(profile, symmetry);
  return { ...facts, evidence: closes < 0 ? Math.min(evidence, closes) : evidence };
}

/** The evidence for a symmetry that a person gave: it pays for no search, no shape and no units. */
export function weighGiven(
  profile: Profile,
  symmetry: Symmetry,
  shouldStop: () => boolean,
): number | undefined {
  const facts = factsOf(profile, symmetry);
  const gain = gainOf(profile, symmetry, facts, shouldStop);
  return gain === undefined ? gain : withSpreads(gain, facts) - ANY_SYMMETRY;
}

function gainOf(
  profile: Profile,
  symmetry: Symmetry,
  facts: Facts,
  shouldStop: () => boolean,
): number | undefined {
  const gain = turnedGain(profile, symmetry, shouldStop);
  // Look-alikes cannot make every variable exactly like every other, so there each entry counts.
  const isTransitive = symmetry.orbits.length === 1 && facts.holdsWithinNoise;
  return gain !== undefined && isTransitive ? Math.max(gain, entrywiseGain(profile, facts)) : gain;
}
