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
] as const;
export type PieceKind = (typeof PIECE_KINDS)[number];

/** Variables that move in a way that has a name, laid out as they would be drawn. */
export interface Piece {
  kind: PieceKind;
  /**
   * - `exchangeable`: one row, the set.
   * - `pairs`, `sets`, `rings`: a row for each. Those in one column move together, and a ring runs
   *   from neighbour to neighbour.
   * - `grid`, `torus`, `crossed`: the rows of the table. The centre of an odd grid stays in place.
   * - `families`: a row for each.
   * - `other`: a row for each orbit.
   */
  rows: number[][];
  /** Rings that can be turned over as well as round. */
  reflects?: boolean;
}

/** How closely two variables go together, such as their correlation. It tells who are neighbours. */
export type Closeness = (x: number, y: number) => number;
