import { counted, listed } from '../wording';
import { movedCycles, type Cycle, type Permutation } from './permutation';

/** Past this many names a sentence counts cycles instead of spelling them out. */
const MOST_NAMES = 12;

/** A symmetry in words: "dp and da can be swapped, together with tp and ta." */
export function describeSymmetry(permutation: Permutation, variables: readonly string[]): string {
  const cycles = movedCycles(permutation);
  const moved = cycles.flat().length;
  if (moved === 0) return 'No variables are interchangeable.';
  const names = (cycle: Cycle): string[] => cycle.map((i) => variables[i]);
  const chain = (cycle: Cycle): string => {
    const shown = names(cycle);
    if (shown.length === 2) return shown.join(' ⇄ ');
    return (shown.length > MOST_NAMES ? [...shown.slice(0, 3), '…'] : shown)
      .concat(shown[0])
      .join(' → ');
  };
  const pair = (cycle: Cycle): string => names(cycle).join(' and ');

  if (cycles.length === 1) {
    const [cycle] = cycles;
    if (moved === 2) return `${pair(cycle)} can be swapped.`;
    // A rotation of three already makes all their variances equal, and all their covariances.
    if (moved === 3) return `${listed(names(cycle))} are interchangeable.`;
    return `${counted(moved, 'variable')} can be rotated round a ring: ${chain(cycle)}.`;
  }
  const arePairs = cycles.every((cycle) => cycle.length === 2);
  if (moved <= MOST_NAMES) {
    const [first, ...others] = cycles;
    const opening =
      first.length === 2 ? `${pair(first)} can be swapped` : `${chain(first)} can be rotated`;
    const mention = (cycle: Cycle): string =>
      cycle.length === 2
        ? `${arePairs ? '' : 'swapping '}${pair(cycle)}`
        : `rotating ${chain(cycle)}`;
    return `${opening}, together with ${others.map(mention).join('; ')}.`;
  }
  if (arePairs) {
    return `${counted(cycles.length, 'pair')} of variables mirror each other and can be swapped together, such as ${pair(cycles[0])}, or ${pair(cycles[1])}.`;
  }
  const lengths = cycles.map((cycle) => cycle.length);
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  const sizes = shortest === longest ? `${longest}` : `${shortest} to ${longest}`;
  return `${moved < variables.length ? `${moved} of the` : 'All'} ${variables.length} variables fall into ${cycles.length} cycles of ${sizes} that can be rotated together, such as ${chain(cycles[lengths.indexOf(shortest)])}.`;
}

/** Cycle notation in names: (dp, da)(tp, ta). */
export function nameCycles(permutation: Permutation, variables: readonly string[]): string {
  return (
    movedCycles(permutation)
      .map((cycle) => `(${cycle.map((i) => variables[i]).join(', ')})`)
      .join('') || 'no symmetry'
  );
}
