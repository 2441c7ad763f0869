import type { SquareMatrix } from '../matrix/square-matrix';
import { formatSigned, readSigned } from '../permutation/notation';
import { identity, type Permutation } from '../permutation/permutation';
import {
  changesSigns,
  conjugate,
  signed,
  type SignedPermutation,
  type Signs,
} from '../permutation/signed';
import {
  averageOverClasses,
  colourEntries,
  joinClasses,
  preserves,
  type Colouring,
} from './colouring';
import { countParameters } from './cyclic-blocks';
import type { Decomposition } from './decomposition';
import { DisjointSets } from './disjoint-sets';
import { fourierDecomposition } from './fourier-decomposition';
import { numericalDecomposition } from './numerical-decomposition';
import { SignedSets } from './signed-sets';

/**
 * A group of permutations, which may change signs, as a model of the covariance. Each part is
 * worked out when first needed.
 */
export class Symmetry {
  /** None leaves every covariance as it is, so no symmetry has none. */
  readonly generators: readonly SignedPermutation[];
  private knownColouring?: Colouring;
  private knownBlocks?: Decomposition;
  private knownOrbits?: number[][];

  constructor(
    generators: readonly (SignedPermutation | Permutation)[],
    readonly size: number,
  ) {
    this.generators = generators
      .map((generator) => ('images' in generator ? generator : signed(generator)))
      .filter((own) => changesSigns(own) || own.images.some((image, i) => image !== i));
  }

  static cyclic(permutation: Permutation): Symmetry {
    return new Symmetry([permutation], permutation.length);
  }

  /** From generators as `names` gives them. */
  static read(names: readonly string[], size: number): Symmetry {
    return new Symmetry(
      names.map((name) => readSigned(name, size)),
      size,
    );
  }

  /** The generators in cycle notation, with their signs. */
  get names(): string[] {
    return this.generators.map((generator) => formatSigned(generator));
  }

  get isSigned(): boolean {
    return this.generators.some(changesSigns);
  }

  /** The generators without their signs. */
  get permutations(): Permutation[] {
    return this.generators.map(({ images }) => images);
  }

  /** The group that moves the variables alike, and changes no sign. */
  get unsigned(): Symmetry {
    return this.isSigned ? new Symmetry(this.permutations, this.size) : this;
  }

  /**
   * The sign with which each variable stands for the first of its orbit. It is 0 where the group
   * can send a variable to minus itself, as a mirror does the sideways coordinate of a midline point.
   */
  get polarity(): Int8Array {
    const sets = new SignedSets(this.size);
    for (const { images, signs } of this.generators)
      images.forEach((image, x) => sets.join(x, image, signs[x]));
    return Int8Array.from({ length: this.size }, (_, x) => sets.signOf(x));
  }

  get colouring(): Colouring {
    return (this.knownColouring ??= colourEntries(this.generators, this.size));
  }

  /** The sets of variables that the group mixes, fixed variables included. */
  get orbits(): number[][] {
    if (this.knownOrbits) return this.knownOrbits;
    const sets = new DisjointSets(this.size);
    for (const { images } of this.generators) images.forEach((image, i) => sets.join(i, image));
    return (this.knownOrbits = sets.sets());
  }

  /** The free entries of a covariance matrix that has the symmetry. */
  get parameters(): number {
    return this.generators.length > 1 || this.isSigned
      ? this.colouring.count
      : countParameters(this.permutations.at(0) ?? identity(this.size));
  }

  /** A plain permutation that gives the whole model alone, if one of the generators does. */
  get soleGenerator(): Permutation | undefined {
    const { permutations } = this;
    if (this.isSigned) return undefined;
    if (permutations.length <= 1) return permutations.at(0) ?? identity(this.size);
    return permutations.find((generator) => countParameters(generator) === this.parameters);
  }

  get blocks(): Decomposition {
    if (this.knownBlocks) return this.knownBlocks;
    const sole = this.soleGenerator;
    return (this.knownBlocks = sole
      ? fourierDecomposition(sole)
      : numericalDecomposition(this.colouring, this.orbits));
  }

  /** The group that this one and the permutation generate together. */
  joinedWith(generator: SignedPermutation): Symmetry {
    const joined = new Symmetry([...this.generators, generator], this.size);
    joined.knownColouring = joinClasses(this.colouring, generator);
    return joined;
  }

  /** The same symmetry of the variables, once they are renamed and signed as `change` says. */
  relabelled(change: SignedPermutation): Symmetry {
    return new Symmetry(
      this.generators.map((generator) => conjugate(generator, change)),
      this.size,
    );
  }

  /** The same symmetry of the variables, once each is multiplied by its sign. */
  negating(signs: Signs): Symmetry {
    return this.relabelled({ images: identity(this.size), signs });
  }

  /** What it does to these variables, which must be whole orbits. */
  restrictedTo(variables: readonly number[]): Symmetry {
    const places = new Int32Array(this.size);
    variables.forEach((x, k) => (places[x] = k));
    const generators = this.generators.map(({ images, signs }) => ({
      images: Int32Array.from(variables, (x) => places[images[x]]),
      signs: Int8Array.from(variables, (x) => signs[x]),
    }));
    return new Symmetry(generators, variables.length);
  }

  /** π(A), the nearest matrix that has the symmetry. Of S it is the MLE, for n ≥ n0. */
  project(matrix: SquareMatrix): SquareMatrix {
    return averageOverClasses(matrix, this.colouring);
  }

  /** Whether every matrix with this symmetry has the other too. */
  includes(other: Symmetry): boolean {
    return other.generators.every((generator) => preserves(this.colouring, generator));
  }

  /** Whether the two are one model. */
  equals(other: Symmetry): boolean {
    return this.parameters === other.parameters && this.includes(other);
  }
}
