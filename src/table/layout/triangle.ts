// A symmetric matrix of which one triangle is written.
import type { TextSource } from '../bytes/text-source';
import { isNumber, Kind, type CellReader } from '../cells/cell';
import { LIMITS } from '../limits';
import { DELIMITERS } from '../read-options';
import type { Dialect } from '../records/dialect';
import { RecordSplitter } from '../records/records';

interface Line {
  readonly line: number;
  readonly fields: string[];
  readonly words: string[];
  readonly entries: string[];
}

const FEWEST_ROWS = 2;

/** Whether the lines at the top hold 1, 2, 3, … numbers, or as many counting down. */
export function looksTriangular({ records }: Dialect): boolean {
  const counts = records
    .map(({ values }) => values.filter(Number.isFinite).length)
    .filter((count) => count > 0);
  const isStairs = (steps: number[], step: number): boolean =>
    steps.length >= FEWEST_ROWS && steps.every((count, k) => count === steps[0] + k * step);
  // The header may be numbers too.
  return [counts, counts.slice(1)].some(
    (steps) =>
      (isStairs(steps, 1) && steps[0] <= 2) || (isStairs(steps, -1) && steps[0] >= steps.length),
  );
}

/** Read as observations, a triangle of three rows or more would leave too few. */
export function hasOneFullRow({ records }: Dialect): boolean {
  const most = Math.max(...records.map(({ numbers }) => numbers));
  return most > 2 && records.filter(({ numbers }) => numbers === most).length === 1;
}

/**
 * The text of the whole matrix, each row on the line that it had; undefined if this is no triangle.
 * A triangle of correlations may lack its diagonal.
 */
export async function completeTriangle(
  text: TextSource,
  dialect: Dialect,
  cells: CellReader,
): Promise<TextSource | undefined> {
  const delimiter = DELIMITERS[dialect.delimiter];
  const lines = await readLines(text, dialect, cells);
  const numbered = lines.filter(({ entries }) => entries.length > 0);
  const rows = [numbered, numbered.slice(1)]
    .flatMap((candidates) => [candidates, withoutRowNumbers(candidates)])
    .find((candidates) => isTriangle(candidates, true) || isTriangle(candidates, false));
  if (!rows) return undefined;
  const isLower = rows[0].entries.length === 1;
  const first = lines.findIndex(({ line }) => line === rows[0].line);
  const above = lines.slice(0, first);
  // Without a diagonal, one row has a label and no entry, and the header has a name for it.
  const bare = isLower ? above.at(-1) : lines.at(first + rows.length);
  const names = above.at(isLower ? -2 : -1)?.fields.filter(Boolean) ?? [];
  const lacksDiagonal =
    bare?.words.length === 1 &&
    names.length > rows.length &&
    (bare.fields.filter(Boolean).length > 1 || names.includes(bare.words[0])) &&
    rows.every(({ entries }) =>
      entries.every((entry) => (cells.read(entry), Math.abs(cells.value) <= 1)),
    );
  let matrix = rows;
  if (lacksDiagonal) {
    const all = isLower ? [bare, ...rows] : [...rows, bare];
    matrix = all.map((row) => ({
      ...row,
      entries: isLower ? [...row.entries, '1'] : ['1', ...row.entries],
    }));
  }

  const written: string[] = [];
  const write = (line: number, fields: string[]): void => {
    written[line - 1] = fields
      .map((field) => `"${field.replace(/\s/g, ' ').replaceAll('"', '""')}"`)
      .join(delimiter);
  };
  for (const { line, fields } of above) write(line, fields);
  const isLabelled = matrix.some(({ words }) => words.length > 0);
  matrix.forEach(({ line, words }, i) => {
    const entries = matrix.map((_, j) => {
      const [low, high] = i < j ? [i, j] : [j, i];
      return isLower ? matrix[high].entries[low] : matrix[low].entries[high - low];
    });
    write(line, isLabelled ? [words.join(' '), ...entries] : entries);
  });
  const whole = written.join('\n');
  return { ...text, head: whole, isHeadAll: true, chunks: () => [whole] };
}

function isTriangle(rows: readonly Line[], isLower: boolean): boolean {
  return (
    rows.length >= FEWEST_ROWS &&
    rows.every(({ entries }, k) => entries.length === (isLower ? k + 1 : rows.length - k))
  );
}

function withoutRowNumbers(rows: Line[]): Line[] {
  if (!rows.every(({ fields }, k) => fields[0] === String(k + 1))) return rows;
  return rows.map((row) => ({
    ...row,
    words: [row.fields[0], ...row.words],
    entries: row.entries.slice(1),
  }));
}

async function readLines(text: TextSource, dialect: Dialect, cells: CellReader): Promise<Line[]> {
  const lines: Line[] = [];
  const splitter = new RecordSplitter(
    DELIMITERS[dialect.delimiter],
    dialect.records[0].record.line,
    (record) => {
      if (record.usedCount() === 0) return;
      const fields = record.fields();
      const kinds = fields.map((field) => cells.read(field));
      const words = fields.filter((_, k) => kinds[k] === Kind.Text);
      lines.push({
        line: record.line,
        fields,
        words,
        entries: fields.filter((_, k) => isNumber(kinds[k])),
      });
      splitter.isDone = lines.length > 2 * LIMITS.variables || fields.length > 2 * LIMITS.variables;
    },
  );
  for await (const chunk of text.chunks()) {
    splitter.push(chunk, false);
    if (splitter.isDone) return [];
  }
  splitter.push('', true);
  return lines;
}
