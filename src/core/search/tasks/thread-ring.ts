import { threadRings, type Threading } from '../../kernel/ring-threader';
import { refine } from '../../matching/refine';
import { fromCycles, type Permutation } from '../../permutation/permutation';
import { scoreDistinct } from './match';
import type { Scored, Workspace } from '../../work/workspace';

/** Looks for rings of one length. That finds faint ones, which matching misses. */
export function thread(
  workspace: Workspace,
  input: { length: number; width: number; seed: number; deadline?: number },
): Scored[] {
  const { deadline } = input;
  const matching = workspace.matching(deadline);
  if (!matching) return [];
  const isLate = (): boolean => workspace.isLate(deadline);
  const maps = readings(threadRings(matching.graph, input, isLate), input.length, workspace.size);
  if (maps.length === 0) return [];
  // An order can be right but for its joints, as when it steps round a ring two places at a time.
  matching.matcher.map.set(maps[0]);
  return scoreDistinct(workspace, [...maps, refine(matching.matcher, isLate).map], {});
}

/** All the rings; and the first few, if those after them only lose evidence. */
function readings({ order, evidence }: Threading, length: number, size: number): Permutation[] {
  const rings = Array.from({ length: order.length / length }, (_, k) =>
    order.slice(k * length, (k + 1) * length),
  );
  if (rings.length === 0) return [];
  const totals = rings.map((_, k) => evidence[(k + 1) * length - 1]);
  const counts = new Set([rings.length, totals.indexOf(Math.max(...totals)) + 1]);
  return [...counts].map((count) => fromCycles(rings.slice(0, count), size));
}
