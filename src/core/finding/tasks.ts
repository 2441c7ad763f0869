import { withGraphMatcher } from '../kernel/graph-matcher';
import { fromCycles, type Permutation } from '../permutation/permutation';
import { Random } from '../random';
import { affordableWidth, threadRing } from '../search/tasks/thread-ring';
import type { Workspace } from '../search/tasks/workspace';
import { Symmetry } from '../symmetry/symmetry';
import { Budget, type Allowance } from './budget';
import type { Weighed } from './evidence';
import { GroupBuilder } from './group-builder';
import { afterMergers, clusterLookAlikes } from './look-alikes';
import { profileOf, strangerVariance, type Profile } from './profile';
import { contenderOf, familyOf, type Contender } from './shortlist';

const GUESSES = 180;
const MAPS_OF_EACH_WAY = 3;
/** From this many variables on, one guessed pair is often too little to grow a map from. */
const SMALLEST_MATCHED_SOFTLY = 40;
const MOST_REASSIGNMENTS = 4;
const WIDEST_BEAM = 200;
const MOST_LEVELS = 12;
const SPARE_MERGERS = 24;

interface Job {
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

function harvestMaps(builder: GroupBuilder, maps: Permutation[]): Harvest {
  const weighed = maps.flatMap((map, k) =>
    k === 0 || builder.budget.isLeft ? builder.weigh(Symmetry.cyclic(map)) : [],
  );
  const seeds = distinct(distinct(weighed).map((entry) => builder.tidy(entry)));
  return { met: builder.met, seeds: seeds.map(contenderOf), spare: [] };
}

function profileSample(
  { sample, shouldStop }: Workspace,
  { deadline }: Pick<Allowance, 'deadline'>,
): Profile | undefined {
  return profileOf(sample, () => shouldStop() || Date.now() > (deadline ?? Infinity));
}

/** Single permutations, grown from guesses or matched all at once. */
function seedByMatching(workspace: Workspace, job: Job & { isSoft: boolean }): Harvest {
  const builder = builderFor(workspace, job);
  const { size, correlations } = job.profile;
  const hints: Permutation[] = [];
  if (job.isSoft && size >= SMALLEST_MATCHED_SOFTLY && builder.budget.isLeft) {
    withGraphMatcher(builder.matrix, 8 * correlations.noise, (matcher) => {
      if (!matcher.matchSoftly(4, () => builder.budget.isCutShort)) return;
      for (let round = 0; round < MOST_REASSIGNMENTS && !builder.budget.isCutShort; round++)
        if (matcher.reassign() === 0) break;
      hints.push(matcher.map.slice());
    });
  }
  return harvestMaps(builder, [
    ...hints,
    ...builder.hunt(new Symmetry([], size), GUESSES, MAPS_OF_EACH_WAY, hints),
  ]);
}

/** One ring of all the variables, sought as an exact one and as a loose one. */
function seedByThreading(workspace: Workspace, job: Job): Harvest {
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
  return harvestMaps(
    builder,
    orders.map((order) => fromCycles([order], size)),
  );
}

/** Exchangeable sets. A level of the clustering is tried where the next merger costs far more. */
function seedByClustering(workspace: Workspace, job: Job): Harvest {
  const builder = builderFor(workspace, job);
  const { size } = job.profile;
  const mergers = clusterLookAlikes(builder.matrix, () => !builder.budget.isCutShort);
  let squares = 0;
  const levels = mergers
    .map(({ cost }, k) => {
      squares += cost;
      const next = mergers.at(k + 1)?.cost ?? Infinity;
      return {
        count: k + 1,
        jump: next / Math.max(cost, squares / (k + 1), job.profile.correlations.noise),
      };
    })
    .sort((a, b) => b.jump - a.jump)
    .slice(0, MOST_LEVELS)
    .flatMap(({ count }) =>
      builder.budget.isLeft ? builder.weigh(afterMergers(mergers.slice(0, count), size)) : [],
    );
  const best = distinct(levels).at(0);
  const taken = best && best.evidence > 0 ? size - best.symmetry.orbits.length : 0;
  const spare = [
    ...mergers.slice(0, Math.min(taken, SPARE_MERGERS)),
    ...mergers.slice(taken, taken + SPARE_MERGERS),
  ];
  const seeds = best ? [contenderOf(builder.tidy(best))] : [];
  return { met: builder.met, seeds, spare: spare.map(({ pair }) => fromCycles([pair], size)) };
}

/** Enlarges each seed that an earlier one has not grown to include. */
function enlargeSeeds(
  workspace: Workspace,
  job: Job & { seeds: (readonly Permutation[])[]; pool: Permutation[]; staysSimple: boolean },
): Contender[] {
  const builder = builderFor(workspace, job);
  const isAllowed = (symmetry: Symmetry): boolean =>
    !job.staysSimple || familyOf(symmetry).isSimple;
  const reached: Symmetry[] = [];
  for (const generators of job.seeds) {
    const seed = new Symmetry(generators, job.profile.size);
    if (!builder.budget.isLeft || reached.some((symmetry) => symmetry.includes(seed))) continue;
    reached.push(builder.enlarge(builder.tidy(builder.weigh(seed)), job.pool, isAllowed).symmetry);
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
