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
