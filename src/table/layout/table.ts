import type { CellReader } from '../cells/cell';
import type { Reason } from '../columns/reasons';
import type { Head, HeadRecord } from '../records/head';
import type { LineChoice } from '../records/line-ranges';
import type { RecordSource, TableRecord } from '../records/records';
import type { DoubtfulLine, SkippedRange } from './skipped-lines';

/** What a # at the start of a row means: a label always, a label in #2 or "#a", or a comment. */
export type HashMeaning = 'label' | 'numbered' | 'comment';

/** Where the table stands in its file, and what its columns are called. */
export interface Layout {
  readonly delimiter: Head['delimiter'];
  /** Distinct, one for each column. */
  readonly names: string[];
  /** The columns that the header gives no name. */
  readonly unnamed: ReadonlySet<number>;
  /** 0 if the file stores its names apart from the rows. */
  readonly headerLine: number | null;
  /** The header holds numbers, so it could be a row of data. */
  readonly isHeaderDoubtful: boolean;
  /** The header's lines and those above it, by which a repeat of them is known. */
  readonly headerLines: readonly HeadRecord[];
  readonly preamble: readonly HeadRecord[];
  readonly firstDataLine: number;
  /** Lines above the data that hold numbers themselves, such as settings. */
  readonly skipped: readonly SkippedRange[];
  readonly doubtful: readonly DoubtfulLine[];
  /** The columns that hold numbers near the top of the file. */
  readonly numericColumns: number[];
  /** The columns that the file itself declares to be no variables. */
  readonly reasons: ReadonlyMap<number, Reason>;
  /** It declares all the others to be variables. */
  readonly isWhole: boolean;
  /** A row may end after this many fields, since the rest are often empty. */
  readonly fewestFields: number;
  /** The header's fields, with the empty ones at its end, under which a row may have a note. */
  readonly mostFields: number;
  /** Most rows leave most columns empty. */
  readonly isSparse: boolean;
  readonly hash: HashMeaning;
}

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
  readonly source: RecordSource;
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

/** Whether 1.234 is plainly a decimal, as between commas and where numbers are stored as such. */
export function favoursPoint({ delimiter }: Layout): boolean {
  return delimiter === 'comma' || delimiter === 'none';
}
