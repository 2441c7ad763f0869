// Lines of numbers under the names that describe the columns: a dose, an age, a gain.
import { isNumber, Kind } from '../cells/cell';
import type { HeadRecord } from '../records/head';
import type { TableShape } from './shape';
import { ANNOTATION_LABEL } from './vocabulary';

export const MOST_ANNOTATIONS = 12;
const FEWEST_TO_COMPARE = 5;

/** How many signs, of two, say that the line is no observation: its label, and its numbers. */
export function signsOfAnnotation(
  line: HeadRecord,
  below: readonly HeadRecord[],
  shape: TableShape,
): number {
  const rows = below.filter((row) => shape.isRow(row));
  if (rows.length < FEWEST_TO_COMPARE) return 0;
  const isLabelled = ({ record }: HeadRecord): boolean => ANNOTATION_LABEL.test(record.field(0));
  // The nearest rows may be annotations too.
  const body = rows.slice(
    Math.max(
      0,
      rows.findIndex((row) => !isLabelled(row)),
    ),
  );
  const columns = shape.numericColumns.filter((k) => isNumber(line.kinds[k])).slice(0, 50);
  const isUnlike = isWholeAmongFractions(line, body, columns) || isFarOff(line, body, columns);
  return Number(isLabelled(line) && !body.some(isLabelled)) + Number(isUnlike);
}

/** 0, 15, 30, 60 above measurements that neither rise likewise nor are whole. */
export function areDoses(line: HeadRecord, below: HeadRecord[], columns: number[]): boolean {
  const rises = ({ values }: HeadRecord): boolean =>
    columns.every((k, j) => j === 0 || values[k] > values[columns[j - 1]]);
  return (
    below.length >= FEWEST_TO_COMPARE &&
    columns.length > 3 &&
    rises(line) &&
    !below.slice(0, FEWEST_TO_COMPARE).every(rises) &&
    isWholeAmongFractions(line, below, columns)
  );
}

function isWholeAmongFractions(line: HeadRecord, body: HeadRecord[], columns: number[]): boolean {
  const fractional = columns.filter(
    (k) => body.filter(({ kinds }) => kinds[k] === Kind.Integer).length < 0.15 * body.length,
  );
  return fractional.length >= 3 && fractional.every((k) => line.kinds[k] === Kind.Integer);
}

function isFarOff(line: HeadRecord, body: HeadRecord[], columns: number[]): boolean {
  const far = columns.filter((k) => {
    const values = body.map((row) => row.values[k]).filter(Number.isFinite);
    const [lowest, highest] = [Math.min(...values), Math.max(...values)];
    const value = line.values[k];
    // Counts are skewed, so that a small number among them stands out by its ratio.
    const isTiny = value >= 0 && lowest > 5 * value && highest < 20 * lowest;
    const distance = Math.max(lowest - value, value - highest);
    return values.length >= 8 && highest > lowest && (isTiny || distance > 2 * (highest - lowest));
  });
  return far.length >= Math.max(2, 0.75 * columns.length);
}

/** 10, 20, 40, 10, 20, 40: one rising series, over again. */
export function isRepeatedSeries(line: HeadRecord, shape: TableShape): boolean {
  const values = shape.numericColumns.map((k) => line.values[k]).filter(Number.isFinite);
  const period = values.indexOf(values[0], 1);
  return (
    values.length >= 6 &&
    period > 1 &&
    values.length % period === 0 &&
    values.every((value, k) =>
      k < period ? k === 0 || value > values[k - 1] : value === values[k - period],
    )
  );
}

/** A GCT 1.3 file counts the rows and columns of annotations on its second line. */
export function declaredAnnotations(
  records: readonly HeadRecord[],
): { columns: number; rows: number } | undefined {
  if (records.length < 3 || records[0].record.field(0) !== '#1.3' || records[1].numbers !== 4)
    return undefined;
  const [, , columns, rows] = records[1].values;
  return [columns, rows].every((count) => Number.isInteger(count) && count >= 0)
    ? { columns, rows }
    : undefined;
}
