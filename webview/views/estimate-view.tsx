import type { JSX } from 'preact';
import { useCallback, useMemo, useState } from 'preact/hooks';
import { optionsFor } from '../../src/analysis/export/choice';
import { sharesTable } from '../../src/analysis/export/shares-table';
import { comparisonTable } from '../../src/analysis/export/tables';
import { METHODS } from '../../src/analysis/options';
import type { EstimateReport } from '../../src/analysis/result';
import { METHOD_LABELS } from '../../src/core/estimators/methods';
import { fromRows } from '../../src/core/matrix/square-matrix';
import { JobStatus } from '../controls/job-status';
import { Button, Dropdown } from '../controls/toolkit';
import { FigureTable } from '../controls/figures';
import { useVariableAxes } from '../heatmaps/axes';
import { GroupHeatmaps } from '../heatmaps/group-heatmaps';
import { scaleFor } from '../heatmaps/scale';
import { send } from '../host';
import { heldOutChart } from '../plots/held-out-chart';
import { Plot } from '../plots/plot';
import type { Scene } from '../scene';
import { shortName } from './model-names';
import { Outdated } from './outdated';
import { useQuickStudy } from './quick-study';

const METHOD_HELP: Record<keyof typeof METHOD_LABELS, string> = {
  recommended:
    'A weighted mean of the sample, pooled by each symmetry and shrunk. Held-out rows choose the weights.',
  average:
    'The estimate averaged over all symmetries, each by its probability. It is always positive definite.',
  map: 'The sample covariance projected onto the one best symmetry.',
  'ledoit-wolf':
    'The sample covariance shrunk towards equal variances and no correlation. It uses no symmetry.',
  ridge: 'A penalised estimate that uses no symmetry, at its best penalty on these same rows.',
  'graphical-lasso': 'An estimate with a sparse inverse, at its best penalty on these same rows.',
  sample:
    'The sample covariance as it is. It is singular unless there are more rows than variables.',
  'without-symmetry':
    'The recommended estimator with its shrinkage alone. The symmetry is judged against this.',
};
const COLUMNS = [
  {
    label: 'Held out',
    help: 'The mean log-likelihood of a row that the estimate has not seen. Higher is better.',
  },
  { label: 'Gain', help: "The same less Ledoit–Wolf's, ± its standard error." },
];
const SHARE_COLUMNS = [{ label: 'Weight', help: 'Its share of the recommended estimate.' }];

export function EstimateView({ scene }: { scene: Scene }): JSX.Element {
  const { state, result, model } = scene;
  const { estimate } = state.studies;
  const [method, setMethod] = useState<EstimateReport['method']>('recommended');
  const isOther = scene.selected !== scene.answer;
  const start = (given?: string): void =>
    send({
      type: 'study',
      study: 'estimate',
      options: { method, ...(given && optionsFor(given)) },
    });
  useQuickStudy(scene, 'estimate');
  return (
    <>
      <p class="muted">
        Which covariance should you use? With few rows the best symmetry also fits noise. So a fifth
        of the rows is held out in turn, the search is repeated without them, and each estimate is
        judged on them.
      </p>
      <div class="controls">
        <Dropdown
          label="Method"
          isBare
          value={method}
          choices={METHODS.map((name) => [name, METHOD_LABELS[name]])}
          onChange={setMethod}
        />
        <Button kind={estimate ? 'secondary' : 'primary'} onClick={() => start()}>
          Estimate
        </Button>
        {(isOther || result.search) && (
          <Button
            onClick={() => start(model.permutation)}
            help="Take the selected symmetry as known beforehand, and search for no other. If these rows suggested it, the comparison flatters it."
          >
            Assume the selected symmetry
          </Button>
        )}
      </div>
      <JobStatus state={state} task="estimate" />
      <Outdated study={estimate} />
      {estimate && <Estimate scene={scene} estimate={estimate} />}
    </>
  );
}

function Estimate({ scene, estimate }: { scene: Scene; estimate: EstimateReport }): JSX.Element {
  const { samples, model } = scene;
  const { comparison, given, shares } = estimate;
  const chart = useMemo(() => comparison && heldOutChart(comparison), [comparison]);
  const axes = useVariableAxes(scene);
  const build = useCallback(
    (g: number) => {
      const matrix = fromRows(estimate.covariances[g]);
      const layers = [
        { title: 'Sample covariance', matrix: samples[g] },
        { title: `Estimate: ${METHOD_LABELS[estimate.method]}`, matrix },
      ];
      return { layers, scale: scaleFor([samples[g], matrix]) };
    },
    [samples, estimate],
  );
  const [, ...rows] = comparisonTable(estimate);
  return (
    <>
      <div class="spread">
        <p class="lead">
          {given !== undefined && `Assuming ${shortName(scene, given)}. `}
          {estimate.sentence}
        </p>
        <Button
          onClick={() =>
            send({ type: 'export', kind: 'estimate', permutation: model.permutation, figures: [] })
          }
        >
          Export as CSV…
        </Button>
      </div>
      {comparison && chart && (
        <div class="columns">
          <div>
            <FigureTable
              columns={COLUMNS}
              rows={rows.map(([label, ...cells], k) => ({
                label,
                help: METHOD_HELP[comparison[k].method],
                cells,
              }))}
            />
            {shares && (
              <FigureTable
                columns={SHARE_COLUMNS}
                rows={sharesTable(shares)
                  .slice(1)
                  .map(([label, ...cells]) => ({
                    label,
                    cells,
                  }))}
              />
            )}
          </div>
          <Plot chart={chart} />
        </div>
      )}
      <GroupHeatmaps scene={scene} axes={axes} build={build} />
    </>
  );
}
