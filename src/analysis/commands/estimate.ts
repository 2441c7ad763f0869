import { fromRows, toRows } from '../../core/matrix/square-matrix';
import { pooledCovariance } from '../../core/model/sample';
import { identity } from '../../core/permutation/permutation';
import { rounded } from '../../core/wording';
import { reportEstimate } from '../estimate/report';
import { align } from '../export/align';
import { estimateCsv } from '../export/csv';
import { sharesTable } from '../export/shares-table';
import { comparisonTable } from '../export/tables';
import type { Result } from '../result';
import type { Session } from '../session';
import type { CommandModule, Report } from './command';
import { isSameSymmetry } from './same-symmetry';

/** Of `--time`, for the search of all the rows. The rest is for the folds, or the average. */
const SEARCH_SHARES = { recommended: 0.3, average: 0.8, map: 1, 'ledoit-wolf': 1 };

const LARGEST_PRINTED_MATRIX = 12;

export const estimate = {
  about: 'Estimate the covariance matrix.',
  options: ['method', 'perm', 'generators'],
  searches: true,
  files: {
    csv: {
      help: 'Also write the estimate as CSV.',
      content: (result: Result): string | undefined =>
        result.estimate && estimateCsv(result, result.estimate),
    },
  },
  study: { fields: ['estimate', 'covariance'], isOutdated },
  // Cross-validation holds out rows from at most this many.
  rowsWanted: 5000,
  run: runEstimate,
  describe: describeEstimate,
} as const satisfies CommandModule;

async function runEstimate(session: Session): Promise<Report> {
  const { sample } = session.data;
  const found = await findForEstimate(session);
  const report = await reportEstimate(session, found);
  const strata = sample.strata.map((stratum, g) => ({
    ...stratum,
    covariance: fromRows(report.estimate.covariances[g]),
  }));
  return { ...found, covariance: toRows(pooledCovariance({ ...sample, strata })), ...report };
}

async function findForEstimate(session: Session): Promise<Report> {
  const { data, options, given, saved, scorer } = session;
  const { method = 'recommended' } = options;
  if (method !== 'ledoit-wolf')
    return given || saved ? session.givenOrFound() : session.find(SEARCH_SHARES[method]);
  const found: Report =
    given || saved
      ? await session.givenOrFound()
      : { model: scorer.model(identity(data.sample.variables.length)) };
  if (found.search) return found;
  const headline = 'No symmetry was sought.';
  return { ...found, summary: { headline, cycles: 'no symmetry', evidence: 'none', details: [] } };
}

function isOutdated(before: Result, after: Result): boolean {
  const { estimate: report, finding, model } = before;
  if (!report || report.given !== undefined || report.method === 'ledoit-wolf') return false;
  if (report.outdated) return true;
  return report.method === 'recommended' && finding && after.finding
    ? !isSameSymmetry(after, finding, after.finding)
    : model.permutation !== after.model.permutation;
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
  return [
    [report.sentence],
    report.shares ? align(sharesTable(report.shares)) : [],
    report.comparison ? align(comparisonTable(report)) : [],
    ...matrices,
  ];
}
