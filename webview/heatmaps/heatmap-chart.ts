import type { Data, LayoutAxis } from 'plotly.js';
import type { SquareMatrix } from '../../src/core/matrix/square-matrix';
import { abridge } from '../../src/core/names/labels';
import { rounded } from '../../src/core/wording';
import { CATEGORY_COLOURS } from '../plots/colours';
import { plainText, type Chart } from '../plots/plotly';
import type { Axes } from './axes';
import { geometryOf, labelledPlaces, marginOf, type Frame } from './geometry';
import { colourStops, type Scale } from './scale';

const LEGEND_WIDTH = 90;
const EXPORT_ENLARGEMENT = 1.2;
const LARGEST_WITH_TEXT = 8;
const LEAST_RESOLUTION = 340;
/** Cells at least this wide hold their value. */
const WIDTH_FOR_TEXT = 40;

export interface HeatmapSpec {
  title: string;
  matrix: SquareMatrix;
  scale: Scale;
  axes: Axes;
  /** How it stands in the panel. */
  frame?: Frame;
}

/** An export stands alone, so it names every row and column in full, in larger letters. */
function exportFrame({ axes, frame }: HeatmapSpec, width: number): Frame {
  const whole = { ...axes, labels: axes.names, bands: [] };
  const { width: room, longest } = marginOf(whole, width);
  const all: [number, number] = [0, axes.order.length - 1];
  return {
    axes: whole,
    margin: { width: Math.ceil(EXPORT_ENLARGEMENT * room) + 8, longest },
    hasRowLabels: true,
    zoom: frame?.zoom ?? { x: all, y: all },
  };
}

export function heatmapChart(spec: HeatmapSpec): Chart {
  const { title, matrix, scale } = spec;
  const { order, names } = spec.axes;
  const { size, data } = matrix;
  const isClasses = scale.kind === 'classes';
  const cellText = (value: number): string => {
    if (isClasses) return String(value || '');
    if (Math.abs(value) < 1e-12 * scale.high) return '0';
    if (scale.isUnit) return value.toFixed(scale.high - scale.low < 0.1 ? 3 : 2);
    const text = rounded(value, 3);
    return text.length > (size > 6 ? 6 : 7) ? rounded(value, 2) : text;
  };

  return {
    title,
    draw: ({ theme, width, isExport }) => {
      const frame = isExport || !spec.frame ? exportFrame(spec, width) : spec.frame;
      const geometry = geometryOf(frame, isExport ? width - LEGEND_WIDTH : width);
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
        const ticktext = tickvals.map((k) =>
          plainText(abridge(names[order[k]], frame.margin.longest)),
        );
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
            tickangle: geometry.columnLabels === 'level' ? 0 : -90,
          },
          yaxis: { ...labelled(y), range: [y[1] + 0.5, y[0] - 0.5] },
        },
      };
    },
  };
}
