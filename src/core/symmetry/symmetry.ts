import type { SquareMatrix } from '../matrix/square-matrix';
import { countParameters } from './cyclic-blocks';
import { formatPermutation, readFormatted } from '../permutation/notation';
import { identity, type Permutation } from '../permutation/permutation';
import {
  averageOverClasses,
  colourEntries,
  joinClasses,
  preserves,
  type Colouring,
} from './colouring';
import type { Decomposition } from './decomposition';
import { DisjointSets } from './disjoint-sets';
import { fourierDecomposition } from './fourier-decomposition';
import { numericalDecomposition } from './numerical-decomposition';

/** A group of permutations, as a model of the covariance. Each part is worked out when first needed. */
export class Symmetry {
  /** None is the identity, so no symmetry has none. */
  readonly generators: readonly Permutation[];
  private knownColouring?: Colouring;
  private knownBlocks?: Decomposition;
  private knownOrbits?: number[][];

  constructor(
    generators: readonly Permutation[],
    readonly size: number,
  ) {
    this.generators = generators.filter((generator) => generator.some((image, i) => image !== i));
  }

  static cyclic(permutation: Permutation): Symmetry {
    return new Symmetry([permutation], permutation.length);
  }

  /** From generators as `names` gives them. */
  static read(names: readonly string[], size: number): Symmetry {
    return new Symmetry(
      names.map((name) => readFormatted(name, size)),
      size,
    );
  }

  /** The generators in cycle notation. */
  get names(): string[] {
    return this.generators.map(formatPermutation);
  }

  get colouring(): Colouring {
    return (this.knownColouring ??= colourEntries(this.generators, this.size));
  }

  /** The sets of variables that the group mixes, fixed variables included. */
  get orbits(): number[][] {
    if (this.knownOrbits) return this.knownOrbits;
    const sets = new DisjointSets(this.size);
    for (const generator of this.generators) generator.forEach((image, i) => sets.join(i, image));
    return (this.knownOrbits = sets.sets());
  }

  /** The free entries of a covariance matrix that has the symmetry. */
  get parameters(): number {
    return this.generators.length > 1
      ? this.colouring.count
      : countParameters(this.generators.at(0) ?? identity(this.size));
  }

  /** A generator that gives the whole model alone, if one does. */
  get soleGenerator(): Permutation | undefined {
    const { generators } = this;
    if (generators.length <= 1) return generators.at(0) ?? identity(this.size);
    return generators.find((generator) => countParameters(generator) === this.parameters);
  }

  get blocks(): Decomposition {
    if (this.knownBlocks) return this.knownBlocks;
    const sole = this.soleGenerator;
    return (this.knownBlocks = sole
      ? fourierDecomposition(sole)
      : numericalDecomposition(this.colouring, this.orbits));
  }

  /** The group that this one and the permutation generate together. */
  joinedWith(generator: Permutation): Symmetry {
    const joined = new Symmetry([...this.generators, generator], this.size);
    joined.knownColouring = joinClasses(this.colouring, generator);
    return joined;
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
