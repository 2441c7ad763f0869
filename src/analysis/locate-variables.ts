import { DELIMITERS, isLongForm, type Delimiter } from '../table/read-options';
import type { CellPlace } from '../table/records/address';
import type { Result } from './result';

/** 0-based, in a line of the table's text. */
export interface Span {
  line: number;
  start: number;
  end: number;
}

/** A transposed or long table is searched this far for its variables' names. */
const MOST_LINES = 200_000;

/** Where the variables' names stand in the text; with no header, their first values. */
export function locateVariables(
  { input, options, variables }: Pick<Result, 'input' | 'options' | 'variables'>,
  indices: readonly number[],
  lines: { count: number; at: (line: number) => string },
): Span[] {
  const sign = DELIMITERS[input.delimiter as Delimiter];
  const fieldsOf = (line: number): Field[] =>
    line >= 0 && line < lines.count ? splitFields(lines.at(line), line, sign) : [];
  const wanted = input.columns.filter(({ name }) => indices.some((i) => variables[i] === name));
  const firstData = input.firstDataLine - 1;

  if (isLongForm(options)) {
    const { header } = input.preview;
    const columns = (options.namesFrom ?? []).map((name) =>
      header.includes(name) ? header.indexOf(name) : Number(name) - 1,
    );
    const sought = new Set(wanted.map(({ name }) => name));
    const spans: Span[] = [];
    for (
      let line = firstData;
      line < Math.min(lines.count, MOST_LINES) && sought.size > 0;
      line++
    ) {
      const fields = fieldsOf(line);
      const parts = columns.flatMap((k) => fields.at(k) ?? []);
      if (sought.delete(parts.map(({ text }) => text).join('_')))
        spans.push(...parts.map(({ span }) => span));
    }
    return spans;
  }
  if (input.format === 'tps') {
    // The first specimen's, which has a line for each landmark.
    const dimensions = input.columns.some(({ name }) => name === 'z1') ? 3 : 2;
    return wanted.flatMap(({ number }) => {
      const fields = fieldsOf(firstData + Math.ceil(number / dimensions));
      return fields.at((number - 1) % dimensions)?.span ?? [];
    });
  }
  if (options.transpose) {
    const byName = new Map<string, Field>();
    for (let line = firstData; line < Math.min(lines.count, MOST_LINES); line++) {
      for (const field of fieldsOf(line).slice(0, 2))
        if (!byName.has(field.text)) byName.set(field.text, field);
    }
    return wanted.flatMap(
      ({ name, number }) =>
        (byName.get(name) ?? fieldsOf(firstData + number - 1).at(0))?.span ?? [],
    );
  }
  const fields = fieldsOf(input.headerLine ? input.headerLine - 1 : firstData);
  // A printed matrix may number its columns, and name only its rows.
  const labelOf = (name: string): Span | undefined => {
    if (!options.covariance) return undefined;
    for (let line = firstData; line < Math.min(lines.count, MOST_LINES); line++) {
      const start = lines.at(line).indexOf(name);
      if (start >= 0) return { line, start, end: start + name.length };
    }
    return undefined;
  };
  // By name first: R writes a header that is one field short, and a duplicate has been renamed.
  return wanted.flatMap(
    ({ name, number }) =>
      fields.find(({ text }) => text === name)?.span ??
      labelOf(name) ??
      fields.at(number - 1)?.span ??
      [],
  );
}

/** Where a cell stands in the text: all of its line, if the field is not found there. */
export function locateCell(
  input: Result['input'],
  { line, column }: CellPlace,
  text: string,
): Span {
  const fields = splitFields(text, line - 1, DELIMITERS[input.delimiter as Delimiter]);
  return fields.at(column - 1)?.span ?? { line: line - 1, start: 0, end: text.length };
}

interface Field {
  text: string;
  span: Span;
}

function splitFields(text: string, line: number, sign: string): Field[] {
  const quoted = '"(?:[^"]|"")*"';
  const pattern = sign === ' ' ? `${quoted}|\\S+` : `(?<=^|[${sign}])(?: *${quoted} *|[^${sign}]*)`;
  return Array.from(text.matchAll(new RegExp(pattern, 'g')), ({ 0: field, index }) => ({
    text: field
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .replaceAll('""', '"')
      .normalize(),
    span: { line, start: index, end: index + field.length },
  }));
}
