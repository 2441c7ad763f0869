import type { Data, Layout } from 'plotly.js';
import type { SensitivityReport } from '../../src/analysis/result';
import { rounded } from '../../src/core/wording';
import { categoryColour } from './colours';
import { axis, type Chart } from './plotly';

/** Smaller shares would stretch the axis without showing. */
const LEAST_SHOWN = 1e-4;
const MULTIPLE = { width: 150, height: 130 };

function visibleShares(shares: Record<string, number>, kept: number): [number, number][] {
  return Object.entries(shares)
    .map(([count, share]): [number, number] => [Number(count), share])
    .filter(([count, share]) => share >= LEAST_SHOWN || count === kept);
}

function bars(shares: [number, number][], span: number, colourOf: (count: number) => string): Data {
  return {
    type: 'bar',
    x: shares.map(([count]) => count),
    y: shares.map(([, share]) => share),
    width: Math.max(0.8, span / 40),
    marker: { color: shares.map(([count]) => colourOf(count)) },
    hovertemplate: '%{x} parameters: %{y:.3~g}<extra></extra>',
  };
}

function countAxis(counts: number[]): {
  range: [number, number];
  tickformat: string;
  dtick?: number;
} {
  const [low, high] = [Math.min(...counts), Math.max(...counts)];
  const margin = Math.max(1.5, (high - low) / 20);
  return {
    range: [low - margin, high + margin],
    tickformat: 'd',
    dtick: high - low < 5 ? 1 : undefined,
  };
}

export function parametersChart(byParameters: Record<string, number>, selected: number): Chart {
  const shares = visibleShares(byParameters, selected);
  const counts = countAxis(shares.map(([count]) => count));
  return {
    title: 'Posterior by number of parameters',
    draw: ({ theme }) => ({
      data: [
        bars(shares, counts.range[1] - counts.range[0], (count) =>
          count === selected ? theme.accent : theme.quiet,
        ),
      ],
      layout: {
        height: 240,
        xaxis: axis(theme, 'parameters', { ...counts, showgrid: false }),
        yaxis: axis(theme, 'probability', { rangemode: 'tozero' }),
      },
    }),
  };
}

/** Small multiples, one for each prior. The bar of its best symmetry says whether that is the selected one. */
export function priorGridChart({ points }: SensitivityReport, selected: string): Chart {
  const allShares = points.map((point) =>
    visibleShares(point.byParameters ?? { [point.parameters]: 1 }, point.parameters),
  );
  const counts = countAxis(allShares.flat().map(([count]) => count));
  return {
    title: 'Posterior by number of parameters, under each prior',
    draw: ({ theme, width }) => {
      const across = new Set(points.map(({ d }) => d)).size;
      const fitting = Math.max(1, Math.floor(width / (0.6 * MULTIPLE.width)));
      const columns = Math.min(fitting, across > 1 ? across : points.length);
      const rows = Math.ceil(points.length / columns);
      const suffix = (k: number): string => (k === 0 ? '' : String(k + 1));
      const axes = points.flatMap((_, k) => [
        [
          `xaxis${suffix(k)}`,
          axis(theme, k >= points.length - columns ? 'parameters' : '', {
            ...counts,
            showgrid: false,
            showline: true,
            nticks: 5,
          }),
        ],
        [
          `yaxis${suffix(k)}`,
          axis(theme, '', { range: [0, 1.02], dtick: 0.5, showticklabels: k % columns === 0 }),
        ],
      ]);
      return {
        data: points.map((point, k) => {
          const best = point.permutation === selected ? theme.accent : categoryColour(0);
          const trace = bars(allShares[k], counts.range[1] - counts.range[0], (count) =>
            count === point.parameters ? best : theme.quiet,
          );
          const unmeasured = {
            opacity: 0.4,
            hovertemplate:
              'The best found has %{x} parameters. No probabilities are claimed.<extra></extra>',
          };
          return {
            ...trace,
            ...(point.byParameters ? {} : unmeasured),
            xaxis: `x${suffix(k)}`,
            yaxis: `y${suffix(k)}`,
          };
        }),
        layout: {
          height: rows * MULTIPLE.height + 30,
          margin: { l: 8, r: 8, t: 24, b: 8 },
          grid: { rows, columns, pattern: 'independent', xgap: 0.1, ygap: 0.42 },
          ...(Object.fromEntries(axes) as Partial<Layout>),
          annotations: points.map(({ delta, d }, k) => ({
            text: `δ ${rounded(delta)}, d ${rounded(d, 2)}`,
            xref: `x${suffix(k)} domain` as 'x',
            yref: `y${suffix(k)} domain` as 'y',
            ...{ x: 0.5, y: 1, yanchor: 'bottom', showarrow: false },
          })),
        },
      };
    },
  };
}
