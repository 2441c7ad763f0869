import type { Permutation } from '../permutation/permutation';

/** Ways of rearranging the variables that their names suggest. */
export interface Hypothesis {
  readonly generators: readonly Permutation[];
  /** What in the names suggests it, such as "lh and rh". */
  readonly clue: string;
  /** Sides or counters recur over several stems, as in `left_eye` and `left_ear`: surely the same things. */
  readonly pairsLikeThings: boolean;
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** The rows that share no variable with an earlier one. */
export function disjoint(rows: readonly number[][]): number[][] {
  const used = new Set<number>();
  return rows.filter((row) => !row.some((x) => used.has(x)) && row.map((x) => used.add(x)));
}
