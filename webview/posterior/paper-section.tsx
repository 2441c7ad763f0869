import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { givenChoice, nameOfCandidate, type Choice } from '../../src/analysis/export/choice';
import { placeWarnings, relateToFinding } from '../../src/analysis/export/reading';
import { jointSymmetryOf } from '../../src/analysis/export/story';
import { isList } from '../../src/core/permutation/notation';
import { cyclesOf } from '../../src/core/permutation/permutation';
import { STATISTICS, type Statistic } from '../answer/statistics';
import { EvidenceBadge } from '../answer/verdict';
import { Warnings } from '../answer/warnings';
import { Figures } from '../controls/figures';
import { Notice } from '../controls/notice';
import { Button } from '../controls/toolkit';
import { parametersChart } from '../plots/parameter-charts';
import { Plot } from '../plots/plot';
import type { Scene } from '../scene';
import { CycleChips } from './cycle-chips';
import { PosteriorTable } from './posterior-table';

/** The paper's answer: one permutation with its cycles and figures, and the posterior over all. */
export function PaperSection({ scene }: { scene: Scene }): JSX.Element {
  const { result, state, lit, light, labels, read, select } = scene;
  const { posterior, against, summary, finding } = result;
  const { model, title } = shownModel(scene);
  const cycles = useMemo(
    () => (isList(model.permutation) ? undefined : cyclesOf(read(model.permutation))),
    [model.permutation, read],
  );
  const relation = useMemo(() => relateToFinding(result), [result]);
  const byParameters = posterior?.byParameters;
  const shares = useMemo(
    () => byParameters && parametersChart(byParameters, model.parameters),
    [byParameters, model.parameters],
  );
  const joint = jointSymmetryOf({ ...result, ...state.studies });
  const helpFor = (statistic: Statistic): string =>
    statistic === STATISTICS.bayesFactor && against.permutation !== '()'
      ? `How many times as probable this symmetry is as ${against.permutation}, given the data.`
      : statistic.help;
  return (
    <section class="part-of-page" aria-label="The paper’s permutation">
      <p>
        <strong>{title}</strong>{' '}
        {finding && posterior && model.permutation === result.model.permutation && (
          <>
            <EvidenceBadge evidence={summary.evidence} /> {relation}
          </>
        )}
      </p>
      {cycles && <CycleChips cycles={cycles} names={labels} lit={lit} onToggle={light} />}
      <Figures
        items={Object.values(STATISTICS).map((statistic) => [
          statistic.label,
          helpFor(statistic),
          statistic.show(model),
        ])}
      />
      <Warnings scene={scene} warnings={placeWarnings(result).ofPosterior} />
      {joint && (
        <Notice kind="info" message={joint.sentence}>
          <Button onClick={() => select(nameOfCandidate(joint))}>Show it</Button>
        </Notice>
      )}
      {posterior && (
        <div class="columns wide-first">
          <PosteriorTable scene={scene} posterior={posterior} selected={model.permutation} />
          {shares && <Plot chart={shares} />}
        </div>
      )}
    </section>
  );
}

/** The MAP stays while a candidate is looked at, and gives way to a row of the posterior or to the user's own. */
function shownModel({ result, state, model, view }: Scene): { model: Choice; title: string } {
  const isChosen = view.permutation === model.permutation;
  const isOwn = ({ permutation }: Choice): boolean => isChosen && permutation === model.permutation;
  const rank = 1 + (result.posterior?.top.findIndex(isOwn) ?? -1);
  if (rank > 1) return { model, title: `Rank ${rank} of the posterior` };
  if (rank === 0 && state.scored.some(isOwn))
    return { model, title: 'The paper’s figures for yours' };
  return {
    model: givenChoice(result),
    title: result.posterior ? 'The most probable single permutation (MAP)' : 'The paper’s figures',
  };
}
