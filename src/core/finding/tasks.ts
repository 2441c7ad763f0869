import { withGraphMatcher } from '../kernel/graph-matcher';
import { fromCycles, type Permutation } from '../permutation/permutation';
import { Random } from '../random';
import { refine } from '../matching/refine';
import { affordableWidth, threadRing } from '../matching/thread-ring';
import type { Workspace } from '../work/workspace';
import { exchangeWithin } from '../symmetry/parts';
import { Symmetry } from '../symmetry/symmetry';
import { Budget, type Allowance } from './budget';
import { withinVariance, type Weighed } from './evidence';
import { GroupBuilder } from './group-builder';
import { afterMergers, clusterLookAlikes, hasLookAlikes } from './look-alikes';
import { profileOf, strangerVariance, type Profile } from './profile';
import { contenderOf, familyOf, type Contender } from './shortlist';

/** A quick hunt, and a thorough one. */
const hunts = (size: number): { guesses: number; keep: number }[] => [
  { guesses: 12, keep: 1 },
  { guesses: Math.min(180, size ** 2 / 3), keep: size < 12 ? 2 : 3 },
];
const MOST_TIDIED = 10;
/** A seed with less of the best evidence than this is not enlarged. */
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
  allowance: Allowance;
}

export interface Harvest {
  /** The best of each family. */
  met: Contender[];
  /** Symmetries that are worth enlarging. */
  seeds: Contender[];
  /** Permutations that are worth joining to others, beside the seeds' own. */
  spare: Permutation[];
}

function builderFor({ shouldStop }: Workspace, { profile, seed, allowance }: Job): GroupBuilder {
  return new GroupBuilder(profile, new Random(seed), new Budget(allowance, shouldStop));
}

/** Best first, and each model once. */
function distinct(list: Weighed[]): Weighed[] {
  return list
    .sort((a, b) => b.evidence - a.evidence)
    .filter((entry, k) => k === 0 || list[k - 1].evidence - entry.evidence > 1e-6);
}

function weighMaps(builder: GroupBuilder, maps: Permutation[]): Weighed[] {
  return maps.flatMap((map) =>
    builder.budget.isCutShort ? [] : builder.weigh(Symmetry.cyclic(map)),
  );
}

function harvest(builder: GroupBuilder, weighed: Weighed[]): Harvest {
  const tidied = distinct(weighed).map((entry, k) =>
    k === 0 || (!builder.isSure && k < MOST_TIDIED) ? builder.tidy(entry) : entry,
  );
  return { met: builder.met, seeds: distinct(tidied).map(contenderOf), spare: [] };
}

export function profileSample(
  workspace: Workspace,
  { deadline }: Pick<Allowance, 'deadline'>,
): Profile | undefined {
  return profileOf(workspace.sample, () => workspace.isLate(deadline));
}

/** Single permutations, grown from guesses or matched all at once. */
export function seedByMatching(workspace: Workspace, job: Job & { isSoft: boolean }): Harvest {
  const builder = builderFor(workspace, job);
  const { size, correlations } = job.profile;
  const hints: Permutation[] = [];
  if (job.isSoft && size >= SMALLEST_MATCHED_SOFTLY && builder.budget.isLeft) {
    withGraphMatcher(builder.matrix, 8 * correlations.noise, (matcher) => {
      if (!matcher.matchSoftly(4, () => builder.budget.isCutShort, job.seed)) return;
      hints.push(refine(matcher, () => builder.budget.isCutShort).map);
    });
  }
  const weighed = weighMaps(builder, hints);
  // A clear symmetry shows in the first few guesses, and enlarging finds the rest of it.
  for (const { guesses, keep } of hunts(size)) {
    if (builder.isSure) break;
    weighed.push(
      ...weighMaps(builder, builder.hunt(new Symmetry([], size), guesses, keep, hints.splice(0))),
    );
  }
  return harvest(builder, weighed);
}

/** One ring of all the variables, sought as an exact one and as a loose one. */
export function seedByThreading(workspace: Workspace, job: Job): Harvest {
  const builder = builderFor(workspace, job);
  const { matrix, random, budget } = builder;
  const { size, correlations } = job.profile;
  const width = Math.min(WIDEST_BEAM, affordableWidth(size, job.allowance.work / 6));
  const noises = new Set([
    correlations.noise,
    Math.max(correlations.noise, strangerVariance(correlations) / 4),
  ]);
  const orders = [...noises].flatMap((noiseVariance) =>
    size < 4 || width < 1
      ? []
      : threadRing({ matrix, noiseVariance }, width, random, () => budget.isCutShort),
  );
  budget.spend(job.allowance.work / 2);
  return harvest(
    builder,
    weighMaps(
      builder,
      orders.map((order) => fromCycles([order], size)),
    ),
  );
}

/** Exchangeable sets. A level of the clustering is tried where the next merger costs far more. */
export function seedByClustering(workspace: Workspace, job: Job): Harvest {
  const builder = builderFor(workspace, job);
  const { size } = job.profile;
  const { correlations } = job.profile;
  const alike = Math.max(correlations.noise, strangerVariance(correlations) / 4);
  const mergers = hasLookAlikes(builder.matrix, alike)
    ? clusterLookAlikes(builder.matrix, () => !builder.budget.isCutShort)
    : [];
  builder.weigh(new Symmetry(exchangeWithin([[...Array(size).keys()]], size), size));
  let squares = 0;
  const levels = mergers
    .map(({ cost }, k) => {
      squares += cost;
      const next = mergers.at(k + 1)?.cost ?? Infinity;
      return {
        count: k + 1,
        jump: next / Math.max(cost, squares / (k + 1), correlations.noise),
      };
    })
    .sort((a, b) => b.jump - a.jump)
    .slice(0, MOST_LEVELS)
    .flatMap(({ count }) =>
      builder.budget.isLeft ? builder.weigh(afterMergers(mergers.slice(0, count), size)) : [],
    );
  const best = distinct(levels).find(({ symmetry }) => symmetry.orbits.length > 1);
  const taken = best && best.evidence > 0 ? size - best.symmetry.orbits.length : 0;
  const spare = [
    ...mergers.slice(0, Math.min(taken, SPARE_MERGERS)),
    ...mergers.slice(taken, taken + SPARE_MERGERS),
  ];
  const seeds = best ? [contenderOf(builder.tidy(best))] : [];
  return { met: builder.met, seeds, spare: spare.map(({ pair }) => fromCycles([pair], size)) };
}

/** Enlarges each seed, unless an earlier one has grown to include it and holds as tightly. */
export function enlargeSeeds(
  workspace: Workspace,
  job: Job & { seeds: (readonly Permutation[])[]; pool: Permutation[]; staysSimple: boolean },
): Contender[] {
  const builder = builderFor(workspace, job);
  const isAllowed = (symmetry: Symmetry): boolean =>
    !job.staysSimple || familyOf(symmetry).isSimple;
  const looseness = (weighed: Weighed): number =>
    withinVariance(job.profile.correlations, weighed.correlations);
  const reached: Weighed[] = [];
  for (const generators of job.seeds) {
    if (!builder.budget.isLeft) break;
    const seed = builder.weigh(new Symmetry(generators, job.profile.size));
    const isCovered = (group: Weighed): boolean =>
      seed.evidence < LEAST_SHARE * group.evidence ||
      (looseness(group) < AS_TIGHT * looseness(seed) && group.symmetry.includes(seed.symmetry));
    if (!reached.some(isCovered))
      reached.push(builder.refine(builder.enlarge(builder.tidy(seed), job.pool, isAllowed)));
  }
  return builder.met;
}

/** The tasks of the search among all groups. */
export const findingTasks = {
  profileSample,
  seedByMatching,
  seedByThreading,
  seedByClustering,
  enlargeSeeds,
};
