import { diagonal } from '../../core/matrix/square-matrix';
import { fewestRows, pooledCovariance, type Sample } from '../../core/model/sample';
import { counted, listed, rounded } from '../../core/wording';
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
