// CSV and its kin.
import type { TextSource } from '../bytes/text-source';
import { isNumber, Kind, type CellReader } from '../cells/cell';
import { TableError } from '../notices';
import { DELIMITERS, type Delimiter, type ReadOptions } from '../read-options';
import { HeadCollector, type Head, type HeadRecord } from '../records/head';
import type { LineSet } from '../records/line-ranges';
import type { RecordSink, RecordSource } from '../records/records';
import { escapePattern, RecordSplitter } from '../records/splitter';

/** Statistics without a label are sought in about this much text at the end of a long file. */
const TAIL_LENGTH = 1 << 15;
/** Fewer lines with numbers are no table. */
const FEWEST_ROWS = 3;
/** Ties go to the earlier: a comma or a space may be part of a number, the others cannot. */
const CANDIDATES: Delimiter[] = ['tab', 'semicolon', 'pipe', 'comma', 'space'];

interface Dialect {
  readonly delimiter: Delimiter;
  readonly hasEscapes: boolean;
}

type Trial = Head & Dialect & { score: number; fit: number; failure?: TableError };

export function delimitedSource(text: TextSource, dialect: Dialect): RecordSource {
  const { delimiter, hasEscapes } = dialect;
  return {
    origin: { encoding: text.encoding, delimiter },
    escaped: hasEscapes ? undefined : () => delimitedSource(text, { delimiter, hasEscapes: true }),
    async scan(sink, firstLine) {
      const splitter = splitterFor(sink, dialect, firstLine);
      const waiting: string[] = [];
      let waitingLength = 0;
      for await (const chunk of text.chunks()) {
        waiting.push(chunk);
        waitingLength += chunk.length;
        while (waitingLength - waiting[0].length >= TAIL_LENGTH) {
          waitingLength -= waiting[0].length;
          splitter.push(waiting.splice(0, 1)[0], false);
        }
        if (splitter.isDone) break;
      }
      const rest = waiting.join('');
      splitter.push(rest.slice(0, -TAIL_LENGTH), false);
      sink.isNearEnd = true;
      splitter.push(rest.slice(-TAIL_LENGTH), true);
    },
  };
}

function splitterFor(sink: RecordSink, dialect: Dialect, firstLine: number): RecordSplitter {
  const splitter = new RecordSplitter(
    DELIMITERS[dialect.delimiter],
    firstLine,
    (record) => {
      sink.take(record);
      splitter.isDone = sink.isDone;
    },
    dialect.hasEscapes,
  );
  return splitter;
}

/** Picks the delimiter under which the top of the file is most like a table of numbers. */
export function guessDialect(
  text: TextSource,
  options: ReadOptions,
  cells: CellReader,
  dropped: LineSet,
): Head & Dialect {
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
  dialect: Dialect,
  firstLine: number,
  cells: CellReader,
  dropped: LineSet,
): Trial {
  const collector = new HeadCollector(dialect.delimiter, cells, dropped);
  let failure: TableError | undefined;
  try {
    splitterFor(collector, dialect, firstLine).push(text.head, text.isHeadAll);
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    failure = error;
  }

  const { records, width, numbers } = collector.finish();
  // Settings and other tables, set apart from this one, say nothing against the delimiter.
  const runs = runsOfNumbers(records);
  const own = runs.filter((run) => run.some(({ kinds }) => kinds.length === width));
  const withNumbers = (own.some(({ length }) => length >= FEWEST_ROWS) ? own : runs).flat();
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
  const score = width < 2 || withNumbers.length === 0 ? 0 : numbers * (hasHeader ? 2.5 : 1);
  return { ...dialect, records, width, score, fit, failure };
}

function runsOfNumbers(records: readonly HeadRecord[]): HeadRecord[][] {
  const runs: HeadRecord[][] = [[]];
  for (const record of records) {
    if (record.numbers > 0) runs[runs.length - 1].push(record);
    else runs.push([]);
  }
  return runs;
}
