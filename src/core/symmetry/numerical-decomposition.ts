import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { Cholesky, SINGULAR_PIVOT } from '../matrix/cholesky';
import { diagonal, dot, zeroMatrix, type SquareMatrix } from '../matrix/square-matrix';
import { Random } from '../random';
import { averageOverClasses, type Colouring } from './colouring';
import { bilinear, freeEntries, type Decomposition } from './decomposition';

/** Among random numbers of unit size, rounding is far below this and a true gap far above. */
const NEGLIGIBLE = 1e-8;
/** The quaternions have this many dimensions. */
const PROBES = 4;
const MOST_DRAWS = 20;

/** A subspace that the group maps to itself, and that holds no smaller one. */
interface Eigenspace {
  readonly support: readonly number[];
  readonly vectors: Float64Array[];
}

interface Block {
  readonly spaces: Eigenspace[];
  readonly field: number;
  /** The d directions of each space that one copy of the block's matrix acts on. */
  readonly aligned: { support: readonly number[]; values: Float64Array }[];
}

/**
 * The blocks of any group. A random matrix with its colouring has no repeated eigenvalue but those
 * that the group forces, and other such matrices link just those eigenspaces that share a block.
 */
export function numericalDecomposition(
  colouring: Colouring,
  orbits: readonly (readonly number[])[],
): Decomposition {
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const random = new Random(draw);
    const fill = (): Float64Array =>
      new Float64Array(colouring.count + 1).map(() => random.uniform() - 0.5);
    const values = fill();
    const spaces = orbits.flatMap((orbit) => eigenspaces(colouring, orbit, values));
    const blocks = linkSpaces(colouring, spaces, Array.from({ length: PROBES }, fill));
    const forms = blocks.map(({ spaces: own, field }) => ({
      rank: own.length,
      field,
      multiplicity: own[0].vectors.length,
      count: 1,
    }));
    // Two eigenvalues that met by chance spoil the count.
    const isSound = blocks.every(
      (block) => block.aligned.length === block.field * block.spaces.length,
    );
    if (!isSound || freeEntries(forms) !== colouring.count) continue;
    return {
      forms,
      logDeterminants(matrix) {
        const projected = averageOverClasses(matrix, colouring);
        return blocks.map((block) => logDeterminant(projected, block));
      },
      basis: () =>
        blocks.flatMap(({ spaces: own }, block) =>
          own.flatMap(({ support, vectors }) =>
            vectors.map((v) => ({ block, form: forms[block], support, values: v })),
          ),
        ),
    };
  }
  throw new Error('The blocks of a symmetry could not be told apart.');
}

function eigenspaces(
  colouring: Colouring,
  support: readonly number[],
  values: Float64Array,
): Eigenspace[] {
  const { size, classOf, signOf } = colouring;
  const { length } = support;
  const signs = exchangeableSigns(colouring, support);
  if (signs) {
    // An exchangeable set has its mean and Helmert's contrasts, at any size.
    const mean = new Float64Array(length).fill(length ** -0.5);
    const contrasts = support.slice(1).map((_, k) => {
      const contrast = new Float64Array(length).fill(((k + 1) * (k + 2)) ** -0.5, 0, k + 1);
      contrast[k + 1] = -(k + 1) * contrast[0];
      return contrast;
    });
    for (const vector of [mean, ...contrasts]) signs.forEach((sign, k) => (vector[k] *= sign));
    return [[mean], contrasts].flatMap((vectors) =>
      vectors.length > 0 ? { support, vectors } : [],
    );
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(
      support.map((i) => support.map((j) => signOf[i * size + j] * values[classOf[i * size + j]])),
    ),
    { assumeSymmetric: true },
  );
  const spaces: Eigenspace[] = [];
  realEigenvalues.forEach((eigenvalue, k) => {
    if (k === 0 || eigenvalue - realEigenvalues[k - 1] > NEGLIGIBLE)
      spaces.push({ support, vectors: [] });
    spaces[spaces.length - 1].vectors.push(Float64Array.from(eigenvectorMatrix.getColumn(k)));
  });
  return spaces;
}

/** The signs that make all the entries within an orbit equal, if any do. */
function exchangeableSigns(
  { size, classOf, signOf }: Colouring,
  orbit: readonly number[],
): number[] | undefined {
  if (orbit.length === 1) return [1];
  const [first, second, third] = orbit;
  const sign = (x: number, y: number): number => signOf[x * size + y];
  const level =
    orbit.length > 2 ? sign(first, second) * sign(first, third) * sign(second, third) : 1;
  const signs = orbit.map((x) => (x === first ? 1 : level * sign(first, x)));
  const isLevel = (x: number, k: number): boolean =>
    orbit.every(
      (y, l) =>
        k === l ||
        (classOf[x * size + y] === classOf[first * size + second] &&
          sign(x, y) * signs[k] * signs[l] === level),
    );
  return level !== 0 && orbit.every(isLevel) ? signs : undefined;
}

function linkSpaces(colouring: Colouring, spaces: Eigenspace[], probes: Float64Array[]): Block[] {
  const blocks: Block[] = [];
  const free = new Set(spaces);
  for (const first of free) {
    free.delete(first);
    const reach = imagesOf(colouring, probes, first.support, first.vectors[0]);
    const linked = [...free]
      .filter((space) => space.vectors.length === first.vectors.length)
      .map((space) => ({ space, directions: reach(space) }))
      .filter(({ directions }) => directions.length > 0);
    const [second] = linked;
    const own =
      linked.length > 0
        ? imagesOf(colouring, probes, second.space.support, second.directions[0])(first)
        : [first.vectors[0]];
    const members = [{ space: first, directions: own }, ...linked];
    for (const { space } of linked) free.delete(space);
    blocks.push({
      spaces: members.map(({ space }) => space),
      field: own.length,
      aligned: members.flatMap(({ space, directions }) =>
        directions.map((values) => ({ support: space.support, values })),
      ),
    });
  }
  return blocks;
}

/** Gives, for any space, the directions in it to which the probes take this vector. */
function imagesOf(
  { size, classOf, signOf }: Colouring,
  probes: Float64Array[],
  support: readonly number[],
  vector: Float64Array,
): (space: Eigenspace) => Float64Array[] {
  // The spaces of one orbit share its image.
  const known = probes.map(() => new Map<readonly number[], Float64Array>());
  const imageOn = (orbit: readonly number[], p: number): Float64Array => {
    const image =
      known[p].get(orbit) ??
      Float64Array.from(orbit, (i) =>
        support.reduce(
          (sum, j, l) => sum + signOf[i * size + j] * probes[p][classOf[i * size + j]] * vector[l],
          0,
        ),
      );
    known[p].set(orbit, image);
    return image;
  };
  return (space) => {
    const found: Float64Array[] = [];
    for (let p = 0; p < probes.length; p++) {
      const inside = component(imageOn(space.support, p), space.vectors);
      const old = component(inside, found);
      const fresh = inside.map((value, k) => value - old[k]);
      const norm = Math.sqrt(dot(fresh, 0, fresh, 0, fresh.length));
      if (norm < NEGLIGIBLE) break;
      found.push(fresh.map((value) => value / norm));
    }
    return found;
  };
}

/** The part of a vector that lies in the span of orthonormal ones. */
function component(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  const part = new Float64Array(vector.length);
  for (const direction of basis) {
    const weight = dot(vector, 0, direction, 0, vector.length);
    for (let k = 0; k < part.length; k++) part[k] += weight * direction[k];
  }
  return part;
}

/** The real form of an r × r block has each of its eigenvalues d times. */
function logDeterminant(projected: SquareMatrix, { aligned, field }: Block): number {
  const block = zeroMatrix(aligned.length);
  aligned.forEach((u, i) => {
    for (let j = 0; j <= i; j++)
      block.data[i * block.size + j] = bilinear(projected, u, aligned[j]);
  });
  const factor = Cholesky.of(block);
  if (!factor) return -Infinity;
  // A block can be rounding error through and through, which only the variances show.
  const variances = diagonal(projected);
  const isSingular = diagonal(factor.lower).some(
    (root, i) => root ** 2 < SINGULAR_PIVOT * variances[aligned[i].support[0]],
  );
  return isSingular ? -Infinity : factor.logDeterminant() / field;
}
