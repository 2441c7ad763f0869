import { slotsOf, type Slot } from './tokens';

/** Ways to name the axes of space. An axis may go by any of several words. */
const AXES = [
  ['x', 'y', 'z'],
  [
    'side sideways lateral lat ml mediolateral',
    'up vertical vert vt si',
    'fwd forward ap anteroposterior',
  ],
].map((axes) => axes.map((words) => words.split(' ')));
const EDGE_MARKS = /^[^\p{L}\d]+|[^\p{L}\d)\]]+$/gu;

export interface Point {
  /** What its coordinates' names share: `left_eye`, or `7` for x7 and y7. */
  name: string;
  /** Its variable on each axis, where the table has one. */
  variables: (number | undefined)[];
}

export interface Points {
  /** Two or three, as the names spell them. The first is x, or the sideways one. */
  axes: string[];
  /** In the order of their first variables. */
  points: Point[];
}

/**
 * Reads names such as x1, y1; left_eye_x; joint7_side; force_vz. Undefined unless most variables
 * are coordinates, of two points or more that have at least two each.
 */
export function readPoints(names: readonly string[]): Points | undefined {
  const coordinates = ({ points }: Points): number =>
    points.flatMap(({ variables }) => variables.filter((x) => x !== undefined)).length;
  return AXES.flatMap((axes) => pointsOn(axes, names) ?? [])
    .sort((a, b) => coordinates(b) - coordinates(a))
    .at(0);
}

/** A word of the name, or the last letter of one: the z of vz, the X of LASIX. */
function axisSlots(name: string): Slot[] {
  return slotsOf(name).flatMap((slot) => {
    const { before, value, after } = slot;
    return /^(\p{L}[xyz]|\p{Lu}+[XYZ])$/u.test(value)
      ? [{ before: before + value.slice(0, -1), value: value.slice(-1), after }]
      : [slot];
  });
}

function pointsOn(axes: string[][], names: readonly string[]): Points | undefined {
  const frames = new Map<string, { slot: Slot; axis: number; variable: number }[]>();
  names.forEach((name, variable) => {
    for (const slot of axisSlots(name)) {
      const axis = axes.findIndex((words) => words.includes(slot.value.toLowerCase()));
      const key = `${slot.before}\n${slot.after}`;
      const frame = frames.get(key) ?? [];
      if (axis >= 0 && frame.every((other) => other.axis !== axis))
        frames.set(key, [...frame, { slot, axis, variable }]);
    }
  });
  // A name with two such letters belongs to its fullest point.
  const taken = new Set<number>();
  const found = [...frames.values()]
    .sort((a, b) => b.length - a.length)
    .filter((frame) => {
      if (frame.some(({ variable }) => taken.has(variable))) return false;
      for (const { variable } of frame) taken.add(variable);
      return true;
    });
  const full = found.filter(({ length }) => length > 1);
  if (full.length < 2 || 2 * full.flat().length <= names.length) return undefined;

  const used = axes.flatMap((_, k) => full.flat().find(({ axis }) => axis === k) ?? []);
  // The v of vx, vy and vz belongs to the axis, if every point has it.
  const prefixOf = ({ before }: Slot): string => /(?<!\p{L})\p{L}$/u.exec(before)?.[0] ?? '';
  const prefix = prefixOf(used[0].slot);
  const shared = full.every(([{ slot }]) => prefixOf(slot) === prefix) ? prefix : '';
  // A lone coordinate must be named as the others are, or "by" and "TAX" would be points.
  const isJoined = ({ before }: Slot): boolean => /\p{L}$/u.test(before);
  const anyJoined = full.some(([{ slot }]) => isJoined(slot));
  const points = found
    .filter(
      ([{ slot, axis }]) => used.some((own) => own.axis === axis) && (anyJoined || !isJoined(slot)),
    )
    .sort((a, b) => a[0].variable - b[0].variable)
    .map((frame) => {
      const { before, after } = frame[0].slot;
      const stem = before.endsWith(shared)
        ? before.slice(0, before.length - shared.length)
        : before;
      return {
        name: [stem, after]
          .map((part) => part.replace(EDGE_MARKS, ''))
          .filter((part) => /[\p{L}\d]/u.test(part))
          .join('_'),
        variables: used.map(({ axis }) => frame.find((own) => own.axis === axis)?.variable),
      };
    });
  return { axes: used.map(({ slot }) => shared + slot.value), points };
}
