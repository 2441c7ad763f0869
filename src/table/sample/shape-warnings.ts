// Signs that the file is not observations in rows at all.
import type { Sample } from '../../core/model/sample';
import { counted } from '../../core/wording';
import { varianceOf } from '../columns/spread';
import type { Survey } from '../columns/survey';
import type { Layout } from '../layout/table';
import { warning, type Warning } from '../notices';
import { asCovariance } from '../printed/matrix-source';
import type { ReadOptions } from '../read-options';

/** The head of a column that lists variables, and the names of columns that are individuals. */
const LISTS_VARIABLES =
  /^(?:gene|probe|transcript|protein|feature|variable|metabolite|marker|analyte|id_ref)/i;
const INDIVIDUAL = /^(?:gsm|patient|subject|subj|participant|obs)[\s_.-]?\d+$/i;
/** Variables differ in their levels, and individuals much less. Noise alone gives a ratio near 1. */
const UNLIKE_LEVELS = 20;

/** @param rows as many of the first stratum's as there are variables */
export function shapeWarnings(
  sample: Sample,
  rows: readonly Float64Array[],
  layout: Layout,
  { preview }: Survey,
  options: ReadOptions,
): Warning[] {
  const size = sample.variables.length;
  const { n } = sample.strata[0];
  const isSymmetric = (row: Float64Array, i: number): boolean =>
    row[i] >= 0 && row.every((value, j) => Math.abs(value - rows[j][i]) <= 1e-4 * Math.abs(value));
  if (n === size && rows.length === n && rows.every(isSymmetric)) {
    const message =
      'The table is square and symmetric, like a covariance matrix, but its rows are read as observations. If it is one, use --covariance with --n.';
    return [warning('looks-like-covariance', message, asCovariance())];
  }
  if (options.transpose !== undefined || options.group !== undefined) return [];
  if (
    !looksTransposed(
      sample,
      rows,
      layout,
      preview.map(([label]) => label),
    )
  )
    return [];
  const message = `The table looks transposed: its ${counted(n, 'row')} may be the variables, and its ${counted(size, 'column')} the observations. If so, use --transpose.`;
  return [
    warning('looks-transposed', message, {
      label: 'Variables are in rows',
      options: { transpose: true },
    }),
  ];
}

/** Being wider than long is not enough, nor is a list of proteins, whose replicates may be the variables. */
function looksTransposed(
  { variables, strata: [{ n }] }: Sample,
  rows: readonly Float64Array[],
  layout: Layout,
  labels: readonly string[],
): boolean {
  if (variables.every((name) => INDIVIDUAL.test(name)) && layout.numericColumns[0] !== 0)
    return true;
  if (variables.length <= n) return false;
  if (variables.every((name) => INDIVIDUAL.test(name) || /^sample[\s_.-]?\d+$/i.test(name)))
    return true;
  if (layout.numericColumns[0] === 0) return false;
  if (LISTS_VARIABLES.test(layout.names[0])) return true;
  const rowsAreNamed = !labels.every((label) => /\d/.test(label));
  const stems = new Set(variables.map((name) => name.replace(/\d+/g, '')));
  // s1, s2, … over words, unless they are x1 or item1 over people's names.
  const areSamples =
    stems.size === 1 && /^(?:s|p|id|case|mouse|rat)?[\s_.-]?$/i.test([...stems][0]);
  return rowsAreNamed && (areSamples || rowsDifferMore(rows));
}

/** Whether the rows' means lie much further apart than their values do from them. */
function rowsDifferMore(rows: readonly Float64Array[]): boolean {
  const means = Float64Array.from(rows, (row) => row.reduce((a, b) => a + b) / row.length);
  const within = rows.map(varianceOf).sort((a, b) => a - b)[rows.length >> 1];
  return varianceOf(means) > UNLIKE_LEVELS * within;
}
