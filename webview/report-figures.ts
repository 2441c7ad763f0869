import type { Figure } from '../src/analysis/export/html-report';
import { cyclesOf } from '../src/core/permutation/permutation';
import { heatmapChart } from './heatmaps/heatmap-chart';
import { HEATMAPS } from './heatmaps/kinds';
import { bicChart, networkChart } from './plots/graph-charts';
import { heldOutChart } from './plots/held-out-chart';
import { parametersChart, priorGridChart } from './plots/parameter-charts';
import { toImage, type Chart } from './plots/plotly';
import { scoreChart } from './plots/trace-charts';
import { cycleOrder, type Scene } from './scene';

/** The plots of the result's own model, whatever is selected. */
export async function reportFigures({ result, state, samples, read }: Scene): Promise<Figure[]> {
  const { variables, posterior, search, model } = result;
  const { graph, estimate, sensitivity } = state.studies;
  const permutation = read(model.permutation);
  const order = cycleOrder(cyclesOf(permutation));
  const heatmaps = samples.flatMap((sample, g) => {
    const { layers, scale } = HEATMAPS.covariance.build({ result, sample, permutation });
    const group = samples.length > 1 ? `: ${result.sample.groups[g].name}` : '';
    return layers.flatMap(({ title, matrix }) =>
      matrix ? heatmapChart({ title: title + group, matrix, scale, order, names: variables }) : [],
    );
  });
  const charts: (Chart | false | null | undefined)[] = [
    ...heatmaps,
    posterior?.byParameters && parametersChart(posterior.byParameters, model.parameters),
    search && search.trace.length > 1 && scoreChart(search.trace, true),
    graph && graph.edgeCount !== null && networkChart(graph, variables, []),
    graph?.curve && bicChart(graph),
    sensitivity && priorGridChart(sensitivity, model.permutation),
    estimate?.comparison && heldOutChart(estimate.comparison),
  ];
  const figures: Figure[] = [];
  for (const chart of charts)
    if (chart) figures.push({ title: chart.title, image: await toImage(chart, 'png', false) });
  return figures;
}
