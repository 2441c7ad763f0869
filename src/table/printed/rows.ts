// Of the lines below a header, the variables' rows: without means, p-values and notes, block by block.
import { columnNumbers, ordinalOf, textOf, type PrintedLine, type Token } from './tokens';
import {
  COEFFICIENT,
  COUNT_NAME,
  DESCRIPTIVE_NAME,
  NAMED_COUNT,
  NOTE,
  SPREAD_NAME,
  STATISTIC_FIRST,
  STATISTIC_LAST,
} from './words';

export interface Style {
  /** Blanks separate the fields, so that an empty cell leaves no trace. */
  readonly isAligned: boolean;
  /**
   * A label is the words before the figures; or the first field, whatever it is; or ends in a number;
   * or is the outer of two, of which the inner names a statistic.
   */
  readonly label: 'words' | 'first' | 'item 1' | 'outer';
  /** Rows called M, N or p are statistics, unless the header has such a variable. */
  readonly hasStatistics: boolean;
}

export interface PrintedRow {
  readonly line: number;
  readonly label: string;
  /** Figures and marks. */
  readonly cells: Token[];
  readonly spread?: Token;
}

/** A console wraps a wide matrix into several. */
export interface Block {
  readonly header?: PrintedLine;
  readonly rows: PrintedRow[];
  /** Lines of words right above its first row and right below its last, which may be rows with no entry. */
  above?: PrintedRow;
  below?: PrintedRow;
  /** Its lines of other figures, and what they tell. */
  readonly passed: number[];
  spreads?: Token[];
  readonly counts: number[];
}

/** The header's columns that describe the variables, and those that are variables. */
export function sortColumns(
  header: PrintedLine | undefined,
  labels: ReadonlySet<string>,
  { isAligned }: Style,
): { described: Token[]; variables: Token[] } {
  const tokens = isAligned ? withWholeNames(header?.tokens ?? []) : (header?.tokens ?? []);
  const isNumbered = header !== undefined && columnNumbers(header).length > 0;
  const isVariable = ({ text }: Token): boolean =>
    isNumbered ? ordinalOf(text) >= 0 : labels.has(text) || !DESCRIPTIVE_NAME.test(text);
  return {
    described: tokens.filter(
      (token) => !isVariable(token) && (!isAligned || DESCRIPTIVE_NAME.test(token.text)),
    ),
    variables: tokens.filter(isVariable),
  };
}

/** Between blanks, "Std. Dev." falls into two words. "M (SD)" has two figures below it, and stays two. */
function withWholeNames(tokens: readonly Token[]): Token[] {
  const whole: Token[] = [];
  for (const token of tokens) {
    const last = whole.at(-1);
    const text = `${last?.text ?? ''} ${token.text}`;
    if (last && !text.includes('(') && DESCRIPTIVE_NAME.test(text))
      whole[whole.length - 1] = { ...last, text };
    else whole.push(token);
  }
  return whole;
}

/** The blocks up to the first line that cannot belong to the matrix; none if a row of it is at fault. */
export function readBlocks(
  header: PrintedLine | undefined,
  body: readonly PrintedLine[],
  style: Style,
): Block[] {
  const firstWords = new Set(body.map(({ tokens }) => tokens[0].text));
  const inHeader = new Set(header?.tokens.map(({ text }) => text));
  const open = (above?: PrintedLine): Block => ({
    header: above,
    rows: [],
    passed: [],
    counts: [],
  });
  const blocks = [open(header)];
  let block = blocks[0];
  let split = rowSplitter(header, firstWords, style);
  const known = new Set<string>();
  let inBlock = new Set<string>();
  let lastNumber = header && columnNumbers(header).at(-1);
  /** The lines of words since the latest row. */
  let words: PrintedLine[] = [];
  let isAfterStatistic = false;
  let hasCoefficients = false;
  /** A name that stood on a line of counts, above its coefficients. */
  let carried = '';

  for (const [k, printed] of body.entries()) {
    const { line, tokens } = printed;
    const numbers = columnNumbers(printed);
    const goesOnNumbering = numbers[0] - 1 === lastNumber;
    const row = split(printed);
    const label = row.label.replace(COEFFICIENT, '').trim() || carried;
    hasCoefficients ||= label !== row.label;
    const [, owner = '', ahead = ''] =
      (isBareCoefficient(body.at(k + 1), style) && NAMED_COUNT.exec(label)) || [];
    carried = owner;
    const statistic =
      ahead ||
      (style.hasStatistics &&
        (hasCoefficients || !inHeader.has(label)) &&
        statisticOf(label, known));
    const figures = row.cells.filter(({ type }) => type === 'figure');
    const isMixed = row.cells.some(({ type }) => type === 'word');
    const isLabelled = known.size > 0 ? block.rows[0].label !== '' : label !== '';

    if (goesOnNumbering || (row.cells.length === 0 && !row.spread) || NOTE.test(label)) {
      if (goesOnNumbering) lastNumber = numbers.at(-1);
      if (!known.has(label) || words.length === 0) words.push(printed);
      if (block.rows.length > 0 && row.cells.length === 0) block.below ??= row;
    } else if (
      statistic ||
      (isLabelled && label === '') ||
      (isAfterStatistic && words.length === 0 && inBlock.has(label))
    ) {
      block.passed.push(line);
      isAfterStatistic = true;
      if (statistic && SPREAD_NAME.test(statistic)) block.spreads = figures;
      if (statistic && COUNT_NAME.test(statistic))
        block.counts.push(...figures.map(({ value }) => value));
    } else if (isMixed) {
      // Among the rows this is one with a slip, and not a note.
      if (words.length === 0 && 2 * figures.length >= tokens.length) return [];
      words.push(printed);
    } else {
      const isRepeat = isLabelled
        ? inBlock.has(label) || (known.has(label) && words.length > 0 && block.rows.length > 0)
        : words.length > 0 && known.size > 0;
      if (isRepeat && words.length === 0) return [];
      if (isRepeat) {
        blocks.push((block = open(words.at(-1))));
        split = rowSplitter(block.header, firstWords, style);
        inBlock = new Set();
      } else if (known.size === 0 && words.length > 0) block.above = split(words[words.length - 1]);
      if (blocks.length > 1 && isLabelled && !known.has(label) && words.length > 0) break;
      block.rows.push({ ...(isRepeat ? split(printed) : row), label });
      block.below = undefined;
      known.add(label);
      inBlock.add(label);
      words = [];
      isAfterStatistic = false;
    }
  }
  return block.rows.length > 0 ? blocks : [];
}

function isBareCoefficient(line: PrintedLine | undefined, style: Style): boolean {
  const label = line && textOf(line.tokens.slice(0, labelLength(line.tokens, style)));
  return Boolean(label) && label?.replace(COEFFICIENT, '') === '';
}

/** The statistic that a label names, alone or beside a variable that has had its row. */
function statisticOf(label: string, known: ReadonlySet<string>): string | undefined {
  if (label.length > 200) return undefined;
  const first = STATISTIC_FIRST.exec(label);
  if (first && (first.at(2) === undefined || known.has(first[2]))) return first[1];
  const last = STATISTIC_LAST.exec(label);
  return last && known.has(last[1]) ? last[2] : undefined;
}

/** Returns a function that cuts a line into its label and its cells, less those under M, SD and the like. */
function rowSplitter(
  header: PrintedLine | undefined,
  labels: ReadonlySet<string>,
  style: Style,
): (line: PrintedLine) => PrintedRow {
  const { described, variables } = sortColumns(header, labels, style);
  // Among blanks the corner cannot be told from a name, so the last variable divides them.
  const trailing = described.filter(({ field }) => field > (variables.at(-1)?.field ?? Infinity));
  const leading = described.filter((column) => !trailing.includes(column));
  const spreadColumn = described.find(({ text }) => SPREAD_NAME.test(text));
  return ({ line, tokens }) => {
    const length = labelLength(tokens, style);
    const rest = tokens.slice(length);
    const under = (column: Token): Token | undefined => {
      if (!style.isAligned) return rest.find(({ field }) => field === column.field);
      return trailing.includes(column)
        ? rest.at(trailing.indexOf(column) - trailing.length)
        : rest.at(leading.indexOf(column));
    };
    const others = described.map(under);
    const spread = spreadColumn && under(spreadColumn);
    return {
      line,
      label: textOf(
        tokens.slice(0, length).filter(({ field }) => style.label !== 'outer' || field === 0),
      ),
      cells: rest.filter((token) => !others.includes(token)),
      spread: spread?.second ?? spread,
    };
  };
}

const isPlainWord = (token?: Token): boolean =>
  token?.type === 'word' && /^[\p{L}=(]/u.test(token.text);

function labelLength(tokens: readonly Token[], { label, isAligned }: Style): number {
  if (label === 'first') return 1;
  const isNumbered = ordinalOf(tokens[0].text) >= 0 && tokens.at(1)?.type === 'word';
  // A whole number with a word after it is part of the label, as in "Time 1 stress".
  const isInLabel = ({ type, text }: Token, k: number): boolean =>
    type === 'word' ||
    (k === 0 ? isNumbered : isAligned && /^\d+$/.test(text) && isPlainWord(tokens.at(k + 1)));
  const length = tokens.findIndex((token, k) => !isInLabel(token, k));
  if (length < 0) return tokens.length;
  return label === 'item 1' && length > 0 && /^\d+$/.test(tokens[length].text)
    ? length + 1
    : length;
}
