import type { Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import type { Limit } from '../../work/meter';
import type { Tally } from '../tally';
import { nextTraceStep, type TracePoint } from '../trace';
import type { Walk } from './anneal';
import { Moves } from './moves';
import { VisitRecorder } from './visit-recorder';
import type { Workspace } from '../../work/workspace';

/**
 * A segment of the paper's chain, which has made `stepsBefore` steps already. It walks over
 * permutations, and a group has φ(order) generators, so each visit counts 1/φ.
 */
export function transposeAtRandom(
  workspace: Workspace,
  input: { start: Permutation; seed: number; limit: Limit; keep: number; stepsBefore: number },
): Walk & { tally: Tally; trace: TracePoint[] } {
  const { scorer, size } = workspace;
  const random = new Random(input.seed);
  const moves = new Moves(scorer, random);
  const meter = workspace.startAt(input.start, input.limit);
  const recorder = new VisitRecorder(scorer, input.keep);
  const best = workspace.current();
  const trace: TracePoint[] = [];
  let traceStep = nextTraceStep(input.stepsBefore);
  let visits = 0;
  let accepted = 0;
  while (meter.step()) {
    const x = random.below(size);
    if (random.accepts(moves.transpose(x, random.otherThan(x, size)) - scorer.logPosterior)) {
      recorder.record(visits * Math.exp(-scorer.logGenerators));
      visits = 0;
      scorer.accept();
      accepted++;
      workspace.keepIfBetter(best);
    }
    visits++;
    if (input.stepsBefore + meter.steps === traceStep) {
      const n0 = scorer.cycleCount + (workspace.sample.zeroMean ? 0 : 1);
      trace.push({ step: traceStep, current: scorer.logPosterior, best: best.logPosterior, n0 });
      traceStep = nextTraceStep(traceStep);
    }
  }
  recorder.record(visits * Math.exp(-scorer.logGenerators));
  return {
    end: workspace.current(),
    best,
    steps: meter.steps,
    accepted,
    tally: recorder.tally(),
    trace,
  };
}
