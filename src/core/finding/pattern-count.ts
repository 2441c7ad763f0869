import gammaln from '@stdlib/math-base-special-gammaln';
import { totient } from '../permutation/arithmetic';
import { areTwins, classesBetween, type Colouring } from '../symmetry/colouring';
import type { Symmetry } from '../symmetry/symmetry';

const logFactorial = (n: number): number => gammaln(n + 1);

/**
 * Roughly, the log of the number of patterns of the symmetry's shape: p! ways to label its places,
 * over the ways that give one same pattern.
 */
export function logPatternCount({ size, orbits, colouring }: Symmetry): number {
  const alike = new Map<number, number>();
  let logCount = logFactorial(size);
  for (const orbit of orbits) {
    const twins = orbit.filter((x) => areTwins(colouring, orbit[0], x)).length;
    const sets = orbit.length / twins;
    const kind = orbit.length * size + twins;
    const before = alike.get(kind) ?? 0;
    alike.set(kind, before + 1);
    // Orbits of one kind can change places. Once the first is laid out, each other can only be turned.
    logCount -= Math.log(before + 1);
    if (before > 0 || sets === 1) logCount -= sets * logFactorial(twins) + Math.log(sets);
    else if (
      twins === 1 &&
      sets > 3 &&
      classesBetween(colouring, [orbit[0]], orbit).size === sets >> 1
    )
      logCount -= Math.log(sets * Number(totient(sets)));
    else logCount -= logAutomorphisms(colouring, orbit);
  }
  // Each further kind of orbit brings a choice of how many variables it takes.
  return Math.max(0, logCount) + (alike.size - 1) * Math.log(size / 2);
}

/** Holds one variable after another, and multiplies the numbers of places still open to each. */
function logAutomorphisms({ size, classOf }: Colouring, orbit: number[]): number {
  let logOrder = 0;
  for (let cells = [orbit]; cells.length > 0;) {
    const [held] = cells[0];
    logOrder += Math.log(cells[0].length);
    cells = cells
      .flatMap((cell) => {
        const byClass = new Map<number, number[]>();
        for (const x of cell) {
          const others = byClass.get(classOf[held * size + x]);
          if (others) others.push(x);
          else byClass.set(classOf[held * size + x], [x]);
        }
        return [...byClass.values()];
      })
      .filter(({ length }) => length > 1);
  }
  return logOrder;
}

/** The same for a mirror of as many pairs as there is room for. */
export function logMirrorCount(size: number): number {
  return logFactorial(size) - logFactorial(size >> 1) - (size >> 1) * Math.LN2;
}
