import { Symmetry } from '../symmetry/symmetry';
import { evidenceIfRescaled, isNamed, type Weighed } from './evidence';
import { withinVariance } from './misfit';
import type { Profile } from './profile';
import { familyOf } from './shortlist';

/** A rival with less of the finding's evidence than this is one that nobody would prefer. */
const RIVAL_SHARE = 1 / 2;
/** Measuring a candidate takes p³ steps, so this many over p² are listed, but from 2 to 5. */
const AFFORDABLE = 1.5e5;
const MOST_LISTED = 5;
const ROUNDING = 1e-9;

export interface Choice {
  /** The first is the finding if its evidence is above zero. Its rivals follow, by their evidence. */
  readonly listed: Weighed[];
  /** Those that owe nothing to a search, the most constrained first: full exchangeability, and what the names suggest. */
  readonly unsought: Weighed[];
}

type Model = Weighed & { readonly symmetry: Symmetry };

/**
 * Picks the finding: the greatest evidence, or a larger group that fits as well. With it go the few
 * rivals that a person might prefer.
 */
export function choose(profile: Profile, weighed: readonly Weighed[]): Choice {
  const distinct = weighed
    .toSorted((a, b) => b.evidence - a.evidence)
    .map((own) => ({ ...own, symmetry: new Symmetry(own.generators, profile.size) }))
    .filter((own, k, all) => !all.slice(0, k).some((other) => areOneModel(profile, own, other)));
  const larger = (inner: Model): Model | undefined =>
    distinct.find((outer) => supersedes(profile, outer, inner));
  if (distinct.length === 0) return { listed: [], unsought: [] };
  let [best] = distinct;
  for (let outer = larger(best); outer; outer = larger(outer)) best = outer;
  const models = distinct.filter((own) => !larger(own));
  const room = Math.min(MOST_LISTED, Math.max(2, Math.floor(AFFORDABLE / profile.size ** 2)));
  const listed = [...new Set([best, ...rivalsOf(best, models)])].slice(0, room);
  const exchangeable = models.filter(
    ({ outline }) => outline.areSets && outline.ties === profile.size - 1,
  );
  return {
    listed: [best, ...listed.slice(1).sort((a, b) => b.evidence - a.evidence)],
    unsought: [
      ...exchangeable.toSorted((a, b) => Number(a.symmetry.isSigned) - Number(b.symmetry.isSigned)),
      ...listed.filter((own) => isNamed(own) && !exchangeable.includes(own)),
    ],
  };
}

/** The figures come first, since a colouring takes p² steps. */
function areOneModel({ squares }: Profile, first: Model, second: Model): boolean {
  return (
    first.constraints === second.constraints &&
    Math.abs(first.squares - second.squares) <= ROUNDING * (1 + squares) &&
    first.symmetry.equals(second.symmetry)
  );
}

/**
 * A shape must earn its parameters. It does not if a larger one, itself convincing, fits as well, and
 * the spreads do not object.
 */
function supersedes(profile: Profile, outer: Model, inner: Model): boolean {
  return (
    outer.evidence > 0 &&
    outer.constraints > inner.constraints &&
    outer.fromSpreads >= Math.min(0, inner.fromSpreads) &&
    holdsAsClosely(profile, outer, inner) &&
    outer.symmetry.includes(inner.symmetry)
  );
}

/**
 * What it adds holds as closely as the smaller one does, however many the rows. An order within
 * orbits must be worse by a standard error to stay, and a merger of orbits better by one to count.
 */
function holdsAsClosely(profile: Profile, outer: Model, inner: Model): boolean {
  const added = outer.constraints - inner.constraints;
  const margin = Math.sqrt(2 * added) * (outer.outline.ties === inner.outline.ties ? 1 : -1);
  return (
    !outer.outline.isPatchwork &&
    outer.squares - inner.squares <= withinVariance(profile, inner) * (added + margin)
  );
}

/** The most telling first. */
function rivalsOf(best: Model, models: readonly Model[]): Model[] {
  const isFound = best.evidence > 0;
  // People want to know what became of the design that they named, unless the finding holds it.
  const named = models
    .filter((own) => own.suggestion?.excusesSpreads === true || (isNamed(own) && own.evidence > 0))
    .slice(0, 1)
    .filter(({ symmetry }) => !isFound || !best.symmetry.includes(symmetry));
  const rescaled = models
    .filter(
      (own) =>
        own.fromSpreads < 0 &&
        !own.outline.isPatchwork &&
        evidenceIfRescaled(own) >
          Math.max(0, best.evidence) * (own.holdsWithinNoise ? RIVAL_SHARE : 1),
    )
    .sort((a, b) => evidenceIfRescaled(b) - evidenceIfRescaled(a))
    .slice(0, 1);
  const families = new Set([familyOf(best.outline)]);
  // Nobody prefers a part of a finding that leaves only noise.
  const isNeedless = (own: Model): boolean =>
    isFound && best.holdsWithinNoise && best.symmetry.includes(own.symmetry);
  const close = models
    .filter((own) => !isNeedless(own))
    .filter(
      ({ evidence, outline }) =>
        evidence > Math.max(0, RIVAL_SHARE * best.evidence) &&
        !families.has(familyOf(outline)) &&
        families.add(familyOf(outline)),
    );
  return [...named, ...rescaled, ...close];
}
