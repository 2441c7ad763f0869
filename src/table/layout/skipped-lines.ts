import type { LineRange } from '../records/line-ranges';

/** Why a line is not an observation. */
export type LineReason =
  | 'above the header'
  | 'annotation'
  | 'comment'
  | 'note'
  | 'footer'
  | 'repeated header'
  | 'statistics'
  | 'read tally'
  | 'second table'
  | 'not chosen';

export interface SkippedRange extends LineRange {
  reason: LineReason;
}

/** A line that was used, although it may be no observation. */
export interface DoubtfulLine {
  line: number;
  reason: 'annotation' | 'statistics';
}

export const MOST_RANGES = 1000;

/** Adds a line to the list, which keeps neighbours of one reason as one range. */
export function addSkipped(ranges: SkippedRange[], line: number, reason: LineReason): void {
  const latest = ranges.at(-1);
  if (latest?.reason === reason && latest.last === line - 1) latest.last = line;
  else if (ranges.length < MOST_RANGES) ranges.push({ first: line, last: line, reason });
}

/** The lines, inside and below the table, that were not rows. */
export interface Skipped {
  comments: number;
  footerLines: number[];
  /** All but comments and footers that hold no figures. */
  skipped: SkippedRange[];
  doubtful: DoubtfulLine[];
  /** Rows that were used, and then proved to be statistics, such as a total of those below. */
  lateStatistics: number[];
  /** The first line with a note beyond the named columns. */
  strayNote?: number;
  /** If a second table has the same header: the lines of its title. */
  secondTitle?: number[];
  /** False if the visitor ended the scan. */
  isComplete: boolean;
}

export function nothingSkipped(): Skipped {
  return {
    comments: 0,
    footerLines: [],
    skipped: [],
    doubtful: [],
    lateStatistics: [],
    isComplete: true,
  };
}
