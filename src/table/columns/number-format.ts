import { quote } from '../../core/input-error';
import { listed } from '../../core/wording';
import { Kind } from '../cells/cell';
import type { ColumnProfile, Example } from './column-profile';
import { CellError, dropLines, leaveOut, typed, type Remedy, type TableError } from '../notices';
import type { DecimalMark } from '../read-options';

const MARK_KINDS = { point: Kind.Point, comma: Kind.Comma };
const MOST_NAMED = 20;

export function useMark(decimal: DecimalMark): Remedy {
  return { label: `The decimal mark is a ${decimal}`, options: { decimal } };
}

/** @throws TableError at the first cell that keeps a column from being a variable. It names the other such columns too. */
export function checkNumbers(columns: readonly ColumnProfile[]): void {
  const faults = columns.flatMap((column) => {
    const fault = faultOf(column);
    return fault ? { column, ...fault } : [];
  });
  if (faults.length === 0) return;
  const [{ column, cell, cause, remedies }, ...others] = faults;
  const names = faults.map((fault) => fault.column.name);
  const examples = others.map(
    (other) => `${other.column.name} (${quote(other.cell.text)} on line ${other.cell.line})`,
  );
  const more =
    others.length > 0 ? ` Other columns have such cells too: ${listed(examples, MOST_NAMED)}.` : '';
  throw new CellError(cell.line, column, `${quote(cell.text)} ${cause}${more}`, [
    ...remedies,
    others.length > 0
      ? { ...leaveOut(names), label: `Leave out these ${names.length} columns` }
      : leaveOut(names),
  ]);
}

interface Fault {
  cell: Example;
  cause: string;
  remedies: Remedy[];
}

function faultOf(column: ColumnProfile): Fault | undefined {
  const isDates = column.numbers === 0 && column.counts[Kind.Date] > 0;
  const word = isDates ? column.firstOf(Kind.Text) : column.firstOf(Kind.Text, Kind.Date);
  const asMissing = (text: string): Remedy => ({
    label: `Treat ${quote(text)} as missing`,
    options: { missing: [text] },
  });
  const fault = (cell: Example, cause: string, ...remedies: Remedy[]): Fault => ({
    cell,
    cause,
    remedies,
  });
  if (word) {
    const flag = /^[-+]?[\d.,]*\d(?: +(\p{L}{1,3})|([^\p{L}\d\s.,]{1,2}|\p{Lu}))$/u
      .exec(word.text)
      ?.slice(1)
      .join('');
    const asFlag = flag
      ? [{ label: `${quote(flag)} is a status flag`, options: { statusFlags: [flag] } }]
      : [];
    return fault(
      word,
      'is not a number. Correct it, name it with --missing, or leave the column out with --exclude.' +
        (flag
          ? ` If ${quote(flag)} only flags the number, use --status-flags ${typed(flag)}.`
          : ''),
      ...asFlag,
      asMissing(word.text),
      dropLines(`Leave out line ${word.line}`, [String(word.line)]),
    );
  }
  const infinite = column.firstOf(Kind.Infinite);
  if (infinite)
    return fault(
      infinite,
      'is infinite. Correct it, or name it with --missing.',
      asMissing(infinite.text),
    );
  if (column.unreadableDate)
    return fault(
      column.unreadableDate,
      'cannot serve as a number. Only dates written as 2024-03-01 can.',
    );
  if (column.oddUnit && column.unit) {
    return fault(
      column.oddUnit,
      `has another unit than ${quote(column.unit.text)} on line ${column.unit.line}. Use one unit down a column.`,
    );
  }
  return undefined;
}

/** The mark that a column's own cells show. */
function evidentMark({ counts }: ColumnProfile): DecimalMark | undefined {
  if (counts[Kind.Point] + counts[Kind.Comma] === 0) return undefined;
  return counts[Kind.Point] >= counts[Kind.Comma] ? 'point' : 'comma';
}

/**
 * Each column's decimal mark: as given, or as its cells show, or as all other columns show.
 * Failing that 1.234 is a decimal, and 1,234 is refused.
 * @param isFinal false while more rows may yet settle it
 */
export function decimalMarks(
  columns: readonly ColumnProfile[],
  given: DecimalMark | undefined,
  isFinal: boolean,
): { marks: DecimalMark[]; assumed?: ColumnProfile } {
  const evident = [...new Set(columns.flatMap((column) => evidentMark(column) ?? []))];
  let assumed: ColumnProfile | undefined;
  const marks = columns.map((column) => {
    const mark = given ?? evidentMark(column) ?? (evident.length === 1 ? evident[0] : undefined);
    if (mark) {
      const other = mark === 'point' ? 'comma' : 'point';
      const misfit = column.firstOf(MARK_KINDS[other]);
      const source = given
        ? `--decimal is ${mark}`
        : `the column's other numbers have a decimal ${mark}`;
      if (misfit)
        throw new CellError(
          misfit.line,
          column,
          `${quote(misfit.text)} needs a decimal ${other}, but ${source}.`,
          given && [useMark(other)],
        );
      checkStrayGrouping(column, mark, given);
      return mark;
    }
    const unclear = column.firstOf(Kind.AmbiguousComma);
    if (unclear && isFinal) throw unsettled(unclear, column, 'comma');
    if (column.counts[Kind.AmbiguousPoint] > 0) assumed ??= column;
    return 'point';
  });
  return { marks, assumed };
}

/** 850 beside 1.720, with no other decimals anywhere, is how thousands are written in much of Europe. */
export function refuseUnclearPoint(columns: readonly ColumnProfile[]): void {
  for (const column of columns) {
    const unclear = column.firstOf(Kind.AmbiguousPoint);
    if (unclear && column.counts[Kind.Integer] > 0 && !evidentMark(column))
      throw unsettled(unclear, column, 'point');
  }
}

function unsettled(
  cell: { line: number; text: string },
  column: ColumnProfile,
  sign: DecimalMark,
): TableError {
  const cause = `nothing in the file settles whether the ${sign} in ${quote(cell.text)} is a decimal mark or groups thousands. Say which with --decimal comma or --decimal point.`;
  return new CellError(cell.line, column, cause, [useMark('comma'), useMark('point')]);
}

/** A lone 1,234 among values such as 1.187 is a slip of the finger, not a thousand times them. */
function checkStrayGrouping(column: ColumnProfile, mark: DecimalMark, given?: DecimalMark): void {
  const [grouped, decimal] =
    mark === 'point'
      ? [Kind.AmbiguousComma, Kind.AmbiguousPoint]
      : [Kind.AmbiguousPoint, Kind.AmbiguousComma];
  const stray = column.firstOf(grouped);
  if (given || !stray || column.counts[decimal] <= column.counts[grouped]) return;
  const cause = `${quote(stray.text)} stands among numbers such as ${quote(column.examples[decimal].text)}. Correct it, or confirm that it means thousands with --decimal ${mark}.`;
  throw new CellError(stray.line, column, cause, [useMark(mark)]);
}

/** The kind of cell in which the mark groups digits, so that its value is a thousand times as read. */
export function groupedKind(mark: DecimalMark): Kind {
  return mark === 'point' ? Kind.AmbiguousComma : Kind.AmbiguousPoint;
}
