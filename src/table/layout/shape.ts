import { isNumber, Kind } from '../cells/cell';
import type { Head, HeadRecord } from '../records/head';
import type { TableRecord } from '../records/records';
import { anyVendor } from '../vendors';
import type { HashMeaning } from './table';
import { signsOfProse } from './vocabulary';

const BANNER = anyVendor('banner');

/** The shape that most lines at the top of the file share, and how any one line stands to it. */
export class TableShape {
  /** The records of the usual length that hold numbers. */
  readonly rows: HeadRecord[];
  readonly numericColumns: number[];
  /** Without the empty fields that end every row. */
  readonly width: number;
  readonly hash: HashMeaning;
  readonly isAligned: boolean;
  /** Most rows leave most columns empty, as when each holds one of several forms. */
  readonly isSparse: boolean;
  /** The most fields that a line of names may have. */
  private readonly widest: number;

  constructor(records: readonly HeadRecord[], head: Head) {
    this.isAligned = head.delimiter === 'space';
    this.rows = records.filter(({ kinds, numbers }) => kinds.length === head.width && numbers > 0);
    this.numericColumns = numericColumnsOf(this.rows, head.width);
    this.width = this.rows.reduce((most, { record }) => Math.max(most, record.usedCount()), 0);
    const thin = this.rows.filter(
      (row) =>
        this.count(row, isNumber) <= this.numericColumns.length / 2 &&
        this.wordsOverNumbers(row) === 0,
    );
    this.isSparse = thin.length > Math.max(2, this.rows.length / 2);
    const plain = this.rows.filter((row) => !startsWithHash(row));
    const hasWordLabels = plain.every(
      ({ kinds, record }) => kinds[0] === Kind.Text && !/^\d/.test(record.field(0)),
    );
    this.hash =
      plain.length < this.rows.length / 2 ? 'label' : hasWordLabels ? 'numbered' : 'comment';
    // Rows may leave off their last fields, so the names may go on beyond them.
    this.widest = records
      .filter((candidate) => this.isRow(candidate))
      .reduce(
        (most, { kinds }) => Math.max(most, kinds.length),
        head.width + (this.isAligned ? 0 : 3),
      );
  }

  /** Numbers where the table has them. */
  isRow(candidate: HeadRecord): boolean {
    return !this.isComment(candidate) && this.hasFigures(candidate);
  }

  hasFigures(candidate: HeadRecord): boolean {
    const { length } = this.numericColumns;
    // The first test spares a wide table most of the counting.
    const isSure =
      candidate.numbers - (candidate.kinds.length - length) > length / 2 &&
      candidate.kinds.length >= this.width;
    if (isSure) return true;
    const numbers = this.count(candidate, isNumber);
    const fitsSparse =
      this.isSparse &&
      candidate.kinds.length >= this.width &&
      this.wordsOverNumbers(candidate) === 0;
    return numbers > (fitsSparse ? 0 : length / 2);
  }

  /** How many of the numeric columns hold a word on this line. */
  wordsOverNumbers(candidate: HeadRecord): number {
    return this.count(candidate, isWord);
  }

  isComment(candidate: HeadRecord): boolean {
    if (!startsWithHash(candidate) || this.hash === 'label') return false;
    return !(this.hasFigures(candidate) && isHashLabel(candidate.record, this.hash));
  }

  /** Words enough, and of the right number, to name the columns. */
  isWorded(candidate: HeadRecord): boolean {
    if (this.hasFigures(candidate)) return false;
    const { width, numericColumns } = this;
    const names = this.namesIn(candidate);
    const used = names.findLastIndex(Boolean) + 1;
    const labels = width - numericColumns.length;
    return (
      names.length >= width - 1 &&
      used <= this.widest &&
      used > Math.min(1, width - 1) &&
      candidate.kinds.filter(isWord).length > Math.min(labels, used - 1) &&
      names.filter(Boolean).length >= width / 2 &&
      this.count(candidate, isNumber) <= (numericColumns.length - 1) / 2 &&
      !BANNER.test(names[0]) &&
      !this.isRemark(candidate, names)
    );
  }

  namesIn({ record }: HeadRecord): string[] {
    let names = record.fields();
    const { isAligned, width } = this;
    if (
      isAligned &&
      /^(?:#+|%|\/\/) ?(?:columns|fields|variables):/i.test(`${names[0]} ${names[1]}`)
    )
      return names.slice(names[0].endsWith(':') ? 1 : 2);
    if (isAligned && names.length > this.widest + (names[0] === '#' ? 1 : 0)) {
      // In aligned text a name may hold single spaces.
      names = record.written().split(/\s{2,}|\t/);
    }
    if (isAligned && /^(#+|%|\/\/)$/.test(names[0]) && names.length > width) names.shift();
    else names[0] = names[0].replace(/^(?:#+|\/\/)\s*(?=[^\s#])/, '').replace(/^"(.*)"$/, '$1');
    return names;
  }

  /** A comment that only happens to fall into as many pieces as there are columns. */
  private isRemark({ record }: HeadRecord, names: string[]): boolean {
    if (!COMMENT_SIGN.test(record.field(0))) return false;
    const isCut = names.length < this.width && this.numericColumns[0] === 0;
    const isSignOnly =
      this.isAligned &&
      /^(?:[#%@]+|\/\/)$/.test(names[0]) &&
      (names[0] === '@' || signsOfProse(names) > 0);
    return isCut || isSignOnly || signsOfProse(names) >= Math.max(2, names.length / 3);
  }

  private count({ kinds }: HeadRecord, test: (kind: Kind) => boolean): number {
    let count = 0;
    for (const k of this.numericColumns) if (test(kinds[k])) count++;
    return count;
  }
}

export const COMMENT_SIGN = /^(?:[#%!;@]|\/\/)/;

export function isWord(kind: Kind): boolean {
  return kind === Kind.Text || kind === Kind.Date;
}

export function numericColumnsOf(rows: readonly HeadRecord[], width: number): number[] {
  return Array.from({ length: width }, (_, k) => k).filter((k) => {
    const filled = rows.filter(({ kinds }) => k < kinds.length && kinds[k] !== Kind.Missing);
    return (
      filled.filter(({ kinds }) => isNumber(kinds[k])).length >= Math.max(1, filled.length / 2)
    );
  });
}

function startsWithHash({ record, kinds }: HeadRecord): boolean {
  return kinds[0] === Kind.Text && record.field(0).startsWith('#');
}

/** Of a line that starts with # and is otherwise a row. A row put out of use keeps its own label. */
export function isHashLabel(record: TableRecord, meaning: HashMeaning): boolean {
  if (meaning !== 'numbered') return meaning === 'label';
  return record.isQuoted(0) || /^#(?:\d|[\da-f]{6}$)/i.test(record.field(0));
}

/** Blank, or only a rule such as Markdown draws under the names. */
export function isBlank(record: TableRecord): boolean {
  for (let k = 0; k < record.count; k++)
    if (!/^(?:|[-=_:+ ]{3,})$/.test(record.field(k))) return false;
  return true;
}

export function follows(above: HeadRecord, below: HeadRecord): boolean {
  return below.record.line === above.record.lineAfter();
}
