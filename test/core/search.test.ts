import { describe, expect, it } from 'vitest';
import { temper } from '../../src/core/search/tasks/temper';
import { countParameters } from '../../src/core/symmetry/cyclic-blocks';
import { Posterior } from '../../src/core/model/posterior';
import { countCyclicGroups, groupName } from '../../src/core/permutation/cyclic-group';
import { readFormatted } from '../../src/core/permutation/notation';
import { compose, cyclesOf, fromCycles, identity } from '../../src/core/permutation/permutation';
import { Random } from '../../src/core/random';
import { judgeChains } from '../../src/core/search/auto/chain-agreement';
import { findSymmetry } from '../../src/core/search/find-symmetry';
import { multiChainSearch } from '../../src/core/search/auto/multi-chain';
import type { Problem } from '../../src/core/model/problem';
import { InlineRunner } from '../../src/core/work/runner';
import type { RankedGroup, SearchOptions } from '../../src/core/search/search';
import { SearchLog } from '../../src/core/search/search-log';
import { logSumExp } from '../../src/core/search/tally';
import { MOVE_KINDS } from '../../src/core/search/tasks/proposer';
import { expectAllClose, expectClose } from '../support/expect-close';
import {
  normalRows,
  plant,
  randomCovariance,
  repeated,
  sampleOf,
  type Planting,
} from '../support/simulate';

const search = (
  problem: Problem,
  options: Partial<SearchOptions> = {},
  runner = new InlineRunner(),
) => findSymmetry(problem, { optimizer: 'auto', seed: 1, top: 100, ...options }, runner);
const planted = (planting: Planting): Problem => ({
  sample: sampleOf(plant(planting).rows),
  prior: { delta: 3 },
});
/** Few rows and a firm prior, so that many groups share the posterior. */
const diffuse = (size: number): Problem => ({
  sample: sampleOf(normalRows(4, size, new Random(size))),
  prior: { delta: 6, scale: 4 },
});
const stoppingAfter = (polls: number) => new InlineRunner(() => --polls < 0);

function totalVariation(estimate: RankedGroup[], exact: RankedGroup[]) {
  const estimated = new Map(estimate.map((group) => [group.permutation, group.probability!]));
  return exact.reduce(
    (sum, group) =>
      sum + Math.abs(group.probability! - (estimated.get(group.permutation) ?? 0)) / 2,
    0,
  );
}

describe('the exact search', () => {
  const random = new Random(4);
  const twoGroups = {
    ...diffuse(6).sample,
    strata: [5, 9].flatMap((n) => sampleOf(normalRows(n, 6, random)).strata),
  };
  it.each([
    ['2 variables', diffuse(2)],
    ['3 variables', diffuse(3)],
    ['8 variables', diffuse(8)],
    ['a full D', { ...diffuse(6), prior: { delta: 2, scale: randomCovariance(6, random) } }],
    ['two groups of rows', { sample: twoGroups, prior: { delta: 3 } }],
  ])('scores each group once, as the full score does, with %s', async (_, problem) => {
    const size = problem.sample.variables.length;
    const posterior = new Posterior(problem.sample, problem.prior);
    const { ranking, distribution, checkpoint } = await search(problem, { top: 20_000 });
    expect(new Set(ranking.map((group) => group.permutation)).size).toBe(countCyclicGroups(size));
    expect(checkpoint.evaluations).toBe(countCyclicGroups(size));

    const permutations = ranking.map((group) => readFormatted(group.permutation, size));
    const scores = permutations.map((sigma) => posterior.logPosterior(sigma));
    const logTotal = logSumExp(scores);
    const probabilities = scores.map((score) => Math.exp(score - logTotal));
    expectAllClose(
      ranking.map((group) => group.probability!),
      probabilities,
      1e-12,
    );
    const sharedCycle = new Float64Array(size * size);
    const byParameters: Record<string, number> = {};
    permutations.forEach((sigma, k) => {
      byParameters[countParameters(sigma)] =
        (byParameters[countParameters(sigma)] ?? 0) + probabilities[k];
      for (const cycle of cyclesOf(sigma))
        for (const i of cycle) for (const j of cycle) sharedCycle[i * size + j] += probabilities[k];
    });
    expectAllClose(distribution!.sharedCycle, sharedCycle);
    expectAllClose(Object.values(distribution!.byParameters), Object.values(byParameters));
  });

  it('goes on after a stop to the same result, and claims no probabilities before', async () => {
    const problem = diffuse(10);
    const whole = await search(problem);
    const stopped = await search(problem, {}, stoppingAfter(30));
    expect(stopped).toMatchObject({ isPartial: true, isExact: false, distribution: undefined });
    expect(stopped.ranking[0].probability).toBeNull();
    expect(stopped.checkpoint.shards!.length).toBeGreaterThan(0);
    const continued = await search(problem, { previous: stopped.checkpoint });
    expect(continued.checkpoint.evaluations).toBe(976_412);
    expect(continued.ranking.map((group) => group.permutation)).toEqual(
      whole.ranking.map((group) => group.permutation),
    );
    expectClose(continued.ranking[0].probability, whole.ranking[0].probability!, 1e-10, 0);
  });

  it.each([
    [15, /about \d+ hours/],
    [20, /about [\d.e+]+ years/],
    [200, /years/],
  ])('refuses %i variables with an estimate', async (size, estimate) => {
    await expect(search(diffuse(size), { optimizer: 'BF' })).rejects.toThrow(estimate);
  });
});

describe("the paper's chain", () => {
  it('tends to the exact posterior, also over a continuation', async () => {
    const problem = diffuse(5);
    const first = await search(problem, { optimizer: 'MH', iterations: 150_000 });
    const second = await search(problem, { iterations: 150_000, previous: first.checkpoint });
    expect(second.checkpoint.evaluations).toBe(300_000);
    expect(totalVariation(second.ranking, (await search(problem)).ranking)).toBeLessThan(0.015);
    expect(second.checkpoint.trace.at(-1)!.step).toBeGreaterThan(295_000);
  });

  it('repeats with a seed, differs with another, and starts where it is told', async () => {
    const run = (seed: number, more = {}) =>
      search(diffuse(9), { optimizer: 'MH', iterations: 2000, seed, ...more });
    expect(await run(1)).toEqual(await run(1));
    expect((await run(2)).ranking).not.toEqual((await run(1)).ranking);
    const { checkpoint } = await run(1, {
      iterations: 1,
      start: readFormatted('(1,2,3,4,5,6,7,8,9)', 9),
    });
    expect(checkpoint.trace[0].n0).toBeLessThanOrEqual(3);
  });
});

describe('hill climbing', () => {
  const problem = planted({ size: 9, lengths: [3, 3, 2], n: 30, seed: 2 });
  const posterior = new Posterior(problem.sample, problem.prior);
  const bestNeighbour = (sigma: Int32Array) =>
    [...sigma]
      .flatMap((_, x) =>
        Array.from({ length: x }, (_, y) => compose(sigma, fromCycles([[x, y]], 9))),
      )
      .reduce((a, b) => (posterior.logBayesFactor(b, a) > 0 ? b : a));

  it('takes the steepest step, and says that it has not converged', async () => {
    const outcome = await search(problem, { optimizer: 'HC', iterations: 2 });
    expect(outcome.best.permutation).toBe(groupName(bestNeighbour(bestNeighbour(identity(9)))));
    expect(outcome.converged).toBe(false);
  });

  it('ends where no neighbour is better', async () => {
    const outcome = await search(problem, { optimizer: 'HC' });
    const end = readFormatted(outcome.checkpoint.positions[0], 9);
    expect(outcome.converged).toBe(true);
    expect(posterior.logBayesFactor(bestNeighbour(end), end)).toBeLessThan(0);
  });
});

describe('the sampler', () => {
  // Transpositions alone reach every group; a move that broke reversibility would bias the mix.
  it.each([...MOVE_KINDS.map((kind) => [kind, [1]] as const), ['swap', [1, 2, 5]] as const])(
    'keeps the exact posterior under %s at temperatures %j',
    async (kind, temperatures) => {
      const problem = diffuse(6);
      const { tally } = await new InlineRunner().run(problem, temper, {
        ladder: temperatures.map(() => identity(6)),
        temperatures: [...temperatures],
        moves: ['transpose', ...new Array(kind === 'swap' ? 1 : 10).fill(kind)],
        seed: 3,
        limit: { steps: 1_200_000 * temperatures.length },
        keep: 400,
      });
      expect(
        totalVariation(tally.groups, (await search(problem, { top: 400 })).ranking),
      ).toBeLessThan(0.025);
    },
  );

  it('gives the exact figures, where they can be checked', async () => {
    const problem = planted({ size: 10, lengths: [4, 2], n: 12, seed: 3, rank: 20 });
    const exact = await search(problem);
    // A long run, so that the tolerances stand clear of sampling noise and still catch a bias.
    const log = new SearchLog(
      problem,
      { optimizer: 'auto', seed: 1, top: 100, effort: 6 },
      new InlineRunner(),
      () => undefined,
    );
    const sampled = await multiChainSearch(log);
    expect(sampled.agreement!.agreed).toBe(true);
    expect(sampled.best.permutation).toBe(exact.best.permutation);
    expectClose(sampled.ranking[0].probability, exact.ranking[0].probability!, 0.05, 0);
    expectAllClose(sampled.distribution!.sharedCycle, exact.distribution!.sharedCycle, 0.04);
  });

  it('claims no probabilities when chains disagree', async () => {
    const outcome = await search(planted({ size: 60, lengths: [], n: 15, seed: 1 }), {
      iterations: 100_000,
    });
    expect(outcome.agreement!.agreed).toBe(false);
    expect(outcome.distribution).toBeUndefined();
    expect(outcome.ranking.length).toBeGreaterThan(10);
    expect(outcome.ranking.every((group) => group.probability === null)).toBe(true);
  });

  it('does not trust chains that all missed a known mode', () => {
    const visited = { permutation: '(1,2)', logPosterior: 0, probability: 1 };
    const tally = {
      logTotal: 10,
      groups: [visited],
      byParameters: { 2: 1 },
      sharedCycle: new Float64Array(4),
    };
    const chains = [1, 2, 3, 4].map(() => ({
      tally: { ...tally },
      moments: { mean: 0, variance: 0 },
    }));
    expect(judgeChains(chains, [visited], 10).agreement.agreed).toBe(true);
    expect(
      judgeChains(chains, [visited, { permutation: '()', logPosterior: -0.5 }], 10).agreement
        .agreed,
    ).toBe(false);
  });
});

describe('auto beyond the exact range', () => {
  it.each([
    ['a ring', { size: 16, lengths: [16], n: 300 }],
    ['a mirror', { size: 40, lengths: repeated(2, 20), n: 200 }],
    ['mixed cycles', { size: 30, lengths: [12, 6, 4, 3], n: 300 }],
    ['a ring among fixed points', { size: 40, lengths: [20], n: 500 }],
  ])('finds %s', async (_, shape) => {
    const planting = { ...shape, seed: 11 };
    const problem = planted(planting);
    const hidden = new Posterior(problem.sample, problem.prior).logPosterior(
      plant(planting).permutation,
    );
    expect((await search(problem, { effort: 0.5 })).best.logPosterior).toBeGreaterThan(
      hidden - 1e-6,
    );
  });

  it('keeps within the iterations, and never loses ground by continuing or by a stop', async () => {
    const problem = planted({ size: 40, lengths: [], n: 15, seed: 2 });
    const first = await search(problem, { iterations: 20_000 });
    expect(first.checkpoint.evaluations).toBeLessThanOrEqual(20_000);
    const stopped = await search(problem, { previous: first.checkpoint }, stoppingAfter(50));
    expect(stopped.isPartial).toBe(true);
    expect(stopped.best.logPosterior).toBeGreaterThanOrEqual(first.best.logPosterior - 1e-9);
    const continued = await search(problem, { iterations: 200_000, previous: stopped.checkpoint });
    expect(continued.best.logPosterior).toBeGreaterThan(first.best.logPosterior);
  });
});
