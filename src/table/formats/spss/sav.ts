// An SPSS system file (.sav, .zsav) as a source of records.
import { viewOf, type ByteSource } from '../../bytes/byte-source';
import { createDecoder } from '../../bytes/text-source';
import type { Reason } from '../../columns/reasons';
import { Siblings } from '../../columns/siblings';
import { warning } from '../../notices';
import type { DeclaredSource } from '../../records/records';
import { StoredRecord, type StoredCell } from '../../records/stored-record';
import { scanCases, SYSTEM_MISSING } from './cases';
import { readDictionary, type Dictionary, type Variable } from './dictionary';

/** Print formats: of dates, in seconds since 14 October 1582; of times; of weekdays and months. */
const DATES = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];
const TIMES = [21, 25, 40];
const CALENDAR = [26, 27];
const DAYS_BEFORE_1970 = 141_428;
const SECONDS_IN_DAY = 86_400;
/** The cases that show which values a variable takes, and the most values that are noted. */
const CASES_SEEN = 1000;
const MOST_LEVELS = 50;
/** SPSS calls whole numbers nominal by itself, so without labels only this few are taken for codes. */
const MOST_UNLABELLED_CODES = 4;
/** So many questions with so many answers in common are a rating scale, whatever they are declared. */
const RATING = { questions: 3, answers: 4 };

/** @throws TableError if the file is damaged */
export async function openSav(file: ByteSource, encoding?: string): Promise<DeclaredSource> {
  const dictionary = await readDictionary(file, encoding);
  const { variables, weight } = dictionary;
  const codes = findCodes(variables, await levelsOf(file, dictionary));
  const reasonOf = (variable: Variable): Reason | undefined => {
    const { width, format } = variable;
    if (width > 0) return 'text';
    if (DATES.includes(format) || TIMES.includes(format)) return 'dates';
    if (CALENDAR.includes(format)) return 'calendar';
    if (variable === weight || variable.name === 'filter_$') return 'bookkeeping';
    return codes.has(variable) ? 'codes' : undefined;
  };
  const unweighted = `The file weights its cases by ${weight?.name ?? ''}. Here each case counts once.`;
  return {
    origin: { format: 'sav', encoding: dictionary.encoding, delimiter: 'none' },
    declared: {
      names: variables.map(({ name }) => name),
      headerLine: 0,
      firstDataLine: 1,
      reasons: new Map(
        variables.flatMap((variable, k) => {
          const reason = reasonOf(variable);
          return reason ? [[k, reason]] : [];
        }),
      ),
      isWhole: false,
    },
    warnings: () => (weight ? [warning('weights', unweighted)] : []),
    scan(sink) {
      const record = new StoredRecord(0, new Array<StoredCell>(variables.length).fill(null));
      return scanCells(file, dictionary, codes, record.cells, () => {
        record.line++;
        sink.take(record);
        return !sink.isDone;
      });
    },
  };
}

/** Fills `cells` with one case after another. */
function scanCells(
  file: ByteSource,
  dictionary: Dictionary,
  codes: ReadonlySet<Variable>,
  cells: StoredCell[],
  visit: () => boolean,
): Promise<void> {
  const slots = new Uint8Array(8 * dictionary.slots);
  const view = viewOf(slots);
  const decode = createDecoder(dictionary.encoding);
  const readers = dictionary.variables.map((variable): (() => StoredCell) => {
    const { slot, width, format, labels, missingTexts } = variable;
    if (width > 0) {
      const bytes = slots.subarray(8 * slot, 8 * slot + width);
      return () => {
        const text = decode(bytes, true).replaceAll('\0', '').trim();
        return missingTexts.includes(text) ? null : text;
      };
    }
    const isDate = DATES.includes(format);
    const isTime = isDate || TIMES.includes(format);
    const isCode = codes.has(variable);
    return () => {
      const value = view.getFloat64(8 * slot, dictionary.isLittleEndian);
      if (value === SYSTEM_MISSING || Number.isNaN(value) || isDeclaredMissing(value, variable))
        return NaN;
      if (isTime) return { days: value / SECONDS_IN_DAY - (isDate ? DAYS_BEFORE_1970 : 0) };
      const label = isCode && labels.get(value);
      return label ? { code: value, label } : value;
    };
  });
  return scanCases(file, dictionary, slots, () => {
    for (let k = 0; k < readers.length; k++) cells[k] = readers[k]();
    return visit();
  });
}

function isDeclaredMissing(value: number, { missing }: Variable): boolean {
  for (const [low, high] of missing) if (low <= value && value <= high) return true;
  return false;
}

/** Each variable's distinct values in the first cases. */
async function levelsOf(file: ByteSource, dictionary: Dictionary): Promise<number[][]> {
  const cells: StoredCell[] = [];
  const levels = dictionary.variables.map(() => new Set<number>());
  let seen = 0;
  await scanCells(file, dictionary, new Set(), cells, () => {
    cells.forEach((cell, k) => {
      if (typeof cell === 'number' && !Number.isNaN(cell) && levels[k].size < MOST_LEVELS)
        levels[k].add(cell);
    });
    return ++seen < CASES_SEEN;
  });
  return levels.map((values) => [...values]);
}

/** The variables whose numbers only name categories. */
function findCodes(variables: readonly Variable[], levels: readonly number[][]): Set<Variable> {
  const answers = variables.map((variable) =>
    [...variable.labels].filter(([value]) => !isDeclaredMissing(value, variable)),
  );
  const keys = answers.map((labels) => labels.slice(0, MOST_LEVELS).join());
  const questions = new Map<string, number>();
  for (const key of keys) questions.set(key, (questions.get(key) ?? 0) + 1);
  const siblings = new Siblings(variables.map(({ name }) => name));
  return new Set(
    variables.filter(({ measure, labels }, k) => {
      const values = levels[k];
      if (measure === 'ordinal' || measure === 'scale' || values.length === 0) return false;
      if (answers[k].length === 0) {
        const isFew = values.length <= MOST_UNLABELLED_CODES && values.every(Number.isInteger);
        return measure === 'nominal' && isFew && siblings.inSeriesWith(k).length === 0;
      }
      const isRating =
        answers[k].length >= RATING.answers && (questions.get(keys[k]) ?? 0) >= RATING.questions;
      // A scale may have labels at its ends alone.
      return !isRating && values.filter((value) => labels.has(value)).length > 0.8 * values.length;
    }),
  );
}
