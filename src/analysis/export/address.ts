// What a result can say of the file behind it, and of places in it.
import { listed } from '../../core/wording';
import { addressOf, lineWord } from '../../table/records/address';
import type { Result } from '../result';

export { addressOf, lineWord };

type Input = Result['input'];

const FORMAT_NAMES = { parquet: 'Parquet', sav: 'SPSS', tps: 'TPS landmarks', array: 'an array' };

/** By its name: an editor that has such a file open does not hold its text. */
export function isBinary(name: string): boolean {
  return /\.(?:gz|xls[xm]|parquet|z?sav)$/i.test(name);
}

/** Whether the file is text, in which an editor can select a cell. */
export function opensInEditor({ name, format }: Pick<Input, 'name' | 'format'>): boolean {
  return (format === undefined || format === 'tps') && !/\.gz$/i.test(name);
}

/** Where variables stand: "left (C1) and right (D1)", or by their numbers. */
export function columnsAddress(
  { input, options, variables }: Pick<Result, 'input' | 'options' | 'variables'>,
  indices: readonly number[],
): string {
  const { columns, format, headerLine, firstDataLine, firstColumn = 1 } = input;
  const areColumns = !options.transpose && options.namesFrom === undefined;
  const places = indices.map((index) => {
    const name = variables[index];
    const number = columns.find((column) => column.name === name)?.number;
    if (!areColumns || number === undefined) return name;
    const place = { line: headerLine || firstDataLine, column: number + firstColumn - 1 };
    return `${name} (${format === 'xlsx' ? addressOf(input, place) : `column ${number}`})`;
  });
  return listed(places, 8);
}

/** The form that the file was taken to have, in a few words each. */
export function formFacts(input: Input): string[] {
  const { format, sheet, encoding, delimiter, decimal, headerLine } = input;
  if (format !== undefined && format !== 'xlsx') return [FORMAT_NAMES[format]];
  const header = headerLine === null ? 'no header' : `header on ${lineWord(input)} ${headerLine}`;
  if (format === 'xlsx') return [`sheet ${sheet ?? ''}`, header];
  return [encoding, `${delimiter}-separated`, `decimal ${decimal}`, header];
}

/** The columns that hold no numbers. They are no cause for a warning. */
export function textFacts({ columns }: Input): string[] {
  const names = columns
    .filter(({ leftOut }) => leftOut === 'text' || leftOut === 'dates' || leftOut === 'nested')
    .map(({ name }) => name);
  return names.length > 0 ? [`not numbers: ${listed(names, 4)}`] : [];
}
