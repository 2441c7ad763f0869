// `--incomplete use`: from the rows that were held to strata, and what there is to say of them.
import type { SquareMatrix } from '../../core/matrix/square-matrix';
import { withSigns, type GapFitter, type IncompleteEstimate } from '../../core/missing/estimate';
import { pairCounts } from '../../core/missing/incomplete-data';
import type { Stratum } from '../../core/model/sample';
import { batchLimit } from '../../core/model/batches';
import { counted, listed, withCommas } from '../../core/wording';
import { LIMITS } from '../limits';
import { leaveOut, TableError, warning, type Remedy, type Warning } from '../notices';
import { subjectOf, type Collected, type Gathered, type Observations } from './observations';

/** A covariance from this share of the rows has three times the standard error that is assumed for it. */
const RARE_SHARE = 0.1;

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
  const gappy = all.map(({ name, held, running }) => {
    if (running.n * size === held.length) return undefined;
    const values = new Float64Array(held);
    const counts = pairCounts(values, size);
    checkSeen(counts, variables, name);
    return { data: { values, size, zeroMean }, counts };
  });
  const batches = Math.min(16, batchLimit(size, all.length));
  const estimates = await Promise.all(gappy.map(async (own) => own && fitGaps(own.data, batches)));
  const gathered = all.map((collected, g) => {
    const estimate = estimates[g];
    return estimate ? fromEstimate(collected, estimate) : observations.fromCompleteRows(collected);
  });
  const warnings = gappy.flatMap((own, g) =>
    own ? warnOfRarePairs(own.counts, variables, gathered[g].stratum) : [],
  );
  const fits = estimates.filter((estimate) => estimate !== undefined);
  const report = {
    rows,
    rowsWithGaps: partial,
    effectiveRows: gathered.reduce((sum, { stratum }) => sum + stratum.n, 0),
    iterations: Math.max(0, ...fits.map(({ iterations }) => iterations)),
    converged: fits.every(({ converged }) => converged),
  };
  const isCutShort = fits.some((fit) => fit.isCutShort);

  const used =
    `${counted(partial, 'row')} with gaps ${partial === 1 ? 'was' : 'were'} used, so the ${withCommas(rows)} rows count as ${withCommas(report.effectiveRows)} complete ones${isCutShort ? ', by a rough count for lack of time' : ''}. ` +
    'This assumes that whether a value is missing depends only on values that are there.';
  warnings.unshift(warning('incomplete-rows', used, DROP_GAPS));
  if (fits.some((fit) => fit.isCutShort && !fit.converged)) {
    const message = `The time ran out after ${counted(report.iterations, 'step')} of the estimate from rows with gaps, so its correlations may be too weak. Allow more with --time.`;
    warnings.push(warning('not-converged', message));
  } else if (!report.converged) {
    const message = `The estimate from rows with gaps has not converged after ${counted(report.iterations, 'step')}: the values that are there do not pin it down. Leave out the columns with the most gaps.`;
    warnings.push(warning('not-converged', message, leaveOut([observations.gappiest()[0].name])));
  }
  return { gathered, report, warnings };
}

function fromEstimate({ name, running, rows }: Collected, estimate: IncompleteEstimate): Gathered {
  const n = Math.max(2, running.n, estimate.effectiveRows);
  return {
    stratum: { name, n, covariance: estimate.covariance },
    // A few complete rows would say little of an estimate that rests on the others.
    rows: running.n >= Math.max(20, n / 2) ? rows : [],
    batches: (signs) => estimate.batches.map((batch) => withSigns(batch, signs)),
  };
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

/** @throws TableError if a variance cannot be estimated at all */
function checkSeen(
  { size, data }: SquareMatrix,
  variables: readonly string[],
  stratum: string,
): void {
  const unseen = variables.filter((_, i) => data[i * size + i] < 2);
  if (unseen.length > 0)
    throw new TableError(
      `Too few values: ${subjectOf(stratum)} has fewer than 2 of ${listed(unseen)}. Leave ${unseen.length === 1 ? 'it' : 'them'} out with --exclude.`,
      undefined,
      [leaveOut(unseen)],
    );
}

/** Of covariances that rest on far fewer rows than the stratum counts as, or on none. */
function warnOfRarePairs(
  { size, data }: SquareMatrix,
  variables: readonly string[],
  { name, n }: Stratum,
): Warning[] {
  const apart = variables.flatMap((a, i) =>
    variables.flatMap((b, j) => {
      const rows = data[i * size + j];
      return j > i && rows < RARE_SHARE * n ? [{ pair: [a, b], rows }] : [];
    }),
  );
  if (apart.length === 0) return [];
  const timesApart = variables.map((one) => apart.filter(({ pair }) => pair.includes(one)).length);
  const worst = variables[timesApart.lastIndexOf(Math.max(...timesApart))];
  const pairs = listed(
    apart.sort((a, b) => a.rows - b.rows).map(({ pair }) => pair.join(' with ')),
    4,
  );
  const often = apart.every(({ rows }) => rows === 0) ? 'never' : 'hardly ever';
  const message = `Some columns are ${often} seen together in ${subjectOf(name)}: ${pairs}. Their covariance is a guess, and so is any symmetry that rests on it.`;
  return [warning('never-together', message, leaveOut([worst]))];
}
