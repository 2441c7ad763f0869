import type { Facts, Weighed } from './evidence';
import { withinVariance } from './misfit';
import { isMirror, type Outline } from './outline';
import type { Profile } from './profile';
import type { Screened } from './screen';

/** A surplus that chance does not reach. */
const BEYOND_DOUBT = 100;
/** On the development tables, no search beat a named design that had this much. */
const SETTLING_EVIDENCE = 60;
const KEPT_OF_A_FAMILY = 4;
const MOST_KEPT = 80;
/** Merits this near are those of one model. */
const TIE = 1e-6;

/** A screened symmetry as plain data, which can cross between threads. */
export type Contender = Omit<Screened, 'symmetry'>;

export function contenderOf({ symmetry, ...figures }: Screened): Contender {
  return { ...figures, generators: symmetry.generators };
}

/** Symmetries of one family compete with each other, so that the shortlist stays varied. */
export function familyOf({ parts, kinds, areSets, ties, isPatchwork }: Outline): string {
  if (areSets) return `sets ${Math.round(2 * Math.log2(ties))} ${Math.round(Math.log2(parts))}`;
  return isPatchwork ? 'patchwork' : kinds.join();
}

export function isSameModel(first: Facts, second: Facts): boolean {
  return (
    first.constraints === second.constraints &&
    first.outline.ties === second.outline.ties &&
    Math.abs(first.squares - second.squares) <= TIE * first.squares
  );
}

/** Best first, and each model once. */
export function distinct<Entry extends { merit: number }>(entries: readonly Entry[]): Entry[] {
  // Of two that are one model, the first stays, whatever rounding says.
  return entries
    .filter(({ merit }) => merit > -Infinity)
    .sort((a, b) => (Math.abs(a.merit - b.merit) < TIE ? 0 : b.merit - a.merit))
    .filter(({ merit }, k, all) => k === 0 || all[k - 1].merit - merit >= TIE);
}

/** The best of each family, then the second best of each, and so on. */
export function shortlist(contenders: readonly Contender[]): Contender[] {
  const counts = new Map<string, number>();
  const ranks = Array.from({ length: KEPT_OF_A_FAMILY }, (): Contender[] => []);
  for (const contender of distinct(contenders)) {
    const family = familyOf(contender.outline);
    const rank = counts.get(family) ?? 0;
    counts.set(family, rank + 1);
    if (contender.outline.ties > 0) ranks.at(rank)?.push(contender);
  }
  return ranks.flat().slice(0, MOST_KEPT);
}

/** Whether it ties many entries together to within the noise, so that no more need be guessed. */
export function isBeyondDoubt(profile: Profile, found?: Contender): boolean {
  return (
    found !== undefined &&
    !found.outline.isPatchwork &&
    found.surplus >= BEYOND_DOUBT &&
    found.constraints >= profile.entries / 4 &&
    found.holdsWithinNoise
  );
}

/** Whether the names state a mirror or sets so evident, and so close, that a search for another would be wasted. */
export function isPlainDesign(profile: Profile, named: Weighed): boolean {
  const { suggestion, outline, evidence, holdsWithinNoise, generators } = named;
  return (
    // Names such as x1 to x100 can be read backwards, but state nothing.
    (suggestion?.excusesSpreads === true || generators[0].signs.includes(-1)) &&
    (isMirror(outline) || outline.areSets) &&
    evidence >= SETTLING_EVIDENCE &&
    (holdsWithinNoise || withinVariance(profile, named) <= profile.variance / 2)
  );
}
