import { METHOD_LABELS } from '../../core/estimators/methods';
import { clip, counted, fixed, fromLogarithm, rounded, withCommas } from '../../core/wording';
import type {
  Candidate,
  EstimateReport,
  Model,
  PosteriorTable,
  Result,
  SensitivityReport,
} from '../result';
import { isLoose } from '../finding/criteria';
import { formFacts, textFacts } from './address';
import { labelsOf, VERDICT_LABELS } from './reading';

/** Rows of text, the first being the heading: what the terminal summary and the HTML report share. */
export type TextTable = string[][];

export const EVIDENCE_LABELS: Record<Result['summary']['evidence'], string> = {
  none: 'No evidence',
  weak: 'Weak evidence',
  moderate: 'Moderate evidence',
  strong: 'Strong evidence',
  doubtful: 'Treat with caution',
};

export function candidateTable(
  candidates: readonly Candidate[],
  variables: readonly string[],
): TextTable {
  const labels = labelsOf(candidates, variables);
  return [
    ['shape', 'verdict', 'departure', 'parameters'],
    ...candidates.map((candidate, k) => [
      labels[k] + (candidate.fromNames ? ' (from the names)' : ''),
      ...judgementOf(candidate),
    ]),
  ];
}

/** A candidate's verdict, departure and parameters. */
export function judgementOf(candidate: Candidate): string[] {
  const { generators, kind, departure, parameters } = candidate;
  const verdict = kind === 'approximate' && isLoose(candidate) ? 'Loose' : VERDICT_LABELS[kind];
  return [
    generators.length > 0 ? verdict : '',
    fixed(departure?.estimate ?? null),
    withCommas(parameters),
  ];
}

/** @param labels headings, by permutation, for models that have a better one than that */
export function modelTable(
  models: readonly Model[],
  labels: ReadonlyMap<string, string>,
): TextTable {
  const row = (label: string, show: (model: Model) => string): string[] => [
    label,
    ...models.map(show),
  ];
  return [
    row(
      '',
      ({ permutation }) =>
        labels.get(permutation) ?? (permutation === '()' ? 'no symmetry' : clip(permutation, 30)),
    ),
    row('log posterior', (model) => fixed(model.logPosterior)),
    row('Bayes factor', (model) => fromLogarithm(model.logBayesFactor)),
    row('parameters', (model) => String(model.parameters)),
    row('rows needed', (model) => String(model.n0)),
    row('log-likelihood', (model) => fixed(model.logLikelihood)),
    row('AIC', (model) => fixed(model.aic)),
    row('BIC', (model) => fixed(model.bic)),
    row('LRT p-value', (model) => rounded(model.lrtPValue)),
    row('corrected for n', (model) => rounded(model.lrtCorrectedPValue)),
  ];
}

export function posteriorTable({ top, exact }: PosteriorTable): TextTable {
  const hasProbabilities = top[0].probability !== null;
  const weight = hasProbabilities
    ? `probability (${exact ? 'exact' : 'estimated'})`
    : 'Bayes factor to the best';
  return [
    ['rank', weight, 'parameters', 'rows needed', 'BIC', 'permutation'],
    ...top.map((row, k) => [
      String(k + 1),
      row.probability === null
        ? fromLogarithm(row.logPosterior - top[0].logPosterior)
        : rounded(row.probability, 7),
      String(row.parameters),
      String(row.n0),
      fixed(row.bic),
      row.permutation,
    ]),
  ];
}

export function sensitivityTable({ points }: SensitivityReport): TextTable {
  return [
    ['δ', 'd', 'probability', 'parameters', 'best permutation'],
    ...points.map((point) => [
      rounded(point.delta),
      rounded(point.d),
      rounded(point.probability),
      String(point.parameters),
      point.permutation,
    ]),
  ];
}

export function comparisonTable({ comparison = [] }: EstimateReport): TextTable {
  return [
    ['estimate', 'held-out log-likelihood', 'gain on Ledoit–Wolf'],
    ...comparison.map(({ method, heldOut, gain, standardError }) => [
      METHOD_LABELS[method],
      heldOut === null ? 'singular' : rounded(heldOut, 5),
      gain === null || method === 'ledoit-wolf'
        ? ''
        : `${rounded(gain, 3)} ± ${rounded(standardError, 2)}`,
    ]),
  ];
}

export function describeInput({ input, variables, n, sample }: Result): string {
  const groups = sample.groups.length > 1 ? ` in ${sample.groups.length} groups` : '';
  const facts = [formFacts(input).join(', '), ...textFacts(input)].join('; ');
  return `${input.name}: ${counted(variables.length, 'variable')}, ${counted(n, 'row')}${groups} (${facts})`;
}

export function describeSearch({
  optimizer,
  evaluations,
  seconds,
  seed,
  acceptanceRate,
  converged,
  agreement,
}: NonNullable<Result['search']>): string {
  return [
    `${optimizer}: ${withCommas(evaluations)} evaluations in ${rounded(seconds, 2)} s`,
    ...(optimizer === 'MH' || optimizer === 'auto' ? [`seed ${seed}`] : []),
    ...(acceptanceRate === undefined ? [] : [`acceptance rate ${rounded(acceptanceRate, 3)}`]),
    ...(converged === undefined ? [] : [converged ? 'converged' : 'not converged']),
    ...(agreement ? [`${agreement.chains} chains ${agreement.agreed ? 'agree' : 'disagree'}`] : []),
  ].join(', ');
}
