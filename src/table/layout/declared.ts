// A file that names its own columns has no titles, notes or totals to tell from its rows.
import type { RecordSink, Declaration, TableRecord } from '../records/records';
import { distinctNames } from './names';
import { rowReader } from './row-reader';
import { addSkipped, nothingSkipped, type Skipped } from './skipped-lines';
import type { Layout, Row, Table } from './table';

export function declaredLayout({ names, ...declared }: Declaration): Layout {
  return {
    ...declared,
    delimiter: 'none',
    names: distinctNames(names),
    unnamed: new Set(),
    isHeaderDoubtful: false,
    headerLines: [],
    preamble: [],
    skipped: [],
    doubtful: [],
    numericColumns: [...names.keys()].filter((k) => !declared.reasons.has(k)),
    fewestFields: names.length,
    mostFields: names.length,
    isSparse: false,
    hash: 'label',
  };
}

/** Takes every record for a row, but those that the user drops. */
export class DeclaredRows implements RecordSink {
  isDone = false;
  isNearEnd = false;
  private readonly found = nothingSkipped();
  private readonly read: (record: TableRecord) => Row;

  constructor(
    private readonly table: Table,
    private readonly visit: (row: Row) => boolean,
  ) {
    this.read = rowReader(table);
  }

  take(record: TableRecord): void {
    const { kept, dropped } = this.table.choice;
    const { line } = record;
    if (dropped.has(line) && !kept.has(line)) addSkipped(this.found.skipped, line, 'not chosen');
    else this.isDone = !this.visit(this.read(record));
  }

  finish(): Skipped {
    return { ...this.found, isComplete: !this.isDone };
  }
}
