// Lines of words among the rows: the header again, or the start of another table.
import { isNumber, Kind } from '../cells/cell';
import { dropLines, TableError, type Remedy } from '../notices';
import type { TableRecord } from '../records/records';
import type { Layout } from './table';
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
export class KnownLines {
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

export interface SecondTable {
  readonly line: number;
  /** If its header is the same: the lines of the title that sets it apart. */
  readonly title?: number[];
}

/**
 * Whether these lines hold the names of another table, of which `next` is the first row.
 * @throws TableError if they follow the rows without a break, and so could be a bad row too
 */
export function findSecondTable(
  notes: readonly Aside[],
  next: Aside,
  known: KnownLines,
  layout: Layout,
): SecondTable | undefined {
  if (known.isSetting(next.record) || !next.kinds.some(isNumber)) return undefined;
  const strange = notes.filter(({ record }) => !known.isFamiliar(record));
  const repeat = notes.find(({ record }) => known.isHeader(record));
  const title = strange
    .map(({ record }) => record.line)
    .filter((line) => line < (repeat?.record.line ?? 0));
  const top =
    repeat ??
    notes.slice(-3).find((note) => strange.includes(note) && headsNumbers(note, next, layout));
  if (!top || (repeat && title.length === 0)) return undefined;
  const { line, count } = top.record;
  if (top === notes[0] && !top.isAfterBlank && count === layout.names.length) {
    if (new Set(top.record.fields()).size < Math.max(3, count)) return undefined;
    throw whichTable(`Line ${line} looks like the header of a second table.`, line);
  }
  return repeat ? { line, title } : { line };
}

/** @param line where the second table begins */
export function whichTable(fact: string, line: number): TableError {
  return new TableError(
    `${fact} Read the first with --drop-lines ${line}-, or the second with --skip ${line - 1}.`,
    line,
    [dropLines('Read the first table', [`${line}-`]), readFrom(line)],
  );
}

export function readFrom(line: number): Remedy {
  return { label: 'Read the second table', options: { skip: line - 1 } };
}

/** Whether a line gives names to the numbers of the next, as no row of this table would. */
function headsNumbers(line: Aside, next: Aside, { names, numericColumns }: Layout): boolean {
  const { kinds, record } = line;
  const words = record.fields().filter((_, k) => isWord(kinds[k]));
  const figures = [...next.kinds.keys()].filter((k) => k > 0 && isNumber(next.kinds[k]));
  const isOtherWidth = record.count !== names.length && record.count === next.record.count;
  return (
    // A label and one word over and over is a row, such as "s5, lost, lost".
    new Set(words).size >= Math.max(Math.min(3, words.length), 2, words.length / 2) &&
    !kinds.some(isNumber) &&
    figures.length > 0 &&
    figures.every((k) => isWord(kinds[k])) &&
    Math.abs(record.usedCount() - next.record.usedCount()) <= 1 &&
    (isOtherWidth || numericColumns.some((k) => isWord(kinds[k])))
  );
}
