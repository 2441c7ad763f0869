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
