import { opposite, type SignedPermutation } from '../permutation/signed';
import { Symmetry } from '../symmetry/symmetry';
import { mean, median } from '../summaries';

/** Of each variable. */
export interface Location {
  readonly means: readonly number[];
  readonly spreads: readonly number[];
}

/** An orbit that the group does not leave alone. */
export interface MovedOrbit {
  readonly variables: readonly number[];
  /** With which each stands for the first. All are 0 where the group sends a variable to minus itself. */
  readonly signs: readonly number[];
}

export function movedOrbits({ orbits, polarity }: Symmetry): MovedOrbit[] {
  return orbits
    .filter((orbit) => orbit.length > 1 || polarity[orbit[0]] === 0)
    .map((variables) => ({ variables, signs: variables.map((j) => polarity[j]) }));
}

export function isNegated({ signs }: MovedOrbit): boolean {
  return signs.some((sign) => sign !== 1);
}

/**
 * Splits a row into its symmetric part, which is each orbit's mean, and the rest, which is each
 * variable's difference from that.
 */
export class Components {
  readonly orbits: readonly MovedOrbit[];
  /** About which each variable is negated. */
  readonly centres: Float64Array;
  /**
   * Whether signs change about 0, as in aligned coordinates. Reversed items and pixel coordinates
   * turn about a point that only their means can tell, so those means cannot also be compared.
   */
  readonly turnsAboutZero: boolean;
  /** Of the row that was last split, by orbit and by variable. NaN where it has too few values. */
  readonly means: Float64Array;
  readonly differences: Float64Array;

  constructor(symmetry: Symmetry, { means, spreads }: Location) {
    this.orbits = movedOrbits(symmetry);
    this.centres = new Float64Array(symmetry.size);
    this.means = new Float64Array(this.orbits.length);
    this.differences = new Float64Array(symmetry.size);
    const negated = this.orbits.filter(isNegated).map(({ variables, signs }) => {
      const [plus, minus] = [1, -1].map((side) =>
        mean(variables.filter((_, k) => signs[k] !== -side).map((j) => means[j])),
      );
      const reach = Math.max(Math.abs(plus - minus) / 2, mean(variables.map((j) => spreads[j])));
      return { variables, signs, centre: (plus + minus) / 2, reach };
    });
    const nearZero = negated.filter(({ centre, reach }) => Math.abs(centre) <= reach);
    this.turnsAboutZero = 2 * nearZero.length >= negated.length;
    for (const { variables, signs, centre } of this.turnsAboutZero ? [] : negated)
      for (const j of variables) this.centres[j] = signs[0] === 0 ? means[j] : centre;
  }

  split(row: Float64Array): void {
    const { orbits, centres, means, differences } = this;
    for (let o = 0; o < orbits.length; o++) {
      const { variables, signs } = orbits[o];
      let total = 0;
      let count = 0;
      for (let k = 0; k < variables.length; k++) {
        const value = row[variables[k]] - centres[variables[k]];
        if (Number.isNaN(value)) continue;
        total += signs[k] * value;
        count++;
      }
      const level = total / count;
      const hasPartner = count > 1 || signs[0] === 0;
      means[o] = level + centres[variables[0]];
      for (let k = 0; k < variables.length; k++) {
        const j = variables[k];
        differences[j] = hasPartner ? row[j] - centres[j] - signs[k] * level : NaN;
      }
    }
  }
}

/**
 * A covariance cannot tell a generator from its opposite: a mirror that negates x, from one that
 * negates y. The means can, so each generator is turned round if they plainly ask for it.
 */
export function orientedByMeans(symmetry: Symmetry, location: Location): Symmetry {
  const generators = symmetry.generators.map((generator) => {
    if (!generator.signs.includes(-1)) return generator;
    const [own, other] = [generator, opposite(generator)].map((each) => misfit(each, location));
    return own > 1 && other < own / 2 ? opposite(generator) : generator;
  });
  return new Symmetry(generators, symmetry.size);
}

/** How far the generator moves the means, in standard deviations, if it turns about one point. */
function misfit({ images, signs }: SignedPermutation, { means, spreads }: Location): number {
  const steps = Array.from(images, (image, j) => means[image] - signs[j] * means[j]);
  const shift = median(steps.filter((_, j) => signs[j] < 0));
  return mean(
    steps.map((step, j) => Math.abs(step - (signs[j] < 0 ? shift : 0)) / (spreads[j] || 1)),
  );
}
