// `--incomplete use`: from the rows that were held to strata, and what there is to say of them.
import type { GapFitter } from '../../core/missing/estimate';
import { pairCounts } from '../../core/missing/incomplete-data';
import { stretchLimit } from '../../core/model/stretches';
import { counted, listed, withCommas } from '../../core/wording';
import { LIMITS } from '../limits';
import { leaveOut, TableError, warning, type Remedy, type Warning } from '../notices';
import { subjectOf, type Gathered, type Observations } from './observations';

const DROP_GAPS: Remedy = { label: 'Drop rows with gaps', options: { incomplete: 'drop' } };

export interface IncompleteReport {
  /** The rows used, those of them with gaps, and how many complete rows they are worth. */
  rows: number;
  rowsWithGaps: number;
  effectiveRows: number;
  iterations: number;
  converged: boolean;
}

/** @throws TableError beyond the limits, or with too little to estimate from */
export async function useIncompleteRows(
  observations: Observations,
  fitGaps: GapFitter,
): Promise<{ gathered: Gathered[]; report: IncompleteReport; warnings: Warning[] }> {
  const { variables, zeroMean, partial } = observations;
  const size = variables.length;
  const rows = observations.count - observations.unusable;
  checkSize(observations, rows);
  const all = observations.collected();
  const report = { rows, rowsWithGaps: partial, effectiveRows: 0, iterations: 0, converged: true };
  const gathered: Gathered[] = [];
  const warnings: Warning[] = [];
  for (const collected of all) {
    const { name, held, running } = collected;
    if (running.n * size === held.length) {
      gathered.push(observations.fromCompleteRows(collected));
      continue;
    }
    const values = Float64Array.from(held);
    warnings.push(...checkCoverage(values, variables, name));
    const stretches = Math.min(16, stretchLimit(size, all.length));
    const estimate = await fitGaps({ values, size, zeroMean }, stretches);
    report.iterations = Math.max(report.iterations, estimate.iterations);
    report.converged &&= estimate.converged;
    const n = Math.max(2, running.n, estimate.effectiveRows);
    gathered.push({
      stratum: { name, n, covariance: estimate.covariance },
      // A few complete rows would say little of an estimate that rests on the others.
      rows: running.n >= Math.max(20, n / 2) ? collected.rows : [],
      stretches: estimate.stretches,
    });
  }
  report.effectiveRows = gathered.reduce((sum, { stratum }) => sum + stratum.n, 0);

  const used =
    `${counted(partial, 'row')} with gaps ${partial === 1 ? 'was' : 'were'} used, so the ${withCommas(rows)} rows count as ${withCommas(report.effectiveRows)} complete ones. ` +
    'This assumes that whether a value is missing depends only on values that are there.';
  warnings.unshift(warning('incomplete-rows', used, DROP_GAPS));
  if (!report.converged) {
    const message = `The estimate from rows with gaps has not converged after ${counted(report.iterations, 'step')}: the values that are there do not pin it down. Leave out the columns with the most gaps.`;
    warnings.push(warning('not-converged', message, leaveOut([observations.gappiest()[0].name])));
  }
  return { gathered, report, warnings };
}

function checkSize({ variables: { length: size }, mostHeld }: Observations, rows: number): void {
  if (rows <= mostHeld) return;
  const fault =
    size > LIMITS.incomplete.variables
      ? `${LIMITS.incomplete.variables} variables, and the table has ${withCommas(size)}`
      : `${withCommas(mostHeld)} rows of ${size} variables, and the table has ${withCommas(rows)}`;
  throw new TableError(
    `The limit of --incomplete use is ${fault}. Choose fewer with --columns or --top-variance, or use --incomplete drop.`,
    undefined,
    [DROP_GAPS],
  );
}

/** Refuses what cannot be estimated at all, and warns of covariances that no row bears on. */
function checkCoverage(
  values: Float64Array,
  variables: readonly string[],
  stratum: string,
): Warning[] {
  const size = variables.length;
  const counts = pairCounts(values, size).data;
  const unseen = variables.filter((_, i) => counts[i * size + i] < 2);
  if (unseen.length > 0)
    throw new TableError(
      `Too few values: ${subjectOf(stratum)} has fewer than 2 of ${listed(unseen)}. Leave ${unseen.length === 1 ? 'it' : 'them'} out with --exclude.`,
      undefined,
      [leaveOut(unseen)],
    );
  const apart = variables.flatMap((a, i) =>
    variables.flatMap((b, j) => (j > i && counts[i * size + j] === 0 ? [[a, b]] : [])),
  );
  if (apart.length === 0) return [];
  const timesApart = (name: string): number => apart.filter((pair) => pair.includes(name)).length;
  const worst = variables.reduce((a, b) => (timesApart(b) >= timesApart(a) ? b : a));
  const pairs = listed(
    apart.map((pair) => pair.join(' with ')),
    4,
  );
  const message = `Some columns are never seen together in ${subjectOf(stratum)}: ${pairs}. Their covariance is a guess, and so is any symmetry that rests on it.`;
  return [warning('never-together', message, leaveOut([worst]))];
}
