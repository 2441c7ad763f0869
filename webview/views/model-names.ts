import { nameOfCandidate } from '../../src/analysis/export/choice';
import { labelsOf } from '../../src/analysis/export/reading';
import { bestGenerator } from '../../src/core/permutation/cyclic-group';
import { nameCycles } from '../../src/core/permutation/describe';
import { isList } from '../../src/core/permutation/notation';
import { cyclesOf, type Permutation } from '../../src/core/permutation/permutation';
import { clip, listed } from '../../src/core/wording';
import type { Scene } from '../scene';

/** Up to here a permutation fits on a line. */
const LARGEST_SPELLED = 12;

/** Long permutations look alike, so one is told by its own cycles. Undefined where that is no shorter. */
export function differenceFrom(
  reference: Permutation,
  other: Permutation,
  variables: readonly string[],
): string | undefined {
  if (variables.length <= LARGEST_SPELLED) return undefined;
  const permutation = bestGenerator(other, (i, image) => Number(reference[i] === image));
  const changed = variables.filter((_, i) => permutation[i] !== reference[i]);
  if (changed.length === 0 || 2 * changed.length > variables.length) return undefined;
  const own = cyclesOf(permutation).filter((cycle) =>
    cycle.some((i) => permutation[i] !== reference[i]),
  );
  if (own.flat().length > 6) return `as 1, but for ${listed(changed, 8)}`;
  return `as 1, but ${own.map((cycle) => `(${cycle.map((i) => variables[i]).join(', ')})`).join('')}`;
}

/** One permutation by its cycles, and a larger group by its shape. */
export function shortName(
  { read, labels, models, result }: Scene,
  name: string,
  longest = 48,
): string {
  if (!isList(name)) return clip(nameCycles(read(name), labels), longest);
  const candidates = [...models.values()].flatMap(({ candidate }) => candidate ?? []);
  const place = candidates.findIndex((candidate) => nameOfCandidate(candidate) === name);
  return clip(place < 0 ? name : labelsOf(candidates, result.variables)[place], longest);
}
