import type { JSX } from 'preact';
import { useCallback, useMemo } from 'preact/hooks';
import { Dropdown } from '../controls/toolkit';
import type { Scene } from '../scene';
import { useVariableAxes, waveAxes } from './axes';
import { GroupHeatmaps } from './group-heatmaps';
import { firstKind, HEATMAPS, type HeatmapKind } from './kinds';

const KINDS = Object.entries(HEATMAPS).map(
  ([kind, { label }]) => [kind as HeatmapKind, label] as const,
);
const ORDERS = [
  ['cycle', 'Pattern order'],
  ['file', 'File order'],
] as const;

/** The selected symmetry's heatmaps, of the kind and in the order that the user picks. */
export function ChosenHeatmaps({ scene }: { scene: Scene }): JSX.Element {
  const { result, view, change, samples, selected, isInPatternOrder } = scene;
  const { symmetry } = selected;
  const name = view.heatmap ?? firstKind(result, samples);
  const kind = HEATMAPS[name];
  const isInWaves = name === 'blocks';
  const variables = useVariableAxes(scene);
  const waves = useMemo(() => (isInWaves ? waveAxes(scene) : undefined), [isInWaves, symmetry]);
  const build = useCallback(
    (g: number) => kind.build({ result, sample: samples[g], symmetry }),
    [kind, result, symmetry],
  );
  return (
    <div class="chosen-heatmaps">
      <GroupHeatmaps
        scene={scene}
        axes={waves ?? variables}
        build={build}
        isShared={kind.isShared}
      />
      <div class="controls">
        <Dropdown
          label="Heatmap"
          isBare
          value={name}
          choices={KINDS}
          onChange={(heatmap) => change({ heatmap })}
        />
        {!isInWaves && !selected.isNoSymmetry && (
          <Dropdown
            label="Order"
            isBare
            value={isInPatternOrder ? 'cycle' : 'file'}
            choices={ORDERS}
            onChange={(order) => change({ order })}
          />
        )}
        {view.heatmap && <p class="muted">{kind.about}</p>}
      </div>
    </div>
  );
}
