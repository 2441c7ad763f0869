// What the drawing of a piece is made of.
import { abridge } from '../../src/core/names/labels';
import { numberedAlike } from '../../src/core/shape/series';

/** A variable, about its centre. */
export interface Bead {
  variable: number;
  x: number;
  y: number;
  width: number;
  height: number;
  /** Written on it. */
  text?: string;
  /** All those of a point, whose departures it shows together. */
  coordinates?: number[];
  /** A point that does not follow the mirror. */
  isHollow?: boolean;
}

export interface Caption {
  text: string;
  x: number;
  y: number;
  anchor: 'start' | 'middle' | 'end';
  angle?: number;
  /** A heading has none. */
  variable?: number;
  isQuiet?: boolean;
}

export interface Stroke {
  path: string;
  /** A tie is faint until it is lit, since many cross a drawing. */
  look: 'line' | 'dashed' | 'area' | 'tie' | 'ground';
  /** Those that it joins or encloses. */
  variables?: number[];
}

export interface Tile {
  width: number;
  height: number;
  beads: Bead[];
  captions: Caption[];
  strokes: Stroke[];
}

export interface Room {
  width: number;
  labels: readonly string[];
  /** What stands before each name. */
  marks: readonly string[];
  /** The letters that a name may take. With 0 there are no names, and the beads are small. */
  longest: number;
  /** The piece is the whole shape, and may spread out. */
  isAlone: boolean;
}

export const dot = (variable: number, x: number, y: number, size: number): Bead => ({
  ...{ variable, x, y, width: size, height: size },
});
export const namesOf = (variables: number[], { labels, marks, longest }: Room): string[] =>
  variables.map((x) => (longest > 0 ? marks[x] + abridge(labels[x], longest) : ''));

/** For names that differ in one number: what they share, and the numbers with their marks. */
export function numbersOf(
  variables: number[],
  { labels, marks, longest }: Room,
): ReturnType<typeof numberedAlike> {
  const alike = longest > 0 ? numberedAlike(variables.map((x) => labels[x])) : undefined;
  return (
    alike && {
      pattern: abridge(alike.pattern, longest),
      numbers: alike.numbers.map((number, k) => marks[variables[k]] + number),
    }
  );
}

export function box(x: number, y: number, width: number, height: number, radius = 9): string {
  const r = Math.min(radius, height / 2, width / 2);
  const [across, down] = [width - 2 * r, height - 2 * r];
  const turn = (dx: number, dy: number): string => `a${r} ${r} 0 0 1 ${dx} ${dy}`;
  return `M${x + r} ${y}h${across}${turn(r, r)}v${down}${turn(-r, r)}h${-across}${turn(-r, -r)}v${-down}${turn(r, -r)}z`;
}
