import type { Figure } from '../src/analysis/export/html-report';
import { fitOf, shapeOf } from './answer/sketches';
import { profileChart } from './asymmetry/profile-chart';
import { asOnAxes, variableAxes } from './heatmaps/axes';
import { heatmapChart } from './heatmaps/heatmap-chart';
import { firstKind, HEATMAPS } from './heatmaps/kinds';
import { bicChart, networkChart, symmetryOfGraph } from './plots/graph-charts';
import { heldOutChart } from './plots/held-out-chart';
import { parametersChart, priorGridChart } from './plots/parameter-charts';
import { toImage, type Chart } from './plots/plotly';
import { sketchToImage } from './plots/sketch';
import { scoreChart } from './plots/trace-charts';
import type { Scene } from './scene';

type Place = NonNullable<Figure['place']>;

/** The plots of the answer itself, whatever is selected. */
export async function reportFigures(scene: Scene): Promise<Required<Figure>[]> {
  const { result, state, samples, labels, answer } = scene;
  const { posterior, search, model } = result;
  const { asymmetry, graph, estimate, sensitivity } = state.studies;
  const { symmetry } = answer;
  const axes = variableAxes(labels, answer, true);
  const heatmaps = samples.flatMap((sample, g) => {
    const { layers, scale } = asOnAxes(
      HEATMAPS[firstKind(result, samples)].build({ result, sample, symmetry }),
      axes,
    );
    const group = samples.length > 1 ? `: ${result.sample.groups[g].name}` : '';
    return layers.flatMap(({ title, matrix }) =>
      matrix ? heatmapChart({ title: title + group, matrix, scale, axes }) : [],
    );
  });
  const isOfAnswer = graph && symmetryOfGraph(graph) === answer.model.permutation;
  const graphPattern = isOfAnswer ? answer.pattern : undefined;
  const charts: Record<Place, (Chart | false | null | undefined)[]> = {
    answer: heatmaps,
    asymmetry: [asymmetry?.profile && profileChart(asymmetry.profile, result)],
    posterior: [
      posterior?.byParameters && parametersChart(posterior.byParameters, model.parameters),
      search && search.trace.length > 1 && scoreChart(search.trace, true),
    ],
    graph: [
      graph &&
        graph.edgeCount !== null &&
        networkChart(graph, { labels, pattern: graphPattern, lit: [], showsAll: false }),
      graph?.curve && bicChart(graph),
    ],
    sensitivity: [sensitivity && priorGridChart(sensitivity, model.permutation)],
    estimate: [estimate?.comparison && heldOutChart(estimate.comparison)],
  };
  const figures: Required<Figure>[] = [];
  for (const sketch of [shapeOf(scene, answer)?.(), fitOf(scene, answer)?.()])
    if (sketch)
      figures.push({
        title: sketch.title,
        image: await sketchToImage(sketch, 'png', false),
        place: 'answer',
      });
  for (const place of Object.keys(charts) as Place[])
    for (const chart of charts[place])
      if (chart)
        figures.push({ title: chart.title, image: await toImage(chart, 'png', false), place });
  return figures;
}
