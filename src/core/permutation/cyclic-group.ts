import { gcd, lcm, totient } from './arithmetic';
import { formatPermutation } from './notation';
import { advanceCycles, cyclesOf, type Permutation } from './permutation';

export function order(permutation: Permutation): bigint {
  return lcm(...cyclesOf(permutation).map((cycle) => cycle.length));
}

/**
 * The lexicographically smallest generator of ⟨σ⟩: (1,3,2) gives (1,2,3).
 * It is σ^k for some k prime to the order. The order can be astronomical, so k is chosen one cycle
 * at a time, as a residue that agrees with the residues chosen before.
 */
export function smallestGenerator(permutation: Permutation): Permutation {
  const exponentByLength = new Map<number, number>();
  const isAllowed = (k: number, length: number): boolean => {
    if (gcd(k, length) !== 1) return false;
    for (const [otherLength, exponent] of exponentByLength) {
      if ((k - exponent) % gcd(length, otherLength) !== 0) return false;
    }
    return true;
  };
  return advanceCycles(permutation, (cycle) => {
    if (cycle.length <= 2) return 1;
    let best = exponentByLength.get(cycle.length) ?? 0;
    if (best > 0) return best;
    for (let k = 1; k < cycle.length; k++) {
      if ((best === 0 || cycle[k] < cycle[best]) && isAllowed(k, cycle.length)) best = k;
    }
    exponentByLength.set(cycle.length, best);
    return best;
  });
}

/** The same text for every generator of a group. */
export function groupName(permutation: Permutation): string {
  return formatPermutation(smallestGenerator(permutation));
}

/** The number of cyclic subgroups of the symmetric group: 17 for 4 variables. Use up to about 40. */
export function countCyclicGroups(size: number): number {
  const countTypes = (left: number, lengths: number[], permutations: number): number => {
    if (left === 0) return permutations / Number(totient(...lengths));
    let groups = 0;
    for (let length = Math.min(left, lengths.at(-1) ?? left); length >= 1; length--) {
      let ways = permutations / (length * (1 + lengths.filter((l) => l === length).length));
      for (let k = 0; k < length; k++) ways *= left - k;
      groups += countTypes(left - length, [...lengths, length], ways);
    }
    return groups;
  };
  return Math.round(countTypes(size, [], 1));
}

/** Every power of one ring of up to 1,000 variables. */
const MOST_POWERS_TRIED = 1000;

/** Among the group's generators, the one whose steps i → σ(i) have the highest total merit. */
export function bestGenerator(
  permutation: Permutation,
  merit: (variable: number, image: number) => number,
): Permutation {
  const cycles = cyclesOf(permutation).filter((cycle) => cycle.length > 2);
  const lengths = [...new Set(cycles.map((cycle) => cycle.length))];
  let best = { exponent: 1, total: -Infinity };
  for (let exponent = 1; exponent <= MOST_POWERS_TRIED; exponent++) {
    if (exponent > 1 && lengths.every((length) => exponent % length === 1)) break;
    if (lengths.some((length) => gcd(exponent, length) > 1)) continue;
    let total = 0;
    for (const cycle of cycles)
      cycle.forEach((i, k) => (total += merit(i, cycle[(k + exponent) % cycle.length])));
    // A generator and its inverse can tie, and rounding must not choose between them.
    if (total > best.total + 1e-9) best = { exponent, total };
  }
  return advanceCycles(permutation, (cycle) => (cycle.length > 2 ? best.exponent : 1));
}
