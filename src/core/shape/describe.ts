import { namedSides } from '../names/sides';
import type { Symmetry } from '../symmetry/symmetry';
import { asLandmarks, bySide } from './landmarks';
import { amongNamedThings } from './named-things';
import type { Closeness, PieceKind, PlacedPiece } from './piece';
import { recognise } from './recognise';
import { changingInPlace, reversedIn, selfOpposed } from './reversals';
import { describeLandmarks, withSigns } from './sign-words';
import { withPlainSigns } from './signs';
import type { Variables } from './variables';
import {
  areClearWhole,
  crossingMirrors,
  describePiece,
  describeSeveral,
  describeThings,
  tally,
  type Words,
} from './words';

export interface Shape {
  /** That of all its pieces that move, if they are of one kind. */
  kind: PieceKind | 'mixed' | 'none';
  /** For a list: "34 pairs". */
  label: string;
  /** "34 pairs that swap together: lh_… ⇄ rh_…" */
  headline: string;
  pieces: PlacedPiece[];
  /** The fewest variables to negate for each to stand for the others of its orbit, where any must be. */
  reversed?: number[];
}

/** A symmetry in a person's words. */
export function describeShape(
  given: Symmetry,
  variables: Variables,
): { shape: Shape; sentence: string } {
  const { names } = variables;
  const symmetry = withPlainSigns(given, variables);
  const { unsigned } = symmetry;
  const landmarks = asLandmarks(symmetry, variables);
  const moving: PlacedPiece[] = landmarks
    ? [
        {
          kind: 'pairs',
          rows: bySide(
            unsigned.orbits.filter(({ length }) => length > 1),
            landmarks,
          ),
          part: 0,
        },
      ]
    : recognise(unsigned, closenessUnder(symmetry, variables), names).flatMap((own, part) =>
        own.map((piece) => ({ ...piece, part })),
      );
  const pieces = [...moving, ...piecesInPlace(symmetry, moving)];
  if (pieces.length === 0) {
    const shape: Shape = { kind: 'none', label: 'no symmetry', headline: 'No symmetry', pieces };
    return { shape, sentence: 'No variables are interchangeable.' };
  }
  const named = moving.length > 0 ? moving : pieces;
  const plain = landmarks
    ? describeLandmarks(landmarks, symmetry.isSigned)
    : describePieces(unsigned, named, names);
  const signs = { reversed: reversedIn(symmetry, pieces, names), opposed: selfOpposed(symmetry) };
  const hasMoreToSay = symmetry.isSigned && !landmarks && moving.length > 0;
  const { headline, sentence } = hasMoreToSay ? withSigns(plain, moving, signs, names) : plain;
  const involved = new Set([
    ...pieces.flatMap(({ rows }) => rows.flat()),
    ...(landmarks?.points.flatMap((point) => point.variables.flatMap((x) => x ?? [])) ?? []),
  ]);
  const others = moving.length > 0 ? names.length - involved.size : 0;
  const rest =
    others === 0
      ? ''
      : others === 1
        ? ' One other variable stays in place.'
        : ` The other ${others} stay in place.`;
  return {
    shape: {
      kind: named.every(({ kind }) => kind === named[0].kind) ? named[0].kind : 'mixed',
      label: hasMoreToSay ? `${plain.label}, with signs` : plain.label,
      ...{ headline, pieces },
      ...(signs.reversed.length > 0 && { reversed: signs.reversed }),
    },
    sentence: `${sentence}.${rest}`,
  };
}

/** The shape as a result holds it, with the variables counted from 1. */
export function countedFromOne(shape: Shape): Shape {
  return renumbered(shape, 1);
}

/** The shape of a result, with the variables counted from 0. */
export function countedFromZero(shape: Shape): Shape {
  return renumbered(shape, -1);
}

function renumbered(shape: Shape, step: number): Shape {
  const shift = (row: number[]): number[] => row.map((x) => x + step);
  return {
    ...shape,
    pieces: shape.pieces.map((piece) => ({ ...piece, rows: piece.rows.map(shift) })),
    ...(shape.reversed && { reversed: shift(shape.reversed) }),
  };
}

/** The correlation, once each variable has the sign with which it stands for its orbit. */
function closenessUnder({ polarity }: Symmetry, { covariance }: Variables): Closeness {
  const { size, data } = covariance;
  const scales = Array.from(
    polarity,
    (sign, x) => (sign || 1) / Math.sqrt(data[x * size + x] || 1),
  );
  return (x, y) => data[x * size + y] * scales[x] * scales[y];
}

/** What only changes sign, unless it is drawn already, as the middle of a line is. */
function piecesInPlace(symmetry: Symmetry, moving: readonly PlacedPiece[]): PlacedPiece[] {
  const partOf = new Map(
    moving.flatMap(({ rows, part }) => rows.flat().map((x) => [x, part] as const)),
  );
  const rows = changingInPlace(symmetry)
    .map((row) => row.filter((x) => !partOf.has(x)))
    .filter(({ length }) => length > 0);
  if (rows.length === 0) return [];
  const generator = symmetry.generators.find(({ signs }) => signs[rows[0][0]] < 0);
  const moved = generator?.images.find((image, x) => image !== x) ?? -1;
  return [{ kind: 'signs', rows, part: partOf.get(moved) ?? new Set(partOf.values()).size }];
}

/** Turns each pair so that like names stand in one column. */
function describePieces(
  symmetry: Symmetry,
  pieces: PlacedPiece[],
  names: readonly string[],
): Words & { label: string } {
  let pattern: string | undefined;
  for (const piece of pieces.filter(({ kind }) => kind === 'pairs')) {
    const sides = areClearWhole(piece.rows, names) ? undefined : namedSides(piece.rows, names);
    piece.rows = sides?.pairs ?? piece.rows;
    pattern ??= sides?.pattern;
  }
  const mirrors = crossingMirrors(symmetry, pieces);
  if (mirrors) return { ...mirrors, label: 'two mirrors' };
  const among = pieces.length > 1 ? amongNamedThings(symmetry, names) : undefined;
  if (among) return describeThings(among.things, recognise(among.symmetry, () => 0).flat());
  const label = tally(pieces);
  return {
    label,
    ...(pieces.length === 1
      ? describePiece(pieces[0], names, pattern)
      : describeSeveral(pieces, label, names)),
  };
}
