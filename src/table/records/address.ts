// How a person finds a cell of the table again.

/** Where a cell stands: its line and its field, or its row and its column. Both count from 1. */
export interface CellPlace {
  line: number;
  column: number;
}

export interface Addressing {
  format?: string;
  sheet?: string;
  sheets?: string[];
}

/** What the file's own program calls a `line`. */
export function lineWord({ format }: Addressing): string {
  if (format === undefined || format === 'tps') return 'line';
  return format === 'sav' ? 'case' : 'row';
}

/** "C12", with its sheet if there are several; or "line 12, column 3". */
export function addressOf(input: Addressing, { line, column }: CellPlace): string {
  const { format, sheet = '', sheets = [] } = input;
  if (format !== 'xlsx') return `${lineWord(input)} ${line}, column ${column}`;
  const cell = `${columnLetters(column)}${line}`;
  if (sheets.length < 2) return cell;
  return `${/^[\p{L}_][\p{L}\d_]*$/u.test(sheet) ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${cell}`;
}

/** A column as a spreadsheet names it: A to Z, then AA. @param column 1-based */
function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + ((column - 1) % 26));
  return column > 26 ? columnLetters(Math.floor((column - 1) / 26)) + last : last;
}
