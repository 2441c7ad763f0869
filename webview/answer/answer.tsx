import type { JSX } from 'preact';
import type { Result, Warning } from '../../src/analysis/result';
import { Notice } from '../controls/notice';
import { Button } from '../controls/toolkit';
import { send } from '../host';
import type { Scene } from '../scene';
import { Remedies } from './remedies';

const EVIDENCE: Record<Result['summary']['evidence'], [label: string, help: string]> = {
  none: ['No evidence', 'The data do not favour a symmetry over none.'],
  weak: ['Weak evidence', 'Less than 5 times as probable as no symmetry.'],
  moderate: ['Moderate evidence', '5 to 100 times as probable as no symmetry.'],
  strong: [
    'Strong evidence',
    'Over 100 times as probable as no symmetry, and more probable than all others together.',
  ],
  doubtful: [
    'Treat with caution',
    'It beats no symmetry, but may not be the true one: the rows are few, rivals fit as well, the search is unfinished, or a test rejects it.',
  ],
};

/** The result in plain words, and whatever should be known before trusting it. */
export function Answer({ scene }: { scene: Scene }): JSX.Element {
  const { summary, warnings } = scene.result;
  const [label, help] = EVIDENCE[summary.evidence];
  return (
    <section class="answer" aria-label="Answer">
      <h1>{summary.headline}</h1>
      <p>
        <span class={`evidence ${summary.evidence}`} tabIndex={0} data-help={help}>
          {label}
        </span>{' '}
        {summary.details.join(' ')}
      </p>
      {warnings.map((warning) => (
        <Notice kind="warning" message={warning.message}>
          <Remedies remedies={warning.remedies} state={scene.state} change={scene.change} />
          <NextStep warning={warning} scene={scene} />
        </Notice>
      ))}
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
