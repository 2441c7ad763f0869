import type { Recommendation } from '../../core/estimators/recommend';
import { rounded } from '../../core/wording';
import { LEAST_SHARE } from '../export/shares-table';

/** In standard errors. */
const CLEAR_GAIN = 2;

/**
 * @param isFound false if the finding is that there is no symmetry, so that only near misses were tried
 * @param isSettled false if the search was cut short
 */
export function describeRecommendation(
  { weight, symmetryGain }: Pick<Recommendation, 'weight' | 'symmetryGain'>,
  isFound: boolean,
  isSettled: boolean,
): string {
  const plain = 'Recommended: plain shrinkage, by as much as held-out rows support.';
  const none = isSettled ? 'No symmetry was found' : 'The search ended before it found a symmetry';
  if (!symmetryGain)
    return `${isSettled ? 'There is no symmetry to lean towards' : none}. ${plain}`;
  const { gain, standardError } = symmetryGain;
  if (weight < LEAST_SHARE || gain === null || standardError === null)
    return isFound
      ? `The symmetry does not help on this data: held-out rows are predicted no better than by the same estimator without it. ${plain}`
      : `${none}, and the nearest patterns do not help on held-out rows. ${plain}`;
  let claim = isFound
    ? 'The symmetry does not help measurably on this data'
    : `${none}, and the nearest patterns do not help measurably`;
  if (gain > 0) {
    const isClear = gain > CLEAR_GAIN * standardError;
    claim = isFound
      ? `The symmetry ${isClear ? 'helps' : 'may help a little'} on this data`
      : `${none}, but the nearest patterns ${isClear ? 'help' : 'may help a little'}`;
  }
  const them = isFound ? 'it' : 'them';
  return (
    `${claim}: the log-likelihood of a held-out row is ${rounded(Math.abs(gain), 2)} ± ${rounded(standardError, 2)} ${gain > 0 ? 'higher' : 'lower'} than under the same estimator without ${them}. ` +
    `Recommended: a weighted mean that leans ${Math.round(100 * weight)}% on ${isFound ? 'symmetry' : them}.`
  );
}
