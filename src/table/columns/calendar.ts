// Dates and times that are written as plain numbers.
import type { ColumnProfile } from './column-profile';

interface Part {
  /** Names that mean nothing else, and those that do. */
  name: RegExp;
  short: RegExp;
  lowest: number;
  highest: number;
}

const part = (names: string, short: string, lowest: number, highest: number): Part => ({
  name: new RegExp(
    `^(?:(?:date|start|utc|local|obs)[ ._]?)?(?:${names})(?:[ ._]?\\(?(?:utc|gmt|lst|local)\\)?)?$`,
    'i',
  ),
  short: new RegExp(`^(?:${short})(?:_2)?$`, 'i'),
  lowest,
  highest,
});
const PARTS = [
  part('year|yr|yyyy|yy|jahr|ann[eé]e|año|ano|anno|jaar|rok|år|год|年', 'y|an|jjjj', 1500, 2200),
  part('month|mon|monat|mois|m[eê]s|mese|maand|miesiąc|месяц|月', 'mm?|mo|mn', 1, 12),
  part('day|dy|tag|jour|d[ií]a|giorno|dag|dzień|день|日', 'dd?|da|tt|jj', 1, 31),
  part('doy|[jy]day|julian(?:[ _]?day)?|day[ _]?of[ _]?(?:the[ _])?year', 'day|jd', 0, 366),
  part(
    'week|woche|semaine|semana|quarter|quartal|weekday|day[ _]?of[ _]?week',
    'wk|kw|qtr|dow',
    0,
    53,
  ),
  part('hour|stunde|heure|hora|uur|godzina|час|時|时', 'hh?|hr', 0, 24),
  part('hhmm|hrmn', 'hour|time', 0, 2400),
  part('minute|minuto|minuut|分', 'mm?|mn|mi|min', 0, 59),
  part('second|sekunde|seconde|segundo|秒', 'ss?|sec', 0, 60),
  part('yy', 'yr|year', 0, 99),
];

function fits(
  column: ColumnProfile,
  { lowest, highest }: Pick<Part, 'lowest' | 'highest'>,
): boolean {
  return (
    column.numbers > 0 &&
    !column.hasFraction &&
    column.lowest >= lowest &&
    column.highest <= highest
  );
}

/** Called a year, a month or the like, and with values to match. */
export function isCalendarPart(column: ColumnProfile): boolean {
  return PARTS.some((candidate) => fits(column, candidate) && candidate.name.test(column.name));
}

/** Parts of a date come side by side. Without names, they are a rising year, a month and so on. */
export function calendarColumns(columns: readonly ColumnProfile[], hasNames: boolean): Set<number> {
  const found = new Set<number>();
  const mayBePart = (column: ColumnProfile): boolean =>
    isCalendarPart(column) ||
    PARTS.some((candidate) => fits(column, candidate) && candidate.short.test(column.name));
  for (let start = 0; start < columns.length; start++) {
    let end = start;
    if (hasNames) while (end < columns.length && mayBePart(columns[end])) end++;
    else end += unnamedDateLength(columns.slice(start, start + 5));
    const run = columns.slice(start, end);
    const named = run.filter(isCalendarPart);
    const isInOrder = run.some(
      ({ sequence, numbers }) => !sequence.isErratic && sequence.falls < numbers / 8,
    );
    const isDate =
      !hasNames ||
      named.length > 1 ||
      named.some(({ lowest }) => lowest >= 1500) ||
      (isInOrder && run.length + named.length > 2);
    if (run.length > 1 && isDate) for (const { index } of run) found.add(index);
    start = Math.max(start, end - 1);
  }
  return found;
}

function unnamedDateLength([year, ...rest]: readonly ColumnProfile[]): number {
  if (!fits(year, { lowest: 1800, highest: 2100 }) || year.sequence.falls > 0) return 0;
  const order = [PARTS[1], PARTS[2], PARTS[5], PARTS[7]];
  // A part falls only when it starts again, and a measurement half the time.
  const beyond = rest.findIndex(
    (column, k) =>
      !fits(column, order[k]) ||
      column.sequence.isErratic ||
      column.sequence.falls > column.numbers / 3,
  );
  return 1 + (beyond < 0 ? rest.length : beyond);
}

/** In order, and either 20240301 and its like, or seconds since 1970, or thousandths of them and so on. */
export function isTimeStamp({
  lowest,
  highest,
  sequence,
  numbers,
  hasFraction,
}: ColumnProfile): boolean {
  if (!sequence.onlyRises || numbers < 8) return false;
  const isCompact = (value: number): boolean =>
    /^(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:(?:0[1-9]|[12]\d|3[01])(?:\d\d){0,3})?$/.test(String(value));
  const isEpoch = [1, 1e3, 1e6, 1e9].some(
    (unit) => lowest > 1e9 * unit && highest < 2.2e9 * unit && highest < 1.2 * lowest,
  );
  return isEpoch || (!hasFraction && isCompact(lowest) && isCompact(highest));
}
