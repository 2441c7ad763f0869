import { hypothesesFromNames } from '../names/hypotheses';
import type { Hypothesis } from '../names/hypothesis';
import { layoutsOf } from '../names/layouts';
import { readPoints, type Points } from '../names/points';
import { readReversals } from '../names/reversed-items';
import { signed, type SignedPermutation } from '../permutation/signed';
import { Symmetry } from '../symmetry/symmetry';
import { listed } from '../wording';
import type { Suggestion } from './evidence';
import type { GroupBuilder } from './group-builder';
import { isMirror, logSignCount } from './outline';
import { pointMirrors } from './point-mirrors';
import { screen } from './screen';
import { contenderOf, type Contender } from './shortlist';
import { withBestSigns } from './signs';

/** This many of the best suggestions are crossed with each other, and the best of those once more. */
const MOST_CROSSED = 6;
const MOST_OF_POINTS = 3;
/** A wider table has dozens of layouts to screen, and room to weigh hardly one. */
const LARGEST_LAID_OUT = 200;

/** What a table says of its variables beside their covariance. */
export interface Labels {
  readonly names: readonly string[];
  readonly means?: readonly number[];
}

export type Suggested = Contender & { readonly suggestion: Suggestion };

const byMerit = (list: Suggested[]): Suggested[] => list.sort((a, b) => b.merit - a.merit);

type Offer = (symmetry: Symmetry, suggestion: Suggestion) => Suggested[];

/** Screens each symmetry once. */
function offerer({ profile, budget }: GroupBuilder): Offer {
  const seen: Symmetry[] = [];
  return (symmetry, suggestion) => {
    if (
      budget.isCutShort ||
      symmetry.generators.length === 0 ||
      seen.some((other) => other.equals(symmetry))
    )
      return [];
    seen.push(symmetry);
    const screened = contenderOf(screen(profile, symmetry, suggestion));
    return screened.merit > -Infinity ? [{ ...screened, suggestion }] : [];
  };
}

/**
 * Mirrors of whole points, where the names are those of coordinates. Best first.
 * @param rough mirrors that the search found, to start from beside the means
 */
export function suggestOfPoints(
  builder: GroupBuilder,
  { names, means }: Labels,
  rough: readonly SignedPermutation[],
): Suggested[] {
  const points = readPoints(names);
  if (!points) return [];
  const offer = offerer(builder);
  const mirrors = pointMirrors(points, means, builder.matrix, rough).flatMap(
    ({ mirror, logPatterns }) =>
      offer(new Symmetry([mirror], names.length), {
        clue: `points with ${listed(points.axes)}`,
        logPatterns: Math.log(2 * points.axes.length) + logPatterns,
        excusesSpreads: false,
      }),
  );
  return byMerit(mirrors).slice(0, MOST_OF_POINTS);
}

/** The symmetries that the names suggest, with any signs, and crossed. The likeliest first. */
export function suggest(builder: GroupBuilder, labels: Labels): Suggested[] {
  const { profile, matrix } = builder;
  const { names } = labels;
  const { size } = profile;
  const reversals = readReversals(names);
  const hypotheses = hypothesesFromNames(reversals?.bare ?? names);
  const points = readPoints(names);
  const logTries = Math.log(hypotheses.length + 1);
  const offer = offerer(builder);

  const withSigns = ({ generators, clue, pairsLikeThings }: Hypothesis): Suggested[] => {
    const plain = new Symmetry(generators, size);
    const stated = [
      plain,
      ...(reversals ? [plain.negating(reversals.signs)] : []),
      ...(points && generators.length === 1 ? negatingEachAxis(points, signed(generators[0])) : []),
    ];
    const fitted =
      generators.length === 1
        ? new Symmetry([withBestSigns(matrix, generators[0])], size)
        : plain.negating(profile.signs);
    const offerAt = (symmetry: Symmetry, logSigns: number): Suggested[] =>
      offer(symmetry, {
        clue,
        logPatterns: logTries + logSigns,
        excusesSpreads: pairsLikeThings,
      });
    const all = [
      ...stated.flatMap((symmetry, k) => offerAt(symmetry, k === 0 ? 0 : Math.log(stated.length))),
      ...offerAt(fitted, logSignCount(profile, fitted)),
    ];
    return byMerit(all).slice(0, 1);
  };
  const cross = (first: Suggested, second: Suggested): Suggested[] =>
    first.suggestion.clue?.includes(second.suggestion.clue ?? '')
      ? []
      : offer(new Symmetry([...first.generators, ...second.generators], size), {
          clue: `${first.suggestion.clue}, by ${second.suggestion.clue}`,
          logPatterns: first.suggestion.logPatterns + second.suggestion.logPatterns,
          excusesSpreads: first.suggestion.excusesSpreads && second.suggestion.excusesSpreads,
        });

  const singles = byMerit(hypotheses.flatMap(withSigns));
  const mirrorsNamed = singles.filter(({ outline }) => isMirror(outline));
  const best = byTurns([singles, mirrorsNamed]).slice(0, MOST_CROSSED);
  const twice = byMerit(
    best.flatMap((first, k) => best.slice(k + 1).flatMap((second) => cross(first, second))),
  );
  const thrice = twice
    .slice(0, 1)
    .flatMap((first) => best.flatMap((second) => cross(first, second)));
  // The merit favours large groups that hold loosely, so each kind takes turns with the others.
  return byTurns([
    byMerit([...singles, ...suggestOfPoints(builder, labels, [])]),
    byMerit([...twice, ...thrice]),
    mirrorsNamed,
    suggestOfLayouts(offer, names, hypotheses.length),
  ]);
}

/** What the order of the columns suggests, which is tried after the names' own `tries`. Best first. */
function suggestOfLayouts(offer: Offer, names: readonly string[], tries: number): Suggested[] {
  const layouts = names.length <= LARGEST_LAID_OUT ? layoutsOf(names, tries > 0) : [];
  const suggestion = { logPatterns: Math.log(tries + layouts.length + 1), excusesSpreads: false };
  return byMerit(layouts.flatMap((own) => offer(new Symmetry(own, names.length), suggestion)));
}

/** The first of each list, then the second of each, and so on, without repeats. */
function byTurns<Item>(lists: readonly Item[][]): Item[] {
  const longest = Math.max(...lists.map(({ length }) => length));
  const turns = Array.from({ length: longest }, (_, k) => lists.flatMap((own) => own.at(k) ?? []));
  return [...new Set(turns.flat())];
}

/** The mirror with the sign of one coordinate changed, for each coordinate in turn. */
function negatingEachAxis(
  { axes, points }: Points,
  { images, signs }: SignedPermutation,
): Symmetry[] {
  return axes.map((_, axis) => {
    const own = signs.slice();
    for (const { variables } of points)
      if (variables[axis] !== undefined) own[variables[axis]] = -1;
    return new Symmetry([{ images, signs: own }], images.length);
  });
}
