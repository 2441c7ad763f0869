import type { Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import type { Limit } from '../meter';
import { Proposer } from './proposer';
import type { Candidate, Workspace } from './workspace';

/** What every task that walks from a permutation reports. */
export interface Walk {
  end: Candidate;
  best: Candidate;
  steps: number;
  accepted: number;
}

/** Walks while the temperature falls geometrically from `hot` to `cold`. */
export function anneal(
  workspace: Workspace,
  input: { start: Permutation; hot: number; cold: number; seed: number; limit: Limit },
): Walk {
  const { scorer } = workspace;
  const random = new Random(input.seed);
  const proposer = new Proposer(workspace, random);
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
    const gain = proposer.propose() - scorer.logPosterior;
    if (!random.accepts(gain / temperature)) continue;
    scorer.accept();
    accepted++;
    workspace.keepIfBetter(best);
  }
  return { end: workspace.current(), best, steps: meter.steps, accepted };
}
