import { GraphMatcher } from '../kernel/graph-matcher';
import { IncrementalScorer } from '../kernel/incremental-scorer';
import { residentKernel } from '../kernel/memories';
import type { SquareMatrix } from '../matrix/square-matrix';
import { Posterior } from '../model/posterior';
import type { Prior } from '../model/prior';
import { pooledCovariance, totalFreedom, type Sample } from '../model/sample';
import type { Permutation } from '../permutation/permutation';
import { Meter, type Limit } from './meter';
import { logCovariance, type LogCovariance } from '../matching/log-covariance';
import { differenceVariance, nearestOthers } from '../matching/similarity';

/** How many look-alikes of each variable the moves favour. */
const NEIGHBOURS = 16;
/** In noise variances. A true match costs 2 in theory and nearer 4 in practice. */
const SELF_COST = 8;

/** A permutation with the paper's score. */
export interface Scored {
  permutation: Permutation;
  logPosterior: number;
}

export function higher(a: Scored, b: Scored): Scored {
  return b.logPosterior > a.logPosterior ? b : a;
}

export interface Matching {
  readonly matcher: GraphMatcher;
  readonly graph: LogCovariance;
  /** Each variable's likeliest images, best first. */
  readonly twins: Int32Array[];
}

/** What one thread prepares for a problem, each part when a task first needs it. */
export class Workspace {
  readonly posterior: Posterior;
  readonly size: number;
  readonly degreesOfFreedom: number;
  private readonly prepared: {
    scorer?: IncrementalScorer;
    covariance?: SquareMatrix;
    neighbours?: Int32Array[];
    matching?: Matching;
  } = {};

  constructor(
    readonly sample: Sample,
    readonly prior: Prior,
    readonly shouldStop: () => boolean,
  ) {
    this.posterior = new Posterior(sample, prior);
    this.size = this.posterior.size;
    this.degreesOfFreedom = totalFreedom(sample);
  }

  get scorer(): IncrementalScorer {
    if (!this.prepared.scorer?.isLive) this.prepared.scorer = new IncrementalScorer(this.posterior);
    return this.prepared.scorer;
  }

  get covariance(): SquareMatrix {
    return (this.prepared.covariance ??= pooledCovariance(this.sample));
  }

  get neighbours(): Int32Array[] {
    return (this.prepared.neighbours ??= nearestOthers(
      this.size,
      NEIGHBOURS,
      differenceVariance(this.covariance),
    ));
  }

  isLate(deadline = Infinity): boolean {
    return this.shouldStop() || Date.now() > deadline;
  }

  /** Undefined if the deadline passes, or the search is stopped, before it is ready. */
  matching(deadline?: number): Matching | undefined {
    if (this.prepared.matching?.matcher.isLive) return this.prepared.matching;
    const isLate = (): boolean => this.isLate(deadline);
    const graph = isLate()
      ? undefined
      : logCovariance(this.covariance, this.degreesOfFreedom, isLate);
    if (!graph) return undefined;
    const matcher = new GraphMatcher(
      graph.matrix,
      SELF_COST * graph.noiseVariance,
      residentKernel('matcher'),
    );
    const twins = nearestOthers(this.size, Math.max(8, this.size >> 2), (x, y) =>
      matcher.distance(x, y),
    );
    return (this.prepared.matching = { matcher, graph, twins });
  }

  /** Puts the scorer at a permutation, and starts a meter on its work. */
  startAt(permutation: Permutation, limit: Limit): Meter {
    this.scorer.reset(permutation);
    return new Meter(limit, this.shouldStop, this.scorer);
  }

  /** A copy of where the scorer stands. */
  current(): Scored {
    const { state, logPosterior } = this.scorer;
    return { permutation: state.permutation.slice(), logPosterior };
  }

  /** Overwrites `best` if the scorer stands higher. */
  keepIfBetter(best: Scored): void {
    const { state, logPosterior } = this.scorer;
    if (!(logPosterior > best.logPosterior)) return;
    best.logPosterior = logPosterior;
    best.permutation.set(state.permutation);
  }

  score(permutation: Permutation): Scored {
    return { permutation, logPosterior: this.posterior.logPosterior(permutation) };
  }
}
