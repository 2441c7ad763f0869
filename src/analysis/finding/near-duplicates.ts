import type { SquareMatrix } from '../../core/matrix/square-matrix';
import { listed } from '../../core/wording';

/** They then share four fifths of their variance. */
const DUPLICATE_FROM = 0.9;
const MOST_SETS = 4;

/** Sets in which every two variables are that closely correlated, of either sign. The closest first. */
function nearDuplicates({ size, data }: SquareMatrix): { variables: number[]; least: number }[] {
  const closeness = (x: number, y: number): number => Math.abs(data[x * size + y]);
  const pairs: [number, number][] = [];
  for (let y = 0; y < size; y++)
    for (let x = 0; x < y; x++) if (closeness(x, y) >= DUPLICATE_FROM) pairs.push([x, y]);
  const free = new Set(Array(size).keys());
  return pairs
    .sort((a, b) => closeness(...b) - closeness(...a))
    .flatMap((pair) => {
      if (!pair.every((x) => free.has(x))) return [];
      const variables: number[] = [];
      let least = 1;
      for (const x of [...pair, ...free]) {
        const weakest = Math.min(least, ...variables.map((y) => closeness(x, y)));
        if (weakest < DUPLICATE_FROM || !free.delete(x)) continue;
        variables.push(x);
        least = weakest;
      }
      return { variables: variables.sort((a, b) => a - b), least };
    });
}

/** A sentence on the columns that nearly measure one thing, if any do. */
export function describeNearDuplicates(
  correlations: SquareMatrix,
  names: readonly string[],
): string[] {
  const sets = nearDuplicates(correlations).map(({ variables, least }) => {
    const figure = (Math.floor(100 * least) / 100).toFixed(2);
    return `${listed(variables.map((x) => names[x]))} (|r| ≥ ${figure})`;
  });
  if (sets.length === 0) return [];
  const more = sets.length > MOST_SETS ? `; and ${sets.length - MOST_SETS} more` : '';
  return [`Some columns nearly measure one thing: ${sets.slice(0, MOST_SETS).join('; ')}${more}.`];
}
