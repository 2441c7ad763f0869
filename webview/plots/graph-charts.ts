import type { Data } from 'plotly.js';
import { nameOfGroup } from '../../src/analysis/export/choice';
import type { GraphReport } from '../../src/analysis/result';
import { abridge } from '../../src/core/names/labels';
import type { Cycle } from '../../src/core/permutation/permutation';
import type { Pattern } from '../shape/pattern';
import { CATEGORY_COLOURS, categoryColour } from './colours';
import { networkLayout, relativeStrength, routeOf } from './network-layout';
import { axis, plainText, type Chart } from './plotly';
import { textWidth } from './text-width';

const MOST_EDGES_DRAWN = 5000;
/** With more edges to a vertex than this, the eye cannot follow one. */
const READABLE_DENSITY = 2;
const LARGEST_SMALL = 30;
const LONGEST_LABEL = 22;
/** How an edge is drawn, by its strength relative to the strongest. */
const WEIGHTS = [
  { from: 0, width: 0.7, opacity: 0.4 },
  { from: 0.3, width: 1.3, opacity: 0.7 },
  { from: 0.6, width: 2.4, opacity: 1 },
];

/** The generators of the symmetry that it was fitted under. */
export function symmetryOfGraph(graph: GraphReport): string {
  return nameOfGroup(graph.signedGenerators ?? graph.generators ?? [graph.permutation]);
}

/** The strongest edges, in whole classes so that the drawing keeps its symmetry. */
export function edgesDrawn(
  { edges, vertexColours }: GraphReport,
  showsAll: boolean,
): GraphReport['edges'] {
  const most = showsAll
    ? MOST_EDGES_DRAWN
    : READABLE_DENSITY * Math.max(vertexColours.length, LARGEST_SMALL);
  const whole = edges.slice(0, most).filter(({ colour }) => colour !== edges.at(most)?.colour);
  return whole.length > 0
    ? whole
    : edges.slice(0, MOST_EDGES_DRAWN).filter(({ colour }) => colour === edges[0].colour);
}

export interface NetworkSpec {
  labels: readonly string[];
  /** That of the graph's symmetry, which lays it out. */
  pattern?: Pattern;
  lit: Cycle;
  showsAll: boolean;
}

export function networkChart(graph: GraphReport, spec: NetworkSpec): Chart {
  const { labels: names, pattern, lit, showsAll } = spec;
  const layout = networkLayout(graph, pattern);
  const { places, height, keepsAspect } = layout;
  const edges = edgesDrawn(graph, showsAll);
  const isLit = (vertex: number): boolean => lit.includes(vertex);
  const isSmall = names.length <= LARGEST_SMALL;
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
        const way = own.flatMap(({ source, target }) => [
          ...routeOf(layout, source - 1, target - 1),
          null,
        ]);
        const [x, y] = (['x', 'y'] as const).map((key) => way.map((place) => place && place[key]));
        const line = { color, width: weight.width * (isSmall ? 1.5 : 1), simplify: false };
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
  const touching = edgesDrawn(graph, true).filter(
    ({ source, target }) => isLit(source - 1) || isLit(target - 1),
  );

  return {
    title: 'Coloured graph',
    draw: ({ theme, width }) => {
      const longest = Math.min(LONGEST_LABEL, Math.floor(width / 26));
      const text = names.map((name, i) => (places[i].label ? abridge(name, longest) : ''));
      const room = (side: string): number =>
        16 +
        Math.max(20, 1.1 * textWidth(...text.filter((_, i) => places[i].label?.endsWith(side))));
      return {
        data: [
          ...lines(edges, lit.length > 0 ? baseOpacity / 4 : baseOpacity),
          ...lines(touching, Math.min(1, 2 * baseOpacity)),
          {
            type: 'scatter',
            mode: 'text+markers',
            x: places.map(({ x }) => x),
            y: places.map(({ y }) => y),
            text: text.map((name) => plainText(name)),
            textposition: places.map(
              ({ label }) => label ?? 'top center',
            ) as unknown as 'top center',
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
          height: keepsAspect ? Math.min(width, height) : height,
          margin: { l: room('left'), r: room('right'), t: 20, b: 20 },
          xaxis: {
            visible: false,
            fixedrange: true,
            range: keepsAspect ? undefined : [-1.03, 1.03],
          },
          yaxis: {
            visible: false,
            fixedrange: true,
            ...(keepsAspect ? { scaleanchor: 'x' } : { range: [-1.02, 1.02] }),
          },
          hovermode: 'closest',
        },
      };
    },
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
