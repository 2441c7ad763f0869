export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' } as const;
export type Delimiter = keyof typeof DELIMITERS;
export type DecimalMark = 'point' | 'comma';

/** How to turn a file into a sample. Whatever is left undefined is guessed. */
export interface ReadOptions {
  encoding?: string;
  delimiter?: Delimiter;
  decimal?: DecimalMark;
  header?: boolean;
  /** Lines above the table. */
  skip?: number;
  /** More spellings of a missing value. */
  missing?: string[];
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
