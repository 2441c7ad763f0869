// What a script must do to get from the user's table to the sample covariance.
import { parseFactor } from '../../../table/columns/factor';
import { findColumn } from '../../../table/layout/names';
import { isLongForm } from '../../../table/read-options';
import type { Result } from '../../result';

const SEPARATORS: Partial<Record<string, string>> = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  pipe: '|',
  space: '',
};

export interface Recipe {
  encoding: string;
  /** Empty for any white space. */
  separator: string;
  hasDecimalComma: boolean;
  firstLine: number;
  /** From the first line on. A range that runs to the end has no last. */
  skipped: { first: number; last: number | null }[];
  hasComments: boolean;
  /** Of the file, from 1. */
  columns: number[];
  groupColumn?: number;
  /** The fields of a row, used or not. */
  width: number;
  /** Signs that may stand beside a number, and the user's spellings of a gap. */
  units: string[];
  missing: string[];
  /** Undefined where all are 1. */
  factors?: number[];
  standardize: boolean;
}

/** How to read the table; or, for one that a short script cannot read, a clause that says why. */
export function recipeOf({ input, options, variables, warnings }: Result): Recipe | string {
  const separator = SEPARATORS[input.delimiter];
  if (options.covariance) return 'the file is a covariance matrix already';
  if (input.format !== undefined || separator === undefined)
    return 'the table is not delimited text';
  if (isLongForm(options)) return 'the table is in long form';
  if (options.transpose) return 'the table has its variables in rows';
  if (input.incomplete) return 'the covariance was estimated from rows with gaps';
  if (input.decimal === 'mixed') return 'the table mixes decimal marks';
  if (warnings.some(({ code }) => code === 'status-flags'))
    return 'the table has flags beside its numbers';
  const names: string[] = [];
  for (const { name, number } of input.columns) names[number - 1] = name;
  const placeOf = (reference: string): number =>
    findColumn(
      reference,
      Array.from(names, (name?: string) => name ?? ''),
      '',
    );
  const columns = variables.map((name) => names.indexOf(name) + 1);
  const factors = variables.map(() => 1);
  for (const { column, factor } of options.scale ?? []) {
    const place = columns.indexOf(placeOf(column) + 1);
    if (place >= 0) factors[place] *= parseFactor(factor);
  }
  const skipped = [
    ...(input.skippedLines ?? []),
    ...input.footerLines.map((line) => ({ first: line, last: line })),
  ];
  return {
    encoding: input.encoding,
    separator,
    hasDecimalComma: input.decimal === 'comma',
    firstLine: input.firstDataLine,
    skipped: skipped.filter(({ last }) => last === null || last >= input.firstDataLine),
    hasComments: input.commentLines > 0,
    columns,
    width: names.length,
    groupColumn: options.group === undefined ? undefined : placeOf(options.group) + 1,
    units: [...new Set(input.columns.flatMap(({ unit }) => unit ?? []))],
    missing: options.missing ?? [],
    factors: factors.some((factor) => factor !== 1) ? factors : undefined,
    standardize: options.standardize === true,
  };
}

/** The rows used and the size of their covariances, by which a script tells that it read the same table. */
export function checksumOf({ sample, n }: Result): { rows: number; size: number } {
  let size = 0;
  for (const { covariance } of sample.groups)
    for (const row of covariance) for (const entry of row) size += Math.abs(entry);
  return { rows: n, size };
}

/** A string literal in ASCII that R and Python both read, whatever the text holds. */
export function literal(text: string): string {
  const escaped = text.replace(/[^ !#-[\]-~]/gu, (sign) => {
    if (sign === '"' || sign === '\\') return `\\${sign}`;
    if (sign === '\t') return '\\t';
    // An R string cannot hold a zero, or half a surrogate pair.
    const code = (!/\p{Cs}/u.test(sign) && sign.codePointAt(0)) || 0xfffd;
    return code > 0xffff
      ? `\\U${code.toString(16).padStart(8, '0')}`
      : `\\u${code.toString(16).padStart(4, '0')}`;
  });
  return `"${escaped}"`;
}

const LINE_WIDTH = 90;

/** Items between commas, on as many lines as they need. R's console refuses a very long one. */
export function wrapped(items: readonly (string | number)[]): string {
  const lines = [''];
  for (const item of items) {
    if (lines[lines.length - 1].length > LINE_WIDTH) lines.push('');
    lines[lines.length - 1] += `${item}, `;
  }
  return lines
    .map((line) => line.trimEnd())
    .join('\n    ')
    .slice(0, -1);
}

/** Those that are wanted, one to a line. */
export function linesOf(...lines: (string | false | undefined)[]): string {
  return lines.filter((line) => typeof line === 'string').join('\n');
}

export const MISMATCH =
  'This is not the sample that was analysed: the table has changed, or needs more careful reading.';
export const GENERATORS_NOTE =
  '# Each generator lists where every variable goes, from 1. A minus changes its sign.';
