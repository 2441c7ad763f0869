import type { JSX } from 'preact';
import { abridge } from '../../src/core/names/labels';
import { BAND_WIDTH, LABEL_GAP, labelledPlaces, type Frame, type Geometry } from './geometry';

/** Plotly measures each tick label, which would double the time of a click. These also show what is lit. */
export function AxisLabels(props: {
  frame: Frame;
  geometry: Geometry;
  lit: readonly boolean[];
}): JSX.Element {
  const { frame, geometry, lit } = props;
  const { axes, margin, hasRowLabels } = frame;
  const { left, top, bottom, side, x, y, columnLabels } = geometry;
  const offsetIn = ([first, last]: [number, number], place: number): number =>
    ((place - first) * side) / (last - first + 1);
  const labels = (range: [number, number], put: (offset: number) => string): JSX.Element[] =>
    placesToName(range, side, lit).map((k) => (
      <text
        class={lit.length > 0 && !lit[k] ? 'dim' : undefined}
        transform={put(offsetIn(range, k + 0.5))}
      >
        {abridge(axes.labels[axes.order[k]], margin.longest)}
      </text>
    ));
  /** Each is drawn level about its middle, with its rule on the side of the cells. */
  const bands = (
    range: [number, number],
    put: (offset: number) => string,
    rule: number,
  ): JSX.Element[] =>
    axes.bands.flatMap(({ text, first, last }) => {
      const [from, to] = [Math.max(first, range[0]), Math.min(last, range[1]) + 1];
      if (from >= to) return [];
      const half = offsetIn(range, range[0] + (to - from) / 2) - 2;
      return (
        <g class="band" transform={put(offsetIn(range, (from + to) / 2))}>
          <path d={`M${-half} ${rule}H${half}`} />
          <text>{text}</text>
        </g>
      );
    });
  const below = top + side + LABEL_GAP;
  const rule = BAND_WIDTH / 2 - 1;
  return (
    <svg class="axis-labels" aria-hidden="true">
      {hasRowLabels && (
        <>
          <g class="rows">
            {labels(y, (offset) => `translate(${left - LABEL_GAP} ${top + offset})`)}
          </g>
          {bands(y, (offset) => `translate(7 ${top + offset}) rotate(-90)`, rule)}
        </>
      )}
      {columnLabels === 'level' && (
        <g class="level">{labels(x, (offset) => `translate(${left + offset} ${below + 6})`)}</g>
      )}
      {columnLabels === 'upright' &&
        labels(x, (offset) => `translate(${left + offset} ${below}) rotate(-90)`)}
      {bands(x, (offset) => `translate(${left + offset} ${top + side + bottom - 8})`, -rule)}
    </svg>
  );
}

/** Where names are landmarks, those that are lit take the place of their neighbours. */
function placesToName(range: [number, number], side: number, lit: readonly boolean[]): number[] {
  const landmarks = labelledPlaces(range, side);
  const step = landmarks.length > 1 ? landmarks[1] - landmarks[0] : 1;
  const kept: number[] = [];
  const wanted = lit.flatMap((isLit, k) => (isLit && k >= range[0] && k <= range[1] ? k : []));
  for (const place of [...wanted, ...landmarks])
    if (kept.every((other) => Math.abs(other - place) >= 0.8 * step)) kept.push(place);
  return kept.sort((a, b) => a - b);
}
