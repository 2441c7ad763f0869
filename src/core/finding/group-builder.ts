import { weightedSum, type SquareMatrix } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import { signed } from '../permutation/signed';
import type { Random } from '../random';
import { preserves } from '../symmetry/colouring';
import { relabel } from '../matching/relabel';
import { Symmetry } from '../symmetry/symmetry';
import type { Budget } from './budget';
import { weigh, withinVariance, type Weighed } from './evidence';
import { inLockstep } from './lockstep';
import { resortSets } from './look-alikes';
import { sparePairs, withPairs } from './mirror';
import { nearAutomorphisms } from './near-automorphisms';
import { strangerVariance, type Profile } from './profile';
import {
  contenderOf,
  familyOf,
  isBeyondDoubt,
  MIRROR,
  SETS,
  shortlist,
  type Contender,
} from './shortlist';

/** Guesses at a further generator, on the matrix averaged over the group so far. */
const REMATCHING_GUESSES = 24;
/** Before a pattern says how closely they hold, variances are expected to hold this share of their spread, and correlations a tenth of that. */
const EXPECTED_MISFIT = 0.2;
/** Spare pairs are sought among no more fixed variables than this. */
const MOST_FIXED = 300;

/** Improves and enlarges symmetries by their evidence, and remembers the best of each family. */
export class GroupBuilder {
  met: Contender[] = [];
  /** The strata pooled, with the variances weighted to count about as much as one correlation. */
  readonly matrix: SquareMatrix;

  constructor(
    readonly profile: Profile,
    readonly random: Random,
    readonly budget: Budget,
  ) {
    const { correlations, variances } = profile;
    this.matrix = this.pooled(
      Math.max(correlations.noise, (EXPECTED_MISFIT / 10) * strangerVariance(correlations)),
      Math.max(4 * variances.noise, EXPECTED_MISFIT * strangerVariance(variances)),
    );
  }

  weigh(symmetry: Symmetry): Weighed {
    this.budget.spend(20 * this.profile.layers.length * this.profile.size ** 2);
    const weighed = weigh(this.profile, symmetry);
    this.met = shortlist([...this.met, contenderOf(weighed)]);
    return weighed;
  }

  get isSure(): boolean {
    return isBeyondDoubt(this.profile, this.met.at(0));
  }

  /** Permutations that nearly preserve the matrix once it is averaged over what is known. */
  hunt(known: Symmetry, guesses: number, keep: number, hints: Permutation[] = []): Permutation[] {
    const { random, budget } = this;
    const { noise } = this.profile.correlations;
    return nearAutomorphisms(known.project(this.matrix), known, {
      guesses,
      keep,
      hints,
      random,
      noise,
      budget,
    });
  }

  /** Keeps the group, and mends its labels: swaps variables, lets orbits go, and adds pairs to a mirror. */
  tidy(start: Weighed): Weighed {
    const { correlations, variances } = this.profile;
    let best = start;
    const offer = (symmetry: Symmetry): boolean => {
      const weighed =
        symmetry === best.symmetry || !this.budget.isLeft ? best : this.weigh(symmetry);
      if (weighed.evidence <= best.evidence + 1e-6) return false;
      best = weighed;
      return true;
    };
    for (let before; before !== best && this.budget.isLeft;) {
      before = best;
      const matrix = this.pooled(
        withinVariance(correlations, best.correlations),
        withinVariance(variances, best.variances),
      );
      offer(relabel(matrix, best.symmetry, (work) => this.budget.spend(work)).unsigned);
      for (const orbit of worstOrbits(matrix, best.symmetry).slice(0, -1))
        if (!offer(without(best.symmetry, orbit))) break;
      const { family } = familyOf(best.symmetry);
      if (family === SETS) offer(resortSets(matrix, best.symmetry.orbits));
      const fixed = 2 * best.symmetry.orbits.length - matrix.size;
      if (fixed < 2 || fixed > MOST_FIXED || family !== MIRROR) continue;
      this.budget.spend(matrix.size * fixed ** 2);
      const spare = sparePairs(this.profile, best);
      // Pairs that belong gain only once their partners in the same block have joined too.
      const mirror = best.symmetry;
      for (const count of new Set([1, 2, 3, spare.filter(({ fits }) => fits).length, spare.length]))
        if (count > 0 && count <= spare.length)
          offer(
            withPairs(
              mirror,
              spare.slice(0, count).map(({ pair }) => pair),
            ),
          );
    }
    return best;
  }

  /**
   * Joins generators, the tightest first, for as long as the evidence rises. A loose one waits until
   * a fresh hunt finds none that holds as well as the group so far, since no join is ever undone.
   */
  enlarge(
    start: Weighed,
    pool: readonly Permutation[],
    isAllowed: (symmetry: Symmetry) => boolean,
  ): Weighed {
    let best = start;
    while (this.budget.isLeft) {
      let offers = this.offersFor(best, pool, isAllowed);
      if (!offers.some(({ isTight }) => isTight)) {
        const fresh = this.hunt(best.symmetry, REMATCHING_GUESSES, 1);
        offers = [...offers, ...this.offersFor(best, fresh, isAllowed)];
      }
      if (offers.length === 0) break;
      const tight = offers.filter(({ isTight }) => isTight);
      const joined = (tight.length > 0 ? tight : offers)
        .sort((a, b) => a.misfit - b.misfit)
        .reduce((base, { generator }) => {
          const offer = this.offersFor(base, [generator], isAllowed).at(0);
          return offer && (offer.isTight || tight.length === 0) ? offer.joined() : base;
        }, best);
      const tidied = this.tidy(joined);
      best = isAllowed(tidied.symmetry) ? tidied : joined;
    }
    return best;
  }

  /** Tries whether a faint second factor runs across the exchangeable sets, and returns the better of the two. */
  refine(start: Weighed): Weighed {
    const finer = this.budget.isLeft ? inLockstep(start.symmetry) : undefined;
    if (!finer) return start;
    const aligned = this.weigh(
      relabel(this.matrix, finer, (work) => this.budget.spend(work), true).unsigned,
    );
    return aligned.evidence > start.evidence ? aligned : start;
  }

  /** The generators whose joining raises the evidence, with the misfit of the constraints that each adds. */
  private offersFor(
    base: Weighed,
    generators: readonly Permutation[],
    isAllowed: (symmetry: Symmetry) => boolean,
  ): { generator: Permutation; misfit: number; isTight: boolean; joined: () => Weighed }[] {
    const within = withinVariance(this.profile.correlations, base.correlations);
    return generators.flatMap((generator) => {
      if (!this.budget.isLeft || preserves(base.symmetry.colouring, signed(generator))) return [];
      const { symmetry, ...figures } = this.weigh(base.symmetry.joinedWith(signed(generator)));
      if (figures.evidence <= base.evidence || !isAllowed(symmetry)) return [];
      const added = Math.max(1, figures.correlations.constraints - base.correlations.constraints);
      const misfit = (figures.correlations.squares - base.correlations.squares) / added;
      return {
        generator,
        misfit,
        isTight: misfit <= within * (1.1 + 3 * Math.sqrt(2 / added)),
        // Its colouring is too large to keep for every offer.
        joined: () => ({ ...figures, symmetry: base.symmetry.joinedWith(signed(generator)) }),
      };
    });
  }

  /** The diagonal is scaled by how closely correlations and variances are held to match. */
  private pooled(correlationVariance: number, varianceVariance: number): SquareMatrix {
    const { size, layers } = this.profile;
    const matrix = weightedSum(layers.map((layer) => [1 / layers.length, layer]));
    for (let i = 0; i < size; i++)
      matrix.data[i * size + i] *= Math.sqrt(correlationVariance / varianceVariance);
    return matrix;
  }
}

/** The orbits that move, the worst fitting first. */
function worstOrbits(matrix: SquareMatrix, symmetry: Symmetry): number[][] {
  const { size, data } = matrix;
  const fitted = symmetry.project(matrix).data;
  const misfit = (orbit: number[]): number => {
    let squares = 0;
    for (const x of orbit)
      for (let k = x * size; k < (x + 1) * size; k++) squares += (data[k] - fitted[k]) ** 2;
    return squares / orbit.length;
  };
  return symmetry.orbits
    .filter((orbit) => orbit.length > 1)
    .map((orbit) => ({ orbit, misfit: misfit(orbit) }))
    .sort((a, b) => b.misfit - a.misfit)
    .map(({ orbit }) => orbit);
}

function without({ permutations: generators, size }: Symmetry, orbit: readonly number[]): Symmetry {
  const rest = generators.map((generator) => generator.slice());
  for (const generator of rest) for (const x of orbit) generator[x] = x;
  return new Symmetry(rest, size);
}
