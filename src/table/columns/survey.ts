import { ColumnProfile, detach } from './column-profile';
import { TableError } from '../notices';
import type { Skipped } from '../layout/skipped-lines';
import { scanRows } from '../layout/rows';
import type { Row, Table } from '../layout/table';

const PREVIEW_ROWS = 6;
const PREVIEW_COLUMNS = 200;

/** What one pass over the rows has learnt. */
export interface Survey extends Skipped {
  rows: number;
  profiles: ColumnProfile[];
  /** The top left corner, as written. */
  preview: string[][];
}

/** Profiles every column. `visit` sees each row too, and may end the pass by returning false. */
export async function survey(
  table: Table,
  visit: (row: Row, index: number) => boolean = () => true,
): Promise<Survey> {
  const profiles = table.layout.names.map((name, index) => new ColumnProfile(index, name));
  const preview: string[][] = [];
  let rows = 0;
  const skipped = await scanRows(table, (row) => {
    for (const profile of profiles) profile.add(row);
    for (const index of row.flagged) profiles[index].addFlag(row);
    if (rows < PREVIEW_ROWS) {
      preview.push(
        profiles
          .slice(0, PREVIEW_COLUMNS)
          .map(({ index }) => detach(row.record.field(index).slice(0, 40))),
      );
    }
    return visit(row, rows++);
  });
  if (rows === 0)
    throw new TableError('Too few rows: the table has a header, but no rows of data.');
  return { ...skipped, rows, profiles, preview };
}
