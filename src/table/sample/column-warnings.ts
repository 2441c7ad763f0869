// What there is to say of the columns that were left out, and of those that were used.
import { quote } from '../../core/input-error';
import { listed } from '../../core/wording';
import { Kind } from '../cells/cell';
import type { ColumnProfile } from '../columns/column-profile';
import { doubtAbout, mayBeAnswerLists } from '../columns/column-roles';
import { REASONS, type Reason } from '../columns/reasons';
import { missingCodes, zerosApart } from '../columns/missing-codes';
import { Siblings } from '../columns/siblings';
import { useMark } from '../columns/number-format';
import { favoursPoint, type Layout } from '../layout/table';
import { leaveOut, typed, warning, type Warning } from '../notices';
import { isLongForm, type ReadOptions } from '../read-options';
import type { Reading } from './variables-in-columns';

const CHOSEN_BY_USER: Reason[] = ['excluded', 'group', 'lowVariance'];
const NOT_NUMBERS: Reason[] = ['empty', 'text', 'dates', 'nested'];
/** A number with a unit or a bound, such as 5.4 mg or <0.05. */
const QUANTITY = /^(?:[<>≤≥~] ?-?[\d.,]+|-?\d*[.,]\d+ ?[\p{L}°µ/]{1,6})$/u;
const MOST_DOUBTS = 3;

/** Only for columns with numbers in them. Plain text is no loss, and would hide those that are. */
export function leftOutWarnings(
  layout: Layout,
  reading: Omit<Reading, 'observations' | 'replay'>,
  options: ReadOptions,
): Warning[] {
  const { survey, plan, candidates, leftOut } = reading;
  const siblings = new Siblings(layout.names);
  const used = new Set(plan.used);
  const isLoss = (column: ColumnProfile, reason: Reason): boolean => {
    const { numbers, counts, examples, index, sequence } = column;
    if (CHOSEN_BY_USER.includes(reason)) return false;
    // Half of a pair is a loss, whatever it holds.
    if (siblings.inSeriesWith(index).some((other) => used.has(other))) return true;
    // What R, pandas and a matrix put before each row.
    if (reason === 'labels')
      return (
        numbers > 0 &&
        !options.covariance &&
        !sequence.risesEvenly(0) &&
        !/^__index/.test(column.name)
      );
    if (layout.reasons.has(index)) return !NOT_NUMBERS.includes(reason) && numbers > 0;
    if (!NOT_NUMBERS.includes(reason) || numbers > (counts[Kind.Text] + counts[Kind.Date]) / 5)
      return true;
    return reason === 'text' && counts[Kind.Text] > 0 && QUANTITY.test(examples[Kind.Text].text);
  };
  const areColumns = candidates === layout.names;
  const lost = [...(areColumns ? leftOut : plan.leftOut)]
    .filter(([index, reason]) => isLoss(survey.profiles[index], reason))
    .map(([index, reason]) => ({ name: layout.names[index], reason }))
    // A transposed table's first column of labels names its variables.
    .filter(({ name }) => !options.transpose || name !== layout.names[0]);
  if (!areColumns)
    for (const [index, reason] of leftOut)
      if (reason === 'empty') lost.push({ name: candidates[index], reason });

  const why = (reason: Reason): string => (reason === 'text' ? 'mostly text' : REASONS[reason]);
  const items = lost.map(({ name, reason }) => `${name} (${why(reason)})`);
  if (survey.strayNote)
    items.push(`the notes after the last column (from line ${survey.strayNote})`);
  if (items.length === 0) return [];
  const usable = lost
    .filter(({ reason }) => !['empty', 'text', 'answerLists'].includes(reason))
    .map(({ name }) => name);
  const remedies = usable
    .slice(0, MOST_DOUBTS)
    .map((name) => ({ label: `Use ${name}`, options: { include: [name] } }));
  if (usable.length > MOST_DOUBTS)
    remedies.push({ label: `Use all ${usable.length}`, options: { include: usable } });
  return [warning('left-out', `Left out: ${listed(items, 8)}.`, ...remedies)];
}

export function cellWarnings(
  layout: Layout,
  { survey, plan }: Pick<Reading, 'survey' | 'plan'>,
  options: ReadOptions,
): Warning[] {
  const columns = plan.used.map((index) => survey.profiles[index]);
  const warnings: Warning[] = [];
  if (plan.assumedPoint && !favoursPoint(layout)) {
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
    (favoursPoint(layout) ||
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
  const zeroed = zerosApart(columns).map(({ name }) => name);
  if (zeroed.length > 0) coded.set(0, zeroed);
  return [...coded].slice(0, 2 * MOST_DOUBTS).map(([code, names]) => {
    // 99 may be a gap in one column, and a true value in the next.
    const isValueElsewhere = columns.some(
      ({ name, lowest, highest }) =>
        !names.includes(name) && (lowest < code || (code === 0 && lowest === 0)) && code < highest,
    );
    const missing = isValueElsewhere ? names.map((name) => `${name}=${code}`) : [String(code)];
    const flag = missing.length > 6 ? `NAME=${code} for each` : typed(missing.join());
    return warning(
      'missing-code',
      `${code} occurs in ${listed(names)}${code === 0 ? ', far below every other value' : ''}. If it stands for a missing value, use --missing=${flag}.`,
      { label: `Treat ${code} as missing`, options: { missing } },
    );
  });
}
