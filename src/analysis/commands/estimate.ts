import { blend } from '../../core/estimators/assess-fold';
import { crossValidate, FOLDS, type CrossValidation } from '../../core/estimators/cross-validation';
import { ledoitWolf } from '../../core/estimators/ledoit-wolf';
import { posteriorAverage, type Searched } from '../../core/estimators/posterior-average';
import { fromRows, toRows, type SquareMatrix } from '../../core/matrix/square-matrix';
import { project } from '../../core/model/projection';
import { fewestRows, pooledCovariance } from '../../core/model/sample';
import { readFormatted } from '../../core/permutation/notation';
import type { Problem } from '../../core/model/problem';
import { findSymmetry, shareOfBudget } from '../../core/search/find-symmetry';
import type { SearchOptions } from '../../core/search/search';
import { rounded } from '../../core/wording';
import type { Dataset } from '../dataset';
import type { Options } from '../options';
import type { Host } from '../request';
import type { EstimateReport, Result, Warning } from '../result';
import { identity } from '../../core/permutation/permutation';
import { align } from '../export/align';
import { estimateCsv } from '../export/csv';
import { comparisonTable } from '../export/tables';
import { FIRST_SEARCH_SHARE, type Session } from '../session';
import type { CommandModule, Report } from './command';

/** Of a default search, in each fold. With few rows, a longer search only fits more noise. */
const FOLD_EFFORT = { manyRows: 0.6, fewRows: 0.35 };

const LARGEST_PRINTED_MATRIX = 12;

export const estimate = {
  about: 'Estimate the covariance matrix.',
  options: ['method', 'perm'],
  searches: true,
  files: {
    csv: {
      help: 'Also write the estimate as CSV.',
      content: (result: Result): string | undefined =>
        result.estimate && estimateCsv(result, result.estimate),
    },
  },
  study: { fields: ['estimate', 'covariance'] },
  // Cross-validation holds out rows from at most this many.
  rowsWanted: 5000,
  run: runEstimate,
  describe: describeEstimate,
} as const satisfies CommandModule;

async function runEstimate(session: Session): Promise<Report> {
  const { data, options, host, saved, scorer } = session;
  const { sample } = data;
  const { method = 'recommended' } = options;
  const found: Report =
    method === 'ledoit-wolf' && options.perm === undefined && !saved
      ? { model: scorer.model(identity(sample.variables.length)) }
      : await session.givenOrFound(method === 'recommended' ? FIRST_SEARCH_SHARE : 1);
  if (method === 'ledoit-wolf' && !found.search) {
    const headline = 'No symmetry was sought.';
    found.summary = { headline, cycles: 'no symmetry', evidence: 'none', details: [] };
  }
  const report = await reportEstimate(data, found, options, session.laterSearches(), host);
  const strata = sample.strata.map((stratum, g) => ({
    ...stratum,
    covariance: fromRows(report.estimate.covariances[g]),
  }));
  return { ...found, covariance: toRows(pooledCovariance({ ...sample, strata })), ...report };
}

function describeEstimate({ estimate: report, variables, sample }: Result): string[][] {
  if (!report) return [];
  const matrices =
    variables.length > LARGEST_PRINTED_MATRIX
      ? [['Use --csv FILE or --json for the matrix itself.']]
      : report.covariances.map((rows, g) =>
          align([
            [sample.groups[g].name, ...variables],
            ...rows.map((row, i) => [variables[i], ...row.map((entry) => rounded(entry, 6))]),
          ]),
        );
  return [[report.sentence], report.comparison ? align(comparisonTable(report)) : [], ...matrices];
}

/** @param findings without a posterior, the model's symmetry is taken as known */
async function reportEstimate(
  data: Dataset,
  findings: Pick<Result, 'model' | 'posterior' | 'search'>,
  options: Options,
  search: SearchOptions,
  host: Host,
): Promise<{ estimate: EstimateReport; warnings: Warning[] }> {
  const { sample, rows } = data;
  const { model, posterior } = findings;
  const { method = 'recommended' } = options;
  const searched: Searched = {
    best: model.permutation,
    ranking: posterior?.top ?? [{ ...model, probability: 1 }],
    positions: findings.search?.checkpoint?.positions ?? [],
  };
  const report = (
    estimates: SquareMatrix[],
    rest: Omit<EstimateReport, 'covariances'>,
    ...warnings: Warning[]
  ): { estimate: EstimateReport; warnings: Warning[] } => ({
    estimate: {
      ...rest,
      given: posterior || method === 'ledoit-wolf' ? undefined : model.permutation,
      covariances: estimates.map(toRows),
    },
    warnings,
  });
  const shrunk = (): SquareMatrix[] =>
    sample.strata.map((stratum, g) => ledoitWolf(stratum, sample.zeroMean, rows?.[g]));

  if (method === 'map') {
    const permutation = readFormatted(model.permutation, sample.variables.length);
    return report(
      sample.strata.map((stratum) => project(stratum.covariance, permutation)),
      { method, sentence: 'The sample covariance, projected onto the symmetry.' },
    );
  }
  if (method === 'ledoit-wolf') {
    const note = rows
      ? ''
      : ' With no rows at hand, the amount of shrinkage is the one for Gaussian data.';
    return report(shrunk(), {
      method,
      sentence: `Ledoit–Wolf shrinkage, which makes no use of a symmetry.${note}`,
    });
  }
  host.onProgress({ phase: 'Averaging over the posterior', fraction: null });
  const average = await posteriorAverage(data, searched, search.seed, host.runner);
  const averaged = {
    method: 'average',
    sentence: `The posterior mean of the covariance, ${posterior ? 'averaged over symmetries' : 'given the symmetry'}.`,
  } as const;
  if (method === 'average') return report(average, averaged);
  const fallBack = (code: string, cause: string): ReturnType<typeof report> => {
    const message = `${cause}, so the estimate is the posterior average, unchecked.`;
    return report(average, { ...averaged, sentence: message }, { code, message });
  };
  if (!rows)
    return fallBack('no-rows', 'With the covariance matrix alone there are no rows to hold out');
  if (fewestRows(sample) < FOLDS)
    return fallBack('no-rows', `With fewer than ${FOLDS} rows there are too few to hold out`);

  const effort =
    fewestRows(sample) > sample.variables.length ? FOLD_EFFORT.manyRows : FOLD_EFFORT.fewRows;
  const inFold = { ...shareOfBudget(search, 1 / FOLDS, effort), start: undefined };
  const searchFold = async (problem: Problem, fold: number): Promise<Searched> => {
    if (!posterior) return searched;
    const { best, ranking, checkpoint } = await findSymmetry(
      problem,
      inFold,
      host.runner,
      ({ fraction }) => {
        host.onProgress({
          phase: `Searching again without fold ${fold + 1} of ${FOLDS}`,
          fraction: (fold + (fraction ?? 0)) / FOLDS,
        });
      },
    );
    return { best: best.permutation, ranking, positions: checkpoint.positions };
  };
  const validation = await crossValidate(
    data,
    { rows, seed: search.seed, standardize: options.standardize === true, search: searchFold },
    host.runner,
  );
  if (!validation) return fallBack('unfinished', 'The comparison on held-out rows was stopped');
  const blended = shrunk().map((matrix, g) => blend(validation.weight, average[g], matrix));
  return report(blended, {
    method,
    sentence: describeValidation(validation, model.permutation === '()'),
    ...validation,
  });
}

function describeValidation(
  { weight, comparison }: CrossValidation,
  hasNoSymmetry: boolean,
): string {
  const { gain, standardError } = comparison[0];
  if (weight === 0)
    return 'The symmetry does not help on this data: on held-out rows it does no better than Ledoit–Wolf shrinkage, which is therefore recommended.';
  const mix =
    weight === 1
      ? 'the posterior average'
      : `${Math.round(100 * weight)}% posterior average and ${Math.round(100 * (1 - weight))}% Ledoit–Wolf`;
  if (gain === null || standardError === null)
    return `Ledoit–Wolf is singular on so few rows. Recommended: ${mix}.`;
  const figures = `the log-likelihood of a held-out row is ${rounded(gain, 2)} ± ${rounded(standardError, 2)} higher than under Ledoit–Wolf`;
  if (hasNoSymmetry) return `No symmetry wins on this data, but ${figures}. Recommended: ${mix}.`;
  return `The symmetry ${gain > 2 * standardError ? 'helps' : 'may help a little'} on this data: ${figures}. Recommended: ${mix}.`;
}
