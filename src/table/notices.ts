import { InputError } from '../core/input-error';
import type { ReadOptions } from './read-options';
import { addressOf, type Addressing } from './records/address';

/** A change of options that would answer a warning or a refusal. Lists add to those in force. */
export interface Remedy {
  label: string;
  options: ReadOptions;
}

export interface Warning {
  /** For programs; the message is for people. */
  code: string;
  message: string;
  remedies?: Remedy[];
}

/** A refusal that may point at a line of the file, and may know a way out. */
export class TableError extends InputError {
  constructor(
    message: string,
    readonly line?: number,
    readonly remedies: Remedy[] = [],
  ) {
    super(message);
  }
}

/** A refusal at a line with a backslash, which may be an escape that the top of the file did not show. */
export class BackslashError extends TableError {
  constructor({ message, line, remedies }: TableError) {
    super(
      `${message} The line has a backslash, but the file does not use backslash escapes throughout.`,
      line,
      remedies,
    );
  }
}

/** "Line 5, column 3 (front): …", from a 1-based line and a 0-based column. */
export class CellError extends TableError {
  constructor(
    override readonly line: number,
    private readonly column: { index: number; name?: string },
    private readonly fault: string,
    remedies?: Remedy[],
    address = `Line ${line}, column ${column.index + 1}`,
  ) {
    const name = column.name === undefined ? '' : ` (${column.name})`;
    super(`${address}${name}: ${fault}`, line, remedies);
  }

  /** The same, with the cell's address as the file's own program gives it. */
  in(origin: Addressing & { firstColumn?: number }): CellError {
    const { line, column, fault, remedies } = this;
    const place = { line, column: column.index + (origin.firstColumn ?? 1) };
    const address = `${origin.format === 'xlsx' ? 'cell ' : ''}${addressOf(origin, place)}`;
    return new CellError(
      line,
      column,
      fault,
      remedies,
      address[0].toUpperCase() + address.slice(1),
    );
  }
}

export function leaveOut(names: string[]): Remedy {
  return {
    label: names.length === 1 ? `Leave out ${names[0]}` : 'Leave them out',
    options: { exclude: names },
  };
}

export function dropLines(label: string, lines: string[]): Remedy {
  return { label, options: { dropLines: lines } };
}

/** The usual way to make a warning, which has no list of remedies rather than an empty one. */
export function warning(code: string, message: string, ...remedies: Remedy[]): Warning {
  return remedies.length > 0 ? { code, message, remedies } : { code, message };
}

/** A flag's value as it must be typed in a shell. */
export function typed(value: string): string {
  return /^[\p{L}\d_.,=:+/-]+$/u.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
}
