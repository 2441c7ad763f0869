import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { givenChoice, nameOfCandidate, type Choice } from '../../src/analysis/export/choice';
import { placeWarnings, relateToFinding } from '../../src/analysis/export/reading';
import { jointSymmetryOf } from '../../src/analysis/export/story';
import { STATISTICS, type Statistic } from '../answer/statistics';
import { EvidenceBadge } from '../answer/verdict';
import { Warnings } from '../answer/warnings';
import { Figures } from '../controls/figures';
import { Notice } from '../controls/notice';
import { Button } from '../controls/toolkit';
import { parametersChart } from '../plots/parameter-charts';
import { Plot } from '../plots/plot';
import type { Scene } from '../scene';
import { PosteriorTable } from './posterior-table';

/** The paper's answer: one permutation with its figures, and the posterior over all. */
export function PaperSection({ scene }: { scene: Scene }): JSX.Element {
  const { result, state, select } = scene;
  const { posterior, against, summary, finding } = result;
  const { model, name } = shownModel(scene);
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
    <section class="part-of-page" aria-label="As an exact symmetry">
      <p>
        <strong>{name}, as an exact symmetry</strong>{' '}
        {finding && posterior && model.permutation === result.model.permutation && (
          <>
            <EvidenceBadge evidence={summary.evidence} /> {relation}
          </>
        )}
      </p>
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
export function shownModel({ result, state, model, view }: Scene): { model: Choice; name: string } {
  const isChosen = view.permutation === model.permutation;
  const isOwn = ({ permutation }: Choice): boolean => isChosen && permutation === model.permutation;
  const rank = 1 + (result.posterior?.top.findIndex(isOwn) ?? -1);
  if (rank > 1) return { model, name: `The permutation of rank ${rank}` };
  if (rank === 0 && state.scored.some(isOwn)) return { model, name: 'Your own' };
  return {
    model: givenChoice(result),
    name: result.posterior ? 'The most probable single permutation' : 'The given one',
  };
}
