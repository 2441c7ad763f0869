import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { readNumber } from '../../src/analysis/option-text';
import { OPTION_FIELDS, parseOptions } from '../../src/analysis/options';
import { rounded, withCommas } from '../../src/core/wording';
import { PROBABILITY_HELP, showProbability, STATISTICS } from '../answer/statistics';
import { JobStatus } from '../controls/job-status';
import { Notice } from '../controls/notice';
import { Button, TextField } from '../controls/toolkit';
import { send } from '../host';
import { priorGridChart } from '../plots/parameter-charts';
import { Plot } from '../plots/plot';
import type { Scene } from '../scene';
import { shortName } from './model-names';
import { Outdated } from './outdated';
import { useQuickStudy } from './quick-study';
import { Headings, SelectableRows } from './selectable-rows';

const HEADINGS = [
  OPTION_FIELDS.delta,
  OPTION_FIELDS.d,
  { label: 'Best symmetry', help: 'The most probable symmetry under this prior.' },
  { label: 'Probability', help: PROBABILITY_HELP },
  STATISTICS.parameters,
];

function readNumbers(text: string): (number | string)[] | undefined {
  return text.match(/[^\s,;]+/g)?.map(readNumber);
}

export function SensitivityView({ scene }: { scene: Scene }): JSX.Element {
  const { state, select } = scene;
  // The finding owes nothing to the prior, so unless another is picked, this is about the MAP.
  const model = scene.view.permutation === null ? scene.result.model : scene.model;
  const { sensitivity } = state.studies;
  const [grid, setGrid] = useState({ deltas: '', ds: '' });
  const [error, setError] = useState<string>();
  useQuickStudy(scene, 'sensitivity');
  const start = (): void => {
    try {
      const options = parseOptions({ deltas: readNumbers(grid.deltas), ds: readNumbers(grid.ds) });
      send({ type: 'study', study: 'sensitivity', options });
      setError(undefined);
    } catch (refusal) {
      setError((refusal as Error).message);
    }
  };
  const chart = useMemo(
    () => sensitivity && priorGridChart(sensitivity, model.permutation),
    [sensitivity, model],
  );
  const rows = useMemo(
    () =>
      sensitivity?.points.map(({ delta, d, permutation, probability, parameters }) => ({
        value: permutation,
        cells: [
          rounded(delta),
          rounded(d, 3),
          shortName(scene, permutation, 200),
          showProbability(probability),
          withCommas(parameters),
        ],
      })) ?? [],
    [sensitivity],
  );
  return (
    <>
      <p class="muted">
        Does the most probable permutation depend on the prior? The search is repeated over a grid
        of its weight δ and its scale d.
      </p>
      <div class="entry">
        {(['deltas', 'ds'] as const).map((name) => (
          <TextField
            label={OPTION_FIELDS[name].label}
            placeholder="default"
            help="Numbers, between commas. The default is three values around the present one."
            value={grid[name]}
            onInput={(text) => setGrid({ ...grid, [name]: text })}
            onEnter={start}
          />
        ))}
        <Button kind={sensitivity ? 'secondary' : 'primary'} onClick={start}>
          Run the grid
        </Button>
      </div>
      {error && <Notice kind="error" message={error} />}
      <JobStatus state={state} task="sensitivity" />
      <Outdated study={sensitivity} />
      {sensitivity && chart && (
        <>
          <p class="lead">{sensitivity.sentence}</p>
          <div class="columns">
            <div>
              <Plot
                chart={chart}
                onClick={({ curveNumber }) => select(sensitivity.points[curveNumber].permutation)}
              />
              <p class="muted">
                The best symmetry's bar is blue if it is the selected one, and orange if not.
              </p>
            </div>
            <div class="scroller tall">
              <table class="posterior priors choices" role="grid">
                <Headings columns={HEADINGS} />
                <SelectableRows rows={rows} selected={model.permutation} onSelect={select} />
              </table>
            </div>
          </div>
        </>
      )}
    </>
  );
}
