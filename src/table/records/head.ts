// The records at the top of a file, from which its layout is guessed.
import { isNumber, Kind, type CellReader } from '../cells/cell';
import type { Delimiter } from '../read-options';
import type { LineSet } from './line-ranges';
import type { RecordSink, TableRecord } from './records';

const MOST_RECORDS = 400;
/** More are read while the latest are not yet a run of rows, as in a long preamble. */
const LONGEST_PREAMBLE = 5000;
const SHORTEST_RUN = 20;
/** A wide table shows its layout in fewer records. */
const MOST_FIELDS = 400_000;

/** A record from the top of the file, with what each of its fields holds. */
export interface HeadRecord {
  readonly record: TableRecord;
  readonly kinds: Kind[];
  readonly values: number[];
  readonly numbers: number;
}

export interface Head {
  readonly delimiter: Delimiter | 'none';
  readonly records: HeadRecord[];
  /** The usual number of fields in a record with numbers. */
  readonly width: number;
}

/** Takes records until it has enough. */
export class HeadCollector implements RecordSink {
  isDone = false;
  isNearEnd = false;
  private readonly records: HeadRecord[] = [];
  private readonly widthsSeen = new Set<number>();
  private fields = 0;
  private run = 0;

  constructor(
    private readonly delimiter: Head['delimiter'],
    private readonly cells: CellReader,
    private readonly dropped: LineSet,
  ) {}

  take(record: TableRecord): void {
    if (this.dropped.has(record.line)) return;
    const { records, widthsSeen } = this;
    const used = record.usedCount();
    const read = this.read(record, !widthsSeen.has(used));
    widthsSeen.add(used);
    if (used > 0) this.run = read.numbers > 1 ? this.run + 1 : 0;
    records.push(read);
    this.fields += record.count;
    this.isDone =
      records.length >= (this.run < SHORTEST_RUN ? LONGEST_PREAMBLE : MOST_RECORDS) ||
      (this.fields > MOST_FIELDS && records.length > 5);
  }

  /** With the count of numbers in the records of the usual width. */
  finish(): Head & { numbers: number } {
    const { records, delimiter } = this;
    const numbersByWidth = new Map<number, number>();
    for (const { kinds, numbers } of records) {
      numbersByWidth.set(
        kinds.length,
        (numbersByWidth.get(kinds.length) ?? 0) + numbers + 1e-6 * kinds.length,
      );
    }
    // Settings come as a key and a value, and may outnumber the table's cells.
    const isKeyed = records.every(({ kinds, numbers }) => kinds.length !== 2 || numbers < 2);
    const claim = ([fields, count]: number[]): number =>
      fields < 3 && isKeyed ? count / 50 : count;
    const [width, numbers] = [...numbersByWidth].reduce(
      (a, b) => (claim(b) > claim(a) ? b : a),
      [0, 0],
    );
    return { delimiter, records, width, numbers: Math.round(numbers) };
  }

  /** @param mayBeHeader there "10 s" is a name, and not a number with a status flag */
  private read(record: TableRecord, mayBeHeader: boolean): HeadRecord {
    const { cells } = this;
    const kinds: Kind[] = [];
    const values: number[] = [];
    let flagged = 0;
    for (let k = 0; k < record.count; k++) {
      const kind = record.read(k, cells);
      // In "511, 437" the comma is the delimiter, and no decimal mark.
      const isCut = this.delimiter === 'space' && record.field(k).endsWith(',');
      kinds.push(isCut ? Kind.Text : kind);
      values.push(cells.value);
      if (cells.isFlagged) flagged++;
    }
    const isNames = mayBeHeader && flagged === kinds.filter(isNumber).length;
    const read = isNames ? kinds.map((kind) => (isNumber(kind) ? Kind.Text : kind)) : kinds;
    return { record: record.copy(), kinds: read, values, numbers: read.filter(isNumber).length };
  }
}
