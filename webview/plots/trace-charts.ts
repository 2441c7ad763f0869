import type { Data, LayoutAxis } from 'plotly.js';
import type { TracePoint } from '../../src/core/search/trace';
import type { Theme } from './colours';
import { axis, type Chart } from './plotly';

function line(trace: TracePoint[], key: 'current' | 'best' | 'n0', color: string): Data {
  return {
    type: 'scatter',
    mode: 'lines',
    name: key,
    x: trace.map((point) => Math.max(1, point.step)),
    y: trace.map((point) => point[key]),
    line: { color, width: key === 'current' ? 1 : 2, shape: 'hv' },
  };
}

function stepAxis(theme: Theme, isLog: boolean): Partial<LayoutAxis> {
  return axis(theme, 'steps', isLog ? { type: 'log', dtick: 1 } : { type: 'linear' });
}

export function scoreChart(trace: TracePoint[], isLog: boolean): Chart {
  return {
    title: 'Log posterior during the search',
    draw: ({ theme }) => ({
      data: [line(trace, 'current', theme.quiet), line(trace, 'best', theme.accent)],
      layout: {
        height: 240,
        xaxis: stepAxis(theme, isLog),
        yaxis: axis(theme, 'log posterior', { exponentformat: 'none' }),
        hovermode: 'x',
        showlegend: true,
        legend: { x: 0.01, y: 1, orientation: 'h', yanchor: 'bottom' },
      },
    }),
  };
}

/** @param rows the MLE exists wherever the curve is at or below this */
export function n0Chart(trace: TracePoint[], isLog: boolean, rows: number): Chart {
  const isInRange = trace.some(({ n0 }) => 2 * n0 > rows);
  return {
    title: 'Rows that the current permutation needs',
    draw: ({ theme }) => ({
      data: [line(trace, 'n0', theme.accent)],
      layout: {
        height: 240,
        xaxis: stepAxis(theme, isLog),
        yaxis: axis(theme, 'rows needed', { rangemode: 'tozero' }),
        shapes: isInRange
          ? [
              {
                ...{ type: 'line', xref: 'paper', x0: 0, x1: 1, y0: rows, y1: rows },
                line: { color: theme.quiet, dash: 'dash', width: 1 },
                label: { text: `n = ${rows}`, textposition: 'end', yanchor: 'top' },
              },
            ]
          : [],
      },
    }),
  };
}
