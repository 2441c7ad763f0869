import { fromRows, type SquareMatrix } from '../../core/matrix/square-matrix';
import { nameCycles } from '../../core/permutation/describe';
import { readFormatted } from '../../core/permutation/notation';
import type { EstimateReport, GraphReport, PosteriorTable, Result } from '../result';
import { printable } from './markup';

type Cell = string | number | null;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers stay numbers. */
export function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = printable(cell);
  const inert = /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Without the byte-order mark, Excel reads the file in the system's code page. */
export function formatCsv(rows: readonly (readonly Cell[])[]): string {
  return `\uFEFF${rows.map((row) => `${row.map(formatCell).join(',')}\n`).join('')}`;
}

/** A labelled matrix, which `--covariance` reads back. Several groups are stacked, under a first column. */
export function covarianceCsv(
  variables: readonly string[],
  groups: readonly { name: string; covariance: SquareMatrix }[],
): string {
  const lead = (cell: string): string[] => (groups.length > 1 ? [cell] : []);
  const rows = groups.flatMap(({ name, covariance: { size, data } }) =>
    variables.map((variable, i) => [
      ...lead(name),
      variable,
      ...data.subarray(i * size, (i + 1) * size),
    ]),
  );
  return formatCsv([[...lead('group'), '', ...variables], ...rows]);
}

export function estimateCsv(
  { variables, sample }: Pick<Result, 'variables' | 'sample'>,
  { covariances }: EstimateReport,
): string {
  const groups = sample.groups.map(({ name }, g) => ({
    name,
    covariance: fromRows(covariances[g]),
  }));
  return covarianceCsv(variables, groups);
}

export function posteriorCsv(variables: readonly string[], { top }: PosteriorTable): string {
  const figures = [
    'probability',
    'logPosterior',
    'logBayesFactor',
    'parameters',
    'n0',
    'logLikelihood',
    'aic',
    'bic',
    'lrtPValue',
    'lrtCorrectedPValue',
  ] as const;
  const rows = top.map((row, k) => [
    k + 1,
    row.permutation,
    nameCycles(readFormatted(row.permutation, variables.length), variables),
    ...figures.map((figure) => row[figure]),
  ]);
  return formatCsv([['rank', 'permutation', 'cycles', ...figures], ...rows]);
}

/** For Cytoscape's "Import Network from File". */
export function edgeListCsv(variables: readonly string[], { edges }: GraphReport): string {
  const rows = edges.map((edge) => [
    variables[edge.source - 1],
    variables[edge.target - 1],
    edge.colour,
    edge.partialCorrelation,
  ]);
  return formatCsv([['source', 'target', 'colour', 'partialCorrelation'], ...rows]);
}
