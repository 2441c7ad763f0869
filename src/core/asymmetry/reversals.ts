// Whether a row's sides were entered the wrong way round.
import { identity } from '../permutation/permutation';
import { composeSigned, signed, type SignedPermutation } from '../permutation/signed';
import type { Symmetry } from '../symmetry/symmetry';
import type { CellScorer } from './cell-scorer';
import { Predictor } from './predictor';
import type { RobustFit, RowModel } from './robust-fit';

/** A larger group is not listed: its sides are sought among its generators. */
const LARGEST_LISTED = 24;
/** Each costs as much as scoring the row. */
const MOST_REVERSALS = 9;
/** Rows are taken as multivariate t, so that one wild value cannot make overwhelming odds. */
const FREEDOM = 10;

/**
 * The ways in which two sides can change places: the group's elements that are their own inverse.
 * Where one changes signs, the whole may be mirrored, or only its labels exchanged.
 */
export function reversalsOf(symmetry: Symmetry): SignedPermutation[] {
  const { generators, orbits, size } = symmetry;
  const keyOf = ({ images, signs }: SignedPermutation): string =>
    `${images.join()} ${signs.join()}`;
  const one = signed(identity(size));
  const elements = new Map([[keyOf(one), one]]);
  for (const element of elements.values()) {
    if (elements.size > LARGEST_LISTED) break;
    for (const generator of generators) {
      const product = composeSigned(generator, element);
      elements.set(keyOf(product), product);
    }
  }
  // Exchanging 2 of 48 replicates is no change of sides.
  const halvesItsOrbits = ({ images }: SignedPermutation): boolean =>
    orbits.every((orbit) => {
      const moved = orbit.filter((j) => images[j] !== j).length;
      return moved === 0 || 2 * moved > orbit.length;
    });
  const tried =
    elements.size > LARGEST_LISTED ? generators.filter(halvesItsOrbits) : [...elements.values()];
  const reversals = tried
    .filter((element) => keyOf(composeSigned(element, element)) === keyOf(one))
    .flatMap((element) => [element, signed(element.images)]);
  const distinct = new Map(reversals.map((reversal) => [keyOf(reversal), reversal]));
  distinct.delete(keyOf(one));
  return [...distinct.values()].slice(0, MOST_REVERSALS);
}

/** The likelihood of a row once reversed, over its likelihood as it stands. */
export class ReversalOdds {
  /** Of the last row: its likeliest reversal, and its squared distance then. */
  best = 0;
  distance = 0;
  private readonly predictor: Predictor;
  private readonly reversed: Float64Array;

  /**
   * @param centres about which each variable is negated, by stratum
   * @param factors what turns the table's values into the sample's, by stratum
   */
  constructor(
    readonly reversals: readonly SignedPermutation[],
    private readonly fit: RobustFit,
    private readonly centres: readonly Float64Array[],
    private readonly factors: readonly (readonly number[])[],
  ) {
    this.predictor = new Predictor(fit.scales.length);
    this.reversed = new Float64Array(fit.scales.length);
  }

  among(reversals: readonly SignedPermutation[]): ReversalOdds {
    return new ReversalOdds(reversals, this.fit, this.centres, this.factors);
  }

  /** The logarithm of the mean ratio over the reversals. */
  logOdds(
    values: Float64Array,
    stratum: number,
    model: RowModel,
    whole: CellScorer['whole'],
  ): number {
    const { reversals, predictor, reversed } = this;
    const [centres, factors] = [this.centres[stratum], this.factors[stratum]];
    let largest = -Infinity;
    let total = 0;
    for (let r = 0; r < reversals.length; r++) {
      const { images, signs } = reversals[r];
      for (let j = 0; j < reversed.length; j++) {
        const image = images[j];
        reversed[image] =
          signs[j] > 0
            ? (values[j] * factors[image]) / factors[j]
            : centres[image] + centres[j] - values[j];
      }
      this.fit.centre(reversed, model, reversed);
      predictor.load(model.precision, reversed);
      const logRatio =
        ((FREEDOM + whole.values) / 2) *
          Math.log((FREEDOM + whole.distance) / (FREEDOM + predictor.distance)) +
        (whole.logDeterminant - predictor.logDeterminant) / 2;
      if (logRatio > largest) {
        total = total * Math.exp(largest - logRatio) + 1;
        largest = logRatio;
        this.best = r;
        this.distance = predictor.distance;
      } else total += Math.exp(logRatio - largest);
    }
    return largest + Math.log(total / reversals.length);
  }
}
