/** The estimators that cross-validation compares, in the order of its table. */
export const METHOD_LABELS = {
  recommended: 'Recommended',
  average: 'Posterior average',
  map: 'Most probable permutation',
  'ledoit-wolf': 'Ledoit–Wolf',
  ridge: 'Ridge',
  'graphical-lasso': 'Graphical lasso',
  sample: 'Sample covariance',
  'without-symmetry': 'Recommended, without symmetry',
} as const;

export const COMPARED = Object.keys(METHOD_LABELS) as (keyof typeof METHOD_LABELS)[];

/** The groups by which the recommended estimate pools the sample. `all` exchanges every variable. */
export const TARGETS = ['none', 'finding', 'names', 'candidates', 'all'] as const;
/**
 * What is pooled. `correlations` keeps each variable's own variance, `variances` sets every
 * correlation to zero, and `factors` keeps little but the leading principal components.
 */
export const POOLED = ['covariances', 'correlations', 'variances', 'factors'] as const;
