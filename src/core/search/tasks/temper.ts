import type { Permutation } from '../../permutation/permutation';
import { Random } from '../../random';
import type { Limit } from '../../work/meter';
import type { Tally } from '../tally';
import type { Walk } from './anneal';
import { Proposer, type MoveKind } from './proposer';
import { VisitRecorder, type ScoreMoments } from './visit-recorder';
import type { Workspace } from '../../work/workspace';

const HOTTEST = 5;
/** Between exchanges each rung makes the proposals of this many records. */
const RECORDS_PER_TURN = 4;

export interface TemperInput {
  /** A permutation for each temperature. */
  ladder: Permutation[];
  /** Ascending from 1. */
  temperatures: number[];
  /** The steps between records; by default, as many as there are variables. */
  spacing?: number;
  seed: number;
  limit: Limit;
  keep: number;
  moves?: readonly MoveKind[];
}

export interface TemperResult extends Walk {
  ladder: Permutation[];
  work: number;
  tally: Tally;
  moments: ScoreMoments;
}

/** Rungs close enough to exchange often: the score's spread grows as √p. */
export function temperatureLadder(size: number): number[] {
  const gaps = Math.ceil((Math.log(HOTTEST) * Math.sqrt(size)) / 1.6);
  return Array.from({ length: gaps + 1 }, (_, rung) => HOTTEST ** (rung / gaps));
}

/**
 * Parallel tempering; with one rung, plain Metropolis–Hastings. The target is posterior^(1/T) / φ,
 * where φ counts a group's generators, so the visits at T = 1 tend to the posterior over groups.
 */
export function temper(workspace: Workspace, input: TemperInput): TemperResult {
  const { scorer, size } = workspace;
  const { temperatures, spacing = size } = input;
  const random = new Random(input.seed);
  const proposer = new Proposer(workspace, random, input.moves);
  const recorder = new VisitRecorder(scorer, input.keep);
  const rungs = input.ladder.map((permutation) => ({
    permutation: permutation.slice(),
    logPosterior: 0,
  }));
  const meter = workspace.startAt(input.ladder[0], input.limit);
  const best = workspace.current();
  let accepted = 0;

  /** Returns false once the limit is reached. */
  const takeTurn = (rung: number): boolean => {
    const state = rungs[rung];
    if (rungs.length > 1) scorer.reset(state.permutation);
    let visits = 0;
    let step = 1;
    for (; step <= RECORDS_PER_TURN * spacing && meter.step(); step++) {
      const gain = (proposer.propose() - scorer.logPosterior) / temperatures[rung];
      if (
        gain > -Infinity &&
        random.accepts(gain + proposer.logHastings - scorer.logGeneratorsChange)
      ) {
        recorder.record(visits);
        visits = 0;
        scorer.accept();
        accepted++;
        workspace.keepIfBetter(best);
      }
      // Neighbouring states say much the same, and recording one costs more than a step.
      if (rung === 0 && step % spacing === 0) visits++;
    }
    recorder.record(visits);
    state.permutation.set(scorer.state.permutation);
    state.logPosterior = scorer.logPosterior;
    return step > RECORDS_PER_TURN * spacing;
  };

  // Even and odd pairs exchange by turns, which carries states along the ladder fastest.
  for (let turn = 0; temperatures.every((_, rung) => takeTurn(rung)); turn++) {
    for (let low = turn % 2; low + 1 < rungs.length; low += 2) {
      const gain = rungs[low + 1].logPosterior - rungs[low].logPosterior;
      if (random.accepts(gain * (1 / temperatures[low] - 1 / temperatures[low + 1]))) {
        [rungs[low], rungs[low + 1]] = [rungs[low + 1], rungs[low]];
      }
    }
  }
  return {
    ladder: rungs.map((rung) => rung.permutation),
    end: rungs[0],
    best,
    steps: meter.steps,
    work: meter.work,
    accepted,
    tally: recorder.tally(),
    moments: recorder.moments(),
  };
}
