import { diagonal, meanDiagonal, traceOfProduct } from '../../matrix/square-matrix';
import { pooledCovariance, totalFreedom, type Sample } from '../../model/sample';
import type { Permutation } from '../../permutation/permutation';
import { Symmetry } from '../../symmetry/symmetry';
import { logCovariance, type LogCovariance } from '../../matching/log-covariance';

/** A beam is enough for fewer variables, and an order of more seldom sets. */
const SIZES = { least: 20, most: 128 };
/** In standard errors. */
const MOST_EXCESS = 2.5;

/** What the table says of one faint ring through all its variables, before any is found. */
export class RingProspect {
  private constructor(
    private readonly graph: LogCovariance,
    private readonly noise: number,
  ) {}

  /** Undefined where unequal variances rule the ring out, as they do for most tables. */
  static of(sample: Sample): RingProspect | undefined {
    const size = sample.variables.length;
    if (size < SIZES.least || size > SIZES.most) return undefined;
    const freedom = totalFreedom(sample);
    const graph = logCovariance(pooledCovariance(sample), freedom, () => false);
    if (!graph) return undefined;
    // Measured on planted rings: the delta method runs low by this factor.
    const prospect = new RingProspect(graph, graph.noiseVariance * (1 + size / freedom));
    const mean = meanDiagonal(graph.matrix);
    const squares = diagonal(graph.matrix).reduce((sum, entry) => sum + (entry - mean) ** 2, 0);
    return prospect.isNoise(squares, size - 1) ? prospect : undefined;
  }

  /**
   * Whether this leaves more than noise unexplained. It may then be a local maximum that every chain finds:
   * the order of a ring's strongest wave, with the other waves wrong.
   */
  survives(permutation: Permutation): boolean {
    const { matrix } = this.graph;
    const symmetry = Symmetry.cyclic(permutation);
    const fitted = symmetry.project(matrix);
    return !this.isNoise(
      traceOfProduct(matrix, matrix) - traceOfProduct(fitted, fitted),
      (matrix.size * (matrix.size + 1)) / 2 - symmetry.parameters,
    );
  }

  /** The squares count each entry off the diagonal twice, and one on it has twice the noise. */
  private isNoise(squares: number, freedom: number): boolean {
    return squares / (2 * this.noise) <= freedom + MOST_EXCESS * Math.sqrt(2 * freedom);
  }
}
