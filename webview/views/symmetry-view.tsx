import type { JSX } from 'preact';
import { useCallback, useMemo } from 'preact/hooks';
import { Dropdown } from '../controls/toolkit';
import { variableAxes, waveAxes } from '../heatmaps/axes';
import { GroupHeatmaps } from '../heatmaps/group-heatmaps';
import { HEATMAPS, type HeatmapKind } from '../heatmaps/kinds';
import { parametersChart } from '../plots/parameter-charts';
import { Plot } from '../plots/plot';
import type { Scene } from '../scene';
import { PermutationBox } from './permutation-box';
import { PosteriorTable } from './posterior-table';

const KINDS = Object.entries(HEATMAPS).map(
  ([kind, { label }]) => [kind as HeatmapKind, label] as const,
);
const ORDERS = [
  ['file', 'File order'],
  ['cycle', 'Cycle order'],
] as const;

export function SymmetryView({ scene }: { scene: Scene }): JSX.Element {
  const { result, view, change, samples, model, permutation, order, isInCycleOrder } = scene;
  const kind = HEATMAPS[view.heatmap];
  const isInWaves = view.heatmap === 'blocks';
  const axes = useMemo(
    () => (isInWaves ? waveAxes(scene) : variableAxes(scene, [permutation])),
    [isInWaves, result, permutation, order],
  );
  const build = useCallback(
    (g: number) => kind.build({ result, sample: samples[g], permutation }),
    [kind, result, permutation],
  );
  const byParameters = result.posterior?.byParameters;
  const shares = useMemo(
    () => byParameters && parametersChart(byParameters, model.parameters),
    [byParameters, model.parameters],
  );
  return (
    <>
      <div class="controls">
        <Dropdown
          label="Heatmap"
          isBare
          value={view.heatmap}
          choices={KINDS}
          onChange={(heatmap) => change({ heatmap })}
        />
        {!isInWaves && (
          <Dropdown
            label="Order"
            isBare
            value={isInCycleOrder ? 'cycle' : 'file'}
            choices={ORDERS}
            onChange={(chosen) => change({ order: chosen })}
          />
        )}
        <p class="muted">{kind.about}</p>
      </div>
      <GroupHeatmaps scene={scene} axes={axes} build={build} isShared={kind.isShared} />
      {result.posterior && (
        <div class="columns wide-first">
          <PosteriorTable scene={scene} posterior={result.posterior} />
          {shares && <Plot chart={shares} />}
        </div>
      )}
      <PermutationBox scene={scene} />
    </>
  );
}
