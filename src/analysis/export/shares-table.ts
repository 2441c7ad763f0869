import type { EstimateReport } from '../result';
import type { TextTable } from './tables';

type Share = NonNullable<EstimateReport['shares']>[number];

/** Less would print as 0%. */
export const LEAST_SHARE = 0.005;

const POOLED_BY: Record<Exclude<Share['target'], 'none'>, string> = {
  finding: 'by the symmetry',
  names: 'as the names suggest',
  candidates: 'by the other candidates',
  all: 'over all variables',
};

/** What the recommended estimate is made of. */
export function sharesTable(shares: readonly Share[]): TextTable {
  const listed = shares.filter(({ weight }) => weight >= LEAST_SHARE);
  return [
    ['made of', 'weight'],
    ...listed.map((share) => [nameOf(share), `${Math.round(100 * share.weight)}%`]),
  ];
}

function nameOf({ target, pools }: Share): string {
  if (pools === 'factors') return 'Leading principal components';
  if (target === 'none') return pools === 'variances' ? 'Variances alone' : 'Sample covariance';
  const what = {
    covariances: 'Covariances',
    correlations: 'Correlations',
    variances: 'Variances alone,',
  };
  return `${what[pools]} pooled ${POOLED_BY[target]}`;
}
