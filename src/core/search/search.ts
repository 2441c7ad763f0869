import type { Permutation } from '../permutation/permutation';
import type { ScoredGroup, Tally } from './tally';
import type { TracePoint } from './trace';

export const OPTIMIZERS = ['auto', 'BF', 'MH', 'HC'] as const;
export type Optimizer = (typeof OPTIMIZERS)[number];

export interface SearchOptions {
  optimizer: Optimizer;
  seed: number;
  /** How many groups to report. */
  top: number;
  start?: Permutation;
  /** Good permutations from elsewhere. `auto` scores them and builds on them, but no chain starts there. */
  hints?: Permutation[];
  /** Proposals; for HC, uphill steps. */
  iterations?: number;
  seconds?: number;
  /** Scales the budget that applies when neither `iterations` nor `seconds` is given. */
  effort?: number;
  /** An earlier search of the same problem, to go on from. */
  previous?: Checkpoint;
}

/** All that continuing a search needs. */
export interface Checkpoint {
  optimizer: Optimizer;
  evaluations: number;
  trace: TracePoint[];
  /** The best groups known, best first. */
  groups: ScoredGroup[];
  /** Where each chain stands. */
  positions: string[];
  /** The finished parts of an exact search. */
  shards?: number[];
  /** What those parts add up to, or the paper's chain's visits. */
  tally?: Tally;
  accepted?: number;
  /** `auto` only. */
  verdict?: Convergence;
  /** HC only. */
  converged?: boolean;
  /** The search ran to its end, so stopping a continuation need not leave it partial. */
  isFinished?: boolean;
}

/** How well independent chains agree. */
export interface Agreement {
  chains: number;
  agreed: boolean;
  /** How many chains came upon the best group by themselves. */
  reachedBest: number;
  /** The widest gap between a chain's and the mean probability, of a group or of a shared cycle. */
  largestGap: number;
  /** Gelman and Rubin's R̂ of the log posterior. */
  rHat: number;
}

/** What sampling has shown. */
export interface Convergence {
  agreement: Omit<Agreement, 'reachedBest'>;
  /** The chains' steps together, which weigh it against another verdict. */
  steps: number;
  /** The best score known when it was given. */
  bestScore: number;
  /** Present if the chains agree. */
  distribution?: Distribution;
  /** log Σ exp(log posterior) over all groups; present if they agree and it can be measured. */
  logConstant?: number;
}

export type Distribution = Pick<Tally, 'byParameters' | 'sharedCycle'>;

export interface RankedGroup extends ScoredGroup {
  /** Null where the search cannot vouch for one. */
  probability: number | null;
}

export interface SearchOutcome {
  best: ScoredGroup;
  /** The posterior table. */
  ranking: RankedGroup[];
  /** Present where the search gives probabilities. */
  distribution?: Distribution;
  isExact: boolean;
  /** It was stopped before its end. */
  isPartial: boolean;
  acceptanceRate?: number;
  /** HC only: no neighbour is better. */
  converged?: boolean;
  agreement?: Agreement;
  checkpoint: Checkpoint;
}

export interface SearchProgress {
  phase: string;
  /** From 0 to 1; null when the end cannot be foreseen. */
  fraction: number | null;
  evaluations: number;
  best: ScoredGroup;
  trace: TracePoint[];
  acceptanceRate?: number;
}

/** A table with no claim to probabilities. */
export function withoutProbabilities(groups: readonly ScoredGroup[]): RankedGroup[] {
  return groups.map(({ permutation, logPosterior }) => ({
    permutation,
    logPosterior,
    probability: null,
  }));
}
