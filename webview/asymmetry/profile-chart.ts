import type { Data } from 'plotly.js';
import { lineWord } from '../../src/analysis/export/address';
import type { Table } from '../../src/analysis/export/asymmetry-words';
import type { AsymmetryReport } from '../../src/analysis/result';
import { abridge } from '../../src/core/names/labels';
import { withCommas } from '../../src/core/wording';
import { categoryColour } from '../plots/colours';
import { axis, plainText, type Chart } from '../plots/plotly';

/** Past this, a few wild rows would flatten the rest of a linear axis. */
const LOGARITHMIC_FROM = 20;

/** Each row's asymmetry in the file's order. Below it, the difference of a variable that drifts. */
export function profileChart(
  profile: NonNullable<AsymmetryReport['profile']>,
  { input, variables }: Table,
): Chart {
  const { lines: x, largest, mean, rowsPerPoint, drift } = profile;
  const word = lineWord(input);
  const isLog = Math.max(...largest) > LOGARITHMIC_FROM;
  const hasRuns = rowsPerPoint > 1;
  return {
    title: 'Each row’s asymmetry, in file order',
    draw: ({ theme }) => {
      const line = (name: string, y: (number | null)[], color: string): Data => ({
        ...{ type: 'scatter', mode: 'lines', name, x, y },
        line: { color, width: 1.2 },
        hoverinfo: 'skip',
      });
      const data: Data[] = [
        {
          ...{ type: 'scatter', mode: 'markers', x, y: largest },
          name: `worst of ${withCommas(rowsPerPoint)} rows`,
          showlegend: hasRuns,
          marker: { color: theme.accent, size: x.length > 150 ? 4 : 6 },
          hovertemplate: `${word} %{x}: %{y:.3~g}<extra></extra>`,
        },
      ];
      if (hasRuns) data.push(line('their mean', mean, theme.quiet));
      if (drift) {
        const name = `${plainText(abridge(variables[drift.variable - 1], 24))} − mean`;
        data.push({ ...line(name, drift.differences, categoryColour(0)), yaxis: 'y2' });
      }
      return {
        data,
        layout: {
          height: drift ? 290 : 200,
          xaxis: axis(theme, word, { anchor: drift ? 'y2' : 'y', showgrid: false }),
          yaxis: axis(theme, '× the usual', {
            domain: [drift ? 0.4 : 0, 1],
            ...(isLog ? { type: 'log', dtick: 1 } : { rangemode: 'tozero' }),
          }),
          ...(drift && { yaxis2: axis(theme, 'difference', { domain: [0, 0.33] }) }),
          hovermode: 'closest',
          showlegend: data.length > 1,
          legend: {
            x: 0,
            y: 1,
            orientation: 'h',
            yanchor: 'bottom',
            itemclick: false,
            itemdoubleclick: false,
          },
        },
      };
    },
  };
}
