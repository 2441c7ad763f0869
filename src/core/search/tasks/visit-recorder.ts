import type { CycleState } from '../../kernel/cycle-edit';
import type { IncrementalScorer } from '../../kernel/incremental-scorer';
import { groupName } from '../../permutation/cyclic-group';
import type { Permutation } from '../../permutation/permutation';
import { byScore, type TalliedGroup, type Tally } from '../tally';

/** The best distinct groups seen, with a weight each. A group that is dropped cannot return. */
export class Leaderboard {
  /** Scores at or below this are not worth adding. */
  floor = -Infinity;
  private groups = new Map<string, TalliedGroup>();

  constructor(private readonly keep: number) {}

  add(generator: Permutation, logPosterior: number, weight: number): void {
    const permutation = groupName(generator);
    const known = this.groups.get(permutation);
    if (known) known.probability += weight;
    else if (logPosterior > this.floor)
      this.groups.set(permutation, { permutation, logPosterior, probability: weight });
    if (this.groups.size < 2 * this.keep) return;
    const kept = this.ranked(1);
    this.groups = new Map(kept.map((group) => [group.permutation, group]));
    this.floor = kept[kept.length - 1].logPosterior;
  }

  /** Best first, with weights as shares of `total`. */
  ranked(total: number): TalliedGroup[] {
    return [...this.groups.values()]
      .sort(byScore)
      .slice(0, this.keep)
      .map((group) => ({ ...group, probability: group.probability / total }));
  }
}

/** Of the log posterior over a chain's visits. */
export interface ScoreMoments {
  mean: number;
  variance: number;
}

/** Adds up where a chain has been. */
export class VisitRecorder {
  private readonly leaderboard: Leaderboard;
  private readonly byParameters = new Map<number, number>();
  private readonly sharedCycle: Float64Array;
  private total = 0;
  private mean = 0;
  private sumOfSquares = 0;

  constructor(
    private readonly scorer: IncrementalScorer,
    keep: number,
  ) {
    this.leaderboard = new Leaderboard(keep);
    this.sharedCycle = new Float64Array(scorer.state.size ** 2);
  }

  /** Credits the scorer's current permutation. */
  record(weight: number): void {
    if (weight === 0) return;
    const { state, logPosterior, parameters } = this.scorer;
    const deviation = logPosterior - this.mean;
    this.total += weight;
    this.mean += deviation * (weight / this.total);
    this.sumOfSquares += weight * deviation * (logPosterior - this.mean);
    this.byParameters.set(parameters, (this.byParameters.get(parameters) ?? 0) + weight);
    if (logPosterior >= this.leaderboard.floor)
      this.leaderboard.add(state.permutation, logPosterior, weight);
    addToCycleMates(this.sharedCycle, state, weight);
  }

  tally(): Tally {
    const total = this.total || 1;
    return {
      logTotal: Math.log(this.total),
      groups: this.leaderboard.ranked(total),
      byParameters: Object.fromEntries(
        [...this.byParameters].map(([count, weight]) => [count, weight / total]),
      ),
      sharedCycle: this.sharedCycle.map((weight) => weight / total),
    };
  }

  moments(): ScoreMoments {
    return { mean: this.mean, variance: this.sumOfSquares / (this.total || 1) };
  }
}

function addToCycleMates(shared: Float64Array, state: CycleState, weight: number): void {
  const { size, variables, cycleOf, lengths } = state;
  for (let x = 0; x < size; x++) {
    const start = cycleOf[x] * size;
    for (let k = start + lengths[cycleOf[x]] - 1; k >= start; k--)
      shared[x * size + variables[k]] += weight;
  }
}
