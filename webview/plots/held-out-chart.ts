import type { EstimateReport } from '../../src/analysis/result';
import { METHOD_LABELS } from '../../src/core/estimators/methods';
import { axis, type Chart } from './plotly';

/** An estimate this many times worse than the others' spread would flatten them, and is left to the table. */
const OFF_SCALE = 12;

export function heldOutChart(comparison: NonNullable<EstimateReport['comparison']>): Chart {
  const known = comparison.flatMap(({ method, gain, standardError }) =>
    gain === null ? [] : { method, gain, standardError: standardError ?? 0 },
  );
  const reaches = known
    .map(({ gain, standardError }) => Math.abs(gain) + standardError)
    .sort((a, b) => a - b);
  const shown = known.filter(({ gain }) => gain >= -OFF_SCALE * reaches[reaches.length >> 1]);
  return {
    title: 'Gain on Ledoit–Wolf, per held-out row',
    draw: ({ theme }) => ({
      data: [
        {
          type: 'scatter',
          mode: 'markers',
          x: shown.map(({ gain }) => gain),
          y: shown.map(({ method }) => METHOD_LABELS[method]),
          error_x: {
            type: 'data',
            array: shown.map((row) => row.standardError),
            color: theme.quiet,
            thickness: 1.5,
          },
          marker: {
            size: 9,
            color: shown.map(({ method }) =>
              method === 'recommended' ? theme.accent : theme.text,
            ),
          },
          hovertemplate: '%{y}: %{x:.3~g}<extra></extra>',
        },
      ],
      layout: {
        height: 70 + 26 * shown.length,
        xaxis: axis(theme, 'log-likelihood ± standard error', {
          zeroline: true,
          zerolinecolor: theme.quiet,
        }),
        yaxis: axis(theme, '', { autorange: 'reversed', showgrid: false }),
      },
    }),
  };
}
