import type { PlotRelayoutEvent } from 'plotly.js';
import type { JSX, TargetedPointerEvent } from 'preact';
import { useMemo } from 'preact/hooks';
import { Plot } from '../plots/plot';
import { AxisLabels } from './axis-labels';
import { geometryOf, type Zoom } from './geometry';
import { heatmapChart, type HeatmapSpec } from './heatmap-chart';
import { Marks, type Cell, type Marking } from './marks';

const ARROWS: Partial<Record<string, Cell>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
/** A press that moves farther than this is a drag to zoom. */
const CLICK_PIXELS = 4;

/** One heatmap, to point at by mouse or by arrow keys. */
export function Heatmap(props: {
  spec: Required<HeatmapSpec>;
  marking: Marking;
  onPoint: (cell: Cell | undefined) => void;
  onChoose: (cell: Cell) => void;
  onZoom: (zoom: Zoom | undefined) => void;
}): JSX.Element {
  const { spec, marking, onPoint, onChoose, onZoom } = props;
  const { title, matrix, scale, axes, frame } = spec;
  const { zoom, margin, hasRowLabels } = frame;
  const chart = useMemo(
    () => heatmapChart(spec),
    [title, matrix, scale.kind, scale.low, scale.high, axes, zoom, margin.width, hasRowLabels],
  );
  const clamp = (place: number): number => Math.max(0, Math.min(matrix.size - 1, place));

  const cellAt = (event: TargetedPointerEvent<HTMLElement>): Cell | undefined => {
    const box = event.currentTarget.getBoundingClientRect();
    const { left, top, side, x, y } = geometryOf(frame, event.currentTarget.clientWidth);
    const shares = [
      (event.clientY - box.top - top) / side,
      (event.clientX - box.left - left) / side,
    ];
    if (shares.some((share) => share < 0 || share >= 1)) return undefined;
    const [row, column] = [y, x].map(
      ([first, last], k) => first + Math.floor(shares[k] * (last - first + 1)),
    );
    return [row, column];
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [step, { pointed }] = [ARROWS[event.key], marking];
    if (step)
      onPoint(
        pointed
          ? [clamp(pointed[0] + step[0]), clamp(pointed[1] + step[1])]
          : [zoom?.y[0] ?? 0, zoom?.x[0] ?? 0],
      );
    else if (pointed && (event.key === 'Enter' || event.key === ' ')) onChoose(pointed);
    else if (event.key === 'Escape') onZoom(undefined);
    else return;
    event.preventDefault();
  };
  const onPointerDown = (event: TargetedPointerEvent<HTMLElement>): void => {
    const cell = event.button === 0 ? cellAt(event) : undefined;
    // Plotly covers the page during a drag, so the release does not come to this element.
    const release = ({ clientX, clientY }: PointerEvent): void => {
      if (cell && Math.hypot(clientX - event.clientX, clientY - event.clientY) < CLICK_PIXELS)
        onChoose(cell);
    };
    window.addEventListener('pointerup', release, { once: true });
  };
  const zoomTo = (ranges: PlotRelayoutEvent): void => {
    const places = (name: 'x' | 'y'): [number, number] => {
      const ends = [ranges[`${name}axis.range[0]`], ranges[`${name}axis.range[1]`]];
      if (ends[0] === undefined) return zoom?.[name] ?? [0, matrix.size - 1];
      const [a, b] = ends.map((end) => clamp(Math.round(Number(end))));
      return [Math.min(a, b), Math.max(a, b)];
    };
    onZoom({ x: places('x'), y: places('y') });
  };

  return (
    <Plot
      chart={chart}
      onZoom={zoomTo}
      overlay={(width) => {
        const geometry = geometryOf(frame, width);
        return (
          <>
            <Marks geometry={geometry} marking={marking} />
            <AxisLabels frame={frame} geometry={geometry} lit={marking.lit} />
          </>
        );
      }}
      frameProps={{
        tabIndex: 0,
        role: 'application',
        'aria-label': `${title}. Arrow keys move among the cells, and Enter lights a variable with its partners.`,
        onPointerMove: (event) => onPoint(cellAt(event)),
        onPointerLeave: () => onPoint(undefined),
        onBlur: () => onPoint(undefined),
        onDblClick: () => onZoom(undefined),
        ...{ onPointerDown, onKeyDown },
      }}
    />
  );
}
