import type { Data, LayoutAxis } from 'plotly.js';
import type { SquareMatrix } from '../../src/core/matrix/square-matrix';
import { rounded } from '../../src/core/wording';
import { CATEGORY_COLOURS } from '../plots/colours';
import { plainText, type Chart } from '../plots/plotly';
import { colourStops, type Scale } from './scale';

const LONGEST_LABEL = 14;
const LETTER_WIDTH = 7;
const LABEL_HEIGHT = 12;
const LARGEST_SIDE = 560;
const LARGEST_CELL = 72;
const LEGEND_WIDTH = 90;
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

export function heatmapChart(spec: HeatmapSpec): Chart {
  const { title, matrix, scale, order, names } = spec;
  const { size, data } = matrix;
  const isClasses = scale.kind === 'classes';
  const rows = (cell: (value: number) => number): Float64Array[] =>
    order.map((i) => {
      const row = new Float64Array(size);
      for (let k = 0; k < size; k++) row[k] = cell(data[i * size + order[k]]);
      return row;
    });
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
        ? geometryOf(spec, width - LEGEND_WIDTH, LETTER_WIDTH * 1.2)
        : geometryOf(spec, width);
      const { left, top, bottom, side } = geometry;
      const labelled = ([first, last]: [number, number]): Partial<LayoutAxis> => {
        const crowding = ((last - first + 1) * LABEL_HEIGHT * (isExport ? 1.2 : 1)) / side;
        // Where only some names fit they are landmarks, and get room.
        const step = crowding <= 1 ? 1 : Math.ceil(2 * crowding);
        const tickvals = [...order.keys()].filter(
          (k) => k >= first && k <= last && (k - first) % step === step >> 1,
        );
        const ticktext = tickvals.map((k) => plainText(names[order[k]], LONGEST_LABEL));
        return {
          tickvals,
          ticktext,
          ticks: 'outside',
          ticklen: 3,
          tickcolor: theme.grid,
          showgrid: false,
          zeroline: false,
        };
      };
      const hasText = side / size >= (isClasses ? WIDTH_FOR_TEXT / 2 : WIDTH_FOR_TEXT);
      const trace = {
        type: 'heatmap',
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
      const { x, y } = geometry;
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
