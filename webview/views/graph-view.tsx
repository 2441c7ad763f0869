import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { optionsFor } from '../../src/analysis/export/choice';
import type { GraphReport } from '../../src/analysis/result';
import { fixed, rounded, withCommas } from '../../src/core/wording';
import { STATISTICS } from '../answer/statistics';
import { FigureTable } from '../controls/figures';
import { JobStatus } from '../controls/job-status';
import { Notice } from '../controls/notice';
import { Button, TextField } from '../controls/toolkit';
import { Term } from '../controls/tooltip';
import { send } from '../host';
import { bicChart, edgesDrawn, networkChart, symmetryOfGraph } from '../plots/graph-charts';
import { Plot } from '../plots/plot';
import type { Scene } from '../scene';

const THRESHOLD_HELP = 'An edge is kept if its partial correlation is at least this in size.';

export function GraphView({ scene }: { scene: Scene }): JSX.Element {
  const { state, result, model } = scene;
  const perm = model.permutation;
  const last = state.studies.graph;
  const graph = last && symmetryOfGraph(last) === perm ? last : undefined;
  const fit = (threshold?: number): void =>
    send({ type: 'study', study: 'graph', options: { ...optionsFor(perm), threshold } });
  useEffect(() => {
    if (!graph) fit();
  }, [perm, result]);

  return (
    <>
      <p class="muted">
        Variables are joined where they stay correlated with all the others held fixed. Vertices or
        edges that the selected symmetry makes equal share a colour, and are kept or dropped
        together. Stronger edges are bolder.
      </p>
      {graph?.edgeCount === null && <Notice kind="warning" message={graph.sentence} />}
      {graph && graph.edgeCount !== null && <FittedGraph scene={scene} graph={graph} fit={fit} />}
      <JobStatus state={state} task="graph" />
      {!graph && state.failures.graph && <Button onClick={() => fit()}>Fit the graph</Button>}
    </>
  );
}

function FittedGraph(props: {
  scene: Scene;
  graph: GraphReport;
  fit: (threshold?: number) => void;
}): JSX.Element {
  const { scene, graph, fit } = props;
  const { labels, lit, toggle, model, selected } = scene;
  const [showsAll, setShowsAll] = useState(false);
  const network = useMemo(
    () => networkChart(graph, { labels, pattern: selected.pattern, lit, showsAll }),
    [graph, lit, showsAll],
  );
  const drawn = edgesDrawn(graph, showsAll).length;
  const curve = useMemo(() => graph.curve && bicChart(graph), [graph]);
  const [typed, setTyped] = useState<string>();
  useEffect(() => setTyped(undefined), [graph]);
  const threshold = typed ?? rounded(graph.threshold, 3);
  const exportAs = (kind: 'graphml' | 'edges') => (): void =>
    send({ type: 'export', kind, permutation: model.permutation, figures: [] });

  return (
    <>
      <p class="lead">{graph.sentence}</p>
      <div class="controls">
        <Term help={THRESHOLD_HELP}>Threshold</Term>
        {/* Squared, since most edges of a large graph are weak. */}
        <input
          type="range"
          aria-label="Threshold slider"
          aria-valuetext={threshold}
          {...{ min: 0, max: 1, step: 0.005 }}
          value={Math.sqrt(Number(threshold) || 0)}
          onInput={({ currentTarget }) => setTyped(rounded(currentTarget.valueAsNumber ** 2, 3))}
          onChange={({ currentTarget }) =>
            fit(Number(rounded(currentTarget.valueAsNumber ** 2, 3)))
          }
        />
        <div class="narrow">
          <TextField
            label="Threshold"
            isBare
            value={threshold}
            error={isShare(threshold) ? undefined : 'From 0 to 1.'}
            onInput={setTyped}
            onEnter={() => isShare(threshold) && fit(Number(threshold))}
          />
        </div>
        <Button onClick={() => fit()}>Choose by BIC</Button>
      </div>
      <div class="columns wide-first">
        <div>
          <Plot chart={network} onClick={({ pointIndex }) => toggle(pointIndex)} />
          {(showsAll || drawn < graph.edges.length) && (
            <p class="muted">
              {drawn < graph.edges.length &&
                `The ${withCommas(drawn)} strongest of ${withCommas(graph.edges.length)} edges are drawn. Click a vertex for its own. `}
              <button class="link" onClick={() => setShowsAll(!showsAll)}>
                {showsAll ? 'Show fewer' : 'Show the weaker too'}
              </button>
            </p>
          )}
        </div>
        <div>
          {curve && <Plot chart={curve} onClick={({ x }) => fit(Number(x))} />}
          <FigureTable
            columns={[{ label: 'Graph' }, { label: 'Full model' }]}
            rows={fitRows(graph)}
          />
          <div class="actions">
            <Button onClick={exportAs('graphml')}>Export GraphML…</Button>
            <Button onClick={exportAs('edges')}>Export edge list…</Button>
          </div>
        </div>
      </div>
    </>
  );
}

function isShare(text: string): boolean {
  return text.trim() !== '' && Number(text) >= 0 && Number(text) <= 1;
}

function fitRows(graph: GraphReport): { label: string; help: string; cells: string[] }[] {
  const fits = [graph, graph.full];
  const { parameters, logLikelihood, bic } = STATISTICS;
  const edges = {
    label: 'Edges',
    help: 'Pairs of variables whose partial correlation is not set to zero.',
  };
  return [
    { ...edges, cells: fits.map((fit) => withCommas(fit.edgeCount ?? 0)) },
    { ...parameters, cells: fits.map((fit) => withCommas(fit.parameters ?? 0)) },
    { ...logLikelihood, cells: fits.map((fit) => fixed(fit.logLikelihood)) },
    { ...bic, cells: fits.map((fit) => fixed(fit.bic)) },
  ];
}
