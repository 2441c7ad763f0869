import { isNumber, Kind, type CellReader } from '../cells/cell';
import { TableError } from '../notices';
import { DELIMITERS, type Delimiter, type ReadOptions } from '../read-options';
import type { LineSet } from './line-ranges';
import { escapePattern, RecordSplitter, type TableRecord } from './records';
import type { TextSource } from '../bytes/text-source';

const MOST_RECORDS = 400;
/** More are read while the latest are not yet a run of rows, as in a long preamble. */
const LONGEST_PREAMBLE = 5000;
const SHORTEST_RUN = 20;
/** A wide table shows its layout in fewer records. */
const MOST_FIELDS = 400_000;
/** Ties go to the earlier: a comma or a space may be part of a number, the others cannot. */
const CANDIDATES: Delimiter[] = ['tab', 'semicolon', 'pipe', 'comma', 'space'];

/** A record from the top of the file, with what each of its fields holds. */
export interface HeadRecord {
  readonly record: TableRecord;
  readonly kinds: Kind[];
  readonly values: number[];
  readonly numbers: number;
}

export interface Dialect {
  readonly delimiter: Delimiter;
  readonly hasEscapes: boolean;
  readonly records: HeadRecord[];
  /** The usual number of fields in a record with numbers. */
  readonly width: number;
}

type Trial = Dialect & { score: number; fit: number; failure?: TableError };

/** Picks the delimiter under which the top of the file is most like a table of numbers. */
export function guessDialect(
  text: TextSource,
  options: ReadOptions,
  cells: CellReader,
  dropped: LineSet,
): Dialect {
  const declared = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(text.head)?.[1];
  const firstLine = 1 + Math.max(options.skip ?? 0, declared === undefined ? 0 : 1);
  const given = options.delimiter ?? CANDIDATES.find((name) => DELIMITERS[name] === declared);
  const present = CANDIDATES.filter(
    (name) => name === 'comma' || text.head.includes(DELIMITERS[name]),
  );
  const trials = (given ? [given] : present).map((delimiter) => {
    const attempt = (hasEscapes: boolean): Trial =>
      trySplitting(text, { delimiter, hasEscapes }, firstLine, cells, dropped);
    const plain = attempt(false);
    if (!escapePattern(DELIMITERS[delimiter]).test(text.head)) return plain;
    // A Windows path may end in a backslash, so escapes must explain the file better.
    const escaped = attempt(true);
    const isBetter =
      plain.failure !== undefined || escaped.score > plain.score || escaped.fit > plain.fit;
    return isBetter && !escaped.failure ? escaped : plain;
  });
  // Blanks also separate words and digit groups, so they yield to any firm delimiter that fits.
  const firmFits = trials.some(
    ({ delimiter, fit, score }) => CANDIDATES.indexOf(delimiter) < 3 && score > 0 && fit > 0.8,
  );
  const best = trials
    .filter(({ delimiter }) => delimiter !== 'space' || !firmFits)
    .reduce((a, b) => (b.score > a.score ? b : a));
  const failure = best.score > 0 ? undefined : trials.find((trial) => trial.failure)?.failure;
  if (failure) throw failure;
  return best.score > 0
    ? best
    : trials.reduce((a, b) => (b.width > a.width && b.delimiter !== 'space' ? b : a));
}

function trySplitting(
  text: TextSource,
  { delimiter, hasEscapes }: Pick<Dialect, 'delimiter' | 'hasEscapes'>,
  firstLine: number,
  cells: CellReader,
  dropped: LineSet,
): Trial {
  const records: HeadRecord[] = [];
  const widthsSeen = new Set<number>();
  let fields = 0;
  let run = 0;
  let failure: TableError | undefined;
  const onRecord = (record: TableRecord): void => {
    if (dropped.has(record.line)) return;
    const used = record.usedCount();
    const read = readRecord(record, cells, delimiter, !widthsSeen.has(used));
    widthsSeen.add(used);
    if (used > 0) run = read.numbers > 1 ? run + 1 : 0;
    records.push(read);
    fields += record.count;
    splitter.isDone =
      records.length >= (run < SHORTEST_RUN ? LONGEST_PREAMBLE : MOST_RECORDS) ||
      (fields > MOST_FIELDS && records.length > 5);
  };
  const splitter = new RecordSplitter(DELIMITERS[delimiter], firstLine, onRecord, hasEscapes);
  try {
    splitter.push(text.head, text.isHeadAll);
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    failure = error;
  }

  const numbersByWidth = new Map<number, number>();
  for (const { kinds, numbers } of records) {
    numbersByWidth.set(
      kinds.length,
      (numbersByWidth.get(kinds.length) ?? 0) + numbers + 1e-6 * kinds.length,
    );
  }
  // Settings come as a key and a value, and may outnumber the table's cells.
  const isKeyed = records.every(({ kinds, numbers }) => kinds.length !== 2 || numbers < 2);
  const claim = ([fields, count]: number[]): number => (fields < 3 && isKeyed ? count / 50 : count);
  const [width, numbers] = [...numbersByWidth].reduce(
    (a, b) => (claim(b) > claim(a) ? b : a),
    [0, 0],
  );
  const withNumbers = records.filter((record) => record.numbers > 0);
  const lastNumber = ({ kinds }: HeadRecord): number => kinds.findLastIndex(isNumber);
  const usual = withNumbers.filter(({ kinds }) => kinds.length === width);
  const end = usual.reduce((most, record) => Math.max(most, lastNumber(record)), 0);
  // Text after the last number may come and go.
  const ragged = withNumbers.filter(
    (record) => record.kinds.length !== width && lastNumber(record) === end,
  );
  const fit = (usual.length + ragged.length) / withNumbers.length;
  const hasHeader = records.some(
    ({ kinds }) =>
      (kinds.length === width || kinds.length === width - 1) &&
      kinds.filter((kind) => kind === Kind.Text).length > Math.max(1, width / 2) &&
      !kinds.some(isNumber),
  );
  const score =
    width < 2 || withNumbers.length === 0 ? 0 : Math.round(numbers) * (hasHeader ? 2.5 : 1);
  return { delimiter, hasEscapes, records, width, score, fit, failure };
}

/** @param mayBeHeader there "10 s" is a name, and not a number with a status flag */
function readRecord(
  record: TableRecord,
  cells: CellReader,
  delimiter: Delimiter,
  mayBeHeader: boolean,
): HeadRecord {
  const { text, bounds, count } = record;
  const kinds: Kind[] = [];
  const values: number[] = [];
  let flagged = 0;
  for (let k = 0; k < count; k++) {
    const kind = cells.read(text, bounds[2 * k], bounds[2 * k + 1]);
    // In "511, 437" the comma is the delimiter, and no decimal mark.
    const isCut = delimiter === 'space' && text[bounds[2 * k + 1] - 1] === ',';
    kinds.push(isCut ? Kind.Text : kind);
    values.push(cells.value);
    if (cells.isFlagged) flagged++;
  }
  const isNames = mayBeHeader && flagged === kinds.filter(isNumber).length;
  const read = isNames ? kinds.map((kind) => (isNumber(kind) ? Kind.Text : kind)) : kinds;
  return { record: record.copy(), kinds: read, values, numbers: read.filter(isNumber).length };
}
