import type { Candidate } from '../../src/analysis/result';
import type { Piece } from '../../src/core/shape/piece';

/** A symmetry's shape, as the drawings need it. Variables count from 0. */
export interface Pattern {
  label: string;
  headline: string;
  pieces: Piece[];
  /** What one click lights. */
  parts: number[][];
  /** Runs of variables that, one after another, make the pattern show in a heatmap. */
  runs: number[][];
  unmoved: number[];
}

export function patternOf(
  { label, headline, pieces }: Pick<Pattern, 'label' | 'headline' | 'pieces'>,
  orbits: readonly number[][],
  size: number,
): Pattern {
  const drawn = new Set(pieces.flatMap(({ rows }) => rows.flat()));
  const unmoved = [...Array(size).keys()].filter((variable) => !drawn.has(variable));
  const parts = pieces.flatMap(({ kind, rows }) => {
    if (kind !== 'grid') return rows;
    const cells = rows.flat();
    const own = orbits.filter((orbit) => orbit.length > 1 && cells.includes(orbit[0]));
    return [...own, ...cells.filter((cell) => !own.flat().includes(cell)).map((cell) => [cell])];
  });
  // All the left and then all the right: the matrix is then the same block twice.
  const runs = pieces.flatMap(({ kind, rows }) =>
    kind === 'pairs' && rows.length > 1 ? [0, 1].map((side) => rows.map((row) => row[side])) : rows,
  );
  return {
    ...{ label, headline, pieces, unmoved },
    // To light everything would show nothing.
    parts:
      parts.length === 1 && unmoved.length === 0 ? parts[0].map((variable) => [variable]) : parts,
    runs: [...runs, unmoved].filter((run) => run.length > 0),
  };
}

export function patternOfCandidate({ shape, orbits }: Candidate, size: number): Pattern {
  const fromZero = (rows: number[][]): number[][] => rows.map((row) => row.map((x) => x - 1));
  const pieces = shape.pieces.map((piece) => ({ ...piece, rows: fromZero(piece.rows) }));
  return patternOf({ ...shape, pieces }, fromZero(orbits), size);
}
