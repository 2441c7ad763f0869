// What shows a column to be a measurement, although it looks like a counter or an identifier.
import { Kind } from '../cells/cell';
import { namesOrder, RANK_NAME } from './column-names';
import type { ColumnProfile } from './column-profile';
import type { Reason } from './reasons';
import { Siblings } from './siblings';

/** The reasons that are guessed of a column of numbers. */
const GUESSED: Reason[] = [
  'rowNumbers',
  'identifiers',
  'counter',
  'dates',
  'calendar',
  'bookkeeping',
];
/** A column is compared with so many on each side. */
const REACH = 3;
/** A factor of a design has fewer levels than a score; a postal code or a serial number has more digits. */
const SCORE = { fewestLevels: 9, highest: 999 };
/** Fewer rows are in some order of 1 to n by chance. */
const FEWEST_RANKED = 4;
const FEWEST_TO_REPEAT = 20;

/**
 * Returns a function that says whether the other columns outweigh the guess that one is no variable.
 * @param guess what each column seems to be, taken alone
 */
export function measurementTest(
  columns: readonly ColumnProfile[],
  guess: (index: number) => Reason | undefined,
  unnamed: (index: number) => boolean,
): (index: number) => boolean {
  const siblings = new Siblings(columns.map(({ name }) => name));
  const stays = (index: number): boolean => guess(index) === undefined;
  const near = (index: number, side: number): ColumnProfile[] =>
    Array.from({ length: REACH }, (_, k) => index + side * (k + 1))
      .filter((other) => other >= 0 && other < columns.length && stays(other))
      .map((other) => columns[other]);
  const alike = (column: ColumnProfile): number =>
    [-1, 1]
      .flatMap((side) => near(column.index, side))
      // The ranges of few values agree less well.
      .filter((other) => overlap(column, other) > Math.min(0.5, 0.2 + column.numbers / 80)).length;
  // A count in the first column numbers the rows, unless it is named like the other ranks.
  const mayBeRanks = (column: ColumnProfile): boolean =>
    holdsRanks(column) &&
    (siblings.inSeriesWith(column.index).length > 0 ||
      RANK_NAME.test(column.name) ||
      (!namesOrder(column.name) &&
        (column.sequence.falls > 0 || (column.index > 0 && !unnamed(column.index)))));
  let ranks: ColumnProfile[] | undefined;
  let isNoneKept: boolean | undefined;

  return (index) => {
    const column = columns[index];
    const reason = guess(index);
    const { sequence, numbers, hasLeadingZero } = column;
    if (!reason || !GUESSED.includes(reason) || numbers === 0) return false;
    if (siblings.inSeriesWith(index).some(stays)) return true;
    if (reason === 'calendar' || reason === 'bookkeeping' || hasLeadingZero) return false;
    if (mayBeRanks(column)) {
      if (RANK_NAME.test(column.name) && sequence.falls > numbers / 4) return true;
      ranks ??= columns.filter(mayBeRanks);
      if (ranks.length > 1 && ranks.some((other) => other.sequence.falls > 0)) return true;
    }
    if (reason === 'rowNumbers') return false;

    if (column.counts[Kind.Text] > 0) return alike(column) > 1 && sequence.falls > numbers / 4;

    const levels = new Set(column.top).size;
    if (reason === 'counter') {
      // A table may be sorted by a measurement, which then rises as no clock does.
      const isUneven =
        sequence.onlyRises && !sequence.risesEvenly(0.5) && levels > column.top.length / 2;
      const kin = siblings.find(index, (own) => !namesOrder(own));
      const neighbours = near(index, -1).length + near(index, 1).length;
      return isUneven && (kin.some(stays) || alike(column) >= (neighbours === 1 ? 1 : 2));
    }
    // Identifiers come in order, in blocks or in cycles, and seldom recur at random.
    const isJumbled =
      sequence.isErratic || (sequence.falls > numbers / 4 && sequence.evenRises < numbers / 4);
    const repeats = levels < column.top.length;
    const isAmong = near(index, -1).length > 0;
    // Few scores need not repeat, but they do not fill their range as a numbering does.
    const isScattered =
      numbers < FEWEST_TO_REPEAT &&
      column.highest - column.lowest > 2 * numbers &&
      !/id$/i.test(column.name);
    // With nothing to compare it to, only its name would speak against it.
    isNoneKept ??= !columns.some((other) => stays(other.index));
    if (isNoneKept) return isJumbled && column.highest <= SCORE.highest;
    const isScore = levels >= SCORE.fewestLevels && column.highest <= SCORE.highest;
    return (
      isJumbled &&
      (alike(column) > 0
        ? repeats || isAmong || isScattered
        : repeats && isAmong && isScore && !/.id$/i.test(column.name))
    );
  };
}

/** The share of two columns' joint range that both cover. */
function overlap(a: ColumnProfile, b: ColumnProfile): number {
  const shared = Math.min(a.highest, b.highest) - Math.max(a.lowest, b.lowest);
  return shared / (Math.max(a.highest, b.highest) - Math.min(a.lowest, b.lowest));
}

/** 1 to n, or from 0, in any order. Ties leave the sum as it is. */
function holdsRanks({ numbers, lowest, highest, sum }: ColumnProfile): boolean {
  const first = lowest === 0 ? 0 : 1;
  return (
    numbers >= FEWEST_RANKED &&
    lowest >= 0 &&
    highest < numbers + first &&
    sum === (numbers * (numbers - 1)) / 2 + first * numbers
  );
}
