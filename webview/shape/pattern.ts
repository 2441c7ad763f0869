import type { Shape } from '../../src/core/shape/describe';
import type { Piece } from '../../src/core/shape/piece';
import { selfOpposed } from '../../src/core/shape/reversals';
import type { Symmetry } from '../../src/core/symmetry/symmetry';
import { landmarkParts, type Configuration } from './configuration';

/** Before the name of a variable that is reversed, and of one that can be sent to minus itself. */
export const [REVERSED, OPPOSED] = ['−', '±'];

/** A symmetry's shape, as the drawings need it. Variables count from 0. */
export interface Pattern {
  headline: string;
  pieces: Piece[];
  /** Where the variables are coordinates, it is drawn in place of the pieces. */
  configuration?: Configuration;
  /** What one click lights. */
  parts: number[][];
  /** Runs of variables that, one after another, make the pattern show in a heatmap. */
  runs: number[][];
  unmoved: number[];
  /** For each variable, `REVERSED`, `OPPOSED` or nothing. */
  marks: string[];
}

export function patternOf(
  { headline, pieces, reversed = [] }: Shape,
  symmetry: Symmetry,
  configuration?: Configuration,
): Pattern {
  const all = [...Array(symmetry.size).keys()];
  const inPieces = new Set(pieces.flatMap(({ rows }) => rows.flat()));
  const parts = configuration
    ? landmarkParts(configuration).map(({ variables }) => variables)
    : pieces.flatMap((piece) => partsOf(piece, symmetry));
  const drawn = new Set(parts.flat());
  const marks = all.map(() => '');
  for (const variable of reversed) marks[variable] = REVERSED;
  for (const variable of selfOpposed(symmetry)) marks[variable] = OPPOSED;
  return {
    ...{ headline, pieces, configuration, marks },
    unmoved: all.filter((variable) => !drawn.has(variable) && !inPieces.has(variable)),
    // To light everything would show nothing.
    parts: parts.length === 1 && drawn.size === all.length ? parts[0].map((x) => [x]) : parts,
    runs: [...pieces.flatMap(runsOf), all.filter((x) => !inPieces.has(x))].filter(
      (run) => run.length > 0,
    ),
  };
}

/** Its rows; or, where those are only a layout, its orbits. */
function partsOf({ kind, rows }: Piece, { orbits }: Symmetry): number[][] {
  if (!['grid', 'picture', 'line', 'relations'].includes(kind)) return rows;
  const cells = new Set(rows.flat());
  const own = orbits.filter(([first]) => cells.has(first));
  return [...own.filter(({ length }) => length > 1), ...own.filter(({ length }) => length === 1)];
}

function runsOf({ kind, rows, things }: Piece): number[][] {
  // All the left and then all the right: the matrix is then the same block twice.
  if (kind === 'pairs' && rows.length > 1)
    return [0, 1].map((side) => rows.map((row) => row[side]));
  if (kind !== 'relations') return rows;
  if (rows.length !== things) return [rows.flat()];
  return [rows.flatMap((row) => row.slice(-1)), rows.flatMap((row) => row.slice(0, -1))];
}
