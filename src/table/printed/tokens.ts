// The lines of a printed matrix, cut into words, figures and dashes.
import { isNumber, Kind, type CellReader } from '../cells/cell';
import type { TableRecord } from '../records/records';

export interface Token {
  /** A `mark` stands where a figure would: a dash, NA, or a bound such as <.001. */
  readonly type: 'word' | 'figure' | 'mark';
  /** As printed. */
  readonly text: string;
  /** Its place among the line's fields. */
  readonly field: number;
  /** A figure's text without its stars, its value, and what kind of number it is. */
  readonly bare: string;
  readonly value: number;
  readonly kind: Kind;
  readonly isStarred: boolean;
  /** As reliabilities are. Its value is then negative, as accountants mean it. */
  readonly isBracketed: boolean;
  /** The SD of "2.9 (0.9)". */
  readonly second?: Token;
}

export interface PrintedLine {
  readonly line: number;
  readonly tokens: Token[];
}

const RULE = /^[-=_:+─━┼┬┴ ]{3,}$|^\\(?:hline|toprule|midrule|bottomrule)$/;
const STARS =
  /(?<=[\d)])\s*(?:[*∗⁎]{1,4}[a-d]?|[†‡§]{1,2}|\^\{?\*+\}?|n\.?s\.?|(?<=[.,]\d+)[a-d+])$/;
const LOOSE_SIGN = /^(?:\*+|[†<±])$/;
/** What knitr and reprex put before each line that R prints. */
const OUTPUT_SIGN = /^#[#>]$/;
const RELIABILITY = /^\(?[αω] ?= ?([\d.,]+)\)?$/;
const WITH_SECOND = /^(\S*\d\S*)\s*(?:\((.*)\)|±\s*(.*)|\[.*\])$/s;
const ORDINAL = /^(?:\[,?|\()?(\d{1,4})(?:\.|\)|,?\])?$/;

/** @param isAligned the fields are words between blanks, so that stars may have come loose */
export function toLine(record: TableRecord, cells: CellReader, isAligned: boolean): PrintedLine {
  const fields = record.fields();
  const tokens = fields.flatMap((text, field) =>
    text === '' || (isAligned && (field > 0 ? LOOSE_SIGN : OUTPUT_SIGN).test(text))
      ? []
      : toToken(text, field, cells),
  );
  const isRule = tokens.every(({ text }) => RULE.test(text));
  return { line: record.line, tokens: isRule ? [] : tokens };
}

function toToken(text: string, field: number, cells: CellReader): Token {
  const parts = text.length < 60 ? WITH_SECOND.exec(text) : null;
  const first = parts?.[1] ?? text.replace(RELIABILITY, '($1)');
  const bare = first.length < 60 ? first.replace(STARS, '') : first;
  const kind = cells.read(
    bare.replace(/^\[(.*)\]$/, (whole, inside: string) =>
      /\.\d/.test(inside) ? `(${inside})` : whole,
    ),
  );
  const { value } = cells;
  const isMark =
    kind === Kind.Missing ||
    kind === Kind.Infinite ||
    /^(?:[xX]|[–—―−]+|< ?0?[.,]\d+\**)$/.test(text);
  const other = parts?.at(2) ?? parts?.at(3);
  return {
    ...{ text, field, bare, value, kind },
    // X is a variable at the start of a line, and a mark on the diagonal.
    type: isNumber(kind)
      ? 'figure'
      : isMark && !(field === 0 && /\p{L}/u.test(text))
        ? 'mark'
        : 'word',
    isStarred: bare !== first,
    isBracketed: /^[([]/.test(bare),
    second: other === undefined ? undefined : toToken(other, field, cells),
  };
}

/** The 3 of "3", "3.", "(3)" or R's "[,3]"; NaN of anything else. */
export function ordinalOf(text: string): number {
  return Number(ORDINAL.exec(text)?.[1]);
}

/** "3. worry" as its number and its name. The number is NaN if there is none. */
export function splitNumber(label: string): { number: number; name: string } {
  const [, first = '', name = ''] = /^(\d+[.)](?!\d)|\S+) ?(.*)$/s.exec(label) ?? [];
  const number = ordinalOf(first);
  return { number, name: Number.isNaN(number) ? label : name };
}

/** The numbers of a header such as "Variable M SD 1 2 3"; none if it has other figures. */
export function columnNumbers({ tokens }: PrintedLine): number[] {
  const numbers = tokens
    .map(({ text }) => ordinalOf(text))
    .filter((number, k) => !Number.isNaN(number) || tokens[k].type === 'figure');
  return numbers.every((number, k) => number === numbers[0] + k) ? numbers : [];
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join(' ');
}
