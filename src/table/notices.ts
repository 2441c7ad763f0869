import { InputError } from '../core/input-error';
import type { ReadOptions } from './read-options';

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
export function cellError(
  line: number,
  column: { index: number; name?: string },
  cause: string,
  remedies?: Remedy[],
): TableError {
  const name = column.name === undefined ? '' : ` (${column.name})`;
  return new TableError(
    `Line ${line}, column ${column.index + 1}${name}: ${cause}`,
    line,
    remedies,
  );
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
