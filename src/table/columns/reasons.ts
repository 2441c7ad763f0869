/** Why a column is not a variable. */
export const REASONS = {
  empty: 'empty',
  text: 'text',
  dates: 'dates or times',
  nested: 'lists or records',
  labels: 'row labels',
  rowNumbers: 'row numbers',
  identifiers: 'identifiers',
  codes: 'codes for categories',
  counter: 'a counter or a clock',
  calendar: 'part of a date',
  bookkeeping: "the export's bookkeeping",
  answerLists: 'lists of numbers',
  excluded: 'not chosen',
  group: 'defines the groups',
  lowVariance: 'low variance',
} as const;
export type Reason = keyof typeof REASONS;
