import type { TextSource } from '../bytes/text-source';
import type { CellReader } from '../cells/cell';
import { DELIMITERS } from '../read-options';
import type { LineChoice } from '../records/line-ranges';
import { RecordSplitter, type TableRecord } from '../records/records';
import type { Layout } from './layout';
import { LineSorter, type Skipped } from './line-sorter';

/** A row of the table, read. It is reused for the next, so copy what must last. */
export interface Row {
  record: TableRecord;
  readonly kinds: Uint8Array;
  readonly values: Float64Array;
  readonly units: string[];
  /** The columns in which a status flag followed the number. */
  readonly flagged: number[];
}

export interface Table {
  readonly text: TextSource;
  readonly layout: Layout;
  readonly cells: CellReader;
  /** For the columns that have missing values of their own. */
  readonly ownCells: readonly { index: number; cells: CellReader }[];
  readonly choice: LineChoice;
  /** Lines that an earlier pass found to be statistics only after it had used them. */
  readonly lateStatistics: ReadonlySet<number>;
  /** False where a row is a variable, which may well be called "total". */
  readonly mayHaveSummary: boolean;
}

/** Statistics without a label are sought in about this much text at the end of a long file. */
const TAIL_LENGTH = 1 << 15;

/**
 * Streams the rows to `visit`, until it returns false.
 * @throws TableError at a row of the wrong length
 */
export async function scanRows(table: Table, visit: (row: Row) => boolean): Promise<Skipped> {
  const { layout, choice } = table;
  const sorter = new LineSorter(table, visit);
  const splitter = new RecordSplitter(
    DELIMITERS[layout.delimiter],
    Math.min(layout.firstDataLine, choice.kept.first),
    (record) => {
      sorter.take(record);
      splitter.isDone = sorter.isDone;
    },
    layout.hasEscapes,
  );
  const waiting: string[] = [];
  let waitingLength = 0;
  for await (const chunk of table.text.chunks()) {
    waiting.push(chunk);
    waitingLength += chunk.length;
    while (waitingLength - waiting[0].length >= TAIL_LENGTH) {
      waitingLength -= waiting[0].length;
      splitter.push(waiting.splice(0, 1)[0], false);
    }
    if (splitter.isDone) break;
  }
  const rest = waiting.join('');
  splitter.push(rest.slice(0, -TAIL_LENGTH), false);
  sorter.isNearEnd = true;
  splitter.push(rest.slice(-TAIL_LENGTH), true);
  return sorter.finish();
}
