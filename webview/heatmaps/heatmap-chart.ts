import type { Data, LayoutAxis } from 'plotly.js';
import type { SquareMatrix } from '../../src/core/matrix/square-matrix';
import { clip, rounded } from '../../src/core/wording';
import { CATEGORY_COLOURS } from '../plots/colours';
import { plainText, type Chart } from '../plots/plotly';
import { colourStops, type Scale } from './scale';

export const LONGEST_LABEL = 14;
const LETTER_WIDTH = 7;
const LABEL_HEIGHT = 12;
const LARGEST_SIDE = 560;
const LARGEST_CELL = 72;
const LEGEND_WIDTH = 90;
const EXPORT_ENLARGEMENT = 1.2;
const LARGEST_WITH_TEXT = 8;
const LEAST_RESOLUTION = 340;
/** Cells at least this wide hold their value. */
const WIDTH_FOR_TEXT = 40;

/** The first and last places shown on each axis. */
export interface Zoom {
  x: [number, number];
  y: [number, number];
}

export interface HeatmapSpec {
  title: string;
  matrix: SquareMatrix;
  scale: Scale;
  /** The index of the matrix at each place on the axes. */
  order: readonly number[];
  names: readonly string[];
  zoom?: Zoom;
}

/** Where the cells lie in a plot of this width. The marks are drawn by it too. */
export interface Geometry extends Zoom {
  left: number;
  top: number;
  bottom: number;
  side: number;
  areLabelsLevel: boolean;
}

export function geometryOf(
  { names, zoom }: HeatmapSpec,
  width: number,
  letterWidth = LETTER_WIDTH,
): Geometry {
  const longest = Math.min(LONGEST_LABEL, Math.max(...names.map((name) => name.length)));
  const label = Math.ceil(letterWidth * longest) + 14;
  const side = Math.max(40, Math.min(LARGEST_SIDE, LARGEST_CELL * names.length, width - label - 4));
  const whole: [number, number] = [0, names.length - 1];
  const areLabelsLevel = side / names.length >= label - 6;
  const bottom = areLabelsLevel ? 24 : label;
  return { x: whole, y: whole, ...zoom, left: label, top: 4, bottom, side, areLabelsLevel };
}

export function labelledPlaces([first, last]: [number, number], side: number): number[] {
  const crowding = ((last - first + 1) * LABEL_HEIGHT) / side;
  // Where only some names fit they are landmarks, and get room.
  const step = crowding <= 1 ? 1 : Math.ceil(2 * crowding);
  const places = [];
  for (let place = first + (step >> 1); place <= last; place += step) places.push(place);
  return places;
}

export function heatmapChart(spec: HeatmapSpec): Chart {
  const { title, matrix, scale, order, names } = spec;
  const { size, data } = matrix;
  const isClasses = scale.kind === 'classes';
  const cellText = (value: number): string => {
    if (isClasses) return String(value);
    if (Math.abs(value) < 1e-12 * scale.high) return '0';
    if (scale.high === 1) return value.toFixed(2);
    const text = rounded(value, 3);
    return text.length > (size > 6 ? 6 : 7) ? rounded(value, 2) : text;
  };

  return {
    title,
    draw: ({ theme, width, isExport }) => {
      const geometry = isExport
        ? geometryOf(spec, width - LEGEND_WIDTH, LETTER_WIDTH * EXPORT_ENLARGEMENT)
        : geometryOf(spec, width);
      const { left, top, bottom, side, x, y } = geometry;
      // Only the cells in view, and in the panel no more of them than there are pixels.
      const [across, down] = [x, y].map(([first, last]) => {
        const step = isExport
          ? 1
          : Math.ceil((last - first + 1) / Math.max(side, LEAST_RESOLUTION));
        const indices = order.slice(first, last + 1).filter((_, k) => k % step === 0);
        return { start: first + (step - 1) / 2, step, indices };
      });
      const rows = (cell: (value: number) => number): Float64Array[] =>
        down.indices.map((i) => {
          const row = new Float64Array(across.indices.length);
          for (let k = 0; k < row.length; k++) row[k] = cell(data[i * size + across.indices[k]]);
          return row;
        });
      // The panel draws its own labels.
      const labelled = (range: [number, number]): Partial<LayoutAxis> => {
        if (!isExport) return { visible: false };
        const tickvals = labelledPlaces(range, side / EXPORT_ENLARGEMENT);
        const ticktext = tickvals.map((k) => plainText(clip(names[order[k]], LONGEST_LABEL)));
        return {
          tickvals,
          ticktext,
          ticklen: 3,
          tickcolor: theme.grid,
          showgrid: false,
          zeroline: false,
        };
      };
      const cellsAcross = Math.max(across.indices.length, down.indices.length);
      const hasText =
        cellsAcross <= LARGEST_WITH_TEXT &&
        side / cellsAcross >= (isClasses ? WIDTH_FOR_TEXT / 2 : WIDTH_FOR_TEXT);
      const trace = {
        type: 'heatmap',
        ...{ x0: across.start, dx: across.step, y0: down.start, dy: down.step },
        z: rows(isClasses ? (colour) => (colour - 1) % CATEGORY_COLOURS.length : (value) => value),
        ...{ zmin: scale.low, zmax: scale.high, colorscale: colourStops(scale, theme) },
        showscale: isExport && !isClasses,
        colorbar: { thickness: 14, outlinewidth: 0 },
        hoverinfo: 'skip',
        ...(hasText && {
          text: rows((value) => value).map((row) => Array.from(row, cellText)),
          ...{ texttemplate: '%{text}', textfont: { size: isExport ? 13 : 11 }, xgap: 1, ygap: 1 },
        }),
      };
      const spare = width - left - side;
      const shift = isExport ? Math.max(0, (spare - LEGEND_WIDTH) / 2) : 0;
      return {
        data: [trace as unknown as Data],
        layout: {
          height: top + side + bottom,
          margin: { l: left + shift, r: spare - shift, t: top, b: bottom, autoexpand: false },
          hovermode: false,
          xaxis: {
            ...labelled(x),
            range: [x[0] - 0.5, x[1] + 0.5],
            tickangle: geometry.areLabelsLevel ? 0 : -90,
          },
          yaxis: { ...labelled(y), range: [y[1] + 0.5, y[0] - 0.5] },
        },
      };
    },
  };
}
