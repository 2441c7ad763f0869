import { enumerateShard } from '../../kernel/enumerator';
import { groupName } from '../../permutation/cyclic-group';
import { byScore, logSumExp, type Tally } from '../tally';
import type { Workspace } from '../../work/workspace';

export interface Shards {
  shards: number[];
  /** Shared between threads: whichever first marks a shard here scores it. */
  claims?: Int32Array;
}

export interface ShardResult {
  shard: number;
  groups: number;
  isComplete: boolean;
  tally: Tally;
}

/** Some parts of the exact posterior. */
export function enumerate(
  workspace: Workspace,
  { shards, claims, ...input }: Shards & { shardCount: number; keep: number },
): ShardResult[] {
  return shards.flatMap((shard) =>
    claims && Atomics.exchange(claims, shard, 1) === 1
      ? []
      : tallyShard(workspace, { shard, ...input }),
  );
}

function tallyShard(
  workspace: Workspace,
  input: { shard: number; shardCount: number; keep: number },
): ShardResult {
  const { size } = workspace;
  const found = enumerateShard(workspace.posterior, input, workspace.shouldStop);
  const logTotal = logSumExp(found.logMassByParameters);
  const share = (logMass: number): number => Math.exp(logMass - logTotal);

  const byParameters: Record<string, number> = {};
  found.logMassByParameters.forEach((logMass, parameters) => {
    if (logMass > -Infinity) byParameters[parameters] = share(logMass);
  });
  const sharedCycle = new Float64Array(size * size);
  found.logMassByOrbit.forEach((logMass, orbit) => {
    if (logMass === -Infinity) return;
    const weight = share(logMass);
    for (let i = 0; i < size; i++) {
      if (((orbit >> i) & 1) === 0) continue;
      for (let j = 0; j < size; j++) if ((orbit >> j) & 1) sharedCycle[i * size + j] += weight;
    }
  });
  const groups = found.best
    .map(({ permutation, logPosterior }) => ({
      permutation: groupName(permutation),
      logPosterior,
      probability: share(logPosterior),
    }))
    .sort(byScore);
  return {
    shard: input.shard,
    groups: found.groups,
    isComplete: found.isComplete,
    tally: { logTotal, groups, byParameters, sharedCycle },
  };
}
