import type { OptionName, Options } from '../options';
import type { Result, Warning } from '../result';
import type { Found, Session } from '../session';

/** What a command adds to the parts that every result has. */
export type Report = Found & Partial<Omit<Result, 'warnings'>> & { warnings?: Warning[] };

/** A file that a command can write beside its result. */
export interface OutputFile {
  help: string;
  /** Undefined where the result has nothing of the kind. */
  content: (result: Result) => string | undefined;
  /** It has a line for each row, so the run streams it to `Host.writeRows`. `content` only refuses. */
  isRows?: boolean;
}

/** How a command serves as a further study of the result in a panel. */
export interface StudyTraits {
  /** The fields of its result that are kept. The first is the study itself, and can be `outdated`. */
  fields: readonly (keyof Result)[];
  /** Whether the study in `before` no longer holds for `after`, which continues its search. */
  isOutdated: (before: Result, after: Result) => boolean;
  /** Whether that result has it only as a by-product of its search, so that the next one replaces it. */
  isByProduct?: (result: Result) => boolean;
  /** Carries over whatever an earlier run knew and this one did not work out. */
  merge?: (answer: Result, earlier: Partial<Result>) => Result;
}

/** All that the command line, the library and the panel know of one command. */
export interface CommandModule {
  about: string;
  /** Beside those of the table, the prior and the search. */
  options: readonly OptionName[];
  searches: boolean;
  /** By the name of the flag. */
  files?: Readonly<Record<string, OutputFile>>;
  study?: StudyTraits;
  /** How many of each stratum's rows it needs, beyond their covariance. */
  rowsWanted?: number;
  /** Refuses what it can before the table is read. */
  check?: (options: Options) => void;
  run: (session: Session) => Promise<Report>;
  /** Its paragraphs of the text summary, each a list of lines. */
  describe?: (result: Result) => string[][];
}
