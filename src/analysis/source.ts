// What a program may give the library in place of a file.
import { InputError, quote } from '../core/input-error';
import { counted, withCommas } from '../core/wording';
import { LIMITS } from '../table/limits';
import type { Options } from './options';
import type { TableInput } from './request';

/** Arrays of numbers, or typed arrays. `null` and `NaN` are gaps. */
export type Rows = readonly ArrayLike<number | null>[];

/** A file's path; a table's text or bytes; rows of numbers; or a covariance with its sample size. */
export type Source =
  | string
  | { text: string }
  | { bytes: Uint8Array | ArrayBuffer }
  | { rows: Rows; names?: readonly string[] }
  | { covariance: Rows; n: number; names?: readonly string[] };

const FORMS = ['text', 'bytes', 'rows', 'covariance'];

/**
 * The table that a source stands for, and the options that it implies. A source may come from
 * untyped code, so nothing is taken on trust.
 * @throws InputError that says what is wrong with it
 */
export function fromSource(source: unknown): { table: TableInput; options: Options } {
  if (typeof source === 'string') return { table: { path: source }, options: {} };
  const given = (typeof source === 'object' ? { ...source } : {}) as Record<string, unknown>;
  const forms = FORMS.filter((form) => given[form] !== undefined);
  if (forms.length !== 1)
    throw new InputError(
      `A source must be a path, or one of { text }, { bytes }, { rows, names } and { covariance, n, names }, but is ${forms.length > 1 ? `an object with both ${forms.join(' and ')}` : describe(source)}.`,
    );
  const { text, bytes, rows, covariance, n, names } = given;
  const name = typeof given.name === 'string' ? given.name : 'table';
  if (rows !== undefined) return { table: { name, ...pack(rows, names, 'rows') }, options: {} };
  if (covariance !== undefined) {
    const table = { name, ...pack(covariance, names, 'covariance') };
    return { table, options: { covariance: true, ...(n !== undefined && { n: n as number }) } };
  }
  if (text === undefined) return { table: { name, bytes: asBytes(bytes) }, options: {} };
  if (typeof text !== 'string')
    throw new InputError(`text must be a string, but is ${describe(text)}.`);
  return { table: { name, text }, options: {} };
}

function asBytes(bytes: unknown): Uint8Array {
  if (ArrayBuffer.isView(bytes))
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // Not instanceof, which fails for a buffer from another realm.
  if (Object.prototype.toString.call(bytes).endsWith('ArrayBuffer]'))
    return new Uint8Array(bytes as ArrayBuffer);
  throw new InputError(`bytes must be a Uint8Array or an ArrayBuffer, but is ${describe(bytes)}.`);
}

/** A copy, so that the caller may change its rows while the analysis runs. */
function pack(
  rows: unknown,
  names: unknown,
  key: string,
): { bytes: Uint8Array; array: { columns: number; names?: string[] } } {
  if (!Array.isArray(rows))
    throw new InputError(`${key} must be an array of arrays of numbers, but is ${describe(rows)}.`);
  const rowAt = (i: number): ArrayLike<unknown> => {
    const row: unknown = rows[i];
    if (Array.isArray(row) || (ArrayBuffer.isView(row) && 'length' in row))
      return row as ArrayLike<unknown>;
    throw new InputError(`${key}[${i}] must be an array of numbers, but is ${describe(row)}.`);
  };
  const columns = rows.length > 0 ? rowAt(0).length : 0;
  if (columns === 0)
    throw new InputError(
      `Too few ${rows.length > 0 ? 'variables' : 'rows'}: ${key} has no numbers.`,
    );
  if (columns > LIMITS.columns || rows.length * columns > LIMITS.arrayValues)
    throw new InputError(
      `${key} may have ${withCommas(LIMITS.columns)} columns and ${withCommas(LIMITS.arrayValues)} values at most. Save more as a file.`,
    );
  const view = new DataView(new ArrayBuffer(8 * rows.length * columns));
  for (let i = 0; i < rows.length; i++) {
    const row = rowAt(i);
    if (row.length !== columns)
      throw new InputError(
        `${key}[${i}] has ${counted(row.length, 'value')}, but ${key}[0] has ${columns}.`,
      );
    for (let j = 0; j < columns; j++) {
      const value = row[j] ?? NaN;
      if (typeof value !== 'number')
        throw new InputError(
          `${key}[${i}][${j}] must be a number or null, but is ${describe(value)}.`,
        );
      view.setFloat64(8 * (i * columns + j), value, true);
    }
  }
  return {
    bytes: new Uint8Array(view.buffer),
    array: { columns, names: checkNames(names, columns) },
  };
}

function checkNames(names: unknown, columns: number): string[] | undefined {
  if (names === undefined) return undefined;
  const list: unknown[] | undefined = Array.isArray(names) ? Array.from(names) : undefined;
  if (!list?.every((name) => typeof name === 'string'))
    throw new InputError('names must be an array of strings.');
  if (list.length !== columns)
    throw new InputError(
      `names has ${counted(list.length, 'name')}, but there are ${counted(columns, 'column')}.`,
    );
  return list;
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return 'a bare buffer';
  return typeof value === 'object' ? 'another object' : `a ${typeof value}`;
}
