import gammaln from '@stdlib/math-base-special-gammaln';
import type { DeterminantTerm, ScoreTerms } from '../kernel/score-terms';
import { meanDiagonal, scaled } from '../matrix/square-matrix';
import type { Permutation } from '../permutation/permutation';
import { familyLogDeterminant } from '../symmetry/block-determinants';
import { blockFamilies, fieldDimension, numerators } from '../symmetry/cyclic-blocks';
import { posteriorScale, priorScale, type Prior } from './prior';
import { degreesOfFreedom, type Stratum, type Sample } from './sample';

/** All that the score's coefficients depend on: a block's rank r and whether it is complex. */
function blockKind(period: number, rank: number): number {
  return 2 * rank + (period > 2 ? 1 : 0);
}

/**
 * The unnormalised log posterior of a cyclic group, log I(δ + ν, D + U) − log I(δ, D), summed over
 * the strata. It is `offset` plus, for each block, a constant and a weighted log
 * determinant for each term; the incremental and exact searches read those pieces.
 */
export class Posterior implements ScoreTerms {
  readonly size: number;
  readonly terms: DeterminantTerm[] = [];
  /** Indexed by `blockKind`. */
  readonly constants: Float64Array;
  offset = 0;

  constructor(
    readonly sample: Sample,
    readonly prior: Prior,
  ) {
    this.size = sample.variables.length;
    this.constants = new Float64Array(2 * this.size + 2);
    for (const stratum of sample.strata) this.addStratum(stratum);
  }

  /** −∞ where rounding makes a block singular. */
  logPosterior(permutation: Permutation): number {
    let total = this.offset;
    for (const family of blockFamilies(permutation)) {
      const kind = blockKind(family.period, family.cycles.length);
      total += numerators(family.period).length * this.constants[kind];
      for (const { matrix, weights } of this.terms) {
        total += weights[kind] * familyLogDeterminant(matrix, family);
      }
    }
    return Number.isFinite(total) ? total : -Infinity;
  }

  /** The logarithm of how many times as probable the first group is as the second. */
  logBayesFactor(permutation: Permutation, against: Permutation): number {
    return this.logPosterior(permutation) - this.logPosterior(against);
  }

  private addStratum(stratum: Stratum): void {
    const { size, prior, constants } = this;
    const nu = degreesOfFreedom(stratum.n, this.sample.zeroMean);
    const scale = priorScale(prior, stratum);
    const updated = posteriorScale(prior, stratum, this.sample.zeroMean);
    // Matrices are kept near unit size, so that products of determinants cannot overflow.
    const unit = meanDiagonal(updated);
    this.offset -= ((nu * size) / 2) * Math.log(unit / 2);

    const priorWeights = new Float64Array(constants.length);
    const posteriorWeights = new Float64Array(constants.length);
    for (const period of [1, 3]) {
      const d = fieldDimension(period);
      let logGammaRatio = 0;
      for (let rank = 1; rank <= size; rank++) {
        const kind = blockKind(period, rank);
        const lambda = (d * (prior.delta + rank - 3)) / 2 + 1;
        priorWeights[kind] = lambda;
        posteriorWeights[kind] = -(lambda + (d * nu) / 2);
        logGammaRatio += gammaln(lambda + (d * nu) / 2) - gammaln(lambda);
        constants[kind] += logGammaRatio - (nu / 2) * rank * d * Math.log(d);
        const priorUnit = typeof scale === 'number' ? scale : meanDiagonal(scale);
        constants[kind] += lambda * rank * (Math.log(priorUnit) - Math.log(unit));
      }
    }
    this.terms.push({ matrix: scaled(updated, 1 / unit), weights: posteriorWeights });
    if (typeof scale !== 'number') {
      this.terms.push({ matrix: scaled(scale, 1 / meanDiagonal(scale)), weights: priorWeights });
    }
  }
}
