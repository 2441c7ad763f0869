import type { Permutation } from '../../permutation/permutation';
import { deriveSeed } from '../../random';
import { higher, type Scored } from '../../work/workspace';
import { anneal, type Walk } from '../tasks/anneal';
import { polish } from '../tasks/polish';
import { restructure } from '../tasks/restructure';
import { SLIGHT_GAIN, type Chains } from './chains';

/** Walks whose best has gained nothing in this share of the budget have frozen: it cools them by an eighth. */
export const PATIENCE = 0.1;

/** A stage's share of the budget, and the temperatures at which it starts and ends. */
export interface Cooling {
  share: number;
  hot: number;
  cold: number;
  /** The walks learn which variables can trade places, which pays only in long ones. */
  learns?: boolean;
}

/** Anneals one walk from each start, perhaps only until they have frozen. Returns the best that each met. */
export async function annealFrom(
  chains: Chains,
  phase: string,
  { share, hot, cold, learns }: Cooling,
  starts: Permutation[],
): Promise<Scored[]> {
  const temperature = (fraction: number): number => hot * (cold / hot) ** fraction;
  let positions = starts;
  let tables: (Int32Array | undefined)[] = [];
  let bests: Scored[] = [];
  const { schedule } = chains;
  let lastGain = { spent: schedule.spent, height: -Infinity };
  for (const { limit, from, to } of schedule.rounds(share, starts.length)) {
    const walks = await chains.run(
      anneal,
      positions.map((start, k) => ({
        start,
        hot: temperature(from),
        cold: temperature(to),
        seed: chains.log.nextSeed(),
        limit,
        learning: learns ? { partners: tables.at(k) } : undefined,
      })),
    );
    tables = walks.map((walk) => walk.partners);
    positions = walks.map((walk) => walk.end.permutation);
    bests = walks.map((walk, k) => higher(bests.at(k) ?? walk.best, walk.best));
    chains.noteWalks(phase, walks);
    const height = bests.reduce(higher).logPosterior;
    if (height > lastGain.height + SLIGHT_GAIN) lastGain = { spent: schedule.spent, height };
    if (schedule.isUpperLimit && schedule.spent - lastGain.spent >= PATIENCE) break;
  }
  return bests;
}

/**
 * Anneals every chain from no symmetry in one brief round. It has seeds and work of its own, so
 * that a search which goes on takes the same course as it would have without.
 */
export function annealPilot(chains: Chains, { share, hot, cold }: Cooling): Promise<Walk[]> {
  const { all, log, schedule } = chains;
  const start = chains.freshStart();
  const limit = { work: (share * schedule.work) / all.length };
  return chains.run(
    anneal,
    all.map((_, k) => ({ start, hot, cold, limit, seed: deriveSeed(log.options.seed, -1 - k) })),
  );
}

/** Tries whole changes of each chain's best. */
export async function restructureBests(chains: Chains, share: number): Promise<void> {
  for (const { limit } of chains.schedule.rounds(share, chains.all.length, 1)) {
    const results = await chains.run(
      restructure,
      chains.all.map(({ best }) => ({ candidates: [best], seed: chains.log.nextSeed(), limit })),
    );
    chains.credit(results.map((result) => result.best));
    chains.note('Reordering cycles', results);
  }
}

/** Climbs from the best of all. What it scores on the way gives the table its runners-up. */
export async function polishBest(chains: Chains, share: number): Promise<void> {
  const { log } = chains;
  for (const { limit } of chains.schedule.rounds(share, 1, 1)) {
    const [result] = await chains.run(polish, [
      { start: chains.best.permutation, seed: log.nextSeed(), limit, keep: log.options.top },
    ]);
    log.addGroups(result.groups);
    chains.note('Polishing', [result]);
  }
}
