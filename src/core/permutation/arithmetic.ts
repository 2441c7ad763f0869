export function gcd(a: number, b: number): number {
  while (b !== 0) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return a;
}

/** The divisors of n, ascending. */
export function divisors(n: number): number[] {
  const found: number[] = [];
  for (let d = 1; d <= n; d++) if (n % d === 0) found.push(d);
  return found;
}

/** Maps each prime that divides n to its exponent: 12 gives {2 → 2, 3 → 1}. */
export function primeFactors(n: number): Map<number, number> {
  const factors = new Map<number, number>();
  for (let prime = 2; n > 1; prime++) {
    if (prime * prime > n) prime = n;
    for (; n % prime === 0; n /= prime) factors.set(prime, (factors.get(prime) ?? 0) + 1);
  }
  return factors;
}

/** Euler's φ of the least common multiple of the numbers, which can pass 2^53. */
export function totient(...numbers: number[]): bigint {
  let result = 1n;
  for (const [prime, exponent] of commonFactors(numbers)) {
    result *= BigInt(prime - 1) * BigInt(prime) ** BigInt(exponent - 1);
  }
  return result;
}

export function lcm(...numbers: number[]): bigint {
  let result = 1n;
  for (const [prime, exponent] of commonFactors(numbers)) {
    result *= BigInt(prime) ** BigInt(exponent);
  }
  return result;
}

function commonFactors(numbers: number[]): Map<number, number> {
  const highest = new Map<number, number>();
  for (const n of new Set(numbers)) {
    for (const [prime, exponent] of primeFactors(n)) {
      highest.set(prime, Math.max(exponent, highest.get(prime) ?? 0));
    }
  }
  return highest;
}
