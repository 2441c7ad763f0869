import { isNumber, Kind, type CellReader } from '../cells/cell';
import { TableError } from '../notices';
import { DELIMITERS, type Delimiter, type ReadOptions } from '../read-options';
import { RecordSplitter, type TableRecord } from './records';
import type { TextSource } from '../bytes/text-source';

const MOST_RECORDS = 400;
/** A wide table shows its layout in fewer records. */
const MOST_FIELDS = 400_000;
/** Ties go to the earlier: a comma or a space may be part of a number, the others cannot. */
const CANDIDATES: Delimiter[] = ['tab', 'semicolon', 'pipe', 'comma', 'space'];

/** A record from the top of the file, with what each of its fields holds. */
export interface HeadRecord {
  readonly record: TableRecord;
  readonly kinds: Kind[];
  readonly numbers: number;
}

export interface Dialect {
  readonly delimiter: Delimiter;
  readonly records: HeadRecord[];
  /** The usual number of fields in a record with numbers. */
  readonly width: number;
}

/** Picks the delimiter under which the top of the file is most like a table of numbers. */
export function guessDialect(text: TextSource, options: ReadOptions, cells: CellReader): Dialect {
  const declared = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(text.head)?.[1];
  const firstLine = 1 + Math.max(options.skip ?? 0, declared === undefined ? 0 : 1);
  const given = options.delimiter ?? CANDIDATES.find((name) => DELIMITERS[name] === declared);
  const present = CANDIDATES.filter(
    (name) => name === 'comma' || text.head.includes(DELIMITERS[name]),
  );
  const trials = (given ? [given] : present).map((delimiter) =>
    trySplitting(text, delimiter, firstLine, cells),
  );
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
  delimiter: Delimiter,
  firstLine: number,
  cells: CellReader,
): Dialect & { score: number; fit: number; failure?: TableError } {
  const records: HeadRecord[] = [];
  let fields = 0;
  let failure: TableError | undefined;
  const splitter = new RecordSplitter(DELIMITERS[delimiter], firstLine, (record) => {
    const { bounds } = record;
    const kinds = Array.from({ length: record.count }, (_, k) =>
      cells.read(record.text, bounds[2 * k], bounds[2 * k + 1]),
    );
    records.push({ record: record.copy(), kinds, numbers: kinds.filter(isNumber).length });
    fields += record.count;
    splitter.isDone =
      records.length >= MOST_RECORDS || (fields > MOST_FIELDS && records.length > 5);
  });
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
  const [width, numbers] = [...numbersByWidth].reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0]);
  const withNumbers = records.filter((record) => record.numbers > 0);
  const fit = withNumbers.filter(({ kinds }) => kinds.length === width).length / withNumbers.length;
  const hasHeader = records.some(
    ({ kinds }) =>
      (kinds.length === width || kinds.length === width - 1) &&
      kinds.filter((kind) => kind === Kind.Text).length > Math.max(1, width / 2) &&
      !kinds.some(isNumber),
  );
  const score =
    width < 2 || withNumbers.length === 0 ? 0 : Math.round(numbers) * (hasHeader ? 2.5 : 1);
  return { delimiter, records, width, score, fit, failure };
}
