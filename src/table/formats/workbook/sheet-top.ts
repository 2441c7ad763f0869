// What the top of a sheet shows: whether it holds a table, and where that stands.
import { isNumber, type CellReader } from '../../cells/cell';
import type { ReadOptions } from '../../read-options';
import type { CellPlace } from '../../records/address';
import { SheetScanner, type Book } from './sheet';
import type { ZipEntry } from './zip';

const TOP = { rows: 1000, cells: 200_000 };

export interface SheetTop {
  /** The table's columns, from 0. */
  readonly start: number;
  readonly end: number;
  /** Notes or a summary to the right of the table, with a number that they hold. */
  readonly aside?: { readonly number?: CellPlace };
  /** The rows with a number, and those with several. */
  readonly rowsWithOne: number;
  readonly rowsWithSeveral: number;
  /** Those of the columns that the options name which it has. */
  readonly named: Set<string>;
}

interface Column {
  filled: number;
  isNamed: boolean;
  firstNumber?: CellPlace;
}

export async function lookAtTop(
  entry: ZipEntry,
  book: Book,
  { columns = [], include = [], namesFrom = [], group, covariance }: ReadOptions,
  cells: CellReader,
): Promise<SheetTop> {
  const sought = new Set([...columns, ...include, ...namesFrom, group]);
  const top = { start: Infinity, rowsWithOne: 0, rowsWithSeveral: 0, named: new Set<string>() };
  const seen: (Column | undefined)[] = [];
  let [rows, length] = [0, 0];
  await new SheetScanner(book, new Map(), (line, row) => {
    let [filled, numbers] = [0, 0];
    row.forEach((cell, k) => {
      const column = (seen[k] ??= { filled: 0, isNamed: false });
      const text = typeof cell === 'string' ? cell.trim() : '';
      column.filled++;
      filled++;
      if (sought.has(text)) {
        top.named.add(text);
        column.isNamed = true;
      }
      if (typeof cell === 'number' || isNumber(cells.read(text))) {
        column.firstNumber ??= { line, column: k + 1 };
        numbers++;
      }
    });
    // A title may stand to the left of its table.
    if (filled > 1) top.start = Math.min(top.start, Number(Object.keys(row)[0]));
    top.rowsWithOne += Number(numbers > 0);
    top.rowsWithSeveral += Number(numbers > 1);
    return ++rows < TOP.rows && (length += row.length) < TOP.cells;
  }).scan(entry);
  // A triangle's last columns are short too.
  const end = covariance ? seen.length : tableEnd(seen);
  const number = seen.slice(end).find((column) => column?.firstNumber)?.firstNumber;
  return {
    ...top,
    start: top.start < end ? top.start : 0,
    end,
    aside: end < seen.length ? { number } : undefined,
  };
}

/** The first empty column beyond which all are much shorter than the table, and none is asked for. */
function tableEnd(columns: readonly (Column | undefined)[]): number {
  const longest = columns.reduce((most, column) => Math.max(most, column?.filled ?? 0), 0);
  const last = columns.findLastIndex(
    (column) => column !== undefined && (column.isNamed || column.filled > longest / 3),
  );
  const gap = columns.findIndex((column, k) => k > last && column === undefined);
  return gap < 0 ? columns.length : gap;
}
