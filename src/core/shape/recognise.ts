import { bestGenerator } from '../permutation/cyclic-group';
import { cyclesOf, type Permutation } from '../permutation/permutation';
import { classesBetween, twinSets, type Colouring } from '../symmetry/colouring';
import { independentParts } from '../symmetry/parts';
import { Symmetry } from '../symmetry/symmetry';
import { commonLength, findReflection, someElements } from './elements';
import { gridSide, inReadingOrder, layGrid, layTorus, walk } from './grid';
import { asLine } from './line';
import { asPicture } from './picture';
import type { Closeness, Piece } from './piece';
import { asRelations } from './relations';
import { numberedSeries, type Series } from './series';

/**
 * For each part of an unsigned symmetry that moves freely of the rest, its pieces. The largest comes first.
 * @param names where they are numbered, they give a sequence its order and a picture its rows
 */
export function recognise(
  symmetry: Symmetry,
  closeness: Closeness,
  names: readonly string[] = [],
): Piece[][] {
  const parts = independentParts(symmetry);
  const laidOut = parts.length === 1 && inOrder(symmetry, numberedSeries(names), closeness);
  if (laidOut) return [[laidOut]];
  const fixed = new Set(symmetry.orbits.filter((orbit) => orbit.length === 1).flat());
  const takeCentre = (neighbour: number): number => {
    const centre = [...fixed].reduce((a, b) =>
      closeness(neighbour, b) > closeness(neighbour, a) ? b : a,
    );
    fixed.delete(centre);
    return centre;
  };
  return parts
    .sort((a, b) => b.flat().length - a.flat().length)
    .map((orbits) => {
      const whole = nameOf(symmetry, orbits, closeness, fixed.size > 0);
      if (whole?.kind === 'grid' && whole.rows.length % 2 === 1) {
        const middle = whole.rows[whole.rows.length >> 1];
        middle[middle.length >> 1] = takeCentre(middle[(middle.length >> 1) - 1]);
      }
      if (whole?.kind === 'grid') whole.rows = inReadingOrder(whole.rows, symmetry);
      if (whole) return [whole];
      // Orbits of one size may still have a name together, and failing that each by itself.
      const sizes = [...new Set(orbits.map(({ length }) => length))].sort((a, b) => b - a);
      return sizes.flatMap((size) => {
        const alike = orbits.filter(({ length }) => length === size);
        const together = sizes.length > 1 ? nameOf(symmetry, alike, closeness, false) : undefined;
        if (together) return together;
        const singly = alike.map((orbit) => nameOf(symmetry, [orbit], closeness, false));
        return singly.every((piece) => piece !== undefined)
          ? singly
          : { kind: 'other', rows: alike };
      });
    });
}

/** A picture or a line. One sequence read backwards is also any table of it turned half round. */
function inOrder(symmetry: Symmetry, series: Series[], closeness: Closeness): Piece | undefined {
  const picture = asPicture(symmetry, series);
  if (picture && series.length > 1) return picture;
  const line = asLine(symmetry, series, closeness);
  return line?.rows.length === 1 ? line : (picture ?? line);
}

/** The one piece that these orbits make, if it has a name. */
function nameOf(
  symmetry: Symmetry,
  orbits: number[][],
  closeness: Closeness,
  hasCentre: boolean,
): Piece | undefined {
  if (orbits.every(({ length }) => length === 2))
    return { kind: 'pairs', rows: faceOneWay(orbits, closeness) };
  const members = orbits.flat();
  const own = symmetry.unsigned.restrictedTo(members);
  const near: Closeness = (x, y) => closeness(members[x], members[y]);
  const piece =
    asSets(own) ?? asRelations(own, near) ?? asTable(own, near) ?? asMotions(own, near, hasCentre);
  return piece && { ...piece, rows: piece.rows.map((row) => row.map((x) => members[x])) };
}

/** Puts in one column the members that go more with each other than with the other column. */
function faceOneWay(pairs: number[][], closeness: Closeness): number[][] {
  const faced: number[][] = [];
  for (const [x, y] of pairs) {
    const lean = faced.reduce(
      (sum, [a, b]) => sum + closeness(a, x) + closeness(b, y) - closeness(a, y) - closeness(b, x),
      0,
    );
    faced.push(lean >= 0 ? [x, y] : [y, x]);
  }
  return faced;
}

/** Exchangeable sets of one size that are all reordered alike. */
function asSets({ orbits, colouring }: Symmetry): Piece | undefined {
  const { size, classOf } = colouring;
  const [first] = orbits;
  if (
    orbits.some(
      (orbit) =>
        orbit.length !== first.length || classesBetween(colouring, [orbit[0]], orbit).size > 1,
    )
  )
    return undefined;
  if (orbits.length === 1) return { kind: 'exchangeable', rows: orbits };
  const rows = [first];
  for (const orbit of orbits.slice(1)) {
    const colours = orbit.map((y) => classOf[first[0] * size + y]);
    const own = colours.find((colour) => colours.indexOf(colour) === colours.lastIndexOf(colour));
    if (own === undefined || new Set(colours).size !== 2) return undefined;
    rows.push(first.flatMap((x) => orbit.filter((y) => classOf[x * size + y] === own)));
  }
  return { kind: 'sets', rows };
}

/** One orbit as families, or as two factors crossed. */
function asTable({ orbits, colouring }: Symmetry, closeness: Closeness): Piece | undefined {
  if (orbits.length > 1) return undefined;
  const [all] = orbits;
  const { size, classOf } = colouring;
  const classes = [...classesBetween(colouring, [0], all)];
  const level = (colour: number): number => {
    const entries = [...classOf.keys()].filter((k) => classOf[k] === colour);
    return (
      entries.reduce((sum, k) => sum + closeness(Math.floor(k / size), k % size), 0) /
      entries.length
    );
  };
  if (classes.length > 3) return undefined;
  const factors = classes.filter((colour) => blocksOf(colouring, colour));
  const unrelated =
    classes.find((colour) => !factors.includes(colour)) ?? factors[factors.length - 1];
  // A ring of 4 is also 2 families of 2, and a ring of 6 a 2 × 3 table. The closest pairs decide.
  const isRingToo = size === 2 * classes.length;
  if (isRingToo && factors.some((colour) => level(unrelated) >= level(colour))) return undefined;
  if (classes.length === 2 && factors.length > 0)
    return { kind: 'families', rows: twinSets(colouring, all) };
  const [rows, columns] = factors
    .flatMap((colour) => [blocksOf(colouring, colour) ?? []])
    .sort((a, b) => a.length - b.length);
  if (factors.length < 2 || rows.length * columns.length !== size) return undefined;
  return {
    kind: 'crossed',
    rows: rows.map((row) => columns.flatMap((column) => column.filter((x) => row.includes(x)))),
  };
}

/** The sets within which every entry has this colour, if the colour is nowhere else. */
function blocksOf({ size, classOf }: Colouring, colour: number): number[][] | undefined {
  const all = [...Array(size).keys()];
  const mates = all.map((x) => all.filter((y) => y === x || classOf[x * size + y] === colour));
  const isPartition = mates[0].every((y) => mates[y].join() === mates[0].join());
  return isPartition ? mates.filter((block, x) => block[0] === x) : undefined;
}

/** Rings, a square or a torus, which need an element of the group to show them. */
function asMotions(
  symmetry: Symmetry,
  closeness: Closeness,
  hasCentre: boolean,
): Piece | undefined {
  const elements = someElements(symmetry);
  const lengths = elements.map(commonLength);
  const longest = Math.max(...lengths);
  if (longest > 2) {
    const turn = bestGenerator(elements[lengths.indexOf(longest)], closeness);
    const isWhole = Symmetry.cyclic(turn).parameters === symmetry.parameters;
    const reflection = isWhole ? undefined : findReflection(symmetry, turn, elements);
    const side = gridSide(symmetry.orbits.map(({ length }) => length));
    const grid =
      reflection &&
      longest === 4 &&
      side &&
      (hasCentre || side % 2 === 0) &&
      layGrid(side, turn, reflection, closeness);
    if (grid) return { kind: 'grid', rows: grid };
    if (isWhole || reflection)
      return {
        kind: 'rings',
        rows: alignRings(turn, closeness),
        reflects: !isWhole || longest === symmetry.size,
      };
  }
  const torus = symmetry.orbits.length === 1 ? layTorus(symmetry, elements, closeness) : undefined;
  return torus && { kind: 'torus', rows: torus };
}

/** Starts each ring at the member that is closest to the start of the first. */
function alignRings(turn: Permutation, closeness: Closeness): number[][] {
  // Either way round is the same ring, and the way of the file's columns is the familiar one.
  const step = turn[0] <= turn.indexOf(0) ? turn : turn.map((_, i) => turn.indexOf(i));
  return cyclesOf(turn).map((cycle, k) =>
    walk(k === 0 ? 0 : cycle.reduce((a, b) => (closeness(0, b) > closeness(0, a) ? b : a)), step),
  );
}
