import { withGraphMatcher } from '../kernel/graph-matcher';
import { refine } from '../matching/refine';
import { affordableWidth, threadRing } from '../matching/thread-ring';
import { scaleVariables } from '../matrix/correlation';
import { buildMatrix, type SquareMatrix } from '../matrix/square-matrix';
import { fromCycles, identity } from '../permutation/permutation';
import { allPlus, conjugate, signed, type SignedPermutation } from '../permutation/signed';
import { Random } from '../random';
import { exchangeWithin } from '../symmetry/parts';
import { Symmetry } from '../symmetry/symmetry';
import type { Workspace } from '../work/workspace';
import { Meter, type Limit } from '../work/meter';
import { weigh, type Proposal, type Weighed } from './evidence';
import { GroupBuilder } from './group-builder';
import { afterMergers, clusterLookAlikes, hasLookAlikes } from './look-alikes';
import { withinVariance } from './misfit';
import { profileOf, type Profile } from './profile';
import { screen, type Screened } from './screen';
import { contenderOf, distinct, type Contender } from './shortlist';
import { withBestSigns } from './signs';
import { suggest, suggestOfPoints, type Labels, type Suggested } from './suggestions';

/** A quick hunt, and a thorough one. */
const hunts = (size: number): { guesses: number; keep: number }[] => [
  { guesses: 12, keep: 1 },
  { guesses: Math.min(180, 20 * size), keep: size < 12 ? 2 : 3 },
];
const MOST_TIDIED = 10;
/** A seed with less of the best merit than this is not enlarged. */
const LEAST_SHARE = 0.15;
const AS_TIGHT = 1.1;
/** From this many variables on, one guessed pair is often too little to grow a map from. */
const SMALLEST_MATCHED_SOFTLY = 40;
const WIDEST_BEAM = 600;
const MOST_LEVELS = 12;
const SPARE_MERGERS = 24;

export interface Job {
  profile: Profile;
  seed: number;
  limit: Limit & { work: number };
}

/** What one way of seeding found. */
export interface Seeding {
  /** The best of each family. */
  met: Contender[];
  /** Symmetries that are worth enlarging. */
  seeds: Contender[];
  /** Generators that are worth joining to others, beside the seeds' own. */
  spare: SignedPermutation[];
}

function builderFor({ shouldStop }: Workspace, { profile, seed, limit }: Job): GroupBuilder {
  return new GroupBuilder(profile, new Random(seed), new Meter(limit, shouldStop));
}

function screenMaps(builder: GroupBuilder, maps: SignedPermutation[]): Screened[] {
  return maps.flatMap((map) =>
    builder.budget.isCutShort ? [] : builder.screen(new Symmetry([map], builder.profile.size)),
  );
}

function tidied(builder: GroupBuilder, screened: Screened[]): Seeding {
  const seeds = distinct(screened).map((entry, k) =>
    k === 0 || (!builder.isSure && k < MOST_TIDIED) ? builder.tidy(entry) : entry,
  );
  return { met: builder.met, seeds: distinct(seeds).map(contenderOf), spare: [] };
}

/** The sizes of the entries off the diagonal, which a signed symmetry keeps as a plain one would. */
function magnitudes({ size, data }: SquareMatrix): SquareMatrix {
  return buildMatrix(size, (i, j) => (i === j ? data[i * size + j] : Math.abs(data[i * size + j])));
}

export function profileSample(
  workspace: Workspace,
  { deadline }: Pick<Limit, 'deadline'>,
): Profile | undefined {
  return profileOf(workspace.sample, () => workspace.isLate(deadline));
}

/** Single generators, grown from guesses or matched all at once. */
export function seedByMatching(
  workspace: Workspace,
  job: Job & { changesSigns: boolean },
): Seeding {
  const builder = builderFor(workspace, job);
  const { matrix, budget } = builder;
  const { size, noise } = job.profile;
  const { changesSigns } = job;
  const hints: SignedPermutation[] = [];
  if (size >= SMALLEST_MATCHED_SOFTLY && budget.isLeft) {
    withGraphMatcher(changesSigns ? magnitudes(matrix) : matrix, 8 * noise, (matcher) => {
      if (!matcher.matchSoftly(4, () => budget.isCutShort, job.seed)) return;
      const { map } = refine(matcher, () => budget.isCutShort);
      hints.push(changesSigns ? withBestSigns(matrix, map) : signed(map));
    });
  }
  const screened = screenMaps(builder, hints);
  // A clear symmetry shows in the first few guesses, and enlarging finds the rest of it.
  for (const hunt of hunts(size)) {
    if (builder.isSure) break;
    const maps = builder.hunt(
      new Symmetry([], size),
      {
        ...hunt,
        hints: hints.splice(0),
        changesSigns,
      },
      changesSigns ? builder.withLikeSpreads : matrix,
    );
    screened.push(...screenMaps(builder, maps));
  }
  return tidied(builder, screened);
}

/** One ring of all the variables, sought as an exact one and as a loose one. */
export function seedByThreading(workspace: Workspace, job: Job): Seeding {
  const builder = builderFor(workspace, job);
  const { matrix, random, budget } = builder;
  const { size, noise, variance } = job.profile;
  const width = Math.min(WIDEST_BEAM, affordableWidth(size, job.limit.work / 6));
  const orders = [...new Set([noise, Math.max(noise, variance / 4)])].flatMap((noiseVariance) =>
    size < 4 || width < 1
      ? []
      : threadRing({ matrix, noiseVariance }, width, random, () => budget.isCutShort),
  );
  budget.spend(job.limit.work / 2);
  const rings = orders.map((order) => signed(fromCycles([order], size)));
  return tidied(builder, screenMaps(builder, rings));
}

/** Exchangeable sets. A level of the clustering is tried where the next merger costs far more. */
export function seedByClustering(
  workspace: Workspace,
  job: Job & { changesSigns: boolean },
): Seeding {
  const builder = builderFor(workspace, job);
  const { size, noise, variance } = job.profile;
  const signs = job.changesSigns ? job.profile.signs : allPlus(size);
  const matrix = scaleVariables(builder.matrix, [...signs]);
  const mergers = hasLookAlikes(matrix, Math.max(noise, variance / 4))
    ? clusterLookAlikes(matrix, () => !builder.budget.isCutShort)
    : [];
  const all = new Symmetry(exchangeWithin([[...Array(size).keys()]], size), size);
  for (const own of [all, all.negating(signs)]) builder.screen(own);
  let squares = 0;
  const levels = mergers
    .map(({ cost }, k) => {
      squares += cost;
      const next = mergers.at(k + 1)?.cost ?? Infinity;
      return { count: k + 1, jump: next / Math.max(cost, squares / (k + 1), noise) };
    })
    .sort((a, b) => b.jump - a.jump)
    .slice(0, MOST_LEVELS)
    .flatMap(({ count }) =>
      builder.budget.isLeft
        ? builder.screen(afterMergers(mergers.slice(0, count), size).negating(signs))
        : [],
    );
  const best = distinct(levels).find(({ symmetry }) => symmetry.orbits.length > 1);
  const taken = best && best.merit > 0 ? best.outline.ties : 0;
  const spare = [
    ...mergers.slice(0, Math.min(taken, SPARE_MERGERS)),
    ...mergers.slice(taken, taken + SPARE_MERGERS),
  ].map(({ pair }) =>
    conjugate(signed(fromCycles([pair], size)), { images: identity(size), signs }),
  );
  const seeds = best ? [contenderOf(builder.tidy(best))] : [];
  return { met: builder.met, seeds, spare };
}

/** Enlarges each seed, unless an earlier one has grown to include it and holds as tightly. */
export function enlargeSeeds(
  workspace: Workspace,
  job: Job & {
    seeds: (readonly SignedPermutation[])[];
    pool: SignedPermutation[];
    staysPlain: boolean;
  },
): Contender[] {
  const builder = builderFor(workspace, job);
  const { profile, pool, staysPlain } = job;
  const reached: Screened[] = [];
  for (const generators of job.seeds) {
    if (!builder.budget.isLeft) break;
    const seed = builder.screen(new Symmetry(generators, profile.size));
    const isCovered = (group: Screened): boolean =>
      seed.merit < LEAST_SHARE * group.merit ||
      (withinVariance(profile, group) < AS_TIGHT * withinVariance(profile, seed) &&
        group.symmetry.includes(seed.symmetry));
    if (reached.some(isCovered)) continue;
    const enlarged = builder.enlarge(builder.tidy(seed), pool, staysPlain);
    reached.push(builder.refine(enlarged));
  }
  // Those that were met on the way may be right but for a label or two.
  for (const { generators } of builder.met
    .slice(0, MOST_TIDIED)
    .filter(({ outline }) => !outline.isPatchwork))
    if (builder.budget.isLeft) builder.tidy(builder.screen(new Symmetry(generators, profile.size)));
  return builder.met;
}

export function suggestFromNames(workspace: Workspace, job: Job & { labels: Labels }): Suggested[] {
  return suggest(builderFor(workspace, job), job.labels);
}

export function suggestFromMirrors(
  workspace: Workspace,
  job: Job & { labels: Labels; mirrors: SignedPermutation[] },
): Suggested[] {
  return suggestOfPoints(builderFor(workspace, job), job.labels, job.mirrors);
}

/** Each signed one is weighed without its signs too. The first is weighed however late it is. */
export function weighProposals(
  workspace: Workspace,
  { profile, proposals, deadline }: { profile: Profile; proposals: Proposal[]; deadline?: number },
): Weighed[] {
  return proposals.flatMap(({ generators, suggestion }, k) => {
    const isOver = (): boolean => workspace.isLate(k === 0 ? undefined : deadline);
    if (isOver()) return [];
    const symmetry = new Symmetry(generators, profile.size);
    const { unsigned } = symmetry;
    const isRival =
      !suggestion &&
      symmetry.isSigned &&
      screen(profile, unsigned).merit > Math.min(0, screen(profile, symmetry).merit) - 1e-9;
    return [symmetry, ...(isRival ? [unsigned] : [])].flatMap(
      (own) => weigh(profile, { symmetry: own, suggestion }, isOver) ?? [],
    );
  });
}

/** The tasks of the search among all groups. */
export const findingTasks = {
  profileSample,
  seedByMatching,
  seedByThreading,
  seedByClustering,
  enlargeSeeds,
  suggestFromNames,
  suggestFromMirrors,
  weighProposals,
};
