import type { JSX } from 'preact';
import { EVIDENCE_LABELS } from '../../src/analysis/export/tables';
import type { Result, Warning } from '../../src/analysis/result';
import { counted } from '../../src/core/wording';
import { Notice } from '../controls/notice';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import type { Scene } from '../scene';
import { Remedies } from './remedies';

const EVIDENCE_HELP: Record<Result['summary']['evidence'], string> = {
  none: 'The data do not favour a symmetry over none.',
  weak: 'Less than 5 times as probable as no symmetry.',
  moderate:
    'At least 5 times as probable as no symmetry, but short of strong: under 100 times, or under 90% probable.',
  strong: 'Over 100 times as probable as no symmetry, and after a search, at least 90% probable.',
  doubtful:
    'It beats no symmetry, but may not be the true one: the rows are few, rivals fit as well, the search is unsettled, or a test rejects it.',
};

/** The result in plain words, and whatever should be known before trusting it. */
export function Answer({ scene }: { scene: Scene }): JSX.Element {
  const { summary, warnings, model, against } = scene.result;
  const joint = scene.state.studies.jointSymmetry;
  const isJointBetter =
    joint && [model, against].every(({ bic }) => (joint.bic ?? Infinity) < (bic ?? Infinity));
  return (
    <section class="answer" aria-label="Answer">
      <h1>{summary.headline}</h1>
      <p>
        <span
          class={`evidence ${summary.evidence}`}
          tabIndex={0}
          data-help={EVIDENCE_HELP[summary.evidence]}
        >
          {EVIDENCE_LABELS[summary.evidence]}
        </span>{' '}
        {summary.details.join(' ')}
      </p>
      {warnings.map((warning) => (
        <Notice kind="warning" message={warning.message}>
          <Remedies remedies={warning.remedies} state={scene.state} change={scene.change} />
          <NextStep warning={warning} scene={scene} />
        </Notice>
      ))}
      {isJointBetter && (
        <Notice
          kind="info"
          message={`Several symmetries together fit better still, with ${counted(joint.parameters, 'parameter')}.`}
        >
          <Button onClick={() => scene.change({ tab: 'orbits' })}>Show the orbits</Button>
        </Notice>
      )}
    </section>
  );
}

/** Remedies that are a step in the panel, not a change of options. */
function NextStep({
  warning: { code },
  scene,
}: {
  warning: Warning;
  scene: Scene;
}): JSX.Element | null {
  const { state, change } = scene;
  if (['partial', 'chains-disagree', 'no-probabilities'].includes(code)) {
    return (
      <Button disabled={Boolean(state.jobs.search)} onClick={() => send({ type: 'continue' })}>
        Search longer
      </Button>
    );
  }
  if (code === 'unlike-variances')
    return <Button onClick={() => change({ tab: 'options' })}>Set factors</Button>;
  if (code !== 'few-rows' && code !== 'no-mle') return null;
  const estimate = (): void => {
    if (!state.studies.estimate && !state.jobs.estimate)
      send({ type: 'study', study: 'estimate', options: {} });
    change({ tab: 'estimate' });
  };
  return <Button onClick={estimate}>{code === 'few-rows' ? 'Check' : 'Get an estimate'}</Button>;
}
