import { InputError } from '../../core/input-error';
import type { Prior } from '../../core/model/prior';
import { readFormatted } from '../../core/permutation/notation';
import type { Problem } from '../../core/model/problem';
import { priorGrid, priorSensitivity } from '../../core/search/prior-sensitivity';
import type { SearchOptions } from '../../core/search/search';
import { counted, fromLogarithm, listed, rounded } from '../../core/wording';
import { Cancelled, type Host } from '../request';
import type { Model, Result, SensitivityReport, Warning } from '../result';
import { align } from '../export/align';
import { sensitivityTable } from '../export/tables';
import { FIRST_SEARCH_SHARE, type Session } from '../session';
import type { CommandModule, Report } from './command';

export const sensitivity = {
  about: 'Repeat the search over a grid of priors.',
  options: ['deltas', 'ds'],
  searches: true,
  study: {
    fields: ['sensitivity'],
    isOutdated: (before: Result, after: Result): boolean =>
      before.sensitivity?.outdated === true || before.model.permutation !== after.model.permutation,
  },
  async run(session: Session): Promise<Report> {
    const { data, options, host } = session;
    // A bad grid is refused before the search, not after it.
    const grid = priorGrid(data, options.deltas, options.ds);
    const found = await session.givenOrFound(FIRST_SEARCH_SHARE);
    const report = await reportSensitivity(data, found.model, grid, session.laterSearches(), host);
    return { ...found, ...report };
  },
  describe: ({ sensitivity: report }: Result): string[][] =>
    report ? [[report.sentence], align(sensitivityTable(report))] : [],
} as const satisfies CommandModule;

async function reportSensitivity(
  problem: Problem,
  model: Model,
  grid: Prior[],
  search: SearchOptions,
  host: Host,
): Promise<{ sensitivity: SensitivityReport; warnings: Warning[] }> {
  const reference = readFormatted(model.permutation, problem.sample.variables.length);
  const points = await priorSensitivity(
    problem,
    reference,
    grid,
    search,
    host.runner,
    (fraction) => {
      host.onProgress({ phase: 'Searching under other priors', fraction });
    },
  );
  if (points.length === 0) throw new Cancelled();
  const undefinedAt = points.find(({ logBayesFactor }) => !Number.isFinite(logBayesFactor));
  if (undefinedAt) {
    throw new InputError(
      `At d = ${rounded(undefinedAt.d, 3)} rounding leaves the score undefined, since the variables are collinear. Use larger values (--ds).`,
    );
  }
  const others = points.filter((point) => point.permutation !== model.permutation);
  let sentence = `The conclusion holds: the same symmetry is the best under ${points.length === 1 ? 'this prior' : `all ${points.length} priors`}.`;
  if (others.length > 0) {
    const worst = others.reduce((a, b) => (b.logBayesFactor > a.logBayesFactor ? b : a));
    sentence =
      `The conclusion depends on the prior: this symmetry is the best under ${points.length - others.length} of ${counted(points.length, 'prior')}. ` +
      `It fares worst at δ = ${rounded(worst.delta)} and d = ${rounded(worst.d, 3)}, where one with ${counted(worst.parameters, 'parameter')} is ${fromLogarithm(worst.logBayesFactor)} times as probable.`;
    const scales = [...new Set(points.map(({ d }) => d))].sort((a, b) => a - b);
    const safe = scales.filter((d) => !others.some((point) => point.d === d));
    if (safe.length > 0)
      sentence += ` It holds for every δ at d = ${listed(safe.map((d) => rounded(d, 3)))}.`;
  }
  return {
    sensitivity: { holds: others.length === 0, sentence, points },
    warnings:
      points.length < grid.length
        ? [
            {
              code: 'unfinished',
              message: `${host.runner.isStopped ? 'Stopped' : 'The time ran out'} after ${points.length} of ${grid.length} priors.`,
            },
          ]
        : [],
  };
}
