import { quote } from '../../core/input-error';
import { TableError } from '../notices';

/** Lines of the file, counted from 1. `last` is null for "to the end". */
export interface LineRange {
  first: number;
  last: number | null;
}

/** As the flags take it: 7, 7-9 or 7-. */
export function formatRange({ first, last }: LineRange): string {
  return last === first ? String(first) : `${first}-${last ?? ''}`;
}

/** The lines that a flag names. */
export class LineSet {
  private readonly ranges: { first: number; last: number }[];

  /** @throws TableError at an item that is no line or range */
  constructor(items: readonly string[] | undefined, flag: string) {
    const ranges = (items ?? []).map((item) => {
      const parts = /^(\d+)(?:\s*[-–]\s*(\d*))?$/.exec(item.trim());
      const first = Number(parts?.[1]);
      const last = parts?.[2] === '' ? Infinity : Number(parts?.[2] ?? first);
      if (first >= 1 && last >= first) return { first, last };
      throw new TableError(
        `${flag} takes line numbers and ranges, such as 7, 7-9 or 7-, but has ${quote(item)}.`,
      );
    });
    this.ranges = ranges.sort((a, b) => a.first - b.first);
  }

  /** Infinity if there is none. */
  get first(): number {
    return this.ranges.at(0)?.first ?? Infinity;
  }

  has(line: number): boolean {
    return this.ranges.some(({ first, last }) => first <= line && line <= last);
  }

  hasAllFrom(line: number): boolean {
    return this.ranges.some(({ first, last }) => first <= line && last === Infinity);
  }
}

/** The user's word on which lines are observations. It overrules every guess. */
export interface LineChoice {
  readonly kept: LineSet;
  readonly dropped: LineSet;
}
