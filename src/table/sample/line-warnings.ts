// What there is to say of the lines that were not used, and of those that perhaps should not be.
import { listed } from '../../core/wording';
import { readFrom } from '../layout/interruptions';
import type { Layout } from '../layout/table';
import type { Skipped, LineReason, SkippedRange } from '../layout/skipped-lines';
import { dropLines, warning, type Warning } from '../notices';
import { formatRange, type LineRange } from '../records/line-ranges';

/** Completes "Line 7 was not used: it looks like …". Those that could be rows can be brought back. */
const LOOKS: Partial<Record<LineReason, { like: string; mayBeRows: boolean }>> = {
  'above the header': { like: 'settings above the table', mayBeRows: true },
  annotation: { like: 'part of the header', mayBeRows: true },
  comment: { like: 'a comment', mayBeRows: true },
  statistics: { like: 'totals or other statistics', mayBeRows: true },
  'read tally': { like: 'a tally of unassigned reads', mayBeRows: true },
  footer: { like: 'a note below the table', mayBeRows: false },
  'repeated header': { like: 'the header again', mayBeRows: false },
  note: { like: 'a title or a note', mayBeRows: false },
};
/** A message spells out this many ranges for a flag. Its button has them all. */
const MOST_TYPED = 12;

export function lineWarnings(layout: Layout, survey: Skipped): Warning[] {
  const skipped = [...layout.skipped, ...survey.skipped];
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  const warnings = reasons.flatMap((reason) => {
    const ranges = skipped.filter((range) => range.reason === reason);
    return reason === 'second table'
      ? secondTable(ranges[0], survey.secondTitle)
      : unused(ranges, layout);
  });
  const unsettled = layout.doubtful.filter(
    ({ line }) => !skipped.some(({ first }) => first === line),
  );
  for (const doubtful of [unsettled, survey.doubtful].filter(({ length }) => length > 0)) {
    const ranges = doubtful.map(({ line }) => ({ first: line, last: line }));
    const { lines, isOne } = naming(ranges);
    const like =
      doubtful[0].reason === 'annotation' ? 'part of the header' : 'totals or other statistics';
    warnings.push(
      warning(
        'doubtful-lines',
        `${lines} ${isOne ? 'was' : 'were'} used, but may be ${like}. If so, use --drop-lines${asTyped(ranges)}.`,
        dropLines(isOne ? 'Leave it out' : 'Leave them out', ranges.map(formatRange)),
      ),
    );
  }
  return warnings;
}

function unused(ranges: SkippedRange[], layout: Layout): Warning[] {
  const { reason, first } = ranges[0];
  const looks = LOOKS[reason];
  if (!looks) return [];
  const { lines, isOne } = naming(ranges);
  const fact = `${lines} ${isOne ? 'was not used: it looks' : 'were not used: they look'} like ${looks.like}.`;
  if (reason === 'note' || reason === 'repeated header') {
    const advice = `If a second table begins there, use --drop-lines ${first}-.`;
    return [
      warning(
        'skipped-lines',
        `${fact} ${advice}`,
        dropLines(`Stop before line ${first}`, [`${first}-`]),
      ),
    ];
  }
  const isMisfit = layout.preamble.some(
    ({ record }) =>
      record.count < layout.fewestFields &&
      ranges.some((range) => range.first <= record.line && record.line <= (range.last ?? 0)),
  );
  if (!looks.mayBeRows || isMisfit) return [warning('skipped-lines', fact)];
  return [
    warning(
      'skipped-lines',
      `${fact} If ${isOne ? 'it is an observation' : 'they are observations'}, use --keep-lines${asTyped(ranges)}.`,
      {
        label: isOne ? `Use line ${first}` : 'Use these lines',
        options: { keepLines: ranges.map(formatRange) },
      },
    ),
  ];
}

/** @param title the lines that set it apart, if its header is the same */
function secondTable({ first }: SkippedRange, title?: number[]): Warning {
  const other = readFrom(first);
  const message = `A second table begins on line ${first}, and was not used. To read it instead, use --skip ${first - 1}.`;
  if (!title) return warning('skipped-lines', message, other);
  const joining = `To join the two, use --drop-lines ${title.join()}.`;
  return warning(
    'skipped-lines',
    `${message} ${joining}`,
    other,
    dropLines('Join the tables', title.map(String)),
  );
}

function naming(ranges: readonly LineRange[]): { lines: string; isOne: boolean } {
  const items = ranges.flatMap(({ first, last }) => {
    const count = (last ?? first) - first + 1;
    return count > 6
      ? `${first} to ${first + count - 1}`
      : Array.from({ length: count }, (_, k) => String(first + k));
  });
  const isOne = ranges.length === 1 && ranges[0].first === ranges[0].last;
  return { lines: `${isOne ? 'Line' : 'Lines'} ${listed(items, 8)}`, isOne };
}

function asTyped(ranges: readonly LineRange[]): string {
  return ranges.length > MOST_TYPED ? '' : ` ${ranges.map(formatRange).join()}`;
}
