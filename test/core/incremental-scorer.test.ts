import { expect, it } from 'vitest';
import { countParameters } from '../../src/core/symmetry/cyclic-blocks';
import { Posterior } from '../../src/core/model/posterior';
import { totient } from '../../src/core/permutation/arithmetic';
import { compose, cyclesOf, fromCycles, identity } from '../../src/core/permutation/permutation';
import { Random } from '../../src/core/random';
import { IncrementalScorer } from '../../src/core/kernel/incremental-scorer';
import { Moves } from '../../src/core/search/tasks/moves';
import { expectClose } from '../support/expect-close';
import { drawRows, randomCovariance, sampleOf } from '../support/simulate';

const random = new Random(7);
const sample = (size: number, n: number, rank = size, ridge = 0.1) =>
  sampleOf(drawRows(randomCovariance(size, random, rank, ridge), n, random));
const twoStrata = { ...sample(9, 20), strata: [...sample(9, 20).strata, ...sample(9, 5).strata] };

it.each([
  ['the default prior', new Posterior(sample(24, 40), { delta: 3 }), 1e-10],
  ['three variables', new Posterior(sample(3, 10), { delta: 3 }), 1e-10],
  [
    'a full D',
    new Posterior(sample(12, 8), { delta: 1.5, scale: randomCovariance(12, random) }),
    1e-10,
  ],
  ['two groups of rows', new Posterior(twoStrata, { delta: 3 }), 1e-10],
  [
    'nearly collinear data',
    new Posterior(sample(12, 500, 2, 1e-8), { delta: 3, scale: 1e-6 }),
    1e-7,
  ],
  ['few rows and a tiny d', new Posterior(sample(16, 3), { delta: 3, scale: 1e-7 }), 1e-7],
])(
  'follows the full score through a long run of every move, with %s',
  (_, posterior, tolerance) => {
    const { size } = posterior;
    const scorer = new IncrementalScorer(posterior);
    const moves = new Moves(scorer, random);
    const kinds = [
      'swap',
      'transpose',
      'relocate',
      'reverse',
      'raise',
      'exchange',
      'splitOrInterleave',
    ] as const;
    const applied = new Set<string>();
    scorer.reset(identity(size));
    for (let step = 0; step < 6000; step++) {
      const kind = kinds[random.below(kinds.length)];
      const x = random.below(size);
      const proposed = moves[kind](
        x,
        kind === 'relocate' ? random.below(size) : random.otherThan(x, size),
      );
      if (proposed === -Infinity) continue;
      const proposal = scorer.proposedPermutation();
      const expected = posterior.logPosterior(proposal);
      expectClose(proposed, expected, tolerance, 100);
      // Favouring short cycles keeps the blocks large.
      if (random.uniform() > (cyclesOf(proposal).length < scorer.cycleCount ? 0.15 : 0.8)) continue;
      const proposedLogGenerators = scorer.logGenerators + scorer.logGeneratorsChange;
      scorer.accept();
      applied.add(kind);
      expect(scorer.state.permutation).toEqual(proposal);
      expectClose(scorer.logPosterior, expected, tolerance, 100);
      expect(scorer.parameters).toBe(countParameters(proposal));
      const logGenerators = Math.log(
        Number(totient(...cyclesOf(proposal).map((cycle) => cycle.length))),
      );
      expectClose(proposedLogGenerators, logGenerators);
      expectClose(scorer.logGenerators, logGenerators);
    }
    expect(applied.size).toBe(size > 3 ? kinds.length : kinds.length - 1);
  },
);

it("proposes the paper's σ ∘ (x y)", () => {
  const scorer = new IncrementalScorer(new Posterior(sample(7, 20), { delta: 3 }));
  const sigma = fromCycles(
    [
      [0, 3, 5, 1],
      [2, 6],
    ],
    7,
  );
  scorer.reset(sigma);
  for (let x = 0; x < 7; x++) {
    for (let y = 0; y < x; y++) {
      new Moves(scorer, random).transpose(x, y);
      const proposal = scorer.proposedPermutation();
      expect(proposal).toEqual(compose(sigma, fromCycles([[x, y]], 7)));
    }
  }
});
