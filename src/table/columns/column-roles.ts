import { Kind } from '../cells/cell';
import { favoursPoint, type Layout } from '../layout/table';
import type { ReadOptions } from '../read-options';
import { bookkeepingColumns } from './bookkeeping';
import { calendarColumns, isCalendarPart, isTimeStamp } from './calendar';
import { CLOCK_NAME, COUNTER_NAME, DATE_NAME, isIdentifierName, LABEL_NAME } from './column-names';
import type { ColumnProfile } from './column-profile';
import { measurementTest } from './measurements';
import type { Reason } from './reasons';

/** A shorter cycle may be a factor of the design. */
const SHORTEST_CYCLE = 8;

/** Returns a function that says why a column is probably no variable, if it is not. */
export function reasonGuesser(
  columns: readonly ColumnProfile[],
  layout: Layout,
  options: Pick<ReadOptions, 'covariance' | 'decimal'>,
): (index: number) => Reason | undefined {
  const guessAlone = guesserByColumn(columns, layout, options);
  const guesses = new Map<number, Reason | undefined>();
  const guess = (index: number): Reason | undefined => {
    if (!guesses.has(index)) guesses.set(index, layout.reasons.get(index) ?? guessAlone(index));
    return guesses.get(index);
  };
  const isMeasurement = measurementTest(
    columns,
    guess,
    (index) => layout.headerLine === null || layout.unnamed.has(index),
  );
  return (index) => layout.reasons.get(index) ?? (isMeasurement(index) ? undefined : guess(index));
}

/** What each column seems to be by its own name and cells. */
function guesserByColumn(
  columns: readonly ColumnProfile[],
  layout: Layout,
  options: Pick<ReadOptions, 'covariance' | 'decimal'>,
): (index: number) => Reason | undefined {
  const calendar = calendarColumns(columns, layout.headerLine !== null);
  // Older exports name the columns V1, V2, … and describe them on the next line.
  const namings = [layout.names, ...layout.headerLines.map(({ record }) => record.fields())];
  const bookkeeping = new Set(
    namings.filter(({ length }) => length === columns.length).flatMap(bookkeepingColumns),
  );
  // "1 b" is a label, unless some column shows that this file flags its numbers.
  const usesFlags =
    options.covariance === true ||
    columns.some(({ flagged, numbers }) => flagged > 0 && flagged <= numbers / 2);
  const hasDecimalCommas =
    options.decimal === 'comma' ||
    columns.some((column) => column.counts[Kind.Comma] > 0 && !mayBeAnswerLists(column));
  const commaSeparates =
    favoursPoint(layout) || columns.some(({ counts }) => counts[Kind.Point] > 0);
  const lists = columns.reduce(
    (count, { oddCells, counts }) => count + (oddCells.areLists ? counts[Kind.Text] : 0),
    0,
  );

  return (index) => {
    const column = columns[index];
    const { counts, lists: answers } = column;
    const flagged = usesFlags ? 0 : column.flagged;
    const words = counts[Kind.Text] + counts[Kind.Date] + flagged;
    if (layout.isWhole && column.numbers + counts[Kind.Infinite] > 0) return undefined;
    if (column.numbers + words + counts[Kind.Infinite] === 0) return 'empty';
    // One list may be a slip, unless another column has them too.
    if (column.oddCells.areLists && lists > 1 && !options.covariance) return 'answerLists';
    if (words > column.numbers - flagged)
      return counts[Kind.Date] > counts[Kind.Text] ? 'dates' : 'text';
    const isLeading =
      index < 4 && columns.slice(0, index + 1).every((other) => layout.unnamed.has(other.index));
    if (isLeading && !column.hasFraction && (index === 0 || layout.unnamed.size <= index + 1))
      return 'labels';
    if (options.covariance) return index === 0 && isLeading ? 'labels' : undefined;
    if (bookkeeping.has(index)) return 'bookkeeping';
    if (calendar.has(index)) return 'calendar';
    const looksListed =
      commaSeparates && !hasDecimalCommas && answers.isAscending && !answers.isHalves;
    if (mayBeAnswerLists(column) && answers.count > 1 && (answers.hasLong || looksListed))
      return 'answerLists';
    return labelReason(column) ?? (words > 0 ? undefined : orderReason(column, layout));
  };
}

export function mayBeAnswerLists({ lists }: ColumnProfile): boolean {
  return lists.isPossible && lists.count > 0;
}

function labelReason(column: ColumnProfile): Reason | undefined {
  const { name, index, hasFraction, hasLeadingZero, oddCells, sequence, top } = column;
  if (hasFraction) return undefined;
  if (isIdentifierName(name) || hasLeadingZero) return 'identifiers';
  // 136A among whole numbers is a label if they are labels too, and otherwise a slip.
  const areLabels =
    LABEL_NAME.test(name) ||
    sequence.falls <= column.numbers / 10 ||
    (index === 0 && new Set(top).size > 0.9 * top.length);
  if (oddCells.areLabels && areLabels) return 'identifiers';
  return DATE_NAME.test(name) ? 'dates' : undefined;
}

function orderReason(column: ColumnProfile, layout: Layout): Reason | undefined {
  const { numbers, name, index, lowest, highest, sequence } = column;
  const { leastStep, greatestStep } = sequence;
  const isWhole = !column.hasFraction;
  const startsAsCount = isWhole && (lowest === 0 || lowest === 1);
  const countsUp = isWhole && leastStep === greatestStep && Math.abs(leastStep) === 1;
  if (countsUp && numbers >= (index === 0 && startsAsCount ? 3 : 6)) return 'rowNumbers';
  const squares = (highest * (highest + 1) * (2 * highest + 1)) / 6;
  const isShuffledCount =
    highest - lowest + 1 === numbers && Math.abs(column.sumOfSquares - squares) <= 1e-9 * squares;
  if (startsAsCount && isShuffledCount && numbers >= 8) return 'rowNumbers';
  if (numbers < 4) return undefined;

  const isCounterName = COUNTER_NAME.test(name);
  const isClockName = CLOCK_NAME.test(name);
  const isEven = sequence.risesEvenly(1e-6);
  if (sequence.onlyRises && isCounterName && (isWhole || isEven || /time/i.test(name)))
    return 'counter';
  if (isCounterName && lowest === 0 && highest === 0) return 'counter';
  if (
    isClockName &&
    sequence.leastStep > 0 &&
    numbers >= 8 &&
    (index === 0 || sequence.risesEvenly(0.5))
  )
    return 'counter';
  const isNameless = layout.headerLine === null || layout.unnamed.has(index);
  if (index === 0 && isNameless && numbers >= 8 && sequence.risesEvenly(0.1)) return 'counter';
  const isLongCycle = numbers / (sequence.falls + 1) >= SHORTEST_CYCLE;
  if (
    sequence.wraps(numbers, highest - lowest) &&
    (isCounterName || isClockName || (isWhole && isLongCycle))
  )
    return 'counter';
  return isTimeStamp(column) ? 'dates' : undefined;
}

/** What a column that was used holds, if that is reason to doubt that it is a variable. */
export function doubtAbout(column: ColumnProfile, names: readonly string[]): string | undefined {
  const { index, name, numbers, sequence, lowest, highest } = column;
  const isDigits = column.counts[Kind.Integer] === numbers;
  if (numbers < 8 || lowest === highest) return undefined;
  if (index === 0 && isDigits && sequence.leastStep > 0) return 'whole numbers that only rise';
  if (sequence.risesEvenly(numbers < 20 ? 0.1 : 0.7)) return 'numbers that rise in even steps';
  if (sequence.wraps(numbers, highest - lowest)) return 'a count that starts again and again';
  if (isCalendarPart(column)) return 'what looks like part of a date';
  if (isDigits && ((index === 0 && LABEL_NAME.test(name)) || isIdentifierName(name)))
    return 'what may be labels';
  const [latitude, longitude] = [/^lat(?:itude)?$/i, /^(?:lon|long|lng|longitude)$/i];
  const isPlace =
    [latitude, longitude].some((word) => word.test(name)) &&
    [latitude, longitude].every((word) => names.some((other) => word.test(other)));
  return isPlace ? 'a coordinate' : undefined;
}
