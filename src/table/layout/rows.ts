import { counted } from '../../core/wording';
import { isNumber, Kind, type CellReader } from '../cells/cell';
import type { Layout } from './layout';
import { cellError } from '../notices';
import { DELIMITERS } from '../read-options';
import { HASH, RecordSplitter, type TableRecord } from '../records/records';
import type { TextSource } from '../bytes/text-source';

const SUMMARY_LABEL =
  /^(?:(?:grand )?totals?|sum|mean|average|avg|median|sd|std|stdev|min|max|summe|gesamt|mittelwert|moyenne|suma):?$/i;
const LONGEST_FOOTER = 200;

/** A row of the table, read. It is reused for the next, so copy what must last. */
export interface Row {
  record: TableRecord;
  readonly kinds: Uint8Array;
  readonly values: Float64Array;
  readonly units: string[];
}

/** The lines, inside and below the table, that were not rows. */
export interface Skipped {
  comments: number;
  footerLines: number[];
  /** Footer lines that hold figures, such as totals. */
  summaryLines: number[];
  /** False if the visitor ended the scan. */
  isComplete: boolean;
}

export interface Table {
  readonly text: TextSource;
  readonly layout: Layout;
  readonly cells: CellReader;
  /** False where a row is a variable, which may well be called "total". */
  readonly mayHaveSummary: boolean;
}

/**
 * Streams the rows to `visit`, until it returns false. A line that looks like a note or a total is
 * held back: it is a footer if no row follows, and otherwise a row like any other.
 * @throws TableError at a row of the wrong length
 */
export async function scanRows(table: Table, visit: (row: Row) => boolean): Promise<Skipped> {
  const { layout, cells } = table;
  const width = layout.names.length;
  const kinds = new Uint8Array(width);
  const values = new Float64Array(width);
  const units = new Array<string>(width).fill('');
  const held: { record: TableRecord; hasNumbers: boolean }[] = [];
  let row: Row | undefined;
  let comments = 0;
  let isAfterBlank = false;
  let mayHaveSummary = table.mayHaveSummary;

  const readCells = ({ text, bounds, count }: TableRecord): void => {
    const filled = Math.min(count, width);
    for (let k = 0; k < filled; k++) {
      kinds[k] = cells.read(text, bounds[2 * k], bounds[2 * k + 1]);
      values[k] = cells.value;
      units[k] = cells.unit;
    }
    if (filled < width) kinds.fill(Kind.Missing, filled);
  };
  const deliver = (record: TableRecord): void => {
    if (record.count !== width) checkLength(record, layout);
    row ??= { record, kinds, values, units };
    row.record = record;
    if (!splitter.isDone) splitter.isDone = !visit(row);
  };
  const countNumbers = (): number => {
    let numbers = 0;
    for (const k of layout.numericColumns) if (isNumber(kinds[k])) numbers++;
    return numbers;
  };
  const isNote = (record: TableRecord, numbers: number): boolean => {
    if (numbers === 0)
      return (
        record.count < width ||
        !layout.numericColumns.some(
          (k) => kinds[k] === Kind.Missing.valueOf() && record.field(k) !== '',
        )
      );
    if (
      mayHaveSummary &&
      record.bounds[1] - record.bounds[0] < 14 &&
      SUMMARY_LABEL.test(record.field(0))
    )
      return true;
    const isMisfit = record.count !== width || numbers < layout.numericColumns.length / 2;
    return isMisfit && (isAfterBlank || held.length > 0 || layout.numericColumns[0] === 0);
  };

  const splitter = new RecordSplitter(
    DELIMITERS[layout.delimiter],
    layout.firstDataLine,
    (record) => {
      readCells(record);
      const first: Kind = kinds[0];
      if (first === Kind.Missing && record.usedCount() === 0) {
        isAfterBlank = true;
        return;
      }
      if (first === Kind.Text || first === Kind.Date) {
        if (!layout.isHashData && record.text.charCodeAt(record.bounds[0]) === HASH) {
          comments++;
          return;
        }
        const numbers = countNumbers();
        if (row && held.length < LONGEST_FOOTER && isNote(record, numbers)) {
          held.push({ record: record.copy(), hasNumbers: numbers > 0 });
          return;
        }
      }
      if (held.length > 0) {
        for (const note of held.splice(0)) {
          mayHaveSummary &&= !note.hasNumbers;
          readCells(note.record);
          deliver(note.record);
        }
        readCells(record);
      }
      isAfterBlank = false;
      deliver(record);
    },
  );
  for await (const chunk of table.text.chunks()) {
    splitter.push(chunk, false);
    if (splitter.isDone) break;
  }
  splitter.push('', true);
  return {
    comments,
    footerLines: held.map(({ record }) => record.line),
    summaryLines: held.filter((note) => note.hasNumbers).map(({ record }) => record.line),
    isComplete: !splitter.isDone,
  };
}

function checkLength(record: TableRecord, { names, headerLine, delimiter }: Layout): void {
  const expected = `${headerLine === null ? 'the other rows have' : 'the header has'} ${names.length}`;
  if (record.count < names.length) {
    const column = { index: record.count, name: names[record.count] };
    throw cellError(
      record.line,
      column,
      `the row is short. It has ${counted(record.count, 'field')}, and ${expected}.`,
    );
  }
  const used = record.usedCount();
  if (used <= names.length) return;
  const hint =
    delimiter === 'comma' ? ' A comma inside a number or a text needs quotes round the field.' : '';
  throw cellError(
    record.line,
    { index: names.length },
    `the row is long. It has ${counted(used, 'field')}, and ${expected}.${hint}`,
  );
}
