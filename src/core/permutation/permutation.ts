/** A permutation σ of 0, …, p − 1, as the list of its images: `permutation[i]` is σ(i). */
export type Permutation = Int32Array;

export type Cycle = readonly number[];

export function identity(size: number): Permutation {
  return new Int32Array(size).map((_, i) => i);
}

/** The cycles, fixed points included, each from its smallest member and in the order of those. */
export function cyclesOf(permutation: Permutation): Cycle[] {
  const seen = new Uint8Array(permutation.length);
  const cycles: Cycle[] = [];
  for (let first = 0; first < permutation.length; first++) {
    if (seen[first]) continue;
    const cycle: number[] = [];
    for (let i = first; !seen[i]; i = permutation[i]) {
      seen[i] = 1;
      cycle.push(i);
    }
    cycles.push(cycle);
  }
  return cycles;
}

/** The cycles that move something. */
export function movedCycles(permutation: Permutation): Cycle[] {
  return cyclesOf(permutation).filter((cycle) => cycle.length > 1);
}

/** The permutation with these disjoint cycles; whatever they leave out stays fixed. */
export function fromCycles(cycles: readonly Cycle[], size: number): Permutation {
  const permutation = identity(size);
  for (const cycle of cycles) {
    cycle.forEach((member, k) => {
      permutation[member] = cycle[(k + 1) % cycle.length];
    });
  }
  return permutation;
}

/** outer ∘ inner: `inner` acts first. */
export function compose(outer: Permutation, inner: Permutation): Permutation {
  const product = new Int32Array(inner.length);
  for (let i = 0; i < inner.length; i++) product[i] = outer[inner[i]];
  return product;
}

export function inverse(permutation: Permutation): Permutation {
  const result = new Int32Array(permutation.length);
  permutation.forEach((image, i) => {
    result[image] = i;
  });
  return result;
}

/** σ^exponent, for exponent ≥ 0. */
export function power(permutation: Permutation, exponent: number): Permutation {
  return advanceCycles(permutation, () => exponent);
}

/** Sends every member of a cycle `steps(cycle)` places along it. */
export function advanceCycles(
  permutation: Permutation,
  steps: (cycle: Cycle) => number,
): Permutation {
  const result = new Int32Array(permutation.length);
  for (const cycle of cyclesOf(permutation)) {
    const shift = steps(cycle);
    for (let k = 0; k < cycle.length; k++) result[cycle[k]] = cycle[(k + shift) % cycle.length];
  }
  return result;
}
