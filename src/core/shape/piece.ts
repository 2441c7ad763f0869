export const PIECE_KINDS = [
  'exchangeable',
  'pairs',
  'sets',
  'rings',
  'grid',
  'torus',
  'families',
  'crossed',
  'other',
  'line',
  'picture',
  'relations',
  'signs',
] as const;
export type PieceKind = (typeof PIECE_KINDS)[number];

/** A picture's flips, left to right, top to bottom and about each diagonal; and its turns. */
export const MOTIONS = ['across', 'down', 'diagonal', 'antidiagonal', 'quarter', 'half'] as const;
export type Motion = (typeof MOTIONS)[number];

/** Variables that move in a way that has a name, laid out as they would be drawn. */
export interface Piece {
  kind: PieceKind;
  /**
   * - `exchangeable`: one row, the set.
   * - `pairs`, `sets`, `rings`: a row for each. Those in one column move together, and a ring runs
   *   from neighbour to neighbour.
   * - `grid`, `torus`, `crossed`: the rows of the table. The centre of an odd grid stays in place.
   * - `families`: a row for each.
   * - `line`: a row for each sequence, from end to end.
   * - `picture`: the rows of the table, with the cells that stay in place.
   * - `relations`: the lower triangle of the things' pairs. Any variables of the things themselves end the rows.
   * - `signs`: variables that stay in place, a row for those that change sign together.
   * - `other`: a row for each orbit.
   */
  rows: number[][];
  /** Rings that can be turned over as well as round. */
  reflects?: boolean;
  /** Sequences that can also take each other's places. */
  swaps?: boolean;
  /** What a picture allows. */
  motions?: Motion[];
  /** How many things have these relations. */
  things?: number;
}

/** Pieces with one `part` move together. Each part moves freely of the others. */
export type PlacedPiece = Piece & { part: number };

/** How closely two variables go together, such as their correlation. It tells who are neighbours. */
export type Closeness = (x: number, y: number) => number;
