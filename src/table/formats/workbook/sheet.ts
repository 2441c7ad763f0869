// A worksheet's cells, row by row, with their stored values and not their displayed ones.
import { concatenate } from '../../bytes/byte-source';
import type { CellPlace } from '../../records/address';
import type { StoredCell } from '../../records/stored-record';
import { RichText, type SharedStrings } from './shared-strings';
import { scanXml, withoutEscapes, type Attributes, type XmlVisitor } from './xml';
import { damagedWorkbook, type ZipEntry } from './zip';

const MOST_COLUMNS = 16_384;
/** Sixteen times Excel's, since other programs allow more. */
const MOST_ROWS = 1 << 24;
const MOST_MERGES = 1_000_000;
/** The serial numbers of 1 January 1970. */
const EPOCH = { from1900: 25_569, from1904: 24_107 };

/** What the sheets of a workbook share. */
export interface Book {
  readonly strings: SharedStrings;
  readonly dateStyles: readonly boolean[];
  readonly countsFrom1904: boolean;
}

/** By a merged range's first row: its column from 0, and its last row. */
export type Merges = ReadonlyMap<number, { column: number; last: number }[]>;

/**
 * Checks the sheet against its checksum, and finds the cells that are merged downwards. They are
 * listed after the rows, so this is a pass of its own, which parses nothing else.
 */
export async function findMerges(entry: ZipEntry): Promise<Merges> {
  const merges = new Map<number, { column: number; last: number }[]>();
  const decoder = new TextDecoder();
  let carried: Uint8Array = new Uint8Array();
  for await (const chunk of entry.chunks()) {
    const bytes = concatenate([carried, chunk]);
    const text = decoder.decode(bytes);
    carried = bytes.subarray(-64);
    if (merges.size > MOST_MERGES || !text.includes('mergeCell')) continue;
    for (const [, letters, first, last] of text.matchAll(
      /mergeCell ref="([A-Z]{1,3})(\d{1,8}):\1(\d{1,8})"/g,
    )) {
      const ranges = merges.get(Number(first)) ?? [];
      if (ranges.length < MOST_COLUMNS)
        ranges.push({ column: columnOf(letters), last: Number(last) });
      merges.set(Number(first), ranges);
    }
  }
  return merges;
}

/** From 0, of a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0, code; (code = reference.charCodeAt(at) & ~32) >= 65 && code <= 90; at++)
    column = column * 26 + code - 64;
  return column - 1;
}

export class SheetScanner implements XmlVisitor {
  isDone = false;
  /** The first formula whose result the file does not hold. */
  uncomputed?: CellPlace;
  private line = 0;
  private column = -1;
  private cells: StoredCell[] = [];
  private cell: Attributes = {};
  private value = '';
  private isInValue = false;
  private hasFormula = false;
  private readonly inline = new RichText();
  /** By column: a label that is merged over the rows below it. */
  private readonly reaching = new Map<number, { label: StoredCell; last: number }>();

  /** @param visit gets each row that has a value, sparse from column A on, and returns whether to go on */
  constructor(
    private readonly book: Book,
    private readonly merges: Merges,
    private readonly visit: (line: number, cells: StoredCell[]) => boolean,
  ) {}

  scan(entry: ZipEntry): Promise<void> {
    return scanXml(entry, this);
  }

  open(name: string, attributes: () => Attributes | false): void {
    if (name === 'c') {
      this.cell = attributes() || {};
      this.column = this.cell.r === undefined ? this.column + 1 : columnOf(this.cell.r);
      this.value = '';
      this.hasFormula = false;
    } else if (name === 'v') this.isInValue = true;
    else if (name === 'f') this.hasFormula = true;
    else if (name === 'row') {
      const line = Number((attributes() || {}).r ?? this.line + 1);
      if (!(Number.isInteger(line) && line > this.line && line <= MOST_ROWS))
        throw damagedWorkbook();
      this.line = line;
      this.column = -1;
    } else this.inline.open(name);
  }

  text(text: string): void {
    if (this.isInValue) this.value = text;
    else this.inline.add(text);
  }

  close(name: string): void {
    if (name === 'v') this.isInValue = false;
    else if (name === 'c') {
      const cell = this.stored();
      if (cell === null || cell === '') return;
      if (this.column < 0 || this.column >= MOST_COLUMNS) throw damagedWorkbook();
      this.cells[this.column] = cell;
    } else if (name === 'row') {
      if (this.cells.length === 0) return;
      if (this.merges.size > 0) this.fillMerged();
      this.isDone ||= !this.visit(this.line, this.cells);
      this.cells = [];
    } else this.inline.close(name);
  }

  private stored(): StoredCell {
    const { value, book } = this;
    const { t: type = 'n', s: style = 0 } = this.cell;
    if (type === 'inlineStr') return this.inline.take() || value;
    if (value === '') {
      if (this.hasFormula && type !== 'str' && !this.isDone)
        this.uncomputed ??= { line: this.line, column: this.column + 1 };
      return null;
    }
    if (type === 's') return book.strings.at(Number(value));
    if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
    // Every error is a gap, whatever Excel calls it.
    if (type === 'e') return '#N/A';
    const number = type === 'n' ? Number(value) : NaN;
    if (Number.isNaN(number)) return withoutEscapes(value);
    if (!book.dateStyles[Number(style)]) return number;
    const isTimeOfDay = number >= 0 && number < 1;
    const epoch = book.countsFrom1904 ? EPOCH.from1904 : EPOCH.from1900;
    return { days: isTimeOfDay ? number : number - epoch };
  }

  /** A label holds for all the rows that it is merged over. A number is one only at the start of its row. */
  private fillMerged(): void {
    const { cells, reaching, line } = this;
    for (const [column, { label, last }] of reaching) {
      if (line <= last) cells[column] ??= label;
      else reaching.delete(column);
    }
    for (const { column, last } of this.merges.get(line) ?? []) {
      const label = cells[column];
      const isLabel = typeof label === 'string' || Object.keys(cells)[0] === String(column);
      if (isLabel) reaching.set(column, { label, last });
    }
  }
}
