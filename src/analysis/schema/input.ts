import * as z from 'zod/mini';
import { REASONS, type Reason } from '../../table/columns/reasons';
import { maybe, number, numbers, words } from './parts';

export { REASONS };

/** The file behind a result, and how it was read. */
export const input = z.object({
  name: z.string(),
  sha256: z.string(),
  /** Absent for delimited text. */
  format: z.optional(z.enum(['xlsx', 'parquet', 'sav', 'tps', 'array'])),
  /** Of a workbook: the sheet that was read, and all that hold a table. */
  sheet: z.optional(z.string()),
  sheets: z.optional(words),
  /** The sheet's column, from 1, that `columns` count from. Absent for column A. */
  firstColumn: z.optional(number),
  encoding: z.string(),
  delimiter: z.string(),
  decimal: z.string(),
  headerLine: maybe,
  firstDataLine: number,
  commentLines: number,
  footerLines: numbers,
  skippedLines: z.optional(z.array(z.object({ first: number, last: maybe, reason: z.string() }))),
  rows: number,
  droppedRows: number,
  incomplete: z.optional(
    z.object({
      rows: number,
      rowsWithGaps: number,
      effectiveRows: number,
      iterations: number,
      converged: z.boolean(),
    }),
  ),
  means: z.optional(numbers),
  columns: z.array(
    z.object({
      name: z.string(),
      number,
      leftOut: z.optional(z.enum(Object.keys(REASONS) as Reason[])),
      unit: z.optional(z.string()),
    }),
  ),
  preview: z.object({ header: words, rows: z.array(words) }),
});
