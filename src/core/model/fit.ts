import { cyclesOf, identity, type Permutation } from '../permutation/permutation';
import { familyLogDeterminant } from './block-determinants';
import { blockFamilies, countParameters, fieldDimension } from './blocks';
import { chiSquaredPValue, correctedPValue } from './likelihood-ratio';
import { degreesOfFreedom, fewestRows, totalRows, type Sample } from './sample';

/** Each figure is null where the maximum-likelihood estimate does not exist. */
export interface Likelihood {
  parameters: number;
  logLikelihood: number | null;
  aic: number | null;
  bic: number | null;
}

export interface Fit extends Likelihood {
  /** The fewest rows for which the MLE exists. */
  n0: number;
  /** Of the likelihood-ratio test against no symmetry; null where there is no test. */
  lrtPValue: number | null;
  /** The same, corrected for the sample's size. */
  lrtCorrectedPValue: number | null;
}

/**
 * The likelihood at a maximum, from log det Σ̂ for each stratum (−∞ for a singular one).
 * At the maximum of any model here tr(Σ̂⁻¹S) = p, so nothing else of Σ̂ is needed.
 */
export function likelihoodAtMaximum(
  sample: Sample,
  logDeterminants: readonly number[],
  parametersPerGroup: number,
): Likelihood {
  const parameters = parametersPerGroup * sample.strata.length;
  const constant = sample.variables.length * (Math.log(2 * Math.PI) + 1);
  const logLikelihood = sample.strata.reduce(
    (sum, { n }, g) =>
      sum - (degreesOfFreedom(n, sample.zeroMean) / 2) * (constant + logDeterminants[g]),
    0,
  );
  if (!Number.isFinite(logLikelihood)) {
    return { parameters, logLikelihood: null, aic: null, bic: null };
  }
  return {
    parameters,
    logLikelihood,
    aic: 2 * parameters - 2 * logLikelihood,
    bic: parameters * Math.log(totalRows(sample)) - 2 * logLikelihood,
  };
}

export function minimumRows(permutation: Permutation, zeroMean: boolean): number {
  return cyclesOf(permutation).length + (zeroMean ? 0 : 1);
}

/** Fits symmetries to one sample, by maximum likelihood. */
export class ModelFitter {
  /** The model with no symmetry. */
  readonly unrestricted: Likelihood;

  constructor(private readonly sample: Sample) {
    this.unrestricted = this.likelihood(identity(sample.variables.length));
  }

  fit(permutation: Permutation): Fit {
    const likelihood = this.likelihood(permutation);
    return {
      n0: minimumRows(permutation, this.sample.zeroMean),
      ...likelihood,
      ...this.likelihoodRatioTests(permutation, likelihood),
    };
  }

  private likelihood(permutation: Permutation): Likelihood {
    const { sample } = this;
    const exists = fewestRows(sample) >= minimumRows(permutation, sample.zeroMean);
    const families = blockFamilies(permutation);
    const logDeterminants = sample.strata.map(({ covariance }) =>
      exists
        ? families.reduce(
            (sum, family) =>
              sum + fieldDimension(family.period) * familyLogDeterminant(covariance, family),
            0,
          )
        : -Infinity,
    );
    return likelihoodAtMaximum(sample, logDeterminants, countParameters(permutation));
  }

  private likelihoodRatioTests(
    permutation: Permutation,
    { logLikelihood, parameters }: Likelihood,
  ): Pick<Fit, 'lrtPValue' | 'lrtCorrectedPValue'> {
    const { sample, unrestricted } = this;
    const constraints = unrestricted.parameters - parameters;
    if (unrestricted.logLikelihood === null || logLikelihood === null || constraints === 0)
      return { lrtPValue: null, lrtCorrectedPValue: null };
    const gain = unrestricted.logLikelihood - logLikelihood;
    return {
      // As in gips, it is given for a single stratum only.
      lrtPValue: sample.strata.length > 1 ? null : chiSquaredPValue(gain, constraints),
      lrtCorrectedPValue: correctedPValue(gain, constraints, sample, permutation),
    };
  }
}
