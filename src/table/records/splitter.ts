import { withCommas } from '../../core/wording';
import type { CellReader, Kind } from '../cells/cell';
import { LIMITS } from '../limits';
import { BackslashError, CellError, TableError } from '../notices';
import type { CellPlace } from './address';
import { TableRecord } from './records';

const QUOTE = 34;
const HASH = 35;
const ZERO = 48;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const TAB = 9;
/** While a line is split, an escaped character hides this far up, in Unicode's private area. */
const HIDDEN = 0xf700;

/** One line of fields, or several where a quoted field holds line breaks. Fields are spans of `text`. */
class TextRecord extends TableRecord {
  text = '';
  hasEscapes = false;
  /** Field k is `text.slice(bounds[2k], bounds[2k + 1])`, without its quotes. */
  readonly bounds: number[] = [];

  field(k: number): string {
    if (k >= this.count) return '';
    let text = this.text.slice(this.bounds[2 * k], this.bounds[2 * k + 1]);
    if (this.isQuoted(k)) text = text.replaceAll('""', '"');
    if (this.hasEscapes)
      text = text.replace(/[\uF700-\uF77F]/g, (sign) =>
        String.fromCharCode(sign.charCodeAt(0) - HIDDEN),
      );
    return text.trim();
  }

  isQuoted(k: number): boolean {
    return this.text.charCodeAt(this.bounds[2 * k] - 1) === QUOTE;
  }

  placeOf(k: number): CellPlace {
    return { line: this.line, column: k + 1 };
  }

  read(k: number, cells: CellReader): Kind {
    return cells.read(this.text, this.bounds[2 * k], this.bounds[2 * k + 1]);
  }

  hasLeadingZero(k: number): boolean {
    return this.text.charCodeAt(this.bounds[2 * k]) === ZERO;
  }

  written(): string {
    return this.text.slice(this.bounds[0], this.bounds[2 * this.count - 1]);
  }

  lineAfter(): number {
    const { text, bounds, count, line } = this;
    return line + 1 + countLineBreaks(text, bounds[0], bounds[2 * count - 1]);
  }

  uncomment(): void {
    if (this.text.charCodeAt(this.bounds[0]) === HASH) this.bounds[0]++;
  }

  copy(): TextRecord {
    return Object.assign(new TextRecord(), this, { bounds: this.bounds.slice(0, 2 * this.count) });
  }
}

/** Cuts text, given in chunks, into records. A space as the delimiter means any run of blanks. */
export class RecordSplitter {
  /** Set it to end the splitting. */
  isDone = false;
  private readonly record = new TextRecord();
  private readonly delimiter: number;
  /** The record that the last split left unfinished, and the chunks that came since. */
  private waiting: string[] = [];
  private waitingLength = 0;
  private nextSplitLength = 0;
  private line = 1;
  private readonly escape?: RegExp;

  /**
   * @param firstLine lines above it are passed over unread, so that their quotes do not count
   * @param hasEscapes a backslash makes plain text of a quote, a delimiter or another backslash
   */
  constructor(
    delimiter: string,
    private readonly firstLine: number,
    private readonly onRecord: (record: TableRecord) => void,
    hasEscapes = false,
  ) {
    this.record.hasEscapes = hasEscapes;
    if (hasEscapes) this.escape = escapePattern(delimiter);
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** @throws TableError at an open quote, or a line beyond the limits */
  push(chunk: string, isLast: boolean): void {
    this.waiting.push(chunk);
    this.waitingLength += chunk.length;
    if (!isLast && this.waitingLength < this.nextSplitLength) return;
    // Unlike +, join gives a flat string, which is much faster to scan.
    let text = this.waiting.join('');
    if (this.escape)
      text = text.replace(this.escape, (pair) => String.fromCharCode(HIDDEN + pair.charCodeAt(1)));
    // A DOS end-of-file mark may follow the last line, which may lack its line break.
    if (isLast && text !== '') text = `${text.endsWith('\x1A') ? text.slice(0, -1) : text}\n`;
    let at = 0;
    while (at < text.length && !this.isDone) {
      const next = this.split(text, at, isLast);
      if (next < 0) break;
      at = next;
    }
    this.waiting = [text.slice(at)];
    this.waitingLength = text.length - at;
    // Trying a long line again at every chunk would take quadratic time.
    this.nextSplitLength = Math.min(2 * this.waitingLength, LIMITS.line + 1);
    if (this.waitingLength > LIMITS.line && !this.isDone) {
      throw new TableError(
        `Line ${this.line} is longer than the limit of ${withCommas(LIMITS.line)} characters. Is this a table?`,
        this.line,
      );
    }
  }

  /** Reads the record at `at`, and returns where the next begins; −1 if the text ends first. */
  private split(text: string, at: number, isLast: boolean): number {
    const { record, delimiter } = this;
    const { bounds } = record;
    const end = text.length;
    const isAligned = delimiter === SPACE;
    // Digits lie above a comma and a tab, so one comparison passes them.
    const highestEnd = Math.max(delimiter, RETURN);
    const isComment = text.charCodeAt(at) === HASH;
    let count = 0;
    let breaks = 0;
    for (;;) {
      let code = 0;
      while (at < end && ((code = text.charCodeAt(at)) === SPACE || (isAligned && code === TAB)))
        at++;
      if (isAligned && count > 0 && (code === LINE_FEED || code === RETURN)) break;
      let start = at;
      let stop = -1;
      if (code === QUOTE && this.line >= this.firstLine && (!isComment || closesOnLine(text, at))) {
        stop = this.closingQuote(text, at, count, isLast);
        if (stop < 0) return -1;
        start = at + 1;
        at = stop + 1;
      }
      for (; at < end; at++) {
        code = text.charCodeAt(at);
        if (code > highestEnd) continue;
        if (
          code === delimiter ||
          (code <= RETURN && (code === LINE_FEED || code === RETURN || (isAligned && code === TAB)))
        )
          break;
      }
      if (at >= end) return -1;
      if (stop >= 0) {
        const inside = countLineBreaks(text, start, stop);
        if (at > stop + 1 && text.slice(stop + 1, at).trim() !== '') {
          // That quote opened another field, or the text merely begins with a quoted word.
          if (inside > 0) throw this.openQuote(count, text, start);
          start--;
          stop = at;
        }
        breaks += inside;
      }
      bounds[2 * count] = start;
      bounds[2 * count + 1] = stop < 0 ? at : stop;
      if (++count > LIMITS.columns + 1) throw this.tooWide();
      if (code === LINE_FEED || code === RETURN) break;
      at++;
    }
    if (text.charCodeAt(at) === RETURN) {
      if (at + 1 === end) return -1;
      if (text.charCodeAt(at + 1) === LINE_FEED) at++;
    }
    record.text = text;
    record.count = count;
    record.line = this.line;
    this.line += breaks + 1;
    if (record.line >= this.firstLine) this.onRecord(record);
    return at + 1;
  }

  private closingQuote(text: string, opening: number, column: number, isLast: boolean): number {
    let at = text.indexOf('"', opening + 1);
    while (at >= 0 && at + 1 < text.length && text.charCodeAt(at + 1) === QUOTE)
      at = text.indexOf('"', at + 2);
    if ((at < 0 && isLast) || (at < 0 ? text.length : at) - opening > LIMITS.field)
      throw this.openQuote(column, text, opening);
    return at;
  }

  private openQuote(index: number, text: string, opening: number): TableError {
    const error = new CellError(this.line, { index }, 'a quote opens here and is never closed.');
    const escapedQuote = /[^\r\n]*\\"/y;
    escapedQuote.lastIndex = opening;
    return escapedQuote.test(text) ? new BackslashError(error) : error;
  }

  private tooWide(): TableError {
    return new TableError(
      `Line ${this.line} has more than ${withCommas(LIMITS.columns)} columns, which is the limit. ` +
        'Save fewer columns, or put the variables in rows and use --transpose with --top-variance.',
      this.line,
    );
  }
}

export function escapePattern(delimiter: string): RegExp {
  return new RegExp(`\\\\[\\\\"${delimiter}]`, 'g');
}

/** In a line that starts with a comment sign, a quote need not have a partner. */
function closesOnLine(text: string, opening: number): boolean {
  const quoted = /"[^"\r\n]*"/y;
  quoted.lastIndex = opening;
  return quoted.test(text);
}

function countLineBreaks(text: string, start: number, stop: number): number {
  let breaks = 0;
  for (let at = start; at < stop; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || (code === RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) breaks++;
  }
  return breaks;
}
