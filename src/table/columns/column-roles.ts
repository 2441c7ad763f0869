import { Kind } from '../cells/cell';
import type { ColumnProfile } from './column-profile';
import type { Layout } from '../layout/layout';

/** Why a column is not a variable. */
export const REASONS = {
  empty: 'empty',
  text: 'text',
  dates: 'dates or times',
  labels: 'row labels',
  rowNumbers: 'row numbers',
  identifiers: 'identifiers',
  counter: 'a counter or a clock',
  excluded: 'not chosen',
  group: 'defines the groups',
  lowVariance: 'low variance',
} as const;
export type Reason = keyof typeof REASONS;

const IDENTIFIER_NAME =
  /(?:^|[\s_.-])(?:id|uid|key|code|zip)$|^id[\s_.-]|^(?:#|row|rowid|rownum|subject|subj|patient|participant|respondent|plot|site|batch|replicate)$/i;
const CAMEL_IDENTIFIER = /[a-z](?:Id|ID)$/;
/** These name measurements too, so the values must also be in order. */
const COUNTER_NAME =
  /(?:^|[\s_.-])(?:no|nr|num|number|index|idx|obs|case|sample|trial|run|frame|step|year|month|week|day|t|time|timestamp|epoch)\.?(?:$|\s*[([_])/i;

/** Why the column is probably no variable, judged on its own. */
export function guessReason(
  column: ColumnProfile,
  layout: Layout,
  isCovariance: boolean,
): Reason | undefined {
  const { counts, numbers, name, index, lowest, highest, leastStep, greatestStep } = column;
  const words = counts[Kind.Text] + counts[Kind.Date];
  if (numbers + words + counts[Kind.Infinite] === 0) return 'empty';
  if (words > numbers) return counts[Kind.Date] > counts[Kind.Text] ? 'dates' : 'text';
  const isWhole = !column.hasFraction;
  if (index === 0 && layout.unnamed.has(0) && isWhole) return 'labels';
  if (isCovariance) return undefined;
  if (
    isWhole &&
    (IDENTIFIER_NAME.test(name) || CAMEL_IDENTIFIER.test(name) || column.hasLeadingZero)
  )
    return 'identifiers';
  if (isWhole && /(?:^|[\s_.-])date$/i.test(name)) return 'dates';
  if (words > 0) return undefined;

  const startsAsCount = isWhole && (lowest === 0 || lowest === 1);
  const countsUp = isWhole && leastStep === greatestStep && Math.abs(leastStep) === 1;
  if (countsUp && numbers >= (index === 0 && startsAsCount ? 3 : 6)) return 'rowNumbers';
  const squares = (highest * (highest + 1) * (2 * highest + 1)) / 6;
  const isShuffledCount =
    highest - lowest + 1 === numbers && Math.abs(column.sumOfSquares - squares) <= 1e-9 * squares;
  if (startsAsCount && isShuffledCount && numbers >= 8) return 'rowNumbers';
  const isOrdered = leastStep >= 0 && greatestStep > 0 && numbers >= 4;
  const isEven = greatestStep - leastStep <= 1e-6 * greatestStep;
  if (isOrdered && COUNTER_NAME.test(name) && (isWhole || isEven || /time/i.test(name)))
    return 'counter';
  return undefined;
}

/** Whole numbers that only rise, in the first column: an identifier, or else the sorting key. */
export function mayBeIdentifier(column: ColumnProfile): boolean {
  return (
    column.index === 0 &&
    column.counts[Kind.Integer] === column.numbers &&
    column.numbers >= 8 &&
    column.leastStep > 0
  );
}
