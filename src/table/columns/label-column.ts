import { scanRows } from '../layout/rows';
import type { Table } from '../layout/table';
import type { ColumnProfile } from './column-profile';
import type { ColumnPlan } from './column-plan';
import { reasonGuesser } from './column-roles';
import type { Reason } from './reasons';

/** What may name a row. Of columns that tell as many rows apart, the earlier kind serves better. */
const NAMING: Reason[] = ['text', 'identifiers', 'labels', 'dates', 'counter', 'rowNumbers'];
const MOST_TRIED = 20;
const ROWS_COMPARED = 200;
/** A specimen that was measured twice does not make row numbers the better label. */
const NEARLY_AS_MANY = 0.8;

/** Of the columns that are no variables, the one that best tells the first rows apart. */
export async function findLabelColumn(
  table: Table,
  profiles: readonly ColumnProfile[],
  plan: ColumnPlan,
): Promise<number | undefined> {
  const guess = reasonGuesser(profiles, table.layout, {});
  const candidates = [...plan.leftOut.keys()]
    .map((index) => ({ index, rank: NAMING.indexOf(guess(index) ?? 'empty') }))
    .filter(({ index, rank }) => rank >= 0 && index !== plan.stratum)
    .slice(0, MOST_TRIED)
    .map((candidate) => ({ ...candidate, seen: new Set<string>() }))
    .sort((a, b) => a.rank - b.rank);
  if (candidates.length < 2) return candidates.at(0)?.index;
  let rows = 0;
  await scanRows(table, ({ record }) => {
    for (const { index, seen } of candidates) seen.add(record.field(index));
    return ++rows < ROWS_COMPARED;
  });
  const most = Math.max(...candidates.map(({ seen }) => seen.size));
  return candidates.find(({ seen }) => seen.size >= NEARLY_AS_MANY * most)?.index;
}
