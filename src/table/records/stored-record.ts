import { Kind, type CellReader } from '../cells/cell';
import type { CellPlace } from './address';
import { TableRecord } from './records';

/** A date or a time, in days since 1970. */
export interface StoredDate {
  readonly days: number;
}

/** A number that stands for a word. */
export interface StoredCode {
  readonly code: number;
  readonly label: string;
}

/** A gap is null or NaN. Text is read as in any table, since it may spell a number. */
export type StoredCell = number | string | null | StoredDate | StoredCode;

/** A record of a file that stores its numbers as numbers. */
export class StoredRecord extends TableRecord {
  /** @param firstColumn the number, in the file, of the first cell's column */
  constructor(
    line: number,
    readonly cells: StoredCell[],
    private readonly firstColumn = 1,
  ) {
    super();
    this.line = line;
    this.count = cells.length;
  }

  field(k: number): string {
    const cell = this.cells[k] ?? '';
    if (typeof cell === 'string') return cell.trim();
    if (typeof cell === 'number') return Number.isNaN(cell) ? '' : String(cell);
    return 'days' in cell ? formatDate(cell.days) : cell.label;
  }

  read(k: number, cells: CellReader): Kind {
    const cell = this.cells[k] ?? NaN;
    if (typeof cell === 'number') return cells.readNumber(cell);
    if (typeof cell === 'string') return cells.read(cell);
    if ('code' in cell) return cells.readNumber(cell.code);
    cells.readNumber(NaN);
    cells.value = cell.days;
    return Kind.Date;
  }

  hasLeadingZero(k: number): boolean {
    const cell = this.cells[k];
    return typeof cell === 'string' && cell.startsWith('0');
  }

  isQuoted(): boolean {
    return false;
  }

  written(): string {
    return this.fields().join('\t');
  }

  lineAfter(): number {
    return this.line + 1;
  }

  uncomment(): void {
    if (typeof this.cells[0] === 'string') this.cells[0] = this.cells[0].replace(/^#/, '');
  }

  placeOf(k: number): CellPlace {
    return { line: this.line, column: k + this.firstColumn };
  }

  copy(): StoredRecord {
    return new StoredRecord(this.line, this.cells.slice(), this.firstColumn);
  }
}

/** A time of day alone is stored as one on the first day of 1970. */
function formatDate(days: number): string {
  const date = new Date(Math.round(days * 864e5));
  if (Number.isNaN(date.getTime())) return String(days);
  return date
    .toISOString()
    .replace(/(?:\.000)?Z$/, '')
    .replace(/^1970-01-01T|T00:00:00$/, '')
    .replace('T', ' ');
}
