import type { JSX } from 'preact';
import { clip } from '../../src/core/wording';
import { labelledPlaces, LONGEST_LABEL, type Geometry, type HeatmapSpec } from './heatmap-chart';

const GAP = 5;

/** Plotly measures each tick label, which would double the time of a click. These also show what is lit. */
export function AxisLabels(props: {
  spec: HeatmapSpec;
  geometry: Geometry;
  lit: readonly boolean[];
}): JSX.Element {
  const { spec, geometry, lit } = props;
  const { left, top, side, x, y, areLabelsLevel } = geometry;
  const labels = (range: [number, number], place: (offset: number) => string): JSX.Element[] =>
    labelledPlaces(range, side).map((k) => (
      <text
        class={lit.length > 0 && !lit[k] ? 'dim' : undefined}
        transform={place(((k - range[0] + 0.5) * side) / (range[1] - range[0] + 1))}
      >
        {clip(spec.names[spec.order[k]], LONGEST_LABEL)}
      </text>
    ));
  const below = top + side + GAP;
  return (
    <svg class="axis-labels" aria-hidden="true">
      <g class="rows">{labels(y, (offset) => `translate(${left - GAP} ${top + offset})`)}</g>
      <g class={areLabelsLevel ? 'level' : undefined}>
        {labels(x, (offset) =>
          areLabelsLevel
            ? `translate(${left + offset} ${below + 6})`
            : `translate(${left + offset} ${below}) rotate(-90)`,
        )}
      </g>
    </svg>
  );
}
