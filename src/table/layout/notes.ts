// Lines of words among the rows and below them: comments, titles and footers.
import { isNumber, Kind } from '../cells/cell';
import type { TableRecord } from '../records/records';
import type { Aside } from './interruptions';
import type { Layout, Row } from './table';
import { COMMENT_SIGN, isHashLabel, isWord } from './shape';

/** @param numbers how many of the numeric columns hold one, here and below */
export function isRowLike({ count }: TableRecord, numbers: number, layout: Layout): boolean {
  const { fewestFields, isSparse, numericColumns } = layout;
  return count >= fewestFields && numbers >= (isSparse ? 1 : numericColumns.length / 2);
}

/** Only # marks a comment in a column of labels, which may well hold "% fat". */
export function isComment(record: TableRecord, numbers: number, layout: Layout): boolean {
  const label = record.field(0);
  const fits = isRowLike(record, numbers, layout);
  if (label.startsWith('#'))
    return layout.hash !== 'label' && !(fits && isHashLabel(record, layout.hash));
  return !fits && numbers < 2 && layout.numericColumns[0] === 0 && COMMENT_SIGN.test(label);
}

/** @param isApart a blank line, or another line that is no row, stands above it */
export function mayBeNote(
  { record, kinds }: Row,
  numbers: number,
  layout: Layout,
  isApart: boolean,
): boolean {
  const { numericColumns, fewestFields, names } = layout;
  const isShort = record.count < fewestFields;
  if (!isWord(kinds[0])) {
    const isMisfit = isApart && record.count !== names.length;
    return numbers === 0 && (isMisfit || numericColumns.some((k) => isWord(kinds[k])));
  }
  if (numbers === 0)
    return (
      isShort ||
      !numericColumns.some((k) => kinds[k] === Kind.Missing.valueOf() && record.field(k) !== '')
    );
  const isMisfit = record.count > names.length || !isRowLike(record, numbers, layout);
  return isMisfit && (isApart || numericColumns[0] === 0);
}

/** Words between rows that cannot be a row with gaps. */
export function isTitle({ record, kinds }: Aside, layout: Layout): boolean {
  const { fewestFields, numericColumns, names, delimiter } = layout;
  if (record.usedCount() === 1 && numericColumns[0] === 0)
    return isWord(kinds[0]) && names.length > 1;
  const isSentence = delimiter === 'space' && record.count !== names.length;
  return (
    (record.count < fewestFields && !kinds.some(isNumber)) ||
    (isSentence && kinds.filter(isWord).length > 0.6 * record.count)
  );
}
