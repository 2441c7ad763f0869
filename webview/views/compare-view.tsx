import type { JSX } from 'preact';
import { useCallback, useMemo } from 'preact/hooks';
import { generatorsOf } from '../../src/analysis/export/choice';
import { Symmetry } from '../../src/core/symmetry/symmetry';
import { fromLogarithm } from '../../src/core/wording';
import { STATISTICS, type Statistic } from '../answer/statistics';
import { Dropdown } from '../controls/toolkit';
import { FigureTable } from '../controls/figures';
import { useVariableAxes } from '../heatmaps/axes';
import { GroupHeatmaps } from '../heatmaps/group-heatmaps';
import { sampleScale } from '../heatmaps/kinds';
import type { Scene } from '../scene';
import { shortName } from './model-names';

const MOST_RANKS_OFFERED = 100;

export function CompareView({ scene }: { scene: Scene }): JSX.Element {
  const { result, view, change, models, model, selected, samples } = scene;
  const { variables, posterior } = result;
  const isBest = model.permutation === result.model.permutation;
  const runnerUp = model.permutation === '()' ? posterior?.top[1] : undefined;
  const rival =
    models.get(view.rival ?? '') ?? (isBest ? (runnerUp ?? result.against) : result.model);

  const choices = useMemo(() => {
    const ranks = new Map(posterior?.top.map((row, k) => [row.permutation, k + 1]));
    const isOffered = (name: string): boolean =>
      (ranks.get(name) ?? 0) <= MOST_RANKS_OFFERED || name === model.permutation;
    return [...models.keys()]
      .filter(isOffered)
      .sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0))
      .map(
        (name) =>
          [
            name,
            `${ranks.has(name) ? `${ranks.get(name) ?? ''}. ` : ''}${shortName(scene, name)}`,
          ] as const,
      );
  }, [models, model]);
  const axes = useVariableAxes(scene);
  const build = useCallback(
    (g: number) => ({
      layers: [
        { title: 'Estimate under A', matrix: selected.symmetry.project(samples[g]) },
        {
          title: 'Estimate under B',
          matrix: Symmetry.read(generatorsOf(rival.permutation), variables.length).project(
            samples[g],
          ),
        },
      ],
      scale: sampleScale(samples[g]),
    }),
    [samples, selected, rival],
  );

  const lead = model.logPosterior - rival.logPosterior;
  const [winner, loser] = lead >= 0 ? ['A', 'B'] : ['B', 'A'];
  const rows = Object.values<Statistic>(STATISTICS).map(({ label, help, show, merit }) => {
    const merits = [model, rival].map((each) => merit?.(each) ?? NaN);
    return {
      label,
      help,
      cells: [model, rival].map(show),
      best: merits.findIndex((own, k) => own > merits[1 - k]),
    };
  });
  return (
    <>
      <div class="columns">
        <Dropdown
          label="A, the selected model"
          value={model.permutation}
          choices={choices}
          onChange={scene.select}
        />
        <Dropdown
          label="B"
          value={rival.permutation}
          choices={choices}
          onChange={(chosen) => change({ rival: chosen })}
        />
      </div>
      <p class="lead">
        {model.permutation === rival.permutation ||
        (Math.abs(lead) < 1e-9 && model.parameters === rival.parameters)
          ? 'A and B are the same symmetry.'
          : Number.isNaN(lead)
            ? 'Under this prior, one of them has no score.'
            : `As exact symmetries, ${winner} is ${fromLogarithm(Math.abs(lead))} times as probable as ${loser}.`}
      </p>
      <FigureTable columns={[{ label: 'A' }, { label: 'B' }]} rows={rows} />
      <GroupHeatmaps scene={scene} axes={axes} build={build} />
    </>
  );
}
