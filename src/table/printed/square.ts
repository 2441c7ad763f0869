// From the rows of a printed matrix to a square one.
import { Kind } from '../cells/cell';
import { sortColumns, type Block, type PrintedRow, type Style } from './rows';
import { splitNumber, type Token } from './tokens';
import { explainsDiagonal } from './words';

export interface Square {
  /** Empty where there is none. */
  readonly names: string[];
  /** For each row. */
  readonly lines: number[];
  /** Text as it was printed, so that the file's decimal mark is settled as in any table. */
  readonly entries: (string | number)[][];
  readonly isLabelled: boolean;
  /** Whole and with nothing beside it, so that it reads as any table does. */
  readonly isPlain: boolean;
  readonly isTriangle: boolean;
  readonly isSymmetric: boolean;
  /** What stood on the diagonal, if ones were put there. */
  readonly diagonal?: 'nothing' | 'other figures';
  readonly hasSpreads: boolean;
}

/** The first and last column that row i of p has, with its diagonal. */
const PARTS = {
  whole: (_: number, size: number) => [0, size - 1],
  lower: (i: number) => [0, i],
  upper: (i: number, size: number) => [i, size - 1],
};
type Part = keyof typeof PARTS;

/** @param notes the text round the matrix */
export function toSquare(
  blocks: readonly Block[],
  style: Style,
  notes: string,
): Square | undefined {
  const joined = joinBlocks(blocks);
  if (!joined) return undefined;
  const labels = new Set(joined.map(({ label }) => label));
  const columns = blocks.flatMap(({ header }) => sortColumns(header, labels, style).variables);
  const firstField = joined.reduce(
    (least, { cells }) => Math.min(least, cells.at(0)?.field ?? least),
    Infinity,
  );
  // R's header is a field short, so that its first name stands over the labels.
  const headings = columns
    .filter(({ field, text }) => style.isAligned || field >= firstField || labels.has(text))
    .map(({ text }) => text);
  // Rows in another order than the columns would be mirrored wrongly.
  const order = headings.map((name) => [...labels].indexOf(name));
  if (!order.includes(-1) && order.some((at, k) => at < order[k - 1])) return undefined;
  for (const part of ['whole', 'lower', 'upper'] as const) {
    const rows = withBareRow(joined, part, blocks, headings);
    const grid = place(rows, part, style);
    if (!grid || !fitsHeader(headings, rows, blocks[0])) continue;
    const spreads = blocks[0].spreads ?? rows.flatMap(({ spread }) => spread ?? []);
    const filled = fill(grid, spreads, notes);
    if (!filled) return undefined;
    const names = namesOf(rows, headings, style);
    const isLabelled = rows.some(({ label }) => label !== '');
    const [{ header, passed }] = blocks;
    const isBare =
      blocks.length === 1 &&
      passed.length === 0 &&
      sortColumns(header, labels, style).described.every(({ field }) => field < firstField);
    return {
      ...filled,
      names,
      lines: rows.map(({ line }) => line),
      isLabelled,
      isTriangle: part !== 'whole',
      isPlain:
        part === 'whole' &&
        isBare &&
        !filled.diagonal &&
        !filled.hasSpreads &&
        names.every((name, k) => name === (headings.at(k - names.length) ?? '')),
    };
  }
  return undefined;
}

/** Later blocks go on with the rows of the first: by label, or else by place. */
function joinBlocks([first, ...later]: readonly Block[]): PrintedRow[] | undefined {
  const rows = first.rows.map((row) => ({ ...row, cells: [...row.cells] }));
  const byLabel = new Map(rows.map((row) => [row.label, row]));
  for (const block of later) {
    for (const [k, { label, cells, line }] of block.rows.entries()) {
      const row = label === '' ? rows.at(k) : byLabel.get(label);
      // Their fields count from the block's own edge, and say nothing of their columns.
      const moved = cells.map((cell) => ({ ...cell, field: NaN }));
      if (row) row.cells.push(...moved);
      else if (label === '') return undefined;
      else byLabel.set(label, rows[rows.push({ label, line, cells: moved }) - 1]);
    }
  }
  return rows;
}

const figuresOf = ({ cells }: PrintedRow): Token[] => cells.filter(({ type }) => type === 'figure');

/**
 * A triangle without its diagonal has one row with no entry. That is printed as a bare label, or is
 * left out, so that only the header has its name.
 */
function withBareRow(
  rows: PrintedRow[],
  part: Part,
  blocks: readonly Block[],
  headings: readonly string[],
): PrintedRow[] {
  if (part === 'whole' || rows[0].label === '') return rows;
  const isLower = part === 'lower';
  const neighbour = isLower ? rows[0] : rows[rows.length - 1];
  const tip = figuresOf(neighbour);
  if (tip.length !== 1 || tip[0].isBracketed || Math.abs(tip[0].value) >= 1) return rows;
  const printed = isLower ? blocks[0].above : blocks[blocks.length - 1].below;
  const heading =
    (isLower ? headings.at(headings.indexOf(neighbour.label) - 1) : headings.at(-1)) ?? '';
  const wanted = splitNumber(neighbour.label).number + (isLower ? -1 : 1);
  const isPrinted =
    printed?.cells.length === 0 &&
    (splitNumber(printed.label).number === wanted ||
      headings.some((name) => name === printed.label || printed.label.startsWith(`${name} `)));
  const isInHeader = isLower
    ? wanted === 1 || (headings[1] === neighbour.label && headings.length === rows.length)
    : headings.length === rows.length && [rows.at(1)?.label, '2'].includes(headings[0]);
  if (!isPrinted && !isInHeader) return rows;
  const line = blocks[0].header?.line ?? neighbour.line;
  const label = Number.isNaN(wanted) ? heading : String(wanted);
  const bare = isPrinted ? printed : { line, label, cells: [] };
  return isLower ? [bare, ...rows] : [...rows, bare];
}

/** Between blanks, a dash before a figure is the diagonal, the empty triangle, or else a minus that has come loose. */
function hasStrayDash({ cells }: PrintedRow, beforeDiagonal: number): boolean {
  let figures = 0;
  return cells.some(({ type }, k) => {
    if (type === 'figure') figures++;
    return type === 'mark' && figures !== beforeDiagonal && cells.at(k + 1)?.type === 'figure';
  });
}

/** The figures by row and column, if the rows have this part of a matrix. The diagonal may be absent. */
function place(
  rows: readonly PrintedRow[],
  part: Part,
  { isAligned }: Style,
): (Token | undefined)[][] | undefined {
  const size = rows.length;
  if (size < 2) return undefined;
  const grid: (Token | undefined)[][] = [];
  const lacking: PrintedRow[] = [];
  /** Field less column, which is the same for all figures unless the rows are pushed to the left. */
  const offsets = new Set<number>();
  for (const [i, row] of rows.entries()) {
    const [first, last] = PARTS[part](i, size);
    const figures: (Token | undefined)[] = figuresOf(row);
    if (isAligned && hasStrayDash(row, i - first)) return undefined;
    if (figures.length === last - first) {
      figures.splice(i - first, 0, undefined);
      lacking.push(row);
    } else if (figures.length !== last - first + 1) return undefined;
    grid.push([...new Array<undefined>(first), ...figures]);
    grid[i].forEach((figure, j) => figure && figure.field >= 0 && offsets.add(figure.field - j));
  }
  if (lacking.length === 0) return grid;
  // Else any gap could pass for the diagonal.
  const isMarked = lacking.every(({ cells }) => cells.some(({ type }) => type === 'mark'));
  // A column, or a row, that would hold nothing but its 1 is often left off.
  const corner = part === 'lower' ? size - 1 : 0;
  const lacksCorner =
    part !== 'whole' &&
    grid.every((row, i) =>
      i === corner ? row.every((cell) => cell?.value !== 1) : row[i]?.value === 1,
    );
  const isEven =
    lacking.length === size ||
    isMarked ||
    lacksCorner ||
    grid.every((row, i) => row[i]?.isBracketed !== false);
  const isInLine = isAligned || offsets.size <= 1 || (part === 'upper' && lacking.length === size);
  return isEven && isInLine ? grid : undefined;
}

/** A header has a name for each variable, or for all but one. */
function fitsHeader(
  headings: readonly string[],
  rows: readonly PrintedRow[],
  first: Block,
): boolean {
  if (!first.header) return true;
  const labels = rows.map(({ label }) => label);
  const words = new Set(labels.flatMap((label) => label.split(' ')));
  const mentioned = headings.filter((name) => words.has(name)).length;
  const isAsLong = headings.length > 1 && Math.abs(headings.length - rows.length) <= 1;
  return isAsLong || mentioned >= rows.length - 1;
}

function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-6 * Math.abs(a);
}

/** Mirrors a triangle, puts ones on the diagonal of correlations, and scales those by their SDs. */
function fill(
  grid: (Token | undefined)[][],
  spreads: readonly Token[],
  notes: string,
): Pick<Square, 'entries' | 'diagonal' | 'hasSpreads' | 'isSymmetric'> | undefined {
  const whole = grid.map((row, i) => grid.map((other, j) => row.at(j) ?? other.at(i)));
  const diagonal = whole.flatMap((row, i) => row[i] ?? []);
  const off = whole.flatMap((row, i) => row.flatMap((cell, j) => (j !== i && cell) || []));
  const isSymmetric = whole.every((row, i) =>
    row.every((cell, j) => isSame(cell?.value ?? 1, whole[j][i]?.value ?? 1)),
  );
  const areBounded = off.every(({ value }) => Math.abs(value) <= 1);
  const hasPoints = off.some(({ kind }) => kind === Kind.Point);
  const sds = spreads.map(({ value, kind }) =>
    Math.abs(hasPoints && kind === Kind.AmbiguousComma ? 1000 * value : value),
  );
  const hasSds = sds.length === grid.length && sds.every((sd) => sd > 0);
  const areOnes = diagonal.every(({ value }) => value === 1);
  const areVariances =
    hasSds &&
    diagonal.length === grid.length &&
    diagonal.every(({ value }, i) => Math.abs(Math.sqrt(value) - sds[i]) < 0.01 + 0.01 * sds[i]);
  const areReliabilities =
    diagonal.every(({ value }) => value > 0 && value <= 1) &&
    !/covariance/i.test(notes) &&
    (hasSds || off.some(({ isStarred }) => isStarred));
  const isReplaced =
    diagonal.length < grid.length ||
    diagonal.some(({ isBracketed }) => isBracketed) ||
    (areBounded && !areOnes && !areVariances && (areReliabilities || explainsDiagonal(notes)));
  if (isReplaced && !areBounded) return undefined;
  const hasSpreads = hasSds && areBounded && (isReplaced || areOnes);
  const entries = whole.map((row, i) =>
    row.map((cell, j) => {
      const isOne = !cell || (i === j && isReplaced);
      if (hasSpreads) return (isOne ? 1 : cell.value) * (sds[i] * sds[j]);
      return isOne ? 1 : cell.bare;
    }),
  );
  const replaced = areOnes ? 'nothing' : 'other figures';
  return { entries, isSymmetric, hasSpreads, ...(isReplaced && { diagonal: replaced }) };
}

/** The header's, if it names every column; or else the labels, without the numbers that count them. */
function namesOf(rows: readonly PrintedRow[], headings: string[], { isAligned }: Style): string[] {
  const withoutNumbers = (texts: string[]): string[] => {
    const parts = texts.map(splitNumber);
    return parts.every(({ number }, k) => number === k + 1) ? parts.map(({ name }) => name) : texts;
  };
  const labels = withoutNumbers(rows.map(({ label }) => label));
  const names = headings.length === rows.length ? withoutNumbers(headings) : [];
  // Between blanks a name may be cut in two, or cut short.
  if (names.length > 0 && names.every(Boolean) && !(isAligned && labels.some(Boolean)))
    return names;
  return labels.some(Boolean) || !headings.includes('1')
    ? labels
    : rows.map((_, k) => String(k + 1));
}
