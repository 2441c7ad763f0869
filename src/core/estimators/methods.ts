/** The estimators that cross-validation compares, in the order of its table. */
export const METHOD_LABELS = {
  recommended: 'Recommended',
  average: 'Posterior average',
  map: 'MAP projection',
  'ledoit-wolf': 'Ledoit–Wolf',
  ridge: 'Ridge',
  'graphical-lasso': 'Graphical lasso',
  sample: 'Sample covariance',
} as const;

export const COMPARED = Object.keys(METHOD_LABELS) as (keyof typeof METHOD_LABELS)[];
