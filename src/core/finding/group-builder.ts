import { relabel } from '../matching/relabel';
import { scaleVariables } from '../matrix/correlation';
import { weightedSum, type SquareMatrix } from '../matrix/square-matrix';
import type { SignedPermutation } from '../permutation/signed';
import type { Random } from '../random';
import { preserves } from '../symmetry/colouring';
import { Symmetry } from '../symmetry/symmetry';
import type { Meter } from '../work/meter';
import { inLockstep } from './lockstep';
import { resortSets } from './look-alikes';
import { reconsiderFixed, reflectionOf, withPairs } from './mirror';
import { EXPECTED_MISFIT, expectedVariance, withinVariance } from './misfit';
import { nearAutomorphisms, type Hunt } from './near-automorphisms';
import type { Profile } from './profile';
import { screen, type Screened } from './screen';
import { contenderOf, isBeyondDoubt, shortlist, type Contender } from './shortlist';

/** Guesses at a further generator, on the matrix averaged over the group so far. */
const REMATCHING_GUESSES = 24;
/** Pairs are sought among no more fixed variables than this. */
const MOST_FIXED = 300;

/** Improves and enlarges symmetries by their merit, and remembers the best of each family. */
export class GroupBuilder {
  private screened: Contender[] = [];
  /** The strata pooled, with the variances weighted to count about as much as one correlation. */
  readonly matrix: SquareMatrix;

  constructor(
    readonly profile: Profile,
    readonly random: Random,
    readonly budget: Meter,
  ) {
    const [{ variance, noise }] = profile.spreads;
    this.matrix = this.pooled(
      expectedVariance(profile),
      4 * Math.max(4 * noise, 10 * EXPECTED_MISFIT * Math.min(variance, 0.25)),
    );
  }

  screen(symmetry: Symmetry): Screened {
    this.budget.spend(20 * this.profile.layers.length * this.profile.size ** 2);
    const screened = screen(this.profile, symmetry);
    this.screened.push(contenderOf(screened));
    return screened;
  }

  /** The same with the variances weighted up, so that a map grows only between like spreads. */
  get withLikeSpreads(): SquareMatrix {
    const { squares, entries, spreads } = this.profile;
    return this.pooled(squares / entries, 16 * (spreads[0].noise + 0.1 ** 2));
  }

  /** The best of each family so far. */
  get met(): Contender[] {
    return (this.screened = shortlist(this.screened));
  }

  get isSure(): boolean {
    return isBeyondDoubt(this.profile, this.met.at(0));
  }

  /** Signed permutations that nearly preserve the matrix once it is averaged over what is known. */
  hunt(
    known: Symmetry,
    hunt: Pick<Hunt, 'guesses' | 'keep' | 'hints' | 'changesSigns'>,
    matrix: SquareMatrix = this.matrix,
  ): SignedPermutation[] {
    const { random, budget, profile } = this;
    return nearAutomorphisms(known.project(matrix), known, {
      ...hunt,
      random,
      noise: profile.noise,
      budget,
    });
  }

  /** Keeps the group, and mends its labels: swaps variables, lets orbits go, and adds pairs to a mirror. */
  tidy(start: Screened): Screened {
    let best = start;
    const offer = (symmetry: Symmetry): boolean => {
      const screened =
        symmetry === best.symmetry || !this.budget.isLeft ? best : this.screen(symmetry);
      if (screened.merit <= best.merit + 1e-6) return false;
      best = screened;
      return true;
    };
    for (let before; before !== best && this.budget.isLeft;) {
      before = best;
      const matrix = this.pooled(
        withinVariance(this.profile, best),
        this.varianceMisfit(best.symmetry),
      );
      offer(relabel(matrix, best.symmetry, (work) => this.budget.spend(work)));
      for (const orbit of worstOrbits(matrix, best.symmetry).slice(0, -1))
        if (!offer(without(best.symmetry, orbit))) break;
      const { symmetry, outline } = best;
      const { polarity } = symmetry;
      if (outline.areSets && 2 * outline.ties > 3 * outline.parts && !polarity.includes(0))
        offer(
          resortSets(scaleVariables(matrix, [...polarity]), symmetry.orbits).negating(polarity),
        );
      const mirror = reflectionOf(best.symmetry);
      const { fixed } = best.outline;
      if (!mirror || fixed === 0 || fixed > MOST_FIXED) continue;
      this.budget.spend(matrix.size * fixed ** 2);
      const { pairs, singles } = reconsiderFixed(matrix, mirror);
      // Pairs that belong gain only once their partners in the same block have joined too.
      for (const count of new Set([0, 1, 2, 3, pairs.length >> 1, pairs.length]))
        if (count <= pairs.length)
          offer(
            new Symmetry([withPairs(mirror, [...singles, ...pairs.slice(0, count)])], matrix.size),
          );
    }
    return best;
  }

  /**
   * Joins generators, the tightest first, for as long as the merit rises. A loose one waits until
   * a fresh hunt finds none that holds as well as the group so far, since no join is ever undone.
   */
  enlarge(start: Screened, pool: readonly SignedPermutation[], staysPlain: boolean): Screened {
    let best = start;
    while (this.budget.isLeft) {
      let offers = this.offersFor(best, pool, staysPlain);
      for (const changesSigns of best.symmetry.isSigned ? [true] : [false, true]) {
        if (offers.some(({ isTight }) => isTight)) break;
        const hunt = { guesses: REMATCHING_GUESSES, keep: 1, hints: [], changesSigns };
        offers = [...offers, ...this.offersFor(best, this.hunt(best.symmetry, hunt), staysPlain)];
      }
      if (offers.length === 0) break;
      const tight = offers.filter(({ isTight }) => isTight);
      const joined = (tight.length > 0 ? tight : offers)
        .sort((a, b) => a.misfit - b.misfit)
        .reduce((base, { generator }) => {
          const offer = this.offersFor(base, [generator], staysPlain).at(0);
          return offer && (offer.isTight || tight.length === 0) ? offer.joined() : base;
        }, best);
      best = this.tidy(joined);
    }
    return best;
  }

  /** Tries whether a faint second factor runs across the exchangeable sets, and returns the better of the two. */
  refine(start: Screened): Screened {
    const finer = this.budget.isLeft ? inLockstep(start.symmetry) : undefined;
    if (!finer) return start;
    const aligned = this.screen(
      relabel(this.matrix, finer, (work) => this.budget.spend(work), true),
    );
    return aligned.merit > start.merit ? aligned : start;
  }

  /** The generators whose joining raises the merit, with the misfit of the constraints that each adds. */
  private offersFor(
    base: Screened,
    generators: readonly SignedPermutation[],
    staysPlain: boolean,
  ): { generator: SignedPermutation; misfit: number; isTight: boolean; joined: () => Screened }[] {
    const within = withinVariance(this.profile, base);
    return generators.flatMap((generator) => {
      if (!this.budget.isLeft || preserves(base.symmetry.colouring, generator)) return [];
      const screened = this.screen(base.symmetry.joinedWith(generator));
      if (screened.merit <= base.merit || (staysPlain && screened.outline.isPatchwork)) return [];
      const figures = contenderOf(screened);
      const { squares, constraints } = figures;
      const added = Math.max(1, constraints - base.constraints);
      const misfit = (squares - base.squares) / added;
      return {
        generator,
        misfit,
        isTight: misfit <= within * (1.1 + 3 * Math.sqrt(2 / added)),
        // Its colouring is too large to keep for every offer.
        joined: () => ({ ...figures, symmetry: base.symmetry.joinedWith(generator) }),
      };
    });
  }

  /** The variance of the log variances within the orbits, which is not taken to be below their noise. */
  private varianceMisfit({ orbits, size }: Symmetry): number {
    const [{ logs, noise }] = this.profile.spreads;
    let squares = 0;
    for (const orbit of orbits) {
      const mean = orbit.reduce((sum, x) => sum + logs[x], 0) / orbit.length;
      for (const x of orbit) squares += (logs[x] - mean) ** 2;
    }
    return 4 * Math.max(noise, squares / Math.max(1, size - orbits.length));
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

function without({ generators, size }: Symmetry, orbit: readonly number[]): Symmetry {
  const rest = generators.map(({ images, signs }) => {
    const own = { images: images.slice(), signs: signs.slice() };
    for (const x of orbit) [own.images[x], own.signs[x]] = [x, 1];
    return own;
  });
  return new Symmetry(rest, size);
}
