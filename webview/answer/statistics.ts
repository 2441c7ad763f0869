import type { Model } from '../../src/analysis/result';
import { fixed, fromLogarithm, rounded, withCommas } from '../../src/core/wording';

export interface Statistic {
  label: string;
  help: string;
  show: (model: Model) => string;
  /** Higher is better. Absent where neither way is. */
  merit?: (model: Model) => number | null;
}

const lessIsBetter = (value: number | null): number | null => (value === null ? null : -value);
const pValue = (value: number | null): string => (value === 0 ? '< 1e-300' : rounded(value, 3));

export const STATISTICS = {
  bayesFactor: {
    label: 'Bayes factor',
    help: 'How many times as probable this symmetry is as none, given the data. Under 5 is weak evidence; over 100 is strong.',
    show: (model) => fromLogarithm(model.logBayesFactor),
    merit: (model) => model.logPosterior,
  },
  logPosterior: {
    label: 'Log posterior',
    help: 'The score that the search maximises. It is not normalised, so only differences mean anything.',
    show: (model) => fixed(model.logPosterior),
    merit: (model) => model.logPosterior,
  },
  parameters: {
    label: 'Parameters',
    help: 'How many different numbers the covariance holds under this symmetry.',
    show: (model) => withCommas(model.parameters),
  },
  n0: {
    label: 'Rows needed',
    help: 'The fewest rows for which the maximum-likelihood estimate exists under this symmetry. Exports call it n0.',
    show: (model) => withCommas(model.n0),
  },
  logLikelihood: {
    label: 'Log-likelihood',
    help: 'How well the maximum-likelihood estimate fits these rows. More parameters always fit better. A dash means that none exists.',
    show: (model) => fixed(model.logLikelihood),
  },
  aic: {
    label: 'AIC',
    help: "Akaike's criterion: −2 × log-likelihood + 2 × parameters. Lower is better.",
    show: (model) => fixed(model.aic),
    merit: (model) => lessIsBetter(model.aic),
  },
  bic: {
    label: 'BIC',
    help: "Schwarz's criterion: −2 × log-likelihood + log n × parameters. Lower is better.",
    show: (model) => fixed(model.bic),
    merit: (model) => lessIsBetter(model.bic),
  },
  lrt: {
    label: 'LRT p',
    help: 'The likelihood-ratio test of this symmetry against none, by χ². A small value speaks against the symmetry. It rejects too often unless there are many more rows than variables.',
    show: (model) => pValue(model.lrtPValue),
  },
  correctedLrt: {
    label: 'Corrected p',
    help: 'The same test, corrected for the number of rows. A small value speaks against the symmetry. It makes no allowance for the search.',
    show: (model) => pValue(model.lrtCorrectedPValue),
  },
} satisfies Record<string, Statistic>;

export const PROBABILITY_HELP =
  'The posterior probability of this symmetry among all cyclic ones, each being equally probable beforehand.';

/** It never rounds to a certainty. */
export function showProbability(probability: number | null): string {
  return probability !== null && probability > 0.9999 ? '> 0.9999' : rounded(probability);
}
