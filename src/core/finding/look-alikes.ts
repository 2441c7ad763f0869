import type { SquareMatrix } from '../matrix/square-matrix';
import { DisjointSets } from '../symmetry/disjoint-sets';
import { exchangeWithin } from '../symmetry/parts';
import { Symmetry } from '../symmetry/symmetry';

/** Two sets of exchangeable variables become one. */
export interface Merger {
  /** A member of each. */
  readonly pair: [number, number];
  /** The squares that it leaves unexplained, for each constraint that it adds. */
  readonly cost: number;
}

/** A look at this many columns tells whether a large table has any look-alikes. */
const SCREENED_COLUMNS = 96;

/** Whether some two rows differ, on the first columns, by less than this variance of an entry would explain. */
export function hasLookAlikes({ size, data }: SquareMatrix, variance: number): boolean {
  const from = SCREENED_COLUMNS;
  if (size < 2 * from) return true;
  for (let x = from; x < size; x++) {
    for (let y = from; y < x; y++) {
      let squares = 0;
      for (let z = 0; z < from; z++) squares += (data[x * size + z] - data[y * size + z]) ** 2;
      if (squares < 2 * from * variance) return true;
    }
  }
  return false;
}

/**
 * Ward's clustering, for exchangeability: always joins the two sets whose rows differ least.
 * @param goesOn ends the clustering by returning false
 */
export function clusterLookAlikes({ size, data }: SquareMatrix, goesOn: () => boolean): Merger[] {
  const counts = new Float64Array(size).fill(1);
  const variances = counts.map((_, a) => data[a * size + a]);
  // Between two sets; on the diagonal, within one.
  const means = data.slice();
  /** Σ over the other variables of the squared difference between two sets' means, for a < b. */
  const distances = new Float64Array(size * size);
  for (let a = 0; a < size; a++) means[a * size + a] = 0;
  const measure = (a: number, b: number): void => {
    let sum = 0;
    for (let c = 0; c < size; c++)
      sum += counts[c] * (means[a * size + c] - means[b * size + c]) ** 2;
    const across = means[a * size + b];
    distances[Math.min(a, b) * size + Math.max(a, b)] =
      sum -
      counts[a] * (means[a * size + a] - across) ** 2 -
      counts[b] * (means[b * size + b] - across) ** 2;
  };
  for (let a = 0; a < size; a++) {
    if (!goesOn()) return [];
    for (let b = a + 1; b < size; b++) measure(a, b);
  }

  /** The mean of the entries inside the merged set, and their squares about it. */
  const inside = (a: number, b: number): [number, number] => {
    const [inA, inB] = [(counts[a] * (counts[a] - 1)) / 2, (counts[b] * (counts[b] - 1)) / 2];
    const across = counts[a] * counts[b];
    const [x, y, z] = [means[a * size + a], means[b * size + b], means[a * size + b]];
    const mean = (inA * x + inB * y + across * z) / (inA + inB + across);
    return [mean, inA * (x - mean) ** 2 + inB * (y - mean) ** 2 + across * (z - mean) ** 2];
  };
  const alive = [...counts.keys()];
  const mergers: Merger[] = [];
  while (alive.length > 1 && goesOn()) {
    let best: Merger = { pair: [alive[0], alive[1]], cost: Infinity };
    for (let k = 0; k < alive.length; k++) {
      for (let l = k + 1; l < alive.length; l++) {
        const a = alive[k];
        const b = alive[l];
        const constraints = alive.length - 1 + Number(counts[a] > 1) + Number(counts[b] > 1);
        const outside =
          ((counts[a] * counts[b]) / (counts[a] + counts[b])) *
          (distances[a * size + b] + (variances[a] - variances[b]) ** 2);
        if (outside >= best.cost * constraints) continue;
        const cost = (outside + inside(a, b)[1]) / constraints;
        if (cost < best.cost) best = { pair: [a, b], cost };
      }
    }
    mergers.push(best);
    const [u, v] = best.pair;
    const share = counts[v] / (counts[u] + counts[v]);
    alive.splice(alive.indexOf(v), 1);
    const gaps = Float64Array.from(alive, (a) => means[u * size + a] - means[v * size + a]);
    for (let k = 0; k < alive.length; k++) {
      for (let l = k + 1; l < alive.length; l++)
        distances[alive[k] * size + alive[l]] -= counts[u] * share * (gaps[k] - gaps[l]) ** 2;
    }
    const [within] = inside(u, v);
    alive.forEach((a, k) => (means[a * size + u] = means[u * size + a] -= share * gaps[k]));
    means[u * size + u] = within;
    variances[u] += share * (variances[v] - variances[u]);
    counts[u] += counts[v];
    counts[v] = 0;
    for (const a of alive) if (a !== u) measure(u, a);
  }
  return mergers;
}

export function afterMergers(mergers: readonly Merger[], size: number): Symmetry {
  const sets = new DisjointSets(size);
  for (const { pair } of mergers) sets.join(...pair);
  return new Symmetry(exchangeWithin(sets.sets(), size), size);
}

/** Moves each variable to the set whose mean row is nearest its own, as k-means would. */
export function resortSets(
  { size, data }: SquareMatrix,
  sets: readonly (readonly number[])[],
): Symmetry {
  const sums = sets.map((set) => {
    const sum = new Float64Array(size);
    for (const x of set) for (let z = 0; z < size; z++) if (z !== x) sum[z] += data[x * size + z];
    return sum;
  });
  const setOf = new Int32Array(size);
  sets.forEach((set, s) => set.forEach((x) => (setOf[x] = s)));
  const variances = sets.map((set) => set.reduce((sum, x) => sum + data[x * size + x], 0));
  const sorted = sets.map((): number[] => []);
  for (let x = 0; x < size; x++) {
    const distances = sets.map((set, s) => {
      const own = Number(setOf[x] === s);
      const others = set.length - own;
      if (others < 2) return Infinity;
      let squares = (data[x * size + x] - (variances[s] - own * data[x * size + x]) / others) ** 2;
      for (let z = 0; z < size; z++) {
        const mean = (sums[s][z] - own * data[x * size + z]) / (others - Number(setOf[z] === s));
        if (z !== x) squares += (data[x * size + z] - mean) ** 2;
      }
      // A small set's mean is noisy, which must not count against it.
      return (squares * others) / (others + 1);
    });
    const nearest = distances.indexOf(Math.min(...distances));
    sorted[sets[setOf[x]].length > 2 ? nearest : setOf[x]].push(x);
  }
  return new Symmetry(
    exchangeWithin(
      sorted.filter(({ length }) => length > 1),
      size,
    ),
    size,
  );
}
