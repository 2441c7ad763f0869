import { cyclesOf, type Permutation } from '../permutation/permutation';
import { Symmetry } from '../symmetry/symmetry';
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

/** n0, the fewest rows for which the MLE exists. */
export function rowsNeeded({ blocks }: Symmetry, zeroMean: boolean): number {
  const needs = blocks.forms.map((form) => Math.ceil((form.rank * form.field) / form.multiplicity));
  return Math.max(...needs) + (zeroMean ? 0 : 1);
}

/** The same for a cyclic group, with no need of its blocks. */
export function minimumRows(permutation: Permutation, zeroMean: boolean): number {
  return cyclesOf(permutation).length + (zeroMean ? 0 : 1);
}

/** Fits symmetries to one sample, by maximum likelihood. */
export class ModelFitter {
  /** The model with no symmetry. */
  readonly unrestricted: Likelihood;

  constructor(private readonly sample: Sample) {
    this.unrestricted = this.likelihood(new Symmetry([], sample.variables.length));
  }

  fit(symmetry: Symmetry): Fit {
    const likelihood = this.likelihood(symmetry);
    return {
      n0: rowsNeeded(symmetry, this.sample.zeroMean),
      ...likelihood,
      ...this.likelihoodRatioTests(symmetry, likelihood),
    };
  }

  private likelihood(symmetry: Symmetry): Likelihood {
    const { sample } = this;
    const { blocks } = symmetry;
    const exists = fewestRows(sample) >= rowsNeeded(symmetry, sample.zeroMean);
    const logDeterminants = sample.strata.map(({ covariance }) =>
      exists
        ? blocks
            .logDeterminants(covariance)
            .reduce((sum, part, b) => sum + blocks.forms[b].multiplicity * part, 0)
        : -Infinity,
    );
    return likelihoodAtMaximum(sample, logDeterminants, symmetry.parameters);
  }

  private likelihoodRatioTests(
    symmetry: Symmetry,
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
      lrtCorrectedPValue: correctedPValue(gain, constraints, sample, symmetry.blocks.forms),
    };
  }
}
