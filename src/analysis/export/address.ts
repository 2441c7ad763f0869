// How a person finds a cell of the table again.
import { columnLetters } from '../../table/records/address';
import type { CellPlace } from '../../table/records/records';
import type { Result } from '../result';

type Input = Pick<Result['input'], 'name' | 'format' | 'sheet' | 'sheets'>;

/** Whether the file is text, in which an editor can select a cell. */
export function opensInEditor({ name, format }: Pick<Input, 'name' | 'format'>): boolean {
  return (format === undefined || format === 'tps') && !/\.gz$/i.test(name);
}

/** What the file's own program calls a `line`. */
export function lineWord({ format }: Pick<Input, 'format'>): string {
  if (format === undefined || format === 'tps') return 'line';
  return format === 'sav' ? 'case' : 'row';
}

/** "C12", with its sheet if there are several; or "line 12, column 3". */
export function addressOf(input: Input, { line, column }: CellPlace): string {
  const { format, sheet = '', sheets = [] } = input;
  if (format !== 'xlsx') return `${lineWord(input)} ${line}, column ${column}`;
  const cell = `${columnLetters(column)}${line}`;
  if (sheets.length < 2) return cell;
  return `${/^[\p{L}_][\p{L}\d_]*$/u.test(sheet) ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${cell}`;
}
