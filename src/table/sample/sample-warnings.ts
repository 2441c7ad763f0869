import { diagonal } from '../../core/matrix/square-matrix';
import { fewestRows, pooledCovariance, type Sample } from '../../core/model/sample';
import { counted, listed, rounded } from '../../core/wording';
import type { Layout } from '../layout/layout';
import { leaveOut, type Warning } from '../notices';
import type { ReadOptions } from '../read-options';

/** Standard deviations this many times apart rarely come from one unit. */
const UNLIKE_SPREAD = 15;
const SMALL_SAMPLE = 50;

/** What a statistician would say about the sample before looking for a symmetry in it. */
export function sampleWarnings(sample: Sample, options: ReadOptions): Warning[] {
  const { variables } = sample;
  const covariance = pooledCovariance(sample);
  const variances = diagonal(covariance);
  const warnings: Warning[] = [];

  const constant = variables.filter((_, i) => variances[i] === 0);
  if (constant.length > 0) {
    const message = `${listed(constant)} ${constant.length === 1 ? 'is' : 'are'} constant. A constant has no covariance to compare, and distorts the result.`;
    warnings.push({ code: 'constant', message, remedies: [leaveOut(constant)] });
  }

  const copies = variables.flatMap((name, i) => {
    const isSame = (value: number): boolean =>
      Math.abs(value - variances[i]) <= 1e-12 * variances[i];
    const original = variances.findIndex(
      (variance, j) =>
        j < i &&
        variance > 0 &&
        isSame(variance) &&
        isSame(covariance.data[i * covariance.size + j]),
    );
    return original < 0 ? [] : { name, original: variables[original] };
  });
  if (copies.length > 0 && fewestRows(sample) > 2) {
    const message = `${listed(copies.map(({ name, original }) => `${name} duplicates ${original}`))}. A copy is interchangeable with its original for no deeper reason.`;
    warnings.push({
      code: 'duplicate',
      message,
      remedies: [leaveOut(copies.map(({ name }) => name))],
    });
  }

  const varying = [...variances.keys()]
    .filter((i) => variances[i] > 0)
    .sort((a, b) => variances[a] - variances[b]);
  const [lowest, highest] = [varying[0], varying[varying.length - 1]];
  const ratio = Math.sqrt(variances[highest]) / Math.sqrt(variances[lowest]);
  if (ratio > UNLIKE_SPREAD) {
    warnings.push({
      code: 'unlike-variances',
      message:
        `The variances are very unlike: ${variables[highest]} spreads ${rounded(ratio, 2)} times as widely as ${variables[lowest]}, so their units probably differ. ` +
        'Only variables in one unit can be interchangeable. Convert with --scale, or use --standardize.',
      remedies: [
        { label: 'Standardise', options: { standardize: true } },
        leaveOut([variables[highest]]),
      ],
    });
  }

  if (options.standardize && fewestRows(sample) < SMALL_SAMPLE) {
    warnings.push({
      code: 'standardized-small-sample',
      message: `Standardising a small sample (${counted(fewestRows(sample), 'row')}) makes all variances equal by force, which favours long cycles. Prefer a common unit.`,
      remedies: [{ label: 'Do not standardise', options: { standardize: false } }],
    });
  }
  return warnings;
}

/** Signs that the file is not observations in rows at all. */
export function shapeWarnings(
  sample: Sample,
  rows: readonly Float64Array[],
  layout: Layout,
  options: ReadOptions,
): Warning[] {
  const size = sample.variables.length;
  const { n } = sample.strata[0];
  const isSymmetric = (row: Float64Array, i: number): boolean =>
    row[i] > 0 && row.every((value, j) => Math.abs(value - rows[j][i]) <= 1e-4 * Math.abs(value));
  if (n === size && rows.length === n && rows.every(isSymmetric)) {
    const message =
      'The table is square and symmetric, like a covariance matrix, but its rows are read as observations. If it is one, use --covariance with --n.';
    return [
      {
        code: 'looks-like-covariance',
        message,
        remedies: [{ label: 'It is a covariance matrix', options: { covariance: true } }],
      },
    ];
  }
  const hasLabels = layout.numericColumns[0] !== 0;
  const labelsVariables =
    /^(?:gene|probe|transcript|protein|feature|variable|metabolite|marker|id_ref)/i.test(
      layout.names[0],
    );
  const headsObservations = sample.variables.every((name) =>
    /^(?:gsm|sample|patient|subject|obs|rep)[\s_.-]?\d+$/i.test(name),
  );
  const looksTransposed = hasLabels
    ? labelsVariables || headsObservations || size > n
    : headsObservations && size > n;
  if (!looksTransposed || options.transpose !== undefined || options.group !== undefined) return [];
  const message = `The table looks transposed: its ${counted(n, 'row')} may be the variables, and its ${counted(size, 'column')} the observations. If so, use --transpose.`;
  return [
    {
      code: 'looks-transposed',
      message,
      remedies: [{ label: 'Variables are in rows', options: { transpose: true } }],
    },
  ];
}
