import type { Permutation } from '../../permutation/permutation';
import { higher, type Scored } from '../../work/workspace';
import { anneal } from '../tasks/anneal';
import { polish } from '../tasks/polish';
import { restructure } from '../tasks/restructure';
import type { Chains } from './chains';

/** A stage's share of the budget, and the temperatures at which it starts and ends. */
export interface Cooling {
  share: number;
  hot: number;
  cold: number;
  /** The walks learn which variables can trade places, which pays only in long ones. */
  learns?: boolean;
}

/** Anneals one walk from each start, and returns the best that each met. */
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
  for (const { limit, from, to } of chains.schedule.rounds(share, starts.length)) {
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
  }
  return bests;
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
