// The finding's one score. docs/method.md gives the formula, and the reason for each constant.
import type { SignedPermutation } from '../permutation/signed';
import type { Symmetry } from '../symmetry/symmetry';
import { closenessOf, entrywiseGain, isWithinNoise, misfitOf, type Misfit } from './misfit';
import { logOddsOfLines } from './open-ring';
import { logSignCount, outlineOf, type Outline } from './outline';
import type { Profile } from './profile';
import { spreadEvidence } from './spreads';
import { turnedGain } from './turned-gain';

/** The ties of a real table lean on each other, so t of them count as t to this power. */
const INDEPENDENCE = 0.6;
/** The slopes of a logistic regression on tables whose symmetry is known. */
const WEIGHTS = { gain: 2, patterns: 4.8, spreads: 2.2, closeness: 3, surplus: 0.05 };
/** Prior log odds against a shape, from the same regression. */
const COSTS = { lockstep: 1.8, innerOrder: 1.5, fixed: 3.8, patchwork: 2.3, named: -1.2 };
/** Against a symmetry that a person gave. */
const COST_IF_GIVEN = 1;
/** Columns bunch by their units, so like spreads count for no more than this many times the gain. */
const SPREADS_PER_GAIN = 3;
/** Of an exact pattern, about this much surplus for each tie counts in full, since chance likeness can be very close. */
const SATURATION = 2;
/** Prior log odds that a ring which the search found does close. One that was suggested has none. */
const RING_CLOSES = 2;

/** Why a pattern was looked at, where it was not found by a search of the rows. */
export interface Suggestion {
  /** What in the names suggests it. There is none if only the order of the columns does. */
  readonly clue?: string;
  /** The log of the number of patterns, signs included, that had as good a claim. */
  readonly logPatterns: number;
  /** The names pair like things, so that their units may differ. */
  readonly excusesSpreads: boolean;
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
  readonly closeness: number;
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
    closeness: closenessOf(profile, misfit),
    holdsWithinNoise: isWithinNoise(profile, misfit),
  };
}

export function isNamed({ suggestion }: Proposal): boolean {
  return suggestion?.clue !== undefined;
}

/**
 * The log odds of a symmetry against none, from the log likelihood ratio that its correlations give.
 * No real table follows the model, so that ratio is trusted by its logarithm, tie by tie.
 * @param ofSurplus the share that counts in full, so that enough rows prove any exact symmetry
 */
export function evidenceOf(gain: number, facts: Facts, ofSurplus = WEIGHTS.surplus): number {
  const { outline, logPatterns, closeness } = facts;
  const { ties } = outline;
  const ofOneTie =
    WEIGHTS.gain * Math.log1p(gain / ties) -
    WEIGHTS.patterns * Math.log1p(logPatterns / ties) +
    (WEIGHTS.spreads * spreadsBeside(gain, facts)) / ties;
  return (
    independentTies(outline) * ofOneTie +
    // Any table has a closest pair, so the first tie earns nothing by being close.
    (independentTies(outline) - 1) * WEIGHTS.closeness * closeness +
    ofSurplus * Math.max(0, gain - logPatterns) -
    shapeCost(facts)
  );
}

/** Where only noise is left the model does hold, and noise hides the closeness. So there the ratio itself is a floor. */
export function evidenceIfExact(gain: number, facts: Facts): number {
  if (!facts.holdsWithinNoise) return -Infinity;
  const surplus = gain + Math.max(0, facts.fromSpreads) - facts.logPatterns;
  const scale = SATURATION * independentTies(facts.outline);
  const saturated = surplus > 0 ? scale * Math.log1p(surplus / scale) : surplus;
  return saturated - costOfUnits(facts) - shapeCost(facts);
}

function spreadsBeside(gain: number, { fromSpreads, holdsWithinNoise }: Facts): number {
  return holdsWithinNoise ? fromSpreads : Math.min(fromSpreads, SPREADS_PER_GAIN * gain);
}

function costOfUnits({ fromSpreads, outline }: Facts): number {
  return (independentTies(outline) * WEIGHTS.spreads * Math.max(0, -fromSpreads)) / outline.ties;
}

function independentTies({ ties }: Outline): number {
  return ties ** INDEPENDENCE;
}

/** The prior log odds against the shape. */
function shapeCost(facts: Facts): number {
  const { outline, holdsWithinNoise } = facts;
  const { size, fixed, areSets, isOrdered, isPatchwork } = outline;
  // Named sets of replicates may differ in size.
  const isPatched = isPatchwork && !(areSets && isNamed(facts));
  return (
    Math.log(size) +
    (isNamed(facts) ? COSTS.named : 0) +
    (areSets ? 0 : COSTS.lockstep) +
    (isOrdered ? COSTS.innerOrder : 0) +
    (holdsWithinNoise ? 0 : COSTS.fixed * Math.log1p(fixed)) +
    (isPatched ? COSTS.patchwork * independentTies(outline) : 0)
  );
}

/** What the evidence would be if the variables' units did not count against it. */
export function evidenceIfRescaled(weighed: Weighed): number {
  return weighed.evidence + costOfUnits(weighed);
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
  const evidence = Math.max(evidenceOf(gain, facts), evidenceIfExact(gain, facts));
  const closes = (suggestion ? 0 : RING_CLOSES) - logOddsOfLines(profile, symmetry);
  return { ...facts, evidence: closes < 0 ? Math.min(evidence, closes) : evidence };
}

/** The evidence for a symmetry that a person gave. Nothing chose it, so its likelihood ratio stands as it is. */
export function weighGiven(
  profile: Profile,
  symmetry: Symmetry,
  shouldStop: () => boolean,
): number | undefined {
  const facts = factsOf(profile, symmetry);
  const gain = gainOf(profile, symmetry, facts, shouldStop);
  return gain === undefined ? gain : gain + Math.max(0, spreadsBeside(gain, facts)) - COST_IF_GIVEN;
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
