import { isNumber, Kind, KIND_COUNT } from '../cells/cell';
import type { Row } from '../layout/rows';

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
  lowest = Infinity;
  highest = -Infinity;
  sumOfSquares = 0;
  /** The least and greatest difference between one number and the next. */
  leastStep = Infinity;
  greatestStep = -Infinity;
  /** 3.0 is whole, as pandas writes it, and so may be 1,234. */
  hasFraction = false;
  private last = NaN;

  constructor(
    readonly index: number,
    readonly name: string,
  ) {}

  add(row: Row): void {
    const { index } = this;
    const kind: Kind = row.kinds[index];
    const value = row.values[index];
    if (this.counts[kind]++ === 0) this.examples[kind] = this.example(row);
    if (!isNumber(kind)) {
      if (kind === Kind.Date && Number.isNaN(value)) this.unreadableDate ??= this.example(row);
      return;
    }
    this.numbers++;
    if (row.units[index] !== this.unit?.sign && value !== 0) {
      if (this.unit) this.oddUnit ??= this.example(row);
      else this.unit = { ...this.example(row), sign: row.units[index] };
    }
    if (
      kind === Kind.Integer &&
      value !== 0 &&
      row.record.text.charCodeAt(row.record.bounds[2 * index]) === 48
    ) {
      this.hasLeadingZero = true;
    }
    this.hasFraction ||= kind < Kind.AmbiguousPoint && !Number.isInteger(value);
    const step = value - this.last;
    if (step < this.leastStep) this.leastStep = step;
    if (step > this.greatestStep) this.greatestStep = step;
    if (value < this.lowest) this.lowest = value;
    if (value > this.highest) this.highest = value;
    this.sumOfSquares += value * value;
    this.last = value;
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
