import type { Data, Layout, LayoutAxis } from 'plotly.js';
import bar from 'plotly.js/lib/bar';
import Plotly from 'plotly.js/lib/core';
import heatmap from 'plotly.js/lib/heatmap';
import { printable } from '../../src/analysis/export/markup';
import { PAPER, type Theme } from './colours';

Plotly.register([bar, heatmap]);
export { Plotly };

export const EXPORT_WIDTH = 720;
const TITLE_HEIGHT = 36;

export interface Surface {
  theme: Theme;
  width: number;
  /** An exported plot stands alone, so it carries its own legend. */
  isExport: boolean;
}

export interface Drawing {
  data: Data[];
  layout: Partial<Layout> & { height: number };
}

/** A plot that can be drawn at any size in any theme: in the panel, in a file or in the report. */
export interface Chart {
  title: string;
  draw(surface: Surface): Drawing;
}

/** Plotly reads tags, entities, `%{fields}` and `$TeX$` in any text. Numeric entities stay literal. */
export function plainText(text: string): string {
  return printable(text).replace(/[<>&%${}"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function axis(
  { grid }: Theme,
  title = '',
  rest: Partial<LayoutAxis> = {},
): Partial<LayoutAxis> {
  return {
    title: { text: title, standoff: 6 },
    ...{ gridcolor: grid, linecolor: grid, zeroline: false, automargin: true, fixedrange: true },
    ...rest,
  };
}

export function themed(chart: Chart, surface: Surface): Drawing {
  const { theme, width, isExport } = surface;
  const { data, layout } = chart.draw(surface);
  const background = isExport ? theme.background : 'rgba(0, 0, 0, 0)';
  const font = { color: theme.text, family: theme.font, size: isExport ? 13 : 11 };
  return {
    data,
    layout: {
      ...{ width, font, paper_bgcolor: background, plot_bgcolor: background },
      margin: { l: 8, r: 12, t: 8, b: 8 },
      showlegend: false,
      hoverlabel: { bgcolor: theme.background, bordercolor: theme.quiet, font },
      ...layout,
    },
  };
}

/** A data URL. */
export function toImage(chart: Chart, format: 'png' | 'svg', hasTitle: boolean): Promise<string> {
  const { data, layout } = themed(chart, { theme: PAPER, width: EXPORT_WIDTH, isExport: true });
  if (hasTitle) {
    layout.height += TITLE_HEIGHT;
    layout.margin = { ...layout.margin, t: (layout.margin?.t ?? 0) + TITLE_HEIGHT };
    layout.title = { text: plainText(chart.title), y: 1, yanchor: 'top', pad: { t: 10 } };
  }
  const size = { width: EXPORT_WIDTH, height: layout.height, scale: format === 'png' ? 2 : 1 };
  return Plotly.toImage({ data, layout }, { format, ...size });
}
