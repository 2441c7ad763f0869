import type { Permutation } from '../../permutation/permutation';
import type { Scored } from '../../work/workspace';
import type { SearchOutcome, Convergence } from '../search';
import type { SearchLog } from '../search-log';
import { annealFrom, annealPilot, polishBest, restructureBests, type Cooling } from './annealing';
import { rankGroups } from './chain-agreement';
import { Chains, SAME_MODE, SLIGHT_GAIN } from './chains';
import { addToEarlier } from './earlier-verdict';
import { LARGEST_TEMPERED, Sampling } from './sampling';
import { Seeking } from './seeking';

/** The share of the budget by which each stage ends. Sampling gets what is left. */
const ENDS = {
  firstSeeking: 0.06,
  /** Among hundreds of variables a match costs much, and annealing achieves little. */
  firstSeekingIfLarge: 0.4,
  trialAnnealing: 0.13,
  seeking: 0.7,
  seekingIfTempered: 0.2,
  annealingIfTempered: 0.3,
  annealing: 0.65,
  longAnnealing: 0.93,
};
const LARGE = 300;
/** What an early end may cost, in case it fails. */
const CONFIRMING_SHARE = 0.15;
/** What is left for sampling after annealing, were the search to run to its end. */
const SAMPLING_SHARE = 0.3;
const ANNEALING = { hot: 4.2, cold: 0.8 };
/** Enough for every walk to reach the top of a posterior that has one mode. */
const PILOT = { ...ANNEALING, share: 0.01 };
/** Of the first seeking. A clear symmetry is matched by then, and a faint one keeps the walks apart. */
const PILOT_AFTER = 0.25;
/** Where modes are many, the cycles' lengths set between these, and little is gained outside them. */
const LONG_ANNEALING = { hot: 3, cold: 1, learns: true };
const SETTLING = { share: 0.02, hot: 1.3, cold: 0.7 };
const RESTRUCTURING_SHARE = 0.01;
const POLISHING_SHARE = 0.02;
/** If a match has this share of annealing's gain, the posterior is flat but for any isolated mode. */
const PROMISING = 0.85;
/** Chains further apart than this after a short annealing would not meet after a long one. */
const WITHIN_REACH = 4 * SAME_MODE;

/**
 * The search beyond the exact range. Independent chains first seek a strong symmetry by matching,
 * and if all find the same one, a short sampling ends the search. Otherwise a trial of annealing
 * shows which of the two deserves the budget, and sampling gets what they leave.
 */
export async function multiChainSearch(log: SearchLog): Promise<SearchOutcome> {
  const { options, runner } = log;
  const chains = new Chains(log);
  const sampled = await explore(chains);
  const earlier = options.previous?.verdict;
  const { verdict, doesEarlierStand } = addToEarlier(earlier, sampled, log.groups);
  const reachedBest = chains.all.filter(
    (chain) => chain.best.logPosterior > chains.best.logPosterior - 1e-6,
  ).length;
  return {
    best: log.groups[0],
    ranking: rankGroups(log.groups, verdict, options.top),
    distribution: verdict?.distribution,
    agreement: verdict && { ...verdict.agreement, reachedBest },
    isExact: false,
    isPartial: runner.isStopped && !(doesEarlierStand && options.previous?.isFinished),
    acceptanceRate: chains.acceptanceRate,
    checkpoint: { ...log.checkpoint('auto', chains.positions), verdict },
  };
}

async function explore(chains: Chains): Promise<Convergence | undefined> {
  const { log, schedule } = chains;
  const seeking = new Seeking(chains);
  const isTempered = log.size <= LARGEST_TEMPERED;
  // Whoever continues a search, or counts its steps, is asking for the work itself.
  let mayEndEarly = !log.options.previous && log.options.iterations === undefined;
  const seek = async (until: number, pause?: number): Promise<Convergence | undefined> => {
    await seeking.runUntil(until, pause);
    if (!mayEndEarly || !seeking.isUnanimous() || log.isOver) return undefined;
    mayEndEarly = false;
    // Once all chains hold an isolated mode, annealing afresh would add nothing to a full sampling.
    const isFull = !isTempered && log.options.seconds === undefined;
    const share = isFull ? SAMPLING_SHARE : CONFIRMING_SHARE;
    return new Sampling(chains).confirm(Math.min(1, schedule.spent + share), isFull);
  };

  /** If independent walks all end at one height, longer ones have nothing to add. */
  const haveMet = (bests: Scored[]): boolean => {
    const scores = bests.map((best) => best.logPosterior);
    const isLevel = scores.length > 0 && Math.max(...scores) - Math.min(...scores) < SLIGHT_GAIN;
    return schedule.isUpperLimit && isLevel && !seeking.mayHideRing;
  };

  if (isTempered) {
    const atOnce = await seek(ENDS.seekingIfTempered);
    if (atOnce) return atOnce;
    await annealAfresh(chains, Math.max(ENDS.annealingIfTempered, schedule.spent + 0.1));
    await settle(chains);
    return new Sampling(chains).finish();
  }
  const firstEnd = log.size > LARGE ? ENDS.firstSeekingIfLarge : ENDS.firstSeeking;
  const atOnce = await seek(firstEnd, PILOT_AFTER * firstEnd);
  if (atOnce) return atOnce;
  const pilot = schedule.isUpperLimit && !log.isOver ? await annealPilot(chains, PILOT) : [];
  const bests = pilot.map((walk) => walk.best);
  const isBestAmong = (met: Scored[]): boolean =>
    haveMet(met) && met[0].logPosterior > chains.best.logPosterior - SLIGHT_GAIN;
  const soon = isBestAmong(bests) ? undefined : await seek(firstEnd);
  if (soon) return soon;
  chains.credit(bests);
  if (pilot.length > 0) chains.noteWalks('Annealing', pilot);

  const trialEnd = schedule.spent + ENDS.trialAnnealing - ENDS.firstSeeking;
  const trial = haveMet(bests) ? bests : await annealAfresh(chains, trialEnd);
  if (isBestAmong(trial)) {
    await restructureBests(chains, RESTRUCTURING_SHARE);
    await polishBest(chains, POLISHING_SHARE);
  } else {
    const later = seeking.promise >= PROMISING ? await seek(ENDS.seeking) : undefined;
    if (later) return later;
    if (!haveMet(trial)) await annealAtLength(chains);
    await settle(chains);
  }
  const sampling = new Sampling(chains);
  // What is left after a full annealing is too little to be worth saving, or to be cut into parts.
  return schedule.isUpperLimit && schedule.spent < ENDS.longAnnealing
    ? sampling.converge(Math.min(1, schedule.spent + SAMPLING_SHARE))
    : sampling.finish();
}

function annealAtLength(chains: Chains): Promise<Scored[]> {
  return chains.spread <= WITHIN_REACH
    ? annealAfresh(chains, ENDS.annealing)
    : annealAfresh(chains, ENDS.longAnnealing, LONG_ANNEALING, chains.all.length / 2);
}

/** Brings each chain's best to the top of its mode. */
async function settle(chains: Chains): Promise<void> {
  await restructureBests(chains, RESTRUCTURING_SHARE);
  chains.credit(await annealFrom(chains, 'Annealing', SETTLING, chains.positions));
  await polishBest(chains, POLISHING_SHARE);
}

/** Anneals the first few chains from nothing, until this share of the budget is spent. */
async function annealAfresh(
  chains: Chains,
  until: number,
  cooling: Omit<Cooling, 'share'> = ANNEALING,
  count = chains.all.length,
): Promise<Scored[]> {
  const share = until - chains.schedule.spent;
  if (share <= 0 || chains.log.isOver) return [];
  const starts = new Array<Permutation>(Math.ceil(count)).fill(chains.freshStart());
  const bests = await annealFrom(chains, 'Annealing', { ...cooling, share }, starts);
  chains.credit(bests);
  return bests;
}
