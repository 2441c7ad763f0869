import { HEAD_LIMIT, nearestDouble, readExponent } from './decimal';
import { isMissingMark, statusFlagOf, USUAL_MISSING } from './marks';

/** What a field holds. Those up to `AmbiguousComma` are numbers. */
export enum Kind {
  /** Digits only. */
  Integer,
  /** The same number under either decimal mark, such as 1e5 or 1 234. */
  Neutral,
  /** A number only if the decimal mark is a point. */
  Point,
  Comma,
  /** 1.234, read for now as a decimal; a thousand times that if the point groups digits. */
  AmbiguousPoint,
  AmbiguousComma,
  Missing,
  Infinite,
  Date,
  Text,
}
export const KIND_COUNT: number = Kind.Text + 1;

export function isNumber(kind: Kind): boolean {
  return kind <= Kind.AmbiguousComma;
}

const UNIT =
  /^(?:[A-Z]{0,2}\p{Sc}|[%‰]|CHF|EUR|USD|GBP|zł|Kč|kr\.?)\s*|\s*(?:\p{Sc}|[%‰٪]|CHF|EUR|USD|GBP|PLN|zł|Kč|Ft|kr\.?)$/u;
const NUMBER = /^([\d.,' ]*\d[.,]?)(?:(?:[eEdD]|\s?[×x*]\s?10\^)([+-]?\d+))?$/;
/** Groups of three, or as in India, of two before the last. The mark is the same throughout. */
const GROUPED = /^[1-9]\d{0,2}([.,' ])(?:(?:\d{3}\1)*|(?:\d{2}\1)+)\d{3}$/;
const ISO_DATE =
  /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?.{0,7})?$/;
const OTHER_DATE =
  /^(?:\d\d?([-/.])\d\d?\1(?:\d\d|\d{4})(?:,? .*)?|\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)?|\d{4}-\d\d|\d\d?[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9} \d\d?, \d{4})$/i;
/** Most text has no digit, or is one word such as s17. Neither can be a number or a date. */
const LABEL = /^(?:\D*|(?!CHF|EUR|USD|GBP|kr)[A-Za-z][\w.-]*)$/;
const LONGEST_NUMBER = 400;

/** Reads one field after another; its properties describe the latest. */
export class CellReader {
  /** NaN unless the field is a number or an ISO date, which counts in days since 1970. */
  value = NaN;
  /** A percent or currency sign that came with the number. */
  unit = '';
  /** A status flag followed the number. */
  isFlagged = false;
  private readonly missing: Set<string>;
  private readonly hasOwnMissing: boolean;
  /** The user's 999 also means 999.0 and 9.99e2. */
  private readonly missingValues: number[];

  constructor(
    moreMissing: readonly string[] = [],
    private readonly moreFlags: readonly string[] = [],
  ) {
    this.missing = new Set([
      ...USUAL_MISSING,
      ...moreMissing.map((word) => word.trim().toLowerCase()),
    ]);
    this.hasOwnMissing = moreMissing.length > 0;
    this.missingValues = moreMissing
      .filter((word) => /^\s*-?[1-9]|^0(?:\.|$)/.test(word))
      .map(Number);
  }

  read(text: string, start = 0, end = text.length): Kind {
    this.unit = '';
    this.value = NaN;
    this.isFlagged = false;
    if (this.hasOwnMissing && this.missing.has(text.slice(start, end).trim().toLowerCase()))
      return Kind.Missing;
    const kind = this.readPlain(text, start, end) ?? this.readAny(text.slice(start, end));
    if (!this.hasOwnMissing || !isNumber(kind) || !this.missingValues.includes(this.value))
      return kind;
    this.value = NaN;
    return Kind.Missing;
  }

  /** A number that the file stores as one, so that no decimal mark matters. NaN is a gap. */
  readNumber(value: number): Kind {
    this.unit = '';
    this.isFlagged = false;
    const isMissing =
      Number.isNaN(value) ||
      (this.hasOwnMissing &&
        (this.missingValues.includes(value) || this.missing.has(String(value).toLowerCase())));
    this.value = isMissing || !Number.isFinite(value) ? NaN : value;
    if (isMissing) return Kind.Missing;
    if (Number.isInteger(value)) return Kind.Integer;
    return Number.isFinite(value) ? Kind.Neutral : Kind.Infinite;
  }

  /** Nearly every field is -123.45 or 1.2e-3, and is read here without making a string of it. */
  private readPlain(text: string, start: number, end: number): Kind | undefined {
    const isNegative = text.charCodeAt(start) === 45;
    const first = isNegative ? start + 1 : start;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let markAt = -1;
    let at = first;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= 48 && code <= 57) {
        if (head < HEAD_LIMIT) head = head * 10 + (code - 48);
        else {
          tail = tail * 10 + (code - 48);
          tailDigits++;
        }
      } else if ((code === 46 || code === 44) && markAt < 0) markAt = at;
      else break;
    }
    const digits = at - first - (markAt < 0 ? 0 : 1);
    if (digits <= 0 || (at < end && (text.charCodeAt(at) | 32) !== 101)) return undefined;
    const decimals = markAt < 0 ? 0 : at - markAt - 1;
    const hasComma = markAt >= 0 && text.charCodeAt(markAt) === 44;
    const exponent = at === end ? 0 : readExponent(text, at + 1, end);
    const size = nearestDouble(head, tail, tailDigits, decimals - tailDigits - exponent);
    if (!Number.isNaN(size)) this.value = isNegative ? -size : size;
    else {
      const whole = text.slice(start, end);
      const value = Number(hasComma ? whole.replace(',', '.') : whole);
      if (!Number.isFinite(value)) return Number.isNaN(value) ? undefined : Kind.Infinite;
      this.value = value;
    }
    if (markAt < 0) return at === end ? Kind.Integer : Kind.Neutral;
    const mayGroup =
      at === end && decimals === 3 && digits > 3 && digits <= 6 && text.charCodeAt(first) !== 48;
    if (mayGroup) return hasComma ? Kind.AmbiguousComma : Kind.AmbiguousPoint;
    return hasComma ? Kind.Comma : Kind.Point;
  }

  private readAny(field: string): Kind {
    if (field.length > LONGEST_NUMBER) return field.trim() === '' ? Kind.Missing : Kind.Text;
    const text = toAscii(field).trim();
    if (this.missing.has(text.toLowerCase()) || isMissingMark(text)) return Kind.Missing;
    if (/^[+-]?(?:inf(?:inity)?|∞|1\.#inf\d*)$/i.test(text)) return Kind.Infinite;
    if (LABEL.test(text)) return Kind.Text;
    const iso = ISO_DATE.exec(text);
    if (iso) {
      const [year, month, day, hour, minute, second] = iso
        .slice(1)
        .map((part) => Number(part) || 0);
      this.value = Date.UTC(year, month - 1, day, hour, minute) / 864e5 + second / 86400;
      return Kind.Date;
    }
    if (OTHER_DATE.test(text)) return Kind.Date;
    const kind = this.readFormatted(text);
    return kind === Kind.Text && /^[-+\d.]/.test(text) ? this.readFlagged(text) : kind;
  }

  private readFlagged(text: string): Kind {
    const named = this.moreFlags.find(
      (flag) => flag !== '' && text.endsWith(flag) && /[\d\s]$/.test(text.slice(0, -flag.length)),
    );
    const flag = named ?? statusFlagOf(text);
    if (flag === '') return Kind.Text;
    const kind = this.readFormatted(text.slice(0, -flag.length).trim());
    // What the user has named needs neither evidence nor a warning.
    this.isFlagged = isNumber(kind) && named === undefined;
    return kind;
  }

  /** Signs and units, in any order round the digits: -$5, $-5, (5 €), 5-. */
  private readFormatted(text: string): Kind {
    let rest = text;
    let sign = '';
    let unit = '';
    for (let pass = 0; pass < 2; pass++) {
      const signed = sign === '' && (/^([+-])\s*(.*)$/.exec(rest) ?? /^(\()(.*)\)$/.exec(rest));
      if (signed) [sign, rest] = [signed[1], signed[2].trim()];
      else if (sign === '' && rest.endsWith('-')) [sign, rest] = ['-', rest.slice(0, -1)];
      const marked = unit === '' && UNIT.exec(rest);
      if (marked) [unit, rest] = [marked[0].trim(), rest.replace(UNIT, '')];
    }
    const kind = this.readUnsigned(rest);
    if (!isNumber(kind)) return kind;
    if (sign === '-' || sign === '(') this.value = -this.value;
    this.unit = unit;
    return kind;
  }

  private readUnsigned(text: string): Kind {
    const parts = NUMBER.exec(text);
    if (!parts) return Kind.Text;
    const mantissa = parts[1];
    const exponent = parts.at(2) === undefined ? '' : `e${parts[2]}`;
    const readAs = (plain: string): Kind | undefined =>
      this.readPlain(plain + exponent, 0, plain.length + exponent.length);
    if (/^\d*[.,]?\d*$/.test(mantissa)) return readAs(mantissa) ?? Kind.Text;

    const markAt = GROUPED.test(mantissa)
      ? -1
      : Math.max(mantissa.lastIndexOf('.'), mantissa.lastIndexOf(','));
    const whole = markAt < 0 ? mantissa : mantissa.slice(0, markAt);
    const separator = GROUPED.exec(whole)?.[1];
    const mark = mantissa.charAt(markAt);
    if (separator === undefined || separator === mark) return Kind.Text;
    const kind = readAs(whole.replaceAll(separator, '') + mantissa.slice(whole.length));
    if (kind === undefined || kind === Kind.Infinite) return kind ?? Kind.Text;
    if (mark === '.' || separator === ',') return Kind.Point;
    return mark === ',' || separator === '.' ? Kind.Comma : Kind.Neutral;
  }
}

/** Other scripts' digits, minus signs, separators and spaces as ASCII; direction marks dropped. */
function toAscii(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\u061C\u200B\u200E\u200F\u202A-\u202E\uFEFF]/g, '')
    .replace(/[\u2010-\u2013\u2212\uFE63\uFF0D]/g, '-')
    .replace(/[\u00A0\u2007\u2009\u202F]/g, ' ')
    .replace(/[\u2019\u02BC\u066C]/g, "'")
    .replace(/[\u066B\uFF0E]/g, '.')
    .replace(/[\u0660-\u0669\u06F0-\u06F9\uFF10-\uFF19]/g, (digit) =>
      String(digit.charCodeAt(0) & 15),
    )
    .replace(/[\u0966-\u096F\u09E6-\u09EF]/g, (digit) => String((digit.charCodeAt(0) - 6) & 15));
}
