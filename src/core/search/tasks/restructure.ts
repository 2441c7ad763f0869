import { affordableWidth, threadRing } from '../../matching/thread-ring';
import { submatrix } from '../../matrix/square-matrix';
import { gcd, primeFactors } from '../../permutation/arithmetic';
import {
  advanceCycles,
  compose,
  inverse,
  movedCycles,
  power,
  type Cycle,
  type Permutation,
} from '../../permutation/permutation';
import { Random } from '../../random';
import { Meter, workWithin, type Limit } from '../../work/meter';
import { logCovariance } from '../../matching/log-covariance';
import { higher, type Scored, type Workspace } from '../../work/workspace';

/** Shorter cycles are put in order by annealing; longer ones are beyond any beam. */
const SHORTEST_RING = 10;
const LONGEST_RING = 200;
const NARROWEST_BEAM = 50;
const LEFTOVER_BEAM = 200;

/**
 * Tries the leaps that no small move makes: products of good candidates (two reflections of a ring
 * give a rotation), powers, dropping all cycles of one length, and reordering a long cycle whole.
 */
export function restructure(
  workspace: Workspace,
  input: { candidates: Scored[]; seed: number; limit: Limit },
): { best: Scored; steps: number } {
  const { size } = workspace;
  const budget = workWithin(input.limit, size);
  const meter = new Meter({ ...input.limit, work: budget }, workspace.shouldStop);
  const random = new Random(input.seed);
  let best = input.candidates.reduce(higher);
  const tryAll = (permutations: Iterable<Permutation>): void => {
    for (const permutation of permutations) {
      if (!meter.isLeft) return;
      meter.steps++;
      meter.spend(20 * size * size);
      best = higher(best, workspace.score(permutation));
    }
  };

  tryAll(simplifications(best.permutation));
  tryAll(products(input.candidates.map((candidate) => candidate.permutation)));
  const tryRing = (ring: Cycle, width: number): void => {
    if (width < NARROWEST_BEAM || !meter.isLeft) return;
    const { covariance, degreesOfFreedom, shouldStop } = workspace;
    const graph = logCovariance(submatrix(covariance, ring), degreesOfFreedom, shouldStop);
    for (const order of graph ? threadRing(graph, width, random, shouldStop) : [])
      tryAll(
        withRing(
          best.permutation,
          order.map((k) => ring[k]),
        ),
      );
  };
  // A short ring can be left over whole, since any part of it scores worse than none.
  const unmoved = [...best.permutation].filter((image, x) => image === x);
  if (unmoved.length > 2 && unmoved.length < 2 * SHORTEST_RING) tryRing(unmoved, LEFTOVER_BEAM);
  const rings = likelyRings(best.permutation);
  const workEach = (0.8 * (budget - meter.work)) / rings.length;
  for (const ring of rings) {
    tryRing(ring, affordableWidth(ring.length, workEach));
    meter.spend(workEach);
  }
  return { best, steps: meter.steps };
}

/** The longest cycles; and all moved variables as one, since annealing often leaves a ring in pieces. */
function likelyRings(permutation: Permutation): Cycle[] {
  const cycles = movedCycles(permutation).sort((a, b) => b.length - a.length);
  const isRing = ({ length }: Cycle): boolean => length >= SHORTEST_RING && length <= LONGEST_RING;
  const rings = cycles.slice(0, 3).filter(isRing);
  return rings.length > 0 && cycles.length > 1 ? [...rings, cycles.flat()].filter(isRing) : rings;
}

function* simplifications(permutation: Permutation): Generator<Permutation> {
  const lengths = new Set(movedCycles(permutation).map((cycle) => cycle.length));
  const primes = new Set([...lengths].flatMap((length) => [...primeFactors(length).keys()]));
  for (const prime of primes) yield power(permutation, prime);
  for (const length of lengths) {
    yield advanceCycles(permutation, (cycle) => (cycle.length === length ? 0 : 1));
    yield advanceCycles(permutation, (cycle) => (cycle.length === length ? 1 : 0));
  }
}

function* products(permutations: Permutation[]): Generator<Permutation> {
  for (let i = 1; i < permutations.length; i++) {
    for (let j = 0; j < i; j++) {
      yield compose(permutations[i], permutations[j]);
      yield compose(permutations[i], inverse(permutations[j]));
    }
  }
}

/** The permutation with these variables as one cycle, at each stride that other cycles can tell. */
function* withRing(permutation: Permutation, ring: Cycle): Generator<Permutation> {
  const isCoupled = movedCycles(permutation).some(
    (cycle) => !ring.includes(cycle[0]) && gcd(cycle.length, ring.length) > 2,
  );
  for (let stride = 1; stride < (isCoupled ? ring.length : 2); stride++) {
    if (gcd(stride, ring.length) !== 1) continue;
    const result = permutation.slice();
    ring.forEach((x, k) => {
      result[x] = ring[(k + stride) % ring.length];
    });
    yield result;
  }
}
