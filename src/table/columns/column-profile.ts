import { isNumber, Kind, KIND_COUNT } from '../cells/cell';
import type { Row } from '../layout/table';
import { AnswerLists } from './answer-lists';
import { Extremes } from './missing-codes';
import { OddCells } from './odd-cells';
import { Sequence } from './sequence';

/** Enough numbers to show whether they recur, in as many columns as cost little memory. */
const TOP = { numbers: 64, columns: 2000 };

export interface Example {
  line: number;
  text: string;
}

/** What one column has held so far, in fixed memory. */
export class ColumnProfile {
  /** By `Kind`. */
  readonly counts: number[] = new Array<number>(KIND_COUNT).fill(0);
  /** The first cell of each kind. */
  readonly examples: Example[] = [];
  numbers = 0;
  /** The sign on the first number other than 0, and the first such number with a different one. */
  unit?: Example & { sign: string };
  oddUnit?: Example;
  /** A date whose order of day and month is unknown. */
  unreadableDate?: Example;
  hasLeadingZero = false;
  /** The numbers that had a status flag. */
  flagged = 0;
  firstFlagged?: Example;
  sum = 0;
  sumOfSquares = 0;
  zeros = 0;
  /** Its first numbers. */
  readonly top: number[] = [];
  readonly oddCells = new OddCells();
  readonly sequence = new Sequence();
  readonly lists = new AnswerLists();
  /** 3.0 is whole, as pandas writes it, and so may be 1,234. */
  hasFraction = false;
  readonly extremes = new Extremes();
  /** One bit for each of 0 to 30 that has occurred. A rating scale is all extremes, so this saves most calls. */
  private smallSeen = 0;

  constructor(
    readonly index: number,
    readonly name: string,
  ) {}

  add(row: Row): void {
    const { index } = this;
    const kind: Kind = row.kinds[index];
    const value = row.values[index];
    if (this.counts[kind]++ === 0) this.examples[kind] = this.example(row);
    if (this.lists.isPossible && kind !== Kind.Integer && kind !== Kind.Missing)
      this.lists.add(row.record.field(index), kind);
    if (!isNumber(kind)) {
      if (kind === Kind.Date && Number.isNaN(value)) this.unreadableDate ??= this.example(row);
      else if (kind === Kind.Text && this.oddCells.isWatching)
        this.oddCells.add(row.record.field(index));
      return;
    }
    if (this.numbers++ < TOP.numbers && index < TOP.columns) this.top.push(value);
    if (value === 0) this.zeros++;
    if (row.units[index] !== this.unit?.sign && value !== 0) {
      if (this.unit) this.oddUnit ??= this.example(row);
      else this.unit = { ...this.example(row), sign: row.units[index] };
    }
    if (kind === Kind.Integer && value !== 0 && row.record.hasLeadingZero(index)) {
      this.hasLeadingZero = true;
    }
    this.hasFraction ||= kind < Kind.AmbiguousPoint && !Number.isInteger(value);
    if (!this.sequence.isErratic) this.sequence.add(value);
    const bit = kind === Kind.Integer && value >= 0 && value <= 30 ? 1 << value : 0;
    const isNew = (this.smallSeen & bit) === 0;
    if (isNew && (value < this.extremes.floor || value > this.extremes.ceiling))
      this.extremes.add(value);
    this.smallSeen |= bit;
    this.sum += value;
    this.sumOfSquares += value * value;
  }

  addFlag(row: Row): void {
    this.flagged++;
    this.firstFlagged ??= this.example(row);
  }

  get lowest(): number {
    return this.extremes.lowest.at(0) ?? Infinity;
  }

  get highest(): number {
    return this.extremes.highest.at(0) ?? -Infinity;
  }

  /** The earliest cell of any of these kinds. */
  firstOf(...kinds: Kind[]): Example | undefined {
    return kinds
      .flatMap((kind) => (this.counts[kind] > 0 ? this.examples[kind] : []))
      .sort((a, b) => a.line - b.line)
      .at(0);
  }

  private example({ record }: Row): Example {
    return { line: record.line, text: detach(record.field(this.index).slice(0, 200)) };
  }
}

/** A slice keeps its whole chunk of the file alive; a copy does not. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
