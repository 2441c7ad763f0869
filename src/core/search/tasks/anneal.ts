import type { Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import type { Limit } from '../../work/meter';
import { Partners } from './partners';
import { MOVE_KINDS, Proposer } from './proposer';
import type { Scored, Workspace } from '../../work/workspace';

/** What every task that walks from a permutation reports. */
export interface Walk {
  end: Scored;
  best: Scored;
  steps: number;
  accepted: number;
}

export interface AnnealInput {
  start: Permutation;
  hot: number;
  cold: number;
  seed: number;
  limit: Limit;
  /** A long walk learns which variables can trade places. It goes on from an earlier round's table. */
  learning?: { partners?: Int32Array };
}

/** Walks while the temperature falls geometrically from `hot` to `cold`. */
export function anneal(workspace: Workspace, input: AnnealInput): Walk & { partners?: Int32Array } {
  if (workspace.shouldStop()) {
    // Among many variables the preparations alone take a second.
    const start = workspace.score(input.start);
    return { end: start, best: start, steps: 0, accepted: 0 };
  }
  const { scorer } = workspace;
  const random = new Random(input.seed);
  const table =
    input.learning &&
    (input.learning.partners?.slice() ?? Partners.fromLookAlikes(workspace.neighbours));
  const proposer = new Proposer(
    workspace,
    random,
    MOVE_KINDS,
    table && new Partners(table, random),
  );
  const meter = workspace.startAt(input.start, input.limit);
  const best = workspace.current();
  let accepted = 0;
  let fraction = 0;
  let temperature = input.hot;
  while (meter.step()) {
    if (meter.fraction !== fraction) {
      fraction = meter.fraction;
      temperature = input.hot * (input.cold / input.hot) ** fraction;
    }
    const logChance = (proposer.propose() - scorer.logPosterior) / temperature;
    proposer.learn(logChance);
    if (!random.accepts(logChance)) continue;
    scorer.accept();
    accepted++;
    workspace.keepIfBetter(best);
  }
  return { end: workspace.current(), best, steps: meter.steps, accepted, partners: table };
}
