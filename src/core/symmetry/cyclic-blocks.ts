import { divisors, gcd } from '../permutation/arithmetic';
import { cyclesOf, type Cycle, type Permutation } from '../permutation/permutation';

/**
 * An invariant matrix is block diagonal in the Fourier basis of the cycles, with one block for each
 * reduced fraction a/m in [0, ½]. The blocks of one denominator m, their *period*, all involve the
 * same cycles: those whose length m divides.
 */
export interface BlockFamily {
  readonly period: number;
  readonly cycles: readonly Cycle[];
}

export interface Block extends BlockFamily {
  readonly numerator: number;
}

/** d: the blocks at frequencies 0 and ½ are real, the others complex. */
export function fieldDimension(period: number): 1 | 2 {
  return period <= 2 ? 1 : 2;
}

/** The a for which a/period is a reduced fraction in [0, ½]. */
export function numerators(period: number): number[] {
  const found: number[] = [];
  for (let a = 0; 2 * a <= period; a++) if (gcd(a, period) === 1) found.push(a);
  return found;
}

export function blockFamilies(permutation: Permutation): BlockFamily[] {
  const byPeriod = new Map<number, Cycle[]>();
  for (const cycle of cyclesOf(permutation)) {
    for (const period of divisors(cycle.length)) {
      const cycles = byPeriod.get(period);
      if (cycles) cycles.push(cycle);
      else byPeriod.set(period, [cycle]);
    }
  }
  return Array.from(byPeriod, ([period, cycles]) => ({ period, cycles }));
}

/** Every block, by ascending frequency. */
export function blocksOf(permutation: Permutation): Block[] {
  return blockFamilies(permutation)
    .flatMap((family) => numerators(family.period).map((numerator) => ({ ...family, numerator })))
    .sort((a, b) => a.numerator * b.period - b.numerator * a.period);
}

/** The free entries of one r × r symmetric or Hermitian block. */
function blockParameters(period: number, rank: number): number {
  return rank + (fieldDimension(period) * rank * (rank - 1)) / 2;
}

/** The dimension of the space of invariant symmetric matrices. */
export function countParameters(permutation: Permutation): number {
  return blockFamilies(permutation).reduce(
    (sum, { period, cycles }) =>
      sum + numerators(period).length * blockParameters(period, cycles.length),
    0,
  );
}
