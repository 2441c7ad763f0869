import { DeclaredRows } from './declared';
import { LineSorter } from './line-sorter';
import type { Skipped } from './skipped-lines';
import type { Row, Table } from './table';

/**
 * Streams the rows to `visit`, until it returns false.
 * @throws TableError at a row of the wrong length
 */
export async function scanRows(table: Table, visit: (row: Row) => boolean): Promise<Skipped> {
  const { source, layout, choice } = table;
  const sorter = source.declared ? new DeclaredRows(table, visit) : new LineSorter(table, visit);
  await source.scan(sorter, Math.min(layout.firstDataLine, choice.kept.first));
  return sorter.finish();
}
