import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { counted } from '../../src/core/wording';
import { Dropdown } from '../controls/toolkit';
import type { Scene } from '../scene';
import { asOnAxes, type Axes } from './axes';
import { HeatmapRow } from './heatmap-row';
import type { HeatmapSet } from './kinds';

/** More groups than this are shown one at a time. */
const MOST_AT_ONCE = 6;

/** A row of heatmaps for each group of rows. */
export function GroupHeatmaps(props: {
  scene: Pick<Scene, 'result' | 'lit' | 'toggle'>;
  axes: Axes;
  /** Called again whenever it is a new function. */
  build: (group: number) => HeatmapSet;
  /** It is of the symmetry and not of a covariance, so one row serves all groups. */
  isShared?: boolean;
}): JSX.Element {
  const { scene, axes, build, isShared } = props;
  const groups = scene.result.sample.groups.slice(0, isShared ? 1 : undefined);
  const [picked, setPicked] = useState('0');
  const isOneAtATime = groups.length > MOST_AT_ONCE;
  const shown = isOneAtATime ? [Math.min(Number(picked), groups.length - 1)] : [...groups.keys()];
  // An exported plot has only its title to say whose it is.
  const titled = (g: number): HeatmapSet => {
    const set = isShared ? build(g) : asOnAxes(build(g), axes);
    const suffix = groups.length > 1 ? `: ${groups[g].name}` : '';
    return {
      ...set,
      layers: set.layers.map((layer) => ({ ...layer, title: layer.title + suffix })),
    };
  };
  const sets = useMemo(() => shown.map(titled), [build, axes, String(shown)]);
  return (
    <>
      {isOneAtATime && (
        <Dropdown
          label="Group"
          value={picked}
          choices={groups.map(({ name }, g) => [String(g), name])}
          onChange={setPicked}
        />
      )}
      {shown.map((g, k) => (
        <>
          {groups.length > 1 && (
            <h3>
              {groups[g].name} <span class="muted">· {counted(groups[g].n, 'row')}</span>
            </h3>
          )}
          <HeatmapRow set={sets[k]} axes={axes} lit={scene.lit} onToggle={scene.toggle} />
        </>
      ))}
    </>
  );
}
