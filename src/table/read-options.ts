export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' } as const;
export type Delimiter = keyof typeof DELIMITERS;
export type DecimalMark = 'point' | 'comma';

/** How to turn a file into a sample. Whatever is left undefined is guessed. */
export interface ReadOptions {
  /** A workbook's, by name or number. */
  sheet?: string;
  encoding?: string;
  delimiter?: Delimiter;
  decimal?: DecimalMark;
  header?: boolean;
  /** Lines above the table. */
  skip?: number;
  /** Lines and ranges of lines, such as `7-9`, that are observations whatever they look like; and that are not. */
  keepLines?: string[];
  dropLines?: string[];
  /** More spellings of a missing value. `age=99` holds in one column only. */
  missing?: string[];
  /** More marks that may follow a number. */
  statusFlags?: string[];
  incomplete?: 'drop' | 'use';
  /** A long table's columns: those that tell observations apart, name the variables, and hold the values. */
  rowsFrom?: string[];
  namesFrom?: string[];
  valuesFrom?: string;
  /** Exactly these variables, in this order, by name or number. */
  columns?: string[];
  include?: string[];
  exclude?: string[];
  topVariance?: number;
  transpose?: boolean;
  group?: string;
  covariance?: boolean;
  n?: number;
  /** Each factor is arithmetic, such as `1/sqrt(2)`. */
  scale?: { column: string; factor: string }[];
  standardize?: boolean;
  zeroMean?: boolean;
}

export function isLongForm({ rowsFrom, namesFrom, valuesFrom }: ReadOptions): boolean {
  return (rowsFrom ?? namesFrom ?? valuesFrom) !== undefined;
}
