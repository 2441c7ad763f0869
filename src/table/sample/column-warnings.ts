// What there is to say of the columns that were left out, and of those that were used.
import { quote } from '../../core/input-error';
import { listed } from '../../core/wording';
import { Kind } from '../cells/cell';
import type { Selection } from '../columns/column-plan';
import type { ColumnProfile } from '../columns/column-profile';
import { doubtAbout, mayBeAnswerLists, REASONS, type Reason } from '../columns/column-roles';
import { missingCodes } from '../columns/missing-codes';
import { useMark } from '../columns/number-format';
import type { Layout } from '../layout/layout';
import { leaveOut, typed, warning, type Warning } from '../notices';
import { isLongForm, type ReadOptions } from '../read-options';
import type { Reading } from './variables-in-columns';

const CHOSEN_BY_USER: Reason[] = ['excluded', 'group', 'lowVariance'];
const NOT_NUMBERS: Reason[] = ['empty', 'text', 'dates', 'answerLists'];
const MOST_DOUBTS = 3;

export function leftOutWarnings(
  layout: Layout,
  reading: Omit<Reading, 'observations' | 'replay'>,
  options: ReadOptions,
): Warning[] {
  const named = (
    names: readonly string[],
    { leftOut }: Selection,
  ): { name: string; reason: Reason }[] =>
    [...leftOut]
      .filter(([, reason]) => !CHOSEN_BY_USER.includes(reason))
      .map(([index, reason]) => ({ name: names[index], reason }));
  const guessed = named(reading.candidates, reading);
  // A transposed table's first column of labels names its variables, and is no loss.
  if (options.transpose) guessed.push(...named(layout.names, reading.plan).slice(1));
  // Those that could have been variables must not be lost in "and 5 more".
  const numeric = guessed.filter(({ reason }) => !NOT_NUMBERS.includes(reason));
  const shown = guessed.length > 8 ? [...new Set([...numeric, ...guessed])] : guessed;
  const items = shown.map(({ name, reason }) => `${name} (${REASONS[reason]})`);
  const { strayNote } = reading.survey;
  if (strayNote) items.push(`the notes after the last column (from line ${strayNote})`);
  if (items.length === 0) return [];
  const remedies = numeric
    .slice(0, 3)
    .map(({ name }) => ({ label: `Use ${name}`, options: { include: [name] } }));
  return [warning('left-out', `Left out: ${listed(items, 8)}.`, ...remedies)];
}

export function cellWarnings(
  layout: Layout,
  { survey, plan }: Pick<Reading, 'survey' | 'plan'>,
  options: ReadOptions,
): Warning[] {
  const columns = plan.used.map((index) => survey.profiles[index]);
  const warnings: Warning[] = [];
  if (plan.assumedPoint && layout.delimiter !== 'comma') {
    const { text } = plan.assumedPoint.examples[Kind.AmbiguousPoint];
    const message = `Nothing settles whether the point in ${quote(text)} groups thousands. It is read as a decimal mark; if it is not, use --decimal comma.`;
    warnings.push(warning('decimal-mark', message, useMark('comma')));
  }
  const flagged = columns.filter((column) => column.firstFlagged);
  const example = flagged.at(0)?.firstFlagged;
  if (example) {
    const where = listed(flagged.map(({ name, flagged: count }) => `${name} (${count})`));
    const message = `Status flags after numbers were passed over, as in ${quote(example.text)} on line ${example.line}. They are in ${where}.`;
    warnings.push(warning('status-flags', message));
  }
  if (options.covariance) return warnings;

  const chosen = [...(options.columns ?? []), ...(options.include ?? [])];
  const unchosen =
    options.transpose || isLongForm(options)
      ? []
      : columns.filter(({ name }) => !chosen.includes(name));
  const withCommas = columns.filter(({ counts }) => counts[Kind.Comma] > 0);
  // Where the comma is no delimiter it is a likely decimal mark, so more must speak against it.
  const isSuspect = (column: ColumnProfile): boolean =>
    mayBeAnswerLists(column) &&
    (layout.delimiter === 'comma' ||
      (column.counts[Kind.Integer] > 0 && column.lists.isAscending && !column.lists.isHalves));
  if (!options.decimal && withCommas.every(isSuspect)) {
    for (const { name, examples } of withCommas
      .filter((column) => unchosen.includes(column))
      .slice(0, MOST_DOUBTS)) {
      const message = `${quote(examples[Kind.Comma].text)} in ${name} is read as a decimal. If it lists several answers, use --exclude ${typed(name)}.`;
      warnings.push(warning('decimal-mark', message, leaveOut([name]), useMark('comma')));
    }
  }
  const doubts = unchosen.flatMap((column) => {
    const { name } = column;
    const doubt = doubtAbout(column, layout.names);
    return doubt
      ? warning(
          'identifier',
          `${name} holds ${doubt}. If it is no variable, use --exclude ${typed(name)}.`,
          leaveOut([name]),
        )
      : [];
  });
  return [...warnings, ...doubts.slice(0, MOST_DOUBTS), ...missingCodeWarnings(columns)];
}

function missingCodeWarnings(columns: readonly ColumnProfile[]): Warning[] {
  const coded = new Map<number, string[]>();
  for (const column of columns) {
    for (const code of missingCodes(column.extremes, column.numbers))
      coded.set(code, [...(coded.get(code) ?? []), column.name]);
  }
  return [...coded].slice(0, 2 * MOST_DOUBTS).map(([code, names]) => {
    // 99 may be a gap in one column, and a true value in the next.
    const isValueElsewhere = columns.some(
      ({ name, lowest, highest }) => !names.includes(name) && lowest < code && code < highest,
    );
    const missing = isValueElsewhere ? names.map((name) => `${name}=${code}`) : [String(code)];
    const flag = missing.length > 6 ? `NAME=${code} for each` : typed(missing.join());
    return warning(
      'missing-code',
      `${code} occurs in ${listed(names)}. If it stands for a missing value, use --missing=${flag}.`,
      { label: `Treat ${code} as missing`, options: { missing } },
    );
  });
}
