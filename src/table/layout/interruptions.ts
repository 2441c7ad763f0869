// Lines of words among the rows: the header again, or the start of another table.
import { isNumber, Kind } from '../cells/cell';
import type { TableRecord } from '../records/records';
import type { Layout } from './layout';
import { isWord } from './shape';

/** A line that was set aside, with what its fields hold. */
export interface Aside {
  readonly record: TableRecord;
  readonly kinds: readonly Kind[];
  readonly isAfterBlank: boolean;
}

const PAGE_MARK = /^\W*(?:page|seite|página|pagina)\b|^\(?continued/i;

/** Joined files bring their byte-order marks along, and those hide the first field's quotes. */
const bare = (field: string): string => field.replace(/^"(.*)"$/, '$1');
const textOf = (record: TableRecord): string =>
  record.fields().slice(0, record.usedCount()).map(bare).join('\n');
/** Pages and joined files repeat their titles with other dates and numbers. */
const keyOf = (record: TableRecord): string =>
  bare(record.field(0))
    .replace(/[:=].*/, '')
    .replace(/\d+/g, '0');

/** Knows the lines above the first row when they come again. */
export class Echoes {
  private readonly headers: Set<string>;
  private readonly titles: Set<string>;
  private readonly settings: Set<string>;
  /** What the header's lines hold in one numeric column: a quick test of a row of numbers. */
  private readonly headerValues: number[];
  private readonly column: number;

  constructor({ headerLines, preamble, numericColumns }: Layout) {
    this.headers = new Set(headerLines.map(({ record }) => textOf(record)));
    this.titles = new Set(preamble.map(({ record }) => keyOf(record)));
    this.settings = new Set(
      preamble.filter(({ kinds }) => kinds[0] === Kind.Text).map(({ record }) => record.field(0)),
    );
    this.column = numericColumns.at(-1) ?? 0;
    this.headerValues = headerLines
      .map(({ values }) => values[this.column])
      .filter(Number.isFinite);
  }

  mayBeHeader(values: Float64Array): boolean {
    const value = values[this.column];
    return (
      Number.isNaN(value) || (this.headerValues.length > 0 && this.headerValues.includes(value))
    );
  }

  isHeader(record: TableRecord): boolean {
    return this.headers.has(textOf(record));
  }

  isSetting(record: TableRecord): boolean {
    return this.settings.has(record.field(0));
  }

  /** Anything that a new page or a joined file would bring. */
  isFamiliar(record: TableRecord): boolean {
    return (
      this.isHeader(record) || this.titles.has(keyOf(record)) || PAGE_MARK.test(record.field(0))
    );
  }
}

/** Whether a line gives names to the numbers of the next, as no row of this table would. */
export function headsNumbers(line: Aside, next: Aside, { names, numericColumns }: Layout): boolean {
  const { kinds, record } = line;
  const words = record.fields().filter((_, k) => isWord(kinds[k]));
  const figures = [...next.kinds.keys()].filter((k) => k > 0 && isNumber(next.kinds[k]));
  const isOtherWidth = record.count !== names.length && record.count === next.record.count;
  return (
    new Set(words).size >= Math.max(2, words.length / 2) &&
    !kinds.some(isNumber) &&
    figures.length > 0 &&
    figures.every((k) => isWord(kinds[k])) &&
    Math.abs(record.usedCount() - next.record.usedCount()) <= 1 &&
    (isOtherWidth || numericColumns.some((k) => isWord(kinds[k])))
  );
}
