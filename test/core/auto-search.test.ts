import { describe, expect, it } from 'vitest';
import { Posterior } from '../../src/core/model/posterior';
import { groupName } from '../../src/core/permutation/cyclic-group';
import {
  fromCycles,
  movedCycles,
  power,
  type Permutation,
} from '../../src/core/permutation/permutation';
import { Random } from '../../src/core/random';
import { annealIntoRing } from '../../src/core/search/tasks/anneal-ring';
import { extend } from '../../src/core/search/tasks/match';
import { releasePairs } from '../../src/core/search/tasks/release-pairs';
import { thread } from '../../src/core/search/tasks/thread-ring';
import { InlineRunner, type TaskRunner } from '../../src/core/work/runner';
import { annealFrom, PATIENCE } from '../../src/core/search/auto/annealing';
import { canStillAgree } from '../../src/core/search/auto/chain-agreement';
import { Sampling } from '../../src/core/search/auto/sampling';
import { Chains } from '../../src/core/search/auto/chains';
import { addToEarlier } from '../../src/core/search/auto/earlier-verdict';
import { multiChainSearch } from '../../src/core/search/auto/multi-chain';
import { RingProspect } from '../../src/core/search/auto/ring-prospect';
import { Seeking } from '../../src/core/search/auto/seeking';
import { findSymmetry } from '../../src/core/search/find-symmetry';
import type { SearchOptions } from '../../src/core/search/search';
import { SearchLog } from '../../src/core/search/search-log';
import { refine } from '../../src/core/matching/refine';
import { Workspace } from '../../src/core/work/workspace';
import { analyseInline, run } from '../support/analyse';
import { expectClose } from '../support/expect-close';
import { plant, repeated, sampleOf, type Planting } from '../support/simulate';

function hide(planting: Planting) {
  const { rows, permutation } = plant(planting);
  const problem = { sample: sampleOf(rows), prior: { delta: 3 } };
  return { rows, permutation, problem, name: groupName(permutation) };
}

/** Also tells how much of its budget the search spent. */
async function search(
  planting: Planting,
  options: Partial<SearchOptions> = {},
  runner: TaskRunner = new InlineRunner(),
) {
  let spent = 0;
  const settings = { optimizer: 'auto', seed: 1, top: 100, ...options } as const;
  const outcome = await multiChainSearch(
    new SearchLog(hide(planting).problem, settings, runner, ({ fraction }) => (spent = fraction!)),
  );
  return { ...outcome, spent };
}

const mirror = { size: 40, lengths: repeated(2, 20), n: 400, seed: 3 };
const faintRing = (seed: number) => ({ size: 40, lengths: [40], n: 600, seed, rank: 12 });

describe('the early end', () => {
  it.each([
    ['a mirror', mirror, {}],
    ['a ring', { size: 48, lengths: [48], n: 400, seed: 3, rank: 2 }, {}],
    ['a mirror, under a time budget', mirror, { seconds: 100 }],
  ])('comes once all chains hold %s', async (_, planting, options) => {
    const { best, ranking, agreement, spent, isPartial } = await search(planting, options);
    expect(best.permutation).toBe(hide(planting).name);
    expect(ranking[0].probability).toBeGreaterThan(0.99);
    expect(agreement).toMatchObject({ agreed: true, reachedBest: 4 });
    expect(isPartial).toBe(false);
    expect(spent).toBeLessThan(0.3);
  });

  it('comes when the best is one move beyond what the matchers find', async () => {
    const planting = { size: 150, lengths: repeated(2, 75), n: 300, seed: 7, rank: 39 };
    const { best, agreement, spent } = await search(planting);
    expect(best.permutation).not.toBe(hide(planting).name);
    expect(agreement).toMatchObject({ agreed: true, reachedBest: 4 });
    expect(spent).toBeLessThan(0.1);
  });

  it('comes after a full sampling where two modes are about as probable', async () => {
    const planting = { size: 60, lengths: repeated(2, 30), n: 100, seed: 1, rank: 14 };
    const { ranking, spent } = await search(planting);
    expect(spent).toBeLessThan(0.4);
    expect(ranking[0].probability).toBeLessThan(0.6);
    expect(ranking[1].probability).toBeGreaterThan(0.3);
  });

  it('gives one result at any number of threads', async () => {
    const many = Object.assign(new InlineRunner(), { threads: 7 });
    expect(await search(mirror, {}, many)).toEqual(await search(mirror));
  });

  it('does not come for a hint that the chains cannot find', async () => {
    const faint = { size: 60, lengths: [60], n: 600, seed: 5, rank: 24 };
    const { permutation, name } = hide(faint);
    const outcome = await search(faint, { effort: 0.1, hints: [permutation] });
    expect(outcome.best.permutation).toBe(name);
    expect(outcome.agreement).toMatchObject({ agreed: false, reachedBest: 0 });
    expect(outcome.ranking[0].probability).toBeNull();
  });

  it('does not come for a local maximum beside a faint ring, though every chain holds it', async () => {
    const { problem, permutation } = hide(faintRing(33));
    const runner = new InlineRunner();
    const isUnanimousOn = (held: Permutation) => {
      const options = { optimizer: 'auto', seed: 1, top: 1, hints: [held] } as const;
      const chains = new Chains(new SearchLog(problem, options, runner, () => undefined));
      for (const chain of chains.all)
        Object.assign(chain, { best: chains.best, seeds: [chains.best] });
      return new Seeking(chains).isUnanimous();
    };
    const [localMaximum] = await runner.run(problem, thread, { length: 40, width: 100, seed: 1 });
    expect(isUnanimousOn(localMaximum.permutation)).toBe(false);
    expect(isUnanimousOn(permutation)).toBe(true);
  });

  it('does not overstate a symmetry that has close rivals', async () => {
    const planting = { size: 10, lengths: [4, 4], n: 30, seed: 3, rank: 4 };
    const options = { optimizer: 'BF', seed: 1, top: 1 } as const;
    const [exact] = (await findSymmetry(hide(planting).problem, options, new InlineRunner()))
      .ranking;
    expect(exact.probability).toBeLessThan(0.9);
    const { ranking, spent } = await search(planting);
    expect(spent).toBeLessThan(0.5);
    expectClose(ranking[0].probability, exact.probability!, 0.05, 0);
  });
});

describe('the default budget, as an upper limit', () => {
  const plain = { size: 30, lengths: [], n: 2000, seed: 1, rank: 2 };
  const rugged = { size: 30, lengths: [], n: 20, seed: 1, rank: 30 };
  const chainsOn = (planting: Planting, options: Partial<SearchOptions> = {}) =>
    new Chains(
      new SearchLog(
        hide(planting).problem,
        { optimizer: 'auto', seed: 1, top: 1, ...options },
        new InlineRunner(),
        () => undefined,
      ),
    );

  it('is left after the pilot walks have all reached the best', async () => {
    const { spent, agreement, isPartial } = await search(plain);
    expect(spent).toBeLessThan(0.07);
    expect(agreement).toMatchObject({ agreed: true, reachedBest: 4 });
    expect(isPartial).toBe(false);
  });

  it('is not left where the pilot walks end apart, and then repeats on any threads', async () => {
    const outcome = await search(rugged, { effort: 0.1 });
    expect(outcome.spent).toBeGreaterThan(0.5);
    const many = Object.assign(new InlineRunner(), { threads: 7 });
    expect(await search(rugged, { effort: 0.1 }, many)).toEqual(outcome);
  });

  it('pays for no long annealing where the walks meet below what matching found', async () => {
    const planting = { size: 40, lengths: [3, 3, 3], n: 300, seed: 102, rank: 30 };
    const { best, spent } = await search(planting);
    const { problem, permutation } = hide(planting);
    const hidden = new Posterior(problem.sample, problem.prior).logPosterior(permutation);
    expect(best.logPosterior).toBeGreaterThanOrEqual(hidden);
    expect(spent).toBeLessThan(0.5);
  });

  it('takes the same course after pausing for the pilot', async () => {
    const [paused, whole] = [chainsOn(rugged), chainsOn(rugged)];
    const seeking = new Seeking(paused);
    await seeking.runUntil(0.1, 0.001);
    expect(paused.schedule.spent).toBeLessThan(0.05);
    await seeking.runUntil(0.1);
    await new Seeking(whole).runUntil(0.1);
    expect(paused.all).toEqual(whole.all);
  });

  it('is spent in full when it is given, or the search continued', async () => {
    const { checkpoint } = await search(plain, { effort: 0.1 });
    for (const options of [{ iterations: 1e5 }, { effort: 0.1, previous: checkpoint }])
      expect((await search(plain, options)).spent).toBeGreaterThan(0.99);
  });

  it('ends an annealing whose walks have frozen', async () => {
    const chains = chainsOn({ ...plain, size: 36 });
    const cooling = { share: 0.9, hot: 1, cold: 1 };
    await annealFrom(chains, 'Annealing', cooling, [chains.noSymmetry.permutation]);
    expect(chains.schedule.spent).toBeGreaterThan(PATIENCE);
    expect(chains.schedule.spent).toBeLessThan(2 * PATIENCE);
  });

  it('ends a sampling whose chains sit in different modes, and claims nothing', async () => {
    const chains = chainsOn(mirror);
    const { permutation, problem } = hide(mirror);
    const logPosterior = new Posterior(problem.sample, problem.prior).logPosterior(permutation);
    chains.credit([{ permutation, logPosterior }]);
    const verdict = await new Sampling(chains).converge(0.3);
    expect(verdict).toMatchObject({ agreement: { agreed: false } });
    expect(verdict).not.toHaveProperty('logConstant');
    expect(chains.schedule.spent).toBeLessThan(0.1);
  });

  it('waits for a gap that four times the sampling would close', () => {
    const apartBy = (largestGap: number) => ({
      agreement: { chains: 4, agreed: false, largestGap, rHat: 1 },
      steps: 1,
      bestScore: 0,
    });
    expect(canStillAgree(apartBy(0.29), 0.25)).toBe(true);
    expect(canStillAgree(apartBy(0.31), 0.25)).toBe(false);
  });
});

describe('the matchers', () => {
  it.each([
    ['a faint ring', faintRing(4)],
    ['faint rings of one length', { size: 63, lengths: repeated(9, 7), n: 150, seed: 5, rank: 14 }],
  ])('thread %s', async (_, planting) => {
    const { problem, permutation } = hide(planting);
    const beam = { length: planting.lengths[0], width: 30_000, seed: 1 };
    const found = await new InlineRunner().run(problem, thread, beam);
    const hidden = new Posterior(problem.sample, problem.prior).logPosterior(permutation);
    // Any other mode lies some 300 below.
    expect(Math.max(...found.map((one) => one.logPosterior))).toBeGreaterThan(hidden - 100);
  });

  it.each([
    [
      'pairs among fixed points',
      { size: 200, lengths: repeated(2, 80), n: 200, seed: 1, rank: 25 },
    ],
    ['cycles of five', { size: 200, lengths: repeated(5, 40), n: 200, seed: 1, rank: 10 }],
  ])('match %s softly, with one power throughout', (_, planting) => {
    const { problem, name } = hide(planting);
    const { matcher } = new Workspace(problem.sample, problem.prior, () => false).matching()!;
    matcher.matchSoftly(4, () => false);
    expect(groupName(refine(matcher, () => false).map)).toBe(name);
  });

  it.each([
    ['whose inner rings must be rejoined', faintRing(8)],
    ['of prime length', { size: 41, lengths: [41], n: 600, seed: 3, rank: 12 }],
  ])('anneal a faint ring %s', async (_, planting) => {
    const { problem, name } = hide(planting);
    const [best] = await new InlineRunner().run(problem, annealIntoRing, { work: 2e8, seed: 1 });
    expect(groupName(best.permutation)).toBe(name);
  });

  it('extend a power of a symmetry to all of it', async () => {
    const { problem, permutation, name } = hide({
      size: 60,
      lengths: [60],
      n: 500,
      seed: 2,
      rank: 2,
    });
    const input = { symmetry: power(permutation, 6), seed: 1, limit: { work: 1e7 } };
    const found = await new InlineRunner().run(problem, extend, input);
    expect(found.map((one) => groupName(one.permutation))).toContain(name);
  });
});

describe('the prospect of one ring', () => {
  it('is ruled out by unequal variances', () => {
    expect(RingProspect.of(hide(mirror).problem.sample)).toBeUndefined();
  });

  it.each([600, 40])('survives a wrong order but not the right one, in %d rows', (n) => {
    const { problem, permutation } = hide({ size: 40, lengths: [40], n, seed: 2, rank: 2 });
    const prospect = RingProspect.of(problem.sample)!;
    const [ring] = movedCycles(permutation);
    expect(prospect.survives(permutation)).toBe(false);
    expect(prospect.survives(fromCycles([ring.toSorted((a, b) => a - b)], 40))).toBe(true);
  });
});

it('keeps two workspaces of one thread apart', async () => {
  const other = { ...mirror, size: 30, lengths: repeated(3, 10) };
  const inTurn = [await search(mirror), await search(other)];
  expect(await Promise.all([search(mirror), search(other)])).toEqual(inTurn);
});

describe('continuing', () => {
  const { rows } = hide({ size: 14, lengths: [4, 4, 4], n: 300, seed: 1 });

  it.each(['auto', 'MH', 'HC'] as const)('loses nothing of a finished %s', async (optimizer) => {
    const saved = await run('find', rows, { optimizer });
    for (const isStopped of [false, true]) {
      const options = { optimizer, iterations: 100 };
      const continued = await analyseInline({ command: 'find', options, saved }, () => isStopped);
      const [before, after] = [saved, continued].map(({ posterior }) => posterior!.top[0]);
      expect(after.permutation).toBe(before.permutation);
      expect(after.probability).toEqual(
        before.probability && expect.closeTo(before.probability, 2),
      );
      expect(continued.posterior!.sharedCycle === null).toBe(optimizer === 'HC');
      expect(continued.search).toMatchObject({
        partial: false,
        converged: saved.search!.converged,
      });
      expect(continued.search!.agreement?.agreed).toBe(optimizer === 'auto' ? true : undefined);
    }
  });

  const best = { permutation: '(1,2)', logPosterior: 0 };
  const verdict = (steps: number, probability?: number) => ({
    agreement: { chains: 4, agreed: probability !== undefined, largestGap: 0, rHat: 1 },
    steps,
    bestScore: 0,
    ...(probability && {
      logConstant: -Math.log(probability),
      distribution: { byParameters: {}, sharedCycle: Float64Array.of(probability) },
    }),
  });

  it('pools two agreements by their steps', () => {
    const pooled = addToEarlier(verdict(300, 0.8), verdict(100, 0.4), [best]).verdict!;
    expect(pooled.steps).toBe(400);
    expectClose(Math.exp(-pooled.logConstant!), 0.7);
    expectClose(pooled.distribution!.sharedCycle[0], 0.7);
  });

  it('gives an agreement up only for a better mode, or a longer disagreement', () => {
    const earlier = verdict(300, 0.8);
    const better = { permutation: '(1,3)', logPosterior: 5 };
    expect(addToEarlier(earlier, verdict(100), [best]).verdict).toBe(earlier);
    expect(addToEarlier(earlier, verdict(400), [best]).verdict!.agreement.agreed).toBe(false);
    expect(addToEarlier(earlier, undefined, [better, best]).verdict).toBeUndefined();
  });
});

describe('a mirror that holds in part', () => {
  it('is found by releasing pairs, though each of the first few costs', () => {
    // Six pairs are mirrored. Three more share a factor on each side, and one side's is larger.
    const { rows, permutation } = plant({
      size: 12,
      lengths: repeated(2, 6),
      rank: 4,
      n: 400,
      seed: 2,
    });
    const random = new Random(3);
    const edge = (spread: number) => {
      const factor = spread * random.normal();
      return [0, 1, 2].map(() => factor + 0.3 * random.normal());
    };
    const sample = sampleOf(rows.map((row) => Float64Array.of(...row, ...edge(0.2), ...edge(0.6))));
    const pairs = [12, 13, 14].map((x) => [x, x + 3]);
    const holding = (count: number) =>
      fromCycles([...movedCycles(permutation), ...pairs.slice(0, count)], 18);
    const workspace = new Workspace(sample, { delta: 3 }, () => false);
    const [whole, lessOne] = [3, 2].map((count) => workspace.score(holding(count)).logPosterior);
    expect(lessOne).toBeLessThan(whole);
    const best = releasePairs(workspace, { start: holding(3), limit: { work: 1e8 } });
    expect(best.permutation).toEqual(holding(0));
  });
});
