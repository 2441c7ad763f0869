import { minimumRows } from '../model/fit';
import { groupName } from '../permutation/cyclic-group';
import { formatPermutation, readFormatted } from '../permutation/notation';
import { identity, type Permutation } from '../permutation/permutation';
import { deriveSeed } from '../random';
import type { Problem } from '../model/problem';
import type { TaskRunner } from '../work/runner';
import type { Checkpoint, Optimizer, SearchOptions, SearchProgress } from './search';
import { bestDistinct, type ScoredGroup } from './tally';
import type { Scored } from '../work/workspace';
import { nextTraceStep, type TracePoint } from './trace';

/** Chains count visits to this many groups at least, however short the table. */
const LEAST_KEPT = 1000;

/** What every optimiser starts with, and what it has found so far. */
export class SearchLog {
  readonly size: number;
  readonly keep: number;
  /** When the time budget ends, as `Date.now()` gives it. */
  readonly deadline: number;
  evaluations: number;
  /** The best distinct groups, best first. */
  groups: ScoredGroup[];
  readonly trace: TracePoint[];
  private readonly firstSeed: number;
  private seedsDrawn = 0;

  constructor(
    readonly problem: Problem,
    readonly options: SearchOptions,
    readonly runner: TaskRunner,
    private readonly onProgress: (progress: SearchProgress) => void,
  ) {
    const { previous, seconds = Infinity } = options;
    this.size = problem.sample.variables.length;
    this.keep = Math.max(LEAST_KEPT, options.top);
    this.deadline = Date.now() + 1000 * seconds;
    this.evaluations = previous?.evaluations ?? 0;
    this.groups = previous?.groups ?? [];
    this.trace = [...(previous?.trace ?? [])];
    this.firstSeed = deriveSeed(options.seed, this.evaluations);
  }

  get isOver(): boolean {
    return this.runner.isStopped || Date.now() >= this.deadline;
  }

  /** Where a single walk begins: at the end of the previous one, or else where the user said. */
  get start(): Permutation {
    const position = this.options.previous?.positions.at(0);
    return position === undefined
      ? (this.options.start ?? identity(this.size))
      : this.read(position);
  }

  read(name: string): Permutation {
    return readFormatted(name, this.size);
  }

  nextSeed(): number {
    return deriveSeed(this.firstSeed, this.seedsDrawn++);
  }

  addGroups(groups: readonly ScoredGroup[]): void {
    this.groups = bestDistinct([...groups, ...this.groups], this.keep);
  }

  addCandidates(candidates: readonly Scored[]): void {
    this.addGroups(
      candidates
        .filter(({ logPosterior }) => logPosterior > -Infinity)
        .map(({ permutation, logPosterior }) => ({
          permutation: groupName(permutation),
          logPosterior,
        })),
    );
  }

  /** Adds a point to the trace, unless the last is too near. */
  mark({ permutation, logPosterior }: Scored): void {
    if (
      this.evaluations < nextTraceStep(this.trace.at(-1)?.step ?? 0) ||
      logPosterior === -Infinity
    )
      return;
    const n0 = minimumRows(permutation, this.problem.sample.zeroMean);
    this.trace.push({
      step: this.evaluations,
      current: logPosterior,
      best: this.groups[0].logPosterior,
      n0,
    });
  }

  report(phase: string, fraction: number | null, acceptanceRate?: number): void {
    const { evaluations, groups, trace } = this;
    if (groups.length > 0)
      this.onProgress({ phase, fraction, evaluations, best: groups[0], trace, acceptanceRate });
  }

  /** The share of the time budget that has passed; 0 without one. */
  timeFraction(): number {
    const { seconds } = this.options;
    return seconds === undefined
      ? 0
      : Math.min(1, 1 - (this.deadline - Date.now()) / (1000 * seconds));
  }

  checkpoint(optimizer: Optimizer, positions: readonly Permutation[]): Checkpoint {
    const { evaluations, trace } = this;
    return {
      optimizer,
      evaluations,
      trace,
      groups: this.groups.slice(0, this.options.top),
      positions: positions.map(formatPermutation),
    };
  }
}
