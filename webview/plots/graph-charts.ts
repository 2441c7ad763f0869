import type { Data } from 'plotly.js';
import type { GraphReport } from '../../src/analysis/result';
import type { Cycle } from '../../src/core/permutation/permutation';
import { clip } from '../../src/core/wording';
import { CATEGORY_COLOURS, categoryColour } from './colours';
import { networkLayout, relativeStrength } from './network-layout';
import { axis, plainText, type Chart } from './plotly';

export const MOST_EDGES_DRAWN = 5000;
const MOST_LABELLED = 30;
/** How an edge is drawn, by its strength relative to the strongest. */
const WEIGHTS = [
  { from: 0, width: 0.7, opacity: 0.4 },
  { from: 0.3, width: 1.3, opacity: 0.7 },
  { from: 0.6, width: 2.4, opacity: 1 },
];

export function networkChart(graph: GraphReport, names: readonly string[], lit: Cycle): Chart {
  const places = networkLayout(graph);
  const edges = graph.edges.slice(0, MOST_EDGES_DRAWN);
  const isLit = (vertex: number): boolean => lit.includes(vertex);
  const isSmall = names.length <= MOST_LABELLED;
  const baseOpacity = Math.min(1, Math.max(0.45, 25 / Math.sqrt(edges.length + 1)));

  /** One trace for each weight and colour, its edges parted by gaps. */
  const lines = (chosen: typeof edges, opacity: number): Data[] =>
    WEIGHTS.flatMap((weight) => {
      const alike = chosen.filter(
        (edge) => WEIGHTS.findLast(({ from }) => relativeStrength(graph, edge) >= from) === weight,
      );
      return CATEGORY_COLOURS.flatMap((color, k): Data[] => {
        const own = alike.filter(({ colour }) => (colour - 1) % CATEGORY_COLOURS.length === k);
        if (own.length === 0) return [];
        const [x, y] = (['x', 'y'] as const).map((key) =>
          own.flatMap(({ source, target }) => [
            places[source - 1][key],
            places[target - 1][key],
            null,
          ]),
        );
        const line = { color, width: weight.width * (isSmall ? 1.5 : 0.7), simplify: false };
        return [
          {
            type: 'scatter',
            mode: 'lines',
            x,
            y,
            line,
            opacity: opacity * weight.opacity,
            hoverinfo: 'skip',
          },
        ];
      });
    });
  const touching = edges.filter(({ source, target }) => isLit(source - 1) || isLit(target - 1));

  return {
    title: 'Coloured graph',
    draw: ({ theme, width }) => ({
      data: [
        ...lines(edges, lit.length > 0 ? baseOpacity / 4 : baseOpacity),
        ...lines(touching, Math.min(1, 2 * baseOpacity)),
        {
          type: 'scatter',
          mode: 'text+markers',
          x: places.map(({ x }) => x),
          y: places.map(({ y }) => y),
          text: names.map((name) => (isSmall ? plainText(clip(name, 16)) : '')),
          textposition: 'top center',
          cliponaxis: false,
          hovertext: names.map((name) => plainText(name)),
          hoverinfo: 'text',
          marker: {
            size: names.map((_, i) => (isSmall ? 14 : 8) + (isLit(i) ? 4 : 0)),
            opacity: 1,
            color: graph.vertexColours.map((colour) => categoryColour(colour - 1)),
            line: {
              width: 1.5,
              color: names.map((_, i) => (isLit(i) ? theme.text : theme.background)),
            },
          },
        },
      ],
      layout: {
        height: Math.min(width, names.length > 8 ? 520 : 280),
        margin: { l: 36, r: 36, t: 20, b: 12 },
        xaxis: { visible: false, fixedrange: true },
        yaxis: { visible: false, fixedrange: true, scaleanchor: 'x' },
        hovermode: 'closest',
      },
    }),
  };
}

export function bicChart({ curve = [], threshold, bic }: GraphReport): Chart {
  const hovertemplate = 'threshold %{x:.3~g}: BIC %{y:.1f}<extra></extra>';
  return {
    title: 'BIC against the threshold',
    draw: ({ theme }) => ({
      data: [
        {
          ...{ type: 'scatter', mode: 'lines+markers', hovertemplate },
          x: curve.map((point) => point.threshold),
          y: curve.map((point) => point.bic),
          line: { color: theme.quiet },
          marker: { size: 5 },
        },
        {
          type: 'scatter',
          mode: 'markers',
          hovertemplate,
          x: [threshold],
          y: [bic],
          marker: { size: 11, color: theme.accent },
        },
      ],
      layout: {
        height: 260,
        xaxis: axis(theme, 'least partial correlation of an edge'),
        yaxis: axis(theme, 'BIC', { exponentformat: 'none' }),
      },
    }),
  };
}
