// The seam between the formats and the later stages: every file is a source of records.
import type { CellReader, Kind } from '../cells/cell';
import type { Reason } from '../columns/reasons';
import type { Warning } from '../notices';
import type { Delimiter } from '../read-options';
import type { CellPlace } from './address';

/** A line of text, a sheet's row, a case or a specimen. */
export abstract class TableRecord {
  /** 1-based: where the record begins. */
  line = 1;
  count = 0;

  /** As text. Empty beyond the last. */
  abstract field(k: number): string;
  /** What a field before `count` holds. Its value is then in `cells`. */
  abstract read(k: number, cells: CellReader): Kind;
  /** Of a field that holds a whole number. */
  abstract hasLeadingZero(k: number): boolean;
  abstract isQuoted(k: number): boolean;
  /** From the first field to the last, as written. */
  abstract written(): string;
  /** The line after its last. */
  abstract lineAfter(): number;
  /** Drops a comment sign from the first field. */
  abstract uncomment(): void;
  abstract placeOf(k: number): CellPlace;
  /** A source may reuse its record, so one that is kept must be copied. */
  abstract copy(): TableRecord;

  fields(): string[] {
    return Array.from({ length: this.count }, (_, k) => this.field(k));
  }

  /** The count without empty fields at the end. */
  usedCount(): number {
    let count = this.count;
    while (count > 0 && this.field(count - 1) === '') count--;
    return count;
  }
}

export interface RecordSink {
  take(record: TableRecord): void;
  /** No more records are wanted. */
  readonly isDone: boolean;
  /** Set before the last few hundred records, where totals may stand without a label. */
  isNearEnd: boolean;
}

export type Format = 'xlsx' | 'parquet' | 'sav' | 'tps' | 'array';

/** What a report says of the file itself. */
export interface Origin {
  /** Absent for delimited text. */
  readonly format?: Format;
  readonly encoding: string;
  readonly delimiter: Delimiter | 'none';
  /** Of a workbook: the sheet that is read, all that hold a table, and where its table begins if not in A. */
  readonly sheet?: string;
  readonly sheets?: string[];
  readonly firstColumn?: number;
}

/** What a format says of its own columns, so that no layout is guessed and every record is a row. */
export interface Declaration {
  /** Empty for a column that has none. */
  readonly names: readonly string[];
  /** 0 if the names stand on no line; null if there are none. */
  readonly headerLine: number | null;
  readonly firstDataLine: number;
  /** The columns that are no variables. */
  readonly reasons: ReadonlyMap<number, Reason>;
  /** All the others are variables, however much they look like identifiers or counters. */
  readonly isWhole: boolean;
}

export interface RecordSource {
  readonly origin: Origin;
  readonly declared?: Declaration;
  /** What the format itself has to say, once it has been scanned. */
  warnings?(): Warning[];
  /** The same text read with backslash escapes, if it is now read without. */
  escaped?(): RecordSource;
  /** Gives the sink every record from `firstLine` on, until it is done. */
  scan(sink: RecordSink, firstLine: number): Promise<void>;
}

export type DeclaredSource = RecordSource & { readonly declared: Declaration };
