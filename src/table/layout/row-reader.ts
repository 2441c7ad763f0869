import { counted } from '../../core/wording';
import { isNumber, Kind } from '../cells/cell';
import { BackslashError, CellError, dropLines, type TableError } from '../notices';
import type { TableRecord } from '../records/records';
import type { Layout, Row, Table } from './table';

/** Returns a function that reads a record's cells. It reuses its row. */
export function rowReader({ layout, cells, ownCells }: Table): (record: TableRecord) => Row {
  const width = layout.names.length;
  const kinds = new Uint8Array(width);
  const values = new Float64Array(width);
  const units = new Array<string>(width).fill('');
  const flagged: number[] = [];
  let row: Row | undefined;
  const readOwn = (record: TableRecord): void => {
    for (const own of ownCells) {
      if (own.index >= record.count) continue;
      kinds[own.index] = record.read(own.index, own.cells);
      values[own.index] = own.cells.value;
    }
  };
  return (record) => {
    const filled = Math.min(record.count, width);
    if (flagged.length > 0) flagged.length = 0;
    for (let k = 0; k < filled; k++) {
      kinds[k] = record.read(k, cells);
      values[k] = cells.value;
      units[k] = cells.unit;
      if (cells.isFlagged) flagged.push(k);
    }
    if (filled < width) {
      kinds.fill(Kind.Missing, filled);
      values.fill(NaN, filled);
    }
    if (ownCells.length > 0) readOwn(record);
    row ??= { record, kinds, values, units, flagged };
    row.record = record;
    return row;
  };
}

/** Whether what a long row has beyond the named columns is only a note. */
export function endsInNote({ record, kinds }: Row, { layout, cells }: Table): boolean {
  const { names, mostFields, numericColumns } = layout;
  // In a sheet no cell can slip into the next column.
  if (layout.delimiter === 'none') return true;
  const beyond = record.fields().slice(names.length).filter(Boolean);
  if (beyond.some((field) => isNumber(cells.read(field)))) return false;
  // A stray delimiter further left would have pushed the last number out, or text into its place.
  const last = names.length - 1;
  return record.count <= mostFields || (numericColumns.at(-1) === last && isNumber(kinds[last]));
}

/** @param isApart a blank line or a title stands above the row */
export function wrongLength(record: TableRecord, layout: Layout, isApart: boolean): TableError {
  const { names, headerLine, delimiter } = layout;
  const { line, count } = record;
  const expected = `${headerLine === null ? 'the other rows have' : 'the header has'} ${names.length}`;
  const [advice, remedy] = isApart
    ? [
        `If a second table begins here, leave it out with --drop-lines ${line}-.`,
        dropLines(`Stop before line ${line}`, [`${line}-`]),
      ]
    : [
        `Correct it, or leave it out with --drop-lines ${line}.`,
        dropLines(`Leave out line ${line}`, [`${line}`]),
      ];
  const hint =
    delimiter === 'comma' ? ' A comma inside a number or a text needs quotes round the field.' : '';
  const isShort = count < names.length;
  const cause = isShort
    ? `the row is short. It has ${counted(count, 'field')}, and ${expected}.`
    : `the row is long. It has ${counted(record.usedCount(), 'field')}, and ${expected}.${hint}`;
  const column = isShort ? { index: count, name: names[count] } : { index: names.length };
  const error = new CellError(line, column, `${cause} ${advice}`, [remedy]);
  return record.fields().some((field) => field.includes('\\')) ? new BackslashError(error) : error;
}
